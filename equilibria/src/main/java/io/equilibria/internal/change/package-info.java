/** Changes values of a model by their paths, for scenarios and for {@code --set}. */
@NullMarked
package io.equilibria.internal.change;

import org.jspecify.annotations.NullMarked;
