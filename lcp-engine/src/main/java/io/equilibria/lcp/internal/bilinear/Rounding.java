package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.DoubleUnaryOperator;

/** Turns doubles into short fractions, so that exact arithmetic on them stays in longs. */
final class Rounding {
    private Rounding() {}

    /** Returns the nearest multiple of 2^exponent, or the next one in a direction. */
    static Real toMultiple(double value, int exponent, DoubleUnaryOperator rule) {
        Real count = Real.of(new BigDecimal(rule.applyAsDouble(Math.scalb(value, -exponent))));
        Real unit = Real.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)), BigInteger.ONE);
        return exponent < 0 ? count.over(unit) : count.times(unit);
    }

    /** Keeps some bits of each number. One that is far smaller than the largest becomes zero. */
    static RealVector keeping(double[] values, int bits, DoubleUnaryOperator rule) {
        int largest = Math.getExponent(SparseMatrix.norm(values));
        return RealVector.generate(
                values.length,
                k -> values[k] == 0
                        ? Real.ZERO
                        : toMultiple(values[k], Math.max(Math.getExponent(values[k]), largest - bits) - bits, rule));
    }
}
