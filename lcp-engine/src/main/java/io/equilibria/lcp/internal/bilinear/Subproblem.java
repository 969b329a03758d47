package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The set S ∩ C of the report's LP (5), in the form (7), at one of its bases.
 *
 * <p>The rows are y = Mx + q. Pair i also has the generalised upper bound (GUB) row
 * (x − l<sub>x</sub>)/(u<sub>x</sub> − l<sub>x</sub>) + (y − l<sub>y</sub>)/(u<sub>y</sub> − l<sub>y</sub>) + s = 1,
 * whose weights are the scaling (6). One basic variable of each such row, its key, follows from the other two, and lower
 * bounds are implicit, so the tableau is n×n (Dantzig and Van Slyke). A pair with a side that is infinite or of
 * width zero has simple bounds instead. Variable 2i is x<sub>i</sub>, 2i + 1 is y<sub>i</sub>, and 2n + i is s.
 */
public final class Subproblem {
    private static final int NO_KEY = -1;
    /** The place of a key, or of a slack that does not exist. */
    private static final int NOWHERE = Integer.MIN_VALUE;
    /** The tableau is rebuilt from the data after this many pivots for each row, which removes rounding error for a tenth of their cost or less. */
    private static final int PIVOTS_BETWEEN_REBUILDS = 10;

    final int size;
    final ScaledMatrix data;
    final double[] lower;
    final double[] upper;
    final double[] value;
    /** The variable of each column. */
    final int[] nonbasic;

