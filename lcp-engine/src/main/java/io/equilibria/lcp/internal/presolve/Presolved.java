package io.equilibria.lcp.internal.presolve;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A standard form with all that is decided taken out: some of its variables as exact rows in others. It has the same
 * solutions, and multipliers of its rows lift to the form's own.
 */
public final class Presolved {
    public final StandardForm form;
    /** Whether there is proved to be no solution. Nothing else then means anything. */
    public final boolean isEmpty;
    /** The nonbasic variables that are not zero, and the basic ones whose rows restrict them. */
    public final int[] columns;

    public final int[] rows;

    private final Deductions known;
    private final Elimination elimination;

    /** Presolves a form, and writes the leaves that justify it. */
    public Presolved(StandardForm form, @Nullable Consumer<Leaf> certificate, WorkMeter meter) {
        this(form, certificate, true, meter);
    }

    /** Returns the form's whole region: with free variables eliminated, and nothing deduced from complementarity. */
    public static Presolved unchanged(StandardForm form, WorkMeter meter) {
        return new Presolved(form, null, false, meter);
    }

    private Presolved(StandardForm form, @Nullable Consumer<Leaf> certificate, boolean deduces, WorkMeter meter) {
        this.form = form;
        known = new Deductions(form, certificate);
        isEmpty = deduces && !deduce(meter);
        elimination = new Elimination(known, meter);
        if (!isEmpty) {
            elimination.run();
        }
        rows = isEmpty
                ? new int[0]
                : IntStream.range(0, known.zero.length)
                        .filter(v -> elimination.rows[v] != null && !(deduces && dropsRow(v)))
                        .toArray();
        columns = elimination.nonbasic.stream()
                .filter(v -> !isEmpty && !known.zero[v])
                .toArray();
    }

    private boolean deduce(WorkMeter meter) {
        ClauseCovers covers = new ClauseCovers(known);
        Propagation propagation = new Propagation(known, covers, meter);
        Dominance dominance = new Dominance(known, covers, propagation, meter);
        for (int before = -1; before < known.path.size(); ) {
            before = known.path.size();
            dominance.deduce();
            if (!propagation.propagate() || !propagation.probe()) {
                return false;
            }
        }
        return true;
    }

    /** A row that is always zero, or always positive, restricts nothing. */
    private boolean dropsRow(int variable) {
        IntegerRow row = row(variable);
        boolean moves = false;
        for (int k = 0; k < row.columns.length; k++) {
            if (!known.zero[row.columns[k]]) {
                if (row.values[k].signum() < 0 || form.role(row.columns[k]) == Role.FREE) {
                    return false;
                }
                moves = true;
            }
        }
        if (row.constant.signum() <= 0 || known.zero[variable]) {
            return row.constant.signum() == 0 && !moves && !known.positive[variable];
        }
        if (!known.positive[variable]) {
            Leaf.Branch branch = new Leaf.Branch(variable, true);
            known.ruleOutOpposite(branch, into -> lift(variable, Real.ONE, into));
            known.path.add(branch);
            known.positive[variable] = true;
            known.zero[variable ^ 1] = true;
        }
        return true;
    }

    /** Returns a basic variable in the nonbasic ones, of which some may be zero. */
    public IntegerRow row(int variable) {
        return requireNonNull(elimination.rows[variable]);
    }

    public IntegerRow objective() {
        return row(known.zero.length);
    }

    public Role role(int variable) {
        return known.zero[variable] ? Role.ZERO : form.role(variable);
    }

    /** Whether a variable is positive at every solution, or must be by a strict condition. */
    public boolean isPositive(int variable) {
        return known.positive[variable];
    }

    /** Returns the branches that lead to what is left. */
    public List<Leaf.Branch> path() {
        return Collections.unmodifiableList(known.path);
    }

    /** Adds the multipliers of the form's rows whose sum is a multiple of a basic variable's row less that variable. */
    public void lift(int variable, Real weight, Real[] into) {
        if (variable % 2 == 1) {
            into[variable / 2] = into[variable / 2].plus(weight);
        }
        IntegerRow row = row(variable);
        for (int k = 0; k < row.columns.length; k++) {
            int column = row.columns[k];
            if (column % 2 == 1) {
                into[column / 2] = into[column / 2].minus(weight.times(row.get(k)));
            }
        }
    }

    /** Adds the multipliers that turn the form's objective into this one's. */
    public void liftObjective(Real[] into) {
        lift(known.zero.length, Real.ONE, into);
    }

    /** Returns the user's x, given the value of each column. */
    public RealVector toUser(IntFunction<Real> ofColumn) {
        @Nullable Real[] values = new Real[known.zero.length];
        Arrays.stream(columns).forEach(v -> values[v] = ofColumn.apply(v));
        for (Map.Entry<Integer, IntegerRow> free : elimination.solved) {
            values[free.getKey()] = free.getValue().at(v -> value(v, values));
        }
        return form.toUser(i -> value(2 * i, values));
    }

    private Real value(int variable, @Nullable Real[] values) {
        Real value = values[variable];
        if (value == null) {
            IntegerRow row = elimination.rows[variable];
            value = row == null ? Real.ZERO : row.at(v -> value(v, values));
            values[variable] = value;
        }
        return value;
    }
}
