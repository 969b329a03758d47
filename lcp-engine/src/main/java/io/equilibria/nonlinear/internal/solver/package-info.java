/** Chooses the methods that answer a question about a nonlinear problem. */
@NullMarked
package io.equilibria.nonlinear.internal.solver;

import org.jspecify.annotations.NullMarked;
