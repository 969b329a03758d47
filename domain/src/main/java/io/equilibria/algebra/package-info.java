/** Models written as algebra: complementarity problems in named variables, and leaders with followers. */
@NullMarked
package io.equilibria.algebra;

import org.jspecify.annotations.NullMarked;
