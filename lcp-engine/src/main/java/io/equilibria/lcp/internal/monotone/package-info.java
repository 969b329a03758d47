/** What monotone problems need in place of a tree: linear programs. */
@NullMarked
package io.equilibria.lcp.internal.monotone;

import org.jspecify.annotations.NullMarked;
