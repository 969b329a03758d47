/** The branch-and-prune search for all solutions within a box. */
@NullMarked
package io.equilibria.nonlinear.internal.search;

import org.jspecify.annotations.NullMarked;
