/** A quadratic objective over the solutions of an LCP: its form, the nodes of a search, and the exact proofs that close them. The search and the checker share these. */
@NullMarked
package io.equilibria.quadratic.internal;

import org.jspecify.annotations.NullMarked;
