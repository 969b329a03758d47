package io.equilibria.nonlinear.internal.simplices;

/**
 * A function on a product of simplices that is linear in each of them, and that must be zero or must not be negative.
 *
 * @param corners its value at each corner, with the last simplex's vertex changing fastest
 * @param error a bound on the rounding error of those values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Multilinear(double[] corners, double error, boolean isEquation) {}
