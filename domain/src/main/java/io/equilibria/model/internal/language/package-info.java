/** The language of algebraic models: its syntax, and how sets, indices and conditions are written out into expressions. */
@NullMarked
package io.equilibria.model.internal.language;

import org.jspecify.annotations.NullMarked;
