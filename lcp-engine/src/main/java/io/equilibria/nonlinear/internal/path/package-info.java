/** Path following by predictor and corrector. */
@NullMarked
package io.equilibria.nonlinear.internal.path;

import org.jspecify.annotations.NullMarked;
