/** Newton's method for nonlinear complementarity problems. */
@NullMarked
package io.equilibria.nonlinear.internal.newton;

import org.jspecify.annotations.NullMarked;