    private final int[] basic;
    // A row, or the complement of a column, or NOWHERE.
    private final int[] place;
    private final int[] key;
    private final double[] weight;
    private final boolean[] atUpper;
    private final double[][] columns;
    private final double[] constants;
    private final double[] byRow;
    private final boolean usesGub;
    private int age;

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
        lower = new double[3 * size];
        upper = new double[3 * size];
        weight = new double[3 * size];
        value = new double[3 * size];
        atUpper = new boolean[3 * size];
        place = new int[3 * size];
        key = new int[size];
        basic = new int[size];
        nonbasic = new int[size];
        columns = new double[size][size];
        constants = new double[size];
        byRow = new double[size];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        Arrays.fill(weight, 1);
        reset();
    }

    private void reset() {
        age = 0;
        System.arraycopy(data.constants, 0, constants, 0, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(data.columns[i], 0, columns[i], 0, size);
            setColumn(i, 2 * i);
            setRow(i, 2 * i + 1);
            place[slack(i)] = NOWHERE;
            key[i] = weigh(i) ? slack(i) : NO_KEY;
        }
    }

    private void setColumn(int column, int variable) {
        nonbasic[column] = variable;
        place[variable] = ~column;
    }

    private void setRow(int row, int variable) {
        basic[row] = variable;
        place[variable] = row;
    }

    private void setKey(int variable) {
        key[pair(variable)] = variable;
        place[variable] = NOWHERE;
    }

    public void copyFrom(Subproblem other) {
        age = other.age;
        for (int j = 0; j < size; j++) {
            System.arraycopy(other.columns[j], 0, columns[j], 0, size);
        }
        System.arraycopy(other.constants, 0, constants, 0, size);
        System.arraycopy(other.basic, 0, basic, 0, size);
        System.arraycopy(other.nonbasic, 0, nonbasic, 0, size);
        System.arraycopy(other.key, 0, key, 0, size);
        System.arraycopy(other.place, 0, place, 0, place.length);
        System.arraycopy(other.lower, 0, lower, 0, lower.length);
        System.arraycopy(other.upper, 0, upper, 0, upper.length);
        System.arraycopy(other.weight, 0, weight, 0, weight.length);
        System.arraycopy(other.atUpper, 0, atUpper, 0, atUpper.length);
    }

    Snapshot snapshot() {
        boolean[] isBasic = new boolean[3 * size];
        for (int v = 0; v < isBasic.length; v++) {
            isBasic[v] = isBasic(v);
        }
        return new Snapshot(Arrays.copyOf(lower, 2 * size), Arrays.copyOf(upper, 2 * size), isBasic, atUpper.clone());
    }

    /** Whether so much rounding has gathered that the next {@link #restore} starts from the data. */
    boolean isStale() {
        return age > PIVOTS_BETWEEN_REBUILDS * size;
    }

    /** Returns to a snapshot, by one pivot for each variable in which the bases differ. */
    void restore(Snapshot snapshot, WorkMeter meter) {
        if (isStale()) {
            reset();
        }
        for (int x = 0; x < 2 * size; x += 2) {
            if (!Arrays.equals(lower, x, x + 2, snapshot.lower(), x, x + 2)
                    || !Arrays.equals(upper, x, x + 2, snapshot.upper(), x, x + 2)) {
                setPair(
                        x / 2,
                        snapshot.lower()[x],
                        snapshot.upper()[x],
                        snapshot.lower()[x + 1],
                        snapshot.upper()[x + 1]);
            }
        }
        for (int column = 0; column < size; column++) {
            if (snapshot.basic()[nonbasic[column]]) {
                meter.work((long) size * size);
                enter(column, v -> !snapshot.basic()[v], Tolerances.PIVOT_NOISE);
            }
        }
        System.arraycopy(snapshot.atUpper(), 0, atUpper, 0, atUpper.length);
    }

    /** Makes a column's variable basic in place of the one, among some, with the largest pivot. */
    private void enter(int column, IntPredicate mayLeave, double leastPivot) {
        double[] rates = value;
        rates(column, rates);
        int leaving = -1;
        double largest = leastPivot;
        for (int v = 0; v < rates.length; v++) {
            if (Math.abs(rates[v]) > largest && isBasic(v) && mayLeave.test(v)) {
                leaving = v;
                largest = Math.abs(rates[v]);
            }
        }
        if (leaving >= 0) {
            exchange(column, leaving, false);
        }
    }

    /** Sets the sides of one pair. Its slack is first made the key, so that the tableau does not depend on them. */
    public void setPair(int i, double lowerX, double upperX, double lowerY, double upperY) {
        if (key[i] != NO_KEY && !isBasic(slack(i))) {
            enter(~place[slack(i)], v -> pair(v) == i, -1);
        }
        if (place[slack(i)] >= 0) {
            swapKey(slack(i));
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

    /** Returns the weighted sum of the three variables of a GUB row. */
    private double total(int i) {
        return 1 + weight[2 * i] * lower[2 * i] + weight[2 * i + 1] * lower[2 * i + 1];
    }

    private int third(int first, int second) {
        int i = pair(first);
        return 2 * i + (2 * i + 1) + slack(i) - first - second;
    }

    /** Makes the variable of a row the key of its pair, and gives that row to the old key. */
    private void swapKey(int variable) {
        int old = key[pair(variable)];
        int row = place[variable];
        int other = third(old, variable);
        row(old, byRow);
        for (int j = 0; j < size; j++) {
            columns[j][row] = byRow[j];
        }
        double ofOther = place[other] >= 0 ? weight[other] * constants[place[other]] : 0;
        constants[row] = (total(pair(old)) - weight[variable] * constants[row] - ofOther) / weight[old];
        setRow(row, old);
        setKey(variable);
    }

    /** Exchanges a column's variable for a basic one; or, if it is the one to leave, moves it to its other bound. */
    void exchange(int column, int leaving, boolean leavesAtUpper) {
        int entering = nonbasic[column];
        atUpper[leaving] = leavesAtUpper;
        if (leaving == entering) {
            return;
        }
        age++;
        int i = pair(leaving);
        if (key[i] == leaving) {
            int heir = place[2 * i] >= 0 ? 2 * i : place[2 * i + 1] >= 0 ? 2 * i + 1 : slack(i);
            if (place[heir] < 0) {
                exchangeWithinPair(column, leaving);
                return;
            }
            swapKey(heir);
        }
        Dense.exchange(columns, size, constants, place[leaving], column);
        setRow(place[leaving], entering);
        setColumn(column, leaving);
    }

    /** Both other variables of the key's pair are nonbasic, so the GUB row alone changes two columns. */
    private void exchangeWithinPair(int column, int leaving) {
        int entering = nonbasic[column];
        int other = third(entering, leaving);
        double[] rates = columns[column];
        Dense.addMultiple(constants, total(pair(leaving)) / weight[entering], rates);
        Dense.addMultiple(columns[~place[other]], -weight[other] / weight[entering], rates);
        for (int row = 0; row < size; row++) {
            rates[row] *= -weight[leaving] / weight[entering];
        }
        setKey(entering);
        setColumn(column, leaving);
    }

    /** Computes how fast a variable changes as that of each column rises. */
    void row(int variable, double[] into) {
        Arrays.fill(into, 0);
        if (place[variable] != NOWHERE) {
            addRow(variable, 1, into);
            return;
        }
        int first = variable == 2 * pair(variable) ? variable + 1 : 2 * pair(variable);
        int second = third(variable, first);
        addRow(first, -weight[first] / weight[variable], into);
        addRow(second, -weight[second] / weight[variable], into);
    }

    private void addRow(int variable, double factor, double[] into) {
        int row = place[variable];
        if (row < 0) {
            into[~row] += factor;
            return;
        }
        for (int j = 0; j < size; j++) {
            into[j] += factor * columns[j][row];
        }
    }

    /** Computes how fast every variable changes as that of a column rises. */
    void rates(int column, double[] into) {
        Arrays.fill(into, 0);
        move(nonbasic[column], 1, into);
        for (int row = 0; row < size; row++) {
            move(basic[row], columns[column][row], into);
        }
    }

    private void move(int variable, double amount, double[] values) {
        values[variable] += amount;
        int itsKey = key[pair(variable)];
        if (itsKey != NO_KEY) {
            values[itsKey] -= amount * weight[variable] / weight[itsKey];
        }
    }

    /** Computes the basic solution. */
    void evaluate() {
        Arrays.fill(value, 0);
        System.arraycopy(constants, 0, byRow, 0, size);
        for (int j = 0; j < size; j++) {
            int v = nonbasic[j];
            double resting = atUpper[v] ? upper[v] : Double.isFinite(lower[v]) ? lower[v] : 0;
            move(v, resting, value);
            Dense.addMultiple(byRow, resting, columns[j]);
        }
        for (int i = 0; i < size; i++) {
            move(basic[i], byRow[i], value);
            if (key[i] != NO_KEY) {
                value[key[i]] += total(i) / weight[key[i]];
            }
        }
    }

    /** Computes how fast a linear form in all the variables changes along each column. */
    void price(double[] costs, double[] into) {
        for (int row = 0; row < size; row++) {
            byRow[row] = lessKey(costs, basic[row]);
        }
        for (int j = 0; j < size; j++) {
            into[j] = lessKey(costs, nonbasic[j]) + Dense.dot(columns[j], byRow);
        }
    }

    private double lessKey(double[] costs, int variable) {
        int itsKey = key[pair(variable)];
        return itsKey == NO_KEY ? costs[variable] : costs[variable] - costs[itsKey] * weight[variable] / weight[itsKey];
    }

    /** Returns the π for which the form plus π·(Mx + q − y) has only the slopes of the basis, and those of GUB rows. */
    double[] multipliers(double[] costs) {
        double[] slopes = new double[size];
        price(costs, slopes);
        double[] taken = costs.clone();
        for (int j = 0; j < size; j++) {
            taken[nonbasic[j]] -= slopes[j];
        }
        double[] multipliers = new double[size];
        Arrays.setAll(
                multipliers, i -> taken[2 * i + 1] - (key[i] == NO_KEY ? 0 : weight[2 * i + 1] * taken[slack(i)]));
        return multipliers;
    }

    /** Returns the upper bound that the simplex method must watch; a GUB row implies its variables' own. */
    double ceiling(int variable) {
        return key[pair(variable)] == NO_KEY ? upper[variable] : Double.POSITIVE_INFINITY;
    }

    boolean isBasic(int variable) {
        return place[variable] >= 0 || key[pair(variable)] == variable;
    }

    public double value(int variable) {
        return value[variable];
    }

    private int pair(int variable) {
        return variable < 2 * size ? variable >> 1 : variable - 2 * size;
    }

    private int slack(int pair) {
        return 2 * size + pair;
    }
}
