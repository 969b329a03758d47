/** The enumerative search: two-way branch-and-bound, and the proofs of its prunings. */
@NullMarked
package io.equilibria.lcp.internal.enumerative;

import org.jspecify.annotations.NullMarked;
