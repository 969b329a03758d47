package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.Arrays;

/**
 * The set S ∩ C of the report's LP (5), in the form (7), at one of its bases.
 *
 * <p>The rows are y − Mx = q. Pair i also has the generalised upper bound (GUB) row
 * (x − l<sub>x</sub>)/(u<sub>x</sub> − l<sub>x</sub>) + (y − l<sub>y</sub>)/(u<sub>y</sub> − l<sub>y</sub>) + s = 1,
 * whose weights are the scaling (6). One basic variable of each such row, its key, is eliminated through it, and lower
 * bounds are implicit, so the working basis is n×n (Dantzig and Van Slyke). A pair with a side that is infinite or of
 * width zero has simple bounds instead. Variable 2i is x<sub>i</sub>, 2i + 1 is y<sub>i</sub>, and 2n + i is s.
 */
public final class Subproblem {
    private static final int NO_KEY = -1;
    private static final double SINGULAR = 1e-11;

    final int size;
    final ScaledMatrix data;
    final WorkingBasis basis;
    final double[] lower;
    final double[] upper;
    final double[] weight;
    final double[] value;
    final int[] key;

    private final boolean[] atUpper;
    private final double[] column;
    private final double[] solved;
    private final boolean usesGub;

    /** A box and a basis, in memory linear in n. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Snapshot(double[] lower, double[] upper, boolean[] basic, boolean[] atUpper) {}

    /**
     * Starts with every y basic, in the box that is the nonnegative orthant.
     *
     * @param usesGub false gives the plain bounded simplex method over S ∩ Ω, for comparison
     */
    public Subproblem(ScaledMatrix data, boolean usesGub) {
        this.data = data;
        this.usesGub = usesGub;
        size = data.constants.length;
        basis = new WorkingBasis(size);
        lower = new double[3 * size];
        upper = new double[3 * size];
        weight = new double[3 * size];
        value = new double[3 * size];
        key = new int[size];
        atUpper = new boolean[3 * size];
        column = new double[size];
        solved = new double[size];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        Arrays.fill(weight, 1);
        Arrays.fill(key, NO_KEY);
    }

    public void copyFrom(Subproblem other) {
        basis.copyFrom(other.basis);
        System.arraycopy(other.lower, 0, lower, 0, lower.length);
        System.arraycopy(other.upper, 0, upper, 0, upper.length);
        System.arraycopy(other.weight, 0, weight, 0, weight.length);
        System.arraycopy(other.key, 0, key, 0, size);
        System.arraycopy(other.atUpper, 0, atUpper, 0, atUpper.length);
    }

    Snapshot snapshot() {
        boolean[] basic = new boolean[3 * size];
        for (int v = 0; v < basic.length; v++) {
            basic[v] = isBasic(v);
        }
        return new Snapshot(Arrays.copyOf(lower, 2 * size), Arrays.copyOf(upper, 2 * size), basic, atUpper.clone());
    }

    /** Returns to a snapshot, inverting its basis afresh. Columns that have become singular are left out. */
    void restore(Snapshot snapshot, Meter meter) {
        System.arraycopy(snapshot.lower(), 0, lower, 0, 2 * size);
        System.arraycopy(snapshot.upper(), 0, upper, 0, 2 * size);
        System.arraycopy(snapshot.atUpper(), 0, atUpper, 0, atUpper.length);
        basis.reset();
        for (int i = 0; i < size; i++) {
            key[i] = weigh(i) ? slack(i) : NO_KEY;
        }
        for (int variable = 0; variable < 2 * size; variable += 2) {
            if (snapshot.basic()[variable]) {
                meter.work((long) size * size);
                enter(variable, snapshot.basic());
            }
        }
    }

    private void enter(int variable, boolean[] stays) {
        double[] rates = value;
        rates(variable, solved, rates);
        int leaving = -1;
        double largest = SINGULAR;
        for (int v = 0; v < rates.length; v++) {
            if (!stays[v] && Math.abs(rates[v]) > largest && isBasic(v)) {
                leaving = v;
                largest = Math.abs(rates[v]);
            }
        }
        if (leaving >= 0) {
            exchange(variable, leaving, solved, atUpper[leaving]);
        }
    }

    /** Sets the sides of one pair, and keeps as much of the basis as still makes sense. */
    public void setPair(int i, double lowerX, double upperX, double lowerY, double upperY) {
        if (key[i] != NO_KEY) {
            releaseGub(i);
        }
        lower[2 * i] = lowerX;
        upper[2 * i] = upperX;
        lower[2 * i + 1] = lowerY;
        upper[2 * i + 1] = upperY;
        key[i] = weigh(i) ? slack(i) : NO_KEY;
        for (int v = 2 * i; v < 2 * i + 2; v++) {
            atUpper[v] &= key[i] == NO_KEY && Double.isFinite(upper[v]);
        }
    }

    private boolean weigh(int i) {
        boolean gub = usesGub;
        for (int v = 2 * i; v < 2 * i + 2; v++) {
            weight[v] = 1 / (upper[v] - lower[v]);
            gub &= weight[v] > 0 && Double.isFinite(weight[v]);
        }
        return gub;
    }

