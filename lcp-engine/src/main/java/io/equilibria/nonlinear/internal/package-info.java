/** Systems of nonlinear functions, and the mixed complementarity problems that they make. */
@NullMarked
package io.equilibria.nonlinear.internal;

import org.jspecify.annotations.NullMarked;
