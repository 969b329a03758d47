package io.equilibria.lcp.internal.homotopy;

import io.equilibria.common.internal.Reuse;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.sparse.MarkowitzLu;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.lcp.internal.sparse.SparseProblem;
import io.equilibria.lcp.internal.sparse.SparseVector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A basis of Mx − y + t·d + q = 0, with its factors and the values of all variables.
 *
 * <p>Variable i is x<sub>i</sub>, n + i is y<sub>i</sub>, and 2n is t. A nonbasic y is zero. A nonbasic x rests at a
 * bound, or between its bounds if the basis had no room for it, and its y must then be zero.
 */
final class SparseBasis {
    /** An update with a pivot below this share of its column would lose too many digits. */
    private static final double STABLE_UPDATE = 1e-7;

    /** A column whose pivot is below this counts as dependent. A path cannot drop a column, so this is set at the level of rounding error. */
    private static final double SINGULAR = 1e-13;
    /** After this many updates, factoring afresh is cheaper than solving through them. */
    private static final int UPDATES = 50;
    /** The rounds of iterative refinement. Three reach full precision unless the basis is nearly singular. */
    private static final int REFINEMENTS = 3;

    final SparseProblem problem;
    final int size;
    final int[] variables;
    final int[] position;
    final double[] value;
    /** The column d of t. */
    final double[] covering;

    private final WorkMeter meter;
    private final double[] right;
    private MarkowitzLu lu;

    /**
     * Starts from a point, with as many of the wanted x basic as are independent. In a monotone matrix, independent
     * columns of a principal submatrix span a regular principal submatrix, so dropping the others repairs the guess.
     */
    SparseBasis(SparseProblem problem, double[] x, BitSet wanted, WorkMeter meter, Reuse reuse) {
        this.problem = problem;
        this.meter = meter;
        size = problem.size;
        variables = new int[size];
        position = new int[2 * size + 1];
        value = Arrays.copyOf(x, 2 * size + 1);
        covering = new double[size];
        right = new double[size];
        BitSet basic = (BitSet) wanted.clone();
        do {
            Arrays.fill(position, -1);
            for (int i = 0; i < size; i++) {
                variables[i] = basic.get(i) ? i : size + i;
                position[variables[i]] = i;
            }
            lu = reuse.get(
                            MarkowitzLu.class,
                            List.of(problem.matrix, basic.clone()),
                            () -> factor(Tolerances.PIVOT_NOISE))
                    .withoutUpdates();
            basic.andNot(lu.dependent().stream().allMatch(basic::get) ? lu.dependent() : dependentAmong(basic));
        } while (!lu.dependent().isEmpty());
        // Solving from zero makes the values depend on the basis alone, and not on the point that suggested it.
        Arrays.stream(variables).forEach(variable -> value[variable] = 0);
        refine();
    }

    /** The factors may blame a y for a dependence, though only an x can be dropped. Within their own rows the x take the blame. */
    private BitSet dependentAmong(BitSet basic) {
        SparseVector[] columns = new SparseVector[size];
        Arrays.setAll(columns, p -> basic.get(p) ? column(p).restrictedTo(basic) : column(size + p));
        BitSet dependent = new MarkowitzLu(columns, Tolerances.PIVOT_NOISE, meter::work).dependent();
        return dependent.isEmpty() ? basic : dependent;
    }

    private MarkowitzLu factor(double noise) {
        SparseVector[] columns = new SparseVector[size];
        Arrays.setAll(columns, p -> column(variables[p]));
        return new MarkowitzLu(columns, noise, meter::work);
    }

    SparseVector column(int variable) {
        if (variable < size) {
            return problem.matrix.column(variable);
        }
        if (variable == 2 * size) {
            return SparseVector.of(covering);
        }
        SparseVector unit = new SparseVector(1);
        unit.add(variable - size, -1);
        return unit;
    }

    /** Iterative refinement: corrects the basic values by the residual of the equations. */
    private void refine() {
        double[] correction = new double[size];
        for (int round = 0; round < REFINEMENTS; round++) {
            for (int i = 0; i < size; i++) {
                right[i] = problem.q[i] - value[size + i] + value[2 * size] * covering[i];
            }
            problem.matrix.addProduct(value, right);
            lu.solve(right, correction);
            for (int p = 0; p < size; p++) {
                value[variables[p]] -= correction[p];
            }
        }
    }

    /** Computes how fast each basic variable, by position, falls as a nonbasic one rises. */
    void solve(int variable, double[] into) {
        meter.pivot(lu.cost());
        Arrays.fill(right, 0);
        column(variable).addTo(right, 1);
        lu.solve(right, into);
    }

    /** Changes the basis, and returns whether it is still regular. */
    boolean replace(int at, int entering, double[] solved) {
        position[variables[at]] = -1;
        variables[at] = entering;
        position[entering] = at;
        if (lu.updates() < UPDATES && Math.abs(solved[at]) > STABLE_UPDATE * SparseMatrix.norm(solved)) {
            lu.replace(at, solved);
            return true;
        }
        lu = factor(SINGULAR);
        if (lu.dependent().isEmpty()) {
            refine();
        }
        return lu.dependent().isEmpty();
    }

    BitSet basicX() {
        BitSet basic = new BitSet();
        for (int i = 0; i < size; i++) {
            basic.set(i, position[i] >= 0);
        }
        return basic;
    }

    double[] x() {
        return Arrays.copyOf(value, size);
    }

    /** Returns the least value allowed to a basic variable. */
    double floor(int variable) {
        if (variable < size) {
            return problem.lower[variable];
        }
        return variable < 2 * size && value[variable - size] == problem.upper[variable - size]
                ? Double.NEGATIVE_INFINITY
                : 0;
    }

    /** Returns the greatest value allowed to a basic variable. */
    double ceiling(int variable) {
        if (variable < size) {
            return problem.upper[variable];
        }
        return variable == 2 * size || value[variable - size] == problem.lower[variable - size]
                ? Double.POSITIVE_INFINITY
                : 0;
    }

    /** Returns the least distance of a basic variable from the ends of its range; negative if one is outside. */
    double margin() {
        double least = Double.POSITIVE_INFINITY;
        for (int variable : variables) {
            least = Math.min(least, Math.min(value[variable] - floor(variable), ceiling(variable) - value[variable]));
        }
        return least;
    }
}