    /** Makes the slack the key, so that no working column depends on the pair's weights. */
    private void releaseGub(int i) {
        int old = key[i];
        if (old == slack(i)) {
            return;
        }
        if (basis.position[slack(i)] >= 0) {
            swapKey(i, slack(i));
            return;
        }
        key[i] = slack(i);
        int at = basis.position[old ^ 1];
        atUpper[old] = at < 0;
        if (at >= 0) {
            int kept = Math.abs(pivotOf(old, at) / weight[old]) > Math.abs(pivotOf(old ^ 1, at) / weight[old ^ 1])
                    ? old
                    : old ^ 1;
            pivotOf(kept, at);
            basis.replace(at, kept, solved);
        }
    }

    private double pivotOf(int variable, int at) {
        solveColumn(variable, solved);
        return solved[at];
    }

    /** Makes a working variable the key of its pair. The GUB row gives the old key's row of the inverse. */
    private void swapKey(int i, int variable) {
        int old = key[i];
        int third = 2 * i + (2 * i + 1) + slack(i) - old - variable;
        basis.combine(
                basis.position[variable],
                old,
                -weight[variable] / weight[old],
                basis.position[third],
                -weight[third] / weight[old]);
        key[i] = variable;
    }

    /** Changes the basis, given what {@link #rates} solved for the entering variable. */
    void exchange(int entering, int leaving, double[] solvedColumn, boolean leavesAtUpper) {
        atUpper[leaving] = leavesAtUpper;
        if (leaving == entering) {
            return;
        }
        int i = pair(leaving);
        if (key[i] == leaving) {
            int heir = basis.position[2 * i] >= 0 ? 2 * i : basis.position[2 * i + 1] >= 0 ? 2 * i + 1 : slack(i);
            if (basis.position[heir] < 0) {
                key[i] = entering;
                return;
            }
            swapKey(i, heir);
            solveColumn(entering, solvedColumn);
        }
        basis.replace(basis.position[leaving], entering, solvedColumn);
    }

    /** Computes how fast every variable changes as a nonbasic one rises. */
    void rates(int entering, double[] solvedColumn, double[] into) {
        solveColumn(entering, solvedColumn);
        Arrays.fill(into, 0);
        move(entering, 1, into);
        for (int r = 0; r < size; r++) {
            move(basis.variables[r], -solvedColumn[r], into);
        }
    }

    private void move(int variable, double amount, double[] values) {
        values[variable] += amount;
        int itsKey = key[pair(variable)];
        if (itsKey != NO_KEY) {
            values[itsKey] -= amount * weight[variable] / weight[itsKey];
        }
    }

    private void solveColumn(int variable, double[] into) {
        Arrays.fill(column, 0);
        addColumn(variable, 1);
        int itsKey = key[pair(variable)];
        if (itsKey != NO_KEY) {
            addColumn(itsKey, -weight[variable] / weight[itsKey]);
        }
        basis.solve(column, into);
    }

    private void addColumn(int variable, double factor) {
        if (variable < 2 * size && variable % 2 == 0) {
            WorkingBasis.addMultiple(column, -factor, data.columns[variable / 2]);
        } else if (variable < 2 * size) {
            column[variable / 2] += factor;
        }
    }

    /** Computes the basic solution. */
    void evaluate() {
        for (int v = 0; v < value.length; v++) {
            value[v] = atUpper[v] && !isBasic(v) ? upper[v] : Double.isFinite(lower[v]) ? lower[v] : 0;
        }
        for (int variable : key) {
            if (variable != NO_KEY) {
                value[variable] += 1 / weight[variable];
            }
        }
        System.arraycopy(data.constants, 0, column, 0, size);
        for (int v = 0; v < 2 * size; v++) {
            addColumn(v, -value[v]);
        }
        basis.solve(column, solved);
        for (int r = 0; r < size; r++) {
            move(basis.variables[r], solved[r], value);
        }
    }

    /** Returns a quantity of a variable less the share that its key takes over. */
    double lessKey(double[] quantities, int variable) {
        int itsKey = key[pair(variable)];
        return itsKey == NO_KEY
                ? quantities[variable]
                : quantities[variable] - quantities[itsKey] * weight[variable] / weight[itsKey];
    }

    /** Returns the upper bound that the simplex method must watch; a GUB row implies its variables' own. */
    double ceiling(int variable) {
        return key[pair(variable)] == NO_KEY ? upper[variable] : Double.POSITIVE_INFINITY;
    }

    boolean isBasic(int variable) {
        return basis.position[variable] >= 0 || key[pair(variable)] == variable;
    }

    /** Whether a variable is nonbasic and exists: a pair with simple bounds has no slack. */
    boolean canEnter(int variable) {
        return !isBasic(variable) && (variable < 2 * size || key[pair(variable)] != NO_KEY);
    }

    public double value(int variable) {
        return value[variable];
    }

    int pair(int variable) {
        return variable < 2 * size ? variable >> 1 : variable - 2 * size;
    }

    private int slack(int pair) {
        return 2 * size + pair;
    }
}
