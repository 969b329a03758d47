/** What is decided, exactly, before a search: variables that must be zero or positive, and those that equations fix. */
@NullMarked
package io.equilibria.lcp.internal.presolve;

import org.jspecify.annotations.NullMarked;
