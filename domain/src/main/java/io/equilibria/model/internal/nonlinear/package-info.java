/** How a kind states a nonlinear model for the engine. */
@NullMarked
package io.equilibria.model.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
