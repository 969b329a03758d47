/** Block principal pivoting. */
@NullMarked
package io.equilibria.lcp.internal.principal;

import org.jspecify.annotations.NullMarked;
