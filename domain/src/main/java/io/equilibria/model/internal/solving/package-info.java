/** One model's way through the engine and back, whatever its kind. */
@NullMarked
package io.equilibria.model.internal.solving;

import org.jspecify.annotations.NullMarked;
