/** Exact linear algebra on whole matrices. */
@NullMarked
package io.equilibria.lcp.internal.matrix;

import org.jspecify.annotations.NullMarked;
