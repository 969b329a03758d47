/** Proofs by interval arithmetic: that a box holds one solution, or none. They share nothing with the searches. */
@NullMarked
package io.equilibria.nonlinear.internal.proof;

import org.jspecify.annotations.NullMarked;
