package io.equilibria.lcp.internal.tableau;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A face of a polyhedron, held as a tableau at one of its vertices, and the primal simplex method on it.
 *
 * <p>Every operation is one small linear program over a single row. When one ends {@link Verdict#BLOCKED}, that row is
 * the witness: {@code witnessDirection} times the {@code witness} variable is at its minimum over the face.
 */
public final class Face {
    /** How an operation ended. */
    public enum Verdict {
        /** It did what was asked. */
        DONE,
        /** The variable cannot go any further. */
        BLOCKED,
        /** The variable can go on without end. */
        UNBOUNDED,
        /** Rounding has made the tableau useless. */
        LOST
    }

    private enum Aim {
        ZERO,
        NONNEGATIVE,
        POSITIVE,
        OPTIMAL
    }

    public final Tableau tableau;
    private final Role[] initial;
    private final boolean[] fixed;
    // The rows that must stay nonnegative.
    private final boolean[] guarded;
    private int witness;
    private int witnessDirection;
    private int rayColumn = Tableau.NONE;
    private boolean hasLine;
    private boolean lineChangesLastRow;

    public Face(Tableau tableau, Role[] roles) {
        this.tableau = tableau;
        initial = roles;
        fixed = new boolean[roles.length];
        guarded = new boolean[tableau.rows];
    }

    public Face blank() {
        return new Face(tableau.blank(), initial);
    }

    public void copyFrom(Face other) {
        tableau.copyFrom(other.tableau);
        System.arraycopy(other.fixed, 0, fixed, 0, fixed.length);
        System.arraycopy(other.guarded, 0, guarded, 0, guarded.length);
        hasLine = other.hasLine;
        lineChangesLastRow = other.lineChangesLastRow;
    }

    /**
     * Moves a fresh tableau to a vertex of the face on which the given variables are zero.
     *
     * @param hint the variables of a basis to start from
     */
    public Verdict start(IntPredicate zero, @Nullable IntPredicate hint, WorkMeter meter) {
        for (int variable = 0; variable < fixed.length; variable++) {
            fixed[variable] = initial[variable] == Role.ZERO || zero.test(variable);
        }
        if (hint != null) {
            adopt(hint, meter);
        }
        for (int column = tableau.columns - 1; column >= 0; column--) {
            if (fixed[tableau.nonbasic[column]]) {
                tableau.drop(column);
            }
        }
        enterFreeVariables(meter);
        for (int row = 0; row < tableau.rows; row++) {
            Verdict verdict =
                    guardFeasibleRows(row) ? improve(tableau.basic[row], -1, Aim.NONNEGATIVE, meter) : Verdict.DONE;
            if (verdict != Verdict.DONE) {
                return verdict;
            }
            guarded[row] = initial[tableau.basic[row]] != Role.FREE;
        }
        for (int variable = 0; variable < fixed.length; variable++) {
            Verdict verdict = fixed[variable] && tableau.rowOf(variable) >= 0 ? fix(variable, meter) : Verdict.DONE;
            if (verdict != Verdict.DONE) {
                return verdict;
            }
        }
        return Verdict.DONE;
    }

    private void adopt(IntPredicate wanted, WorkMeter meter) {
        for (int column = tableau.columns - 1; column >= 0; column--) {
            if (fixed[tableau.nonbasic[column]] && !wanted.test(tableau.nonbasic[column])) {
                tableau.drop(column);
            }
        }
        for (int variable = 0; variable < fixed.length; variable++) {
            int column = tableau.columnOf(variable);
            int row = column != Tableau.NONE && wanted.test(variable) ? rowToGiveWay(column, wanted) : Tableau.NONE;
            if (row != Tableau.NONE) {
                pivot(row, column, meter);
            }
        }
    }

    private int rowToGiveWay(int column, IntPredicate wanted) {
        int best = Tableau.NONE;
        for (int row = 0; row < tableau.rows; row++) {
            if (tableau.sign(row, column) != 0
                    && initial[tableau.basic[row]] != Role.FREE
                    && !wanted.test(tableau.basic[row])
                    && (best == Tableau.NONE
                            || (!tableau.isExact()
                                    && Math.abs(tableau.entry(row, column)) > Math.abs(tableau.entry(best, column))))) {
                best = row;
            }
        }
        return best;
    }

    /** A free variable that no other can make way for spans a line. It is held at zero, so that vertices exist. */
    private void enterFreeVariables(WorkMeter meter) {
        for (int variable = 0; variable < fixed.length; variable++) {
            int column = initial[variable] == Role.FREE ? tableau.columnOf(variable) : Tableau.NONE;
            if (column != Tableau.NONE) {
                int row = rowForFreeVariable(column);
                if (row != Tableau.NONE) {
                    pivot(row, column, meter);
                } else {
                    hasLine = true;
                    lineChangesLastRow |= tableau.rows > 0 && tableau.sign(tableau.rows - 1, column) != 0;
                    tableau.drop(column);
                }
            }
        }
    }

    private int rowForFreeVariable(int column) {
        int best = Tableau.NONE;
        for (int row = 0; row < tableau.rows; row++) {
            if (initial[tableau.basic[row]] != Role.FREE
                    && tableau.sign(row, column) != 0
                    && (best == Tableau.NONE || !fixed[tableau.basic[best]])) {
                best = row;
            }
        }
        return best;
    }

    /** Guards the rows that are feasible by now, and returns whether the given one is not. */
    private boolean guardFeasibleRows(int row) {
        if (initial[tableau.basic[row]] == Role.FREE || tableau.sign(row, Tableau.CONSTANTS) >= 0) {
            return false;
        }
        for (int i = 0; i < tableau.rows; i++) {
            guarded[i] = initial[tableau.basic[i]] != Role.FREE && tableau.sign(i, Tableau.CONSTANTS) >= 0;
        }
        return true;
    }

    /** Moves to the smaller face on which a variable is zero. */
    public Verdict fix(int variable, WorkMeter meter) {
        fixed[variable] = true;
        int column = tableau.columnOf(variable);
        if (column != Tableau.NONE) {
            tableau.drop(column);
            return Verdict.DONE;
        }
        Verdict verdict = improve(variable, 1, Aim.ZERO, meter);
        int row = tableau.rowOf(variable);
        if (verdict == Verdict.DONE && row >= 0) {
            expel(row, meter);
        }
        return verdict;
    }

    /** Takes a basic variable that is zero out of the basis. If its row is all zero it is redundant, and stays. */
    private void expel(int row, WorkMeter meter) {
        int best = Tableau.NONE;
        for (int column = 0; column < tableau.columns; column++) {
            if (tableau.sign(row, column) != 0
                    && (best == Tableau.NONE
                            || Math.abs(tableau.entry(row, column)) > Math.abs(tableau.entry(row, best)))) {
                best = column;
            }
        }
        if (best == Tableau.NONE) {
            guarded[row] = false;
        } else {
            pivot(row, best, meter);
        }
    }

    /** Moves to a vertex at which a variable is positive, or from which a ray makes it so. */
    public Verdict raise(int variable, WorkMeter meter) {
        return improve(variable, -1, Aim.POSITIVE, meter);
    }

    /** Moves to a vertex at which {@code direction} times a variable is least, and so ends blocked if all is well. */
    public Verdict minimize(int variable, int direction, WorkMeter meter) {
        return lineChangesLastRow && initial[variable] == Role.FREE
                ? Verdict.UNBOUNDED
                : improve(variable, direction, Aim.OPTIMAL, meter);
    }

    private Verdict improve(int variable, int direction, Aim aim, WorkMeter meter) {
        witness = variable;
        witnessDirection = direction;
        int patience = 20 + 2 * (tableau.rows + tableau.columns);
        for (int step = 0; tableau.isExact() || step < 10 * patience; step++) {
            int row = tableau.rowOf(variable);
            if (isReached(aim, row < 0 ? 0 : tableau.sign(row, Tableau.CONSTANTS))) {
                return Verdict.DONE;
            }
            // Past its patience the method may be cycling, which Bland's rule ends.
            int column = row < 0
                    ? (direction < 0 ? tableau.columnOf(variable) : Tableau.NONE)
                    : step < patience ? tableau.entering(row, direction) : firstImproving(row, direction);
            if (column == Tableau.NONE) {
                return Verdict.BLOCKED;
            }
            int leaving = tableau.leaving(column, guarded, aim == Aim.ZERO ? row : Tableau.NONE);
            if (aim == Aim.NONNEGATIVE && (leaving == Tableau.NONE || reachesZeroFirst(row, leaving, column))) {
                leaving = row;
            }
            if (leaving == Tableau.NONE) {
                rayColumn = column;
                return aim == Aim.ZERO ? Verdict.LOST : Verdict.UNBOUNDED;
            }
            pivot(leaving, column, meter);
        }
        return Verdict.LOST;
    }

    private static boolean isReached(Aim aim, int sign) {
        return aim == Aim.ZERO ? sign <= 0 : aim == Aim.NONNEGATIVE ? sign >= 0 : aim == Aim.POSITIVE && sign > 0;
    }

    /** Whether a negative row rises to zero no later than the leaving row falls to it. */
    private boolean reachesZeroFirst(int row, int leaving, int column) {
        Real rise = tableau.real(row, Tableau.CONSTANTS).times(tableau.real(leaving, column));
        return rise.compareTo(tableau.real(leaving, Tableau.CONSTANTS).times(tableau.real(row, column))) <= 0;
    }

    private int firstImproving(int row, int direction) {
        int best = Tableau.NONE;
        for (int column = 0; column < tableau.columns; column++) {
            if (tableau.sign(row, column) == -direction
                    && (best == Tableau.NONE || tableau.nonbasic[column] < tableau.nonbasic[best])) {
                best = column;
            }
        }
        return best;
    }

    private void pivot(int row, int column, WorkMeter meter) {
        int leaving = tableau.basic[row];
        tableau.pivot(row, column, meter);
        guarded[row] = initial[tableau.basic[row]] != Role.FREE;
        if (fixed[leaving]) {
            tableau.drop(column);
        }
    }

    public boolean isBasic(int variable) {
        return tableau.rowOf(variable) >= 0;
    }

    public boolean isFixed(int variable) {
        return fixed[variable];
    }

    public boolean isPositive(int variable) {
        int row = tableau.rowOf(variable);
        return row >= 0 && tableau.sign(row, Tableau.CONSTANTS) > 0;
    }

    /** Whether some guarded basic variable is zero. If none is, every variable left is positive near this vertex. */
    public boolean isDegenerate() {
        for (int row = 0; row < tableau.rows; row++) {
            if (guarded[row] && tableau.sign(row, Tableau.CONSTANTS) <= 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns a variable's value at the vertex. */
    public Real value(int variable) {
        int row = tableau.rowOf(variable);
        return row < 0 ? Real.ZERO : tableau.real(row, Tableau.CONSTANTS);
    }

    /** Returns a variable's rate along the ray of the last operation that ended unbounded. */
    public Real rate(int variable) {
        int row = tableau.rowOf(variable);
        return row >= 0 ? tableau.real(row, rayColumn) : tableau.columnOf(variable) == rayColumn ? Real.ONE : Real.ZERO;
    }

    public int witness() {
        return witness;
    }

    public int witnessDirection() {
        return witnessDirection;
    }

    public boolean hasLine() {
        return hasLine;
    }
}
