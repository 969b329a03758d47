/** Complementary pivoting on dense tableaus: Lemke, and Lemke–Howson. */
@NullMarked
package io.equilibria.lcp.internal.lemke;

import org.jspecify.annotations.NullMarked;
