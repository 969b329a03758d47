/** AMPL's .nl files, which Pyomo and JuMP write too, and the .sol files that answer them. */
@NullMarked
package io.equilibria.ampl;

import org.jspecify.annotations.NullMarked;
