package io.equilibria.lcp.internal.exact;

import io.equilibria.common.internal.Euclid;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.fractions.ExactSum;
import io.equilibria.lcp.internal.fractions.Integers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A sparse affine expression with its denominators cleared: {@code scale} times the original. Immutable. */
public final class IntegerRow {
    public final int[] columns;
    public final BigInteger[] values;
    public final BigInteger constant;
    public final BigInteger scale;

    private IntegerRow(int[] columns, BigInteger[] values, BigInteger constant, BigInteger scale) {
        this.columns = columns;
        this.values = values;
        this.constant = constant;
        this.scale = scale;
    }

    public static IntegerRow of(int[] columns, List<Real> values, Real constant) {
        BigInteger scale = Integers.lcm(Integers.commonDenominator(values), constant.denominator());
        return new IntegerRow(columns, Integers.numerators(values, scale), Integers.numerator(constant, scale), scale);
    }

    public static IntegerRow of(Map<Integer, Real> terms, Real constant) {
        return of(terms.keySet().stream().mapToInt(Integer::intValue).toArray(), List.copyOf(terms.values()), constant);
    }

    /** Returns the expression in the unknowns {@code place[column]}, without the columns whose place is negative. */
    public IntegerRow restrictedTo(int[] place) {
        int[] kept = new int[columns.length];
        BigInteger[] keptValues = new BigInteger[columns.length];
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            if (place[columns[k]] >= 0) {
                kept[count] = place[columns[k]];
                keptValues[count++] = values[k];
            }
        }
        return new IntegerRow(Arrays.copyOf(kept, count), Arrays.copyOf(keptValues, count), constant, scale);
    }

    /** Returns the value at the point {@code numerators / denominator}, times that denominator. */
    public BigInteger at(BigInteger[] numerators, BigInteger denominator) {
        BigInteger sum = constant.multiply(denominator);
        for (int k = 0; k < columns.length; k++) {
            BigInteger factor = numerators[columns[k]];
            if (factor.signum() != 0) {
                sum = sum.add(values[k].multiply(factor));
            }
        }
        return sum;
    }

    /** Returns the value of the original expression. */
    public Real at(IntFunction<Real> variables) {
        ExactSum sum = new ExactSum();
        sum.add(constant, BigInteger.ONE);
        for (int k = 0; k < columns.length; k++) {
            sum.add(variables.apply(columns[k]), values[k]);
        }
        return sum.over(scale);
    }

    /** Returns the original coefficient that is stored at a place. */
    public Real get(int place) {
        return Real.of(values[place], scale);
    }

    public Real originalConstant() {
        return Real.of(constant, scale);
    }

    /** Whether it has a column. This and the next two methods need the columns in order. */
    public boolean has(int column) {
        return Arrays.binarySearch(columns, column) >= 0;
    }

    /** Given that this expression is a variable, returns a column's in that variable and the rest; or without it, if it is zero. */
    public IntegerRow solvedFor(int column, int variable, boolean keepsVariable) {
        BigInteger pivot = values[Arrays.binarySearch(columns, column)];
        Map<Integer, BigInteger> terms = new TreeMap<>(keepsVariable ? Map.of(variable, scale.negate()) : Map.of());
        IntStream.range(0, columns.length)
                .filter(k -> columns[k] != column)
                .forEach(k -> terms.put(columns[k], values[k]));
        BigInteger sign = BigInteger.valueOf(-pivot.signum());
        return new IntegerRow(
                        terms.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        terms.values().stream().map(sign::multiply).toArray(BigInteger[]::new),
                        constant.multiply(sign),
                        pivot.abs())
                .inLowestTerms();
    }

    /** Returns the expression with another in place of one of its columns. */
    public IntegerRow substitute(int column, IntegerRow other) {
        BigInteger weight = values[Arrays.binarySearch(columns, column)];
        BigInteger common = Euclid.gcd(weight, other.scale);
        BigInteger own = other.scale.divide(common);
        BigInteger theirs = weight.divide(common);
        int[] merged = new int[columns.length + other.columns.length];
        BigInteger[] sums = new BigInteger[merged.length];
        int count = 0;
        for (int a = 0, b = 0; a < columns.length || b < other.columns.length; ) {
            int left = a < columns.length ? columns[a] : Integer.MAX_VALUE;
            int right = b < other.columns.length ? other.columns[b] : Integer.MAX_VALUE;
            BigInteger sum = left <= right ? values[a++].multiply(own) : BigInteger.ZERO;
            sums[count] = right <= left ? sum.add(other.values[b++].multiply(theirs)) : sum;
            merged[count] = Math.min(left, right);
            count += sums[count].signum() != 0 && merged[count] != column ? 1 : 0;
        }
        return new IntegerRow(
                        Arrays.copyOf(merged, count),
                        Arrays.copyOf(sums, count),
                        constant.multiply(own).add(other.constant.multiply(theirs)),
                        scale.multiply(own))
                .inLowestTerms();
    }

    /** Returns the same expression with the least scale. */
    public IntegerRow inLowestTerms() {
        BigInteger common = Euclid.gcd(scale, constant);
        for (int k = 0; k < values.length && !common.equals(BigInteger.ONE); k++) {
            common = Euclid.gcd(common, values[k].mod(common));
        }
        BigInteger divisor = common;
        return divisor.equals(BigInteger.ONE)
                ? this
                : new IntegerRow(
                        columns,
                        Arrays.stream(values)
                                .map(value -> value.divide(divisor))
                                .toArray(BigInteger[]::new),
                        constant.divide(divisor),
                        scale.divide(divisor));
    }

    public IntegerRow withoutConstant() {
        return new IntegerRow(columns, values, BigInteger.ZERO, scale);
    }
}
