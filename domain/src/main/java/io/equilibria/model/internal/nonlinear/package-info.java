/** Nonlinear complementarity problems, solved as a sequence of LCPs. Any kind can use them. */
@NullMarked
package io.equilibria.model.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
