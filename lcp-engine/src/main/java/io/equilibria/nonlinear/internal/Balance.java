package io.equilibria.nonlinear.internal;

import io.equilibria.common.internal.IntList;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SupernodalLdl;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Estimates the size of each variable from the formulas alone: terms that are added to each other should be about equally large.
 *
 * <p>In logarithms that is a linear least squares problem, like the matrix scaling of Curtis and Reid (1972). A change in the unit of
 * a variable shifts its estimate by just that factor. So a method that works in these sizes takes the same steps in any units.
 */
public final class Balance {
    /** The weight of a start or of the argument of a logarithm. They are weak evidence, and only settle what the terms leave open. */
    public static final double HINT = 1e-4;

    /** The weight of a bound, which is often just a large number. */
    static final double WEAK_HINT = 1e-6;

    /** Pulls a size that nothing else determines towards 1, and keeps the normal equations definite. */
    private static final double RIDGE = 1e-10;

    /** Keeps each size and its square within the range of doubles. */
    private static final double MAX_LOG = 300;

    private final List<Monomial> equations = new ArrayList<>();
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private int unknowns;

    /** A constant times a product of powers of the unknown sizes, as a linear form in their logarithms. */
    public static final class Monomial {
        public static final Monomial ONE = constant(1);

        /** Zero has no size, nor has any product or power of it. Such terms say nothing about the others. */
        private static final Monomial ZERO = constant(0);

        private final int[] unknowns;
        private final double[] powers;
        private final double log;

        private Monomial(int[] unknowns, double[] powers, double log) {
            this.unknowns = unknowns;
            this.powers = powers;
            this.log = log;
        }

        /** Returns the size of a number. */
        public static Monomial constant(double value) {
            return new Monomial(new int[0], new double[0], Math.log(Math.abs(value)));
        }

        /** Returns the size of a variable. */
        public static Monomial variable(int index) {
            return new Monomial(new int[] {index}, new double[] {1}, 0);
        }

        private boolean isKnown() {
            return Double.isFinite(log);
        }

        public Monomial times(Monomial other) {
            int[] merged = new int[unknowns.length + other.unknowns.length];
            double[] sums = new double[merged.length];
            int count = 0;
            for (int a = 0, b = 0; a < unknowns.length || b < other.unknowns.length; count++) {
                int left = a < unknowns.length ? unknowns[a] : Integer.MAX_VALUE;
                int right = b < other.unknowns.length ? other.unknowns[b] : Integer.MAX_VALUE;
                merged[count] = Math.min(left, right);
                sums[count] = (left <= right ? powers[a++] : 0) + (right <= left ? other.powers[b++] : 0);
            }
            return new Monomial(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), log + other.log);
        }

        public Monomial power(double exponent) {
            double[] raised = new double[powers.length];
            Arrays.setAll(raised, k -> powers[k] * exponent);
            return new Monomial(unknowns, raised, log * exponent);
        }

        /** Returns its value, given the logarithm of each unknown. */
        double at(double[] logs) {
            double sum = log;
            for (int k = 0; k < unknowns.length; k++) {
                sum += powers[k] * logs[unknowns[k]];
            }
            return isKnown() ? Math.exp(Math.max(-MAX_LOG, Math.min(MAX_LOG, sum))) : 1;
        }
    }

    Balance(int variables) {
        unknowns = variables;
    }

    /** Says that terms should be equally large, and returns their common size. */
    public Monomial level(List<Monomial> all) {
        List<Monomial> terms = all.stream().filter(Monomial::isKnown).toList();
        if (terms.size() <= 1) {
            return terms.isEmpty() ? Monomial.ZERO : terms.get(0);
        }
        Monomial level = Monomial.variable(unknowns++);
        terms.forEach(term -> equate(term, level, 1));
        return level;
    }

    public void equate(Monomial first, Monomial second, double weight) {
        Monomial ratio = first.times(second.power(-1));
        if (ratio.isKnown()) {
            equations.add(ratio);
            weights.add(weight);
        }
    }

    /** Returns the logarithm of each unknown. */
    double[] solve() {
        double[] weight = weights.build().toArray();
        double[] right = new double[unknowns];
        IntList[] uses = IntList.array(unknowns);
        for (int e = 0; e < weight.length; e++) {
            for (int unknown : equations.get(e).unknowns) {
                uses[unknown].add(e);
            }
        }
        SparseMatrix.Builder normal = new SparseMatrix.Builder(unknowns, 4 * weight.length);
        double[] column = new double[unknowns];
        int[] lastColumn = new int[unknowns];
        Arrays.fill(lastColumn, -1);
        int[] touched = new int[unknowns];
        for (int j = 0; j < unknowns; j++) {
            int count = 0;
            for (int u = 0; u < uses[j].size; u++) {
                Monomial equation = equations.get(uses[j].items[u]);
                double factor = weight[uses[j].items[u]] * equation.powers[Arrays.binarySearch(equation.unknowns, j)];
                right[j] -= factor * equation.log;
                for (int k = 0; k < equation.unknowns.length; k++) {
                    int i = equation.unknowns[k];
                    column[i] += factor * equation.powers[k];
                    if (lastColumn[i] != j) {
                        lastColumn[i] = j;
                        touched[count++] = i;
                    }
                }
            }
            Arrays.sort(touched, 0, count);
            for (int k = 0; k < count; k++) {
                normal.add(touched[k], column[touched[k]]);
                column[touched[k]] = 0;
            }
            normal.endColumn();
        }
        SupernodalLdl factors = SupernodalLdl.ofSymmetric(normal.build());
        Arrays.fill(column, RIDGE);
        return factors.factor(column, true) < 0 ? factors.solve(right) : new double[unknowns];
    }
}
