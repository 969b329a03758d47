/** The box search for multilinear equations and inequalities over a product of simplices. */
@NullMarked
package io.equilibria.nonlinear.internal.simplices;

import org.jspecify.annotations.NullMarked;
