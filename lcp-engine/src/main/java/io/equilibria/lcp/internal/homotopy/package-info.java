/** Lemke's method for sparse mixed problems, as a homotopy from any basis, in doubles and exactly. */
@NullMarked
package io.equilibria.lcp.internal.homotopy;

import org.jspecify.annotations.NullMarked;
