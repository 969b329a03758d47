/** Sums and common denominators of fractions, below the vectors and matrices that use them. */
@NullMarked
package io.equilibria.lcp.internal.fractions;

import org.jspecify.annotations.NullMarked;
