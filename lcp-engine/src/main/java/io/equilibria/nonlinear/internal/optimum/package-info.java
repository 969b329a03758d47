/** The global search for a point that is better than a stationary one. */
@NullMarked
package io.equilibria.nonlinear.internal.optimum;

import org.jspecify.annotations.NullMarked;
