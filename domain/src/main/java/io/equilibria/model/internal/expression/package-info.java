/** Expressions in variables: parsed from text or built by a kind, with exact numbers and exact derivatives. They are data, and never run as code. */
@NullMarked
package io.equilibria.model.internal.expression;

import org.jspecify.annotations.NullMarked;
