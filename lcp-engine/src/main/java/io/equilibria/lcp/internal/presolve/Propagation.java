package io.equilibria.lcp.internal.presolve;

import io.equilibria.common.internal.IntList;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Deduces from signs alone. In each row of Mx + q − y = 0 the positive terms balance the negative ones. So if one side
 * has no terms left, those of the other are zero; and if one side is surely positive, so is a lone term on the other.
 * That settles fixed variables and singleton rows. Probing then supposes each variable zero, and looks for a conflict.
 */
final class Propagation {
    /** Probing stops after about this many passes over the matrix, which is less than the search's first vertex costs. */
    private static final int PASSES = 40;

    private final Deductions known;
    private final StandardForm form;
    private final ClauseCovers covers;
    private final WorkMeter meter;
    /** For each variable, the sides that it is on. Side 2i has the positive terms of row i, and 2i + 1 the negative. */
    private final IntList[] sidesOf;

    private final IntList[] variablesOn;
    // For each side: its terms that are not known to be zero, those known to be positive, and a clause that covers it.
    private final int[] live;
    private final int[] sure;
    private final int[] cover;
    private final IntList waiting = new IntList();
    /** The variables made zero, and the complements of those made positive, in order. */
    private final IntList changes = new IntList();

    private long allowance;

    Propagation(Deductions known, ClauseCovers covers, WorkMeter meter) {
        this.known = known;
        this.covers = covers;
        this.meter = meter;
        form = known.form;
        int sides = 2 * form.size();
        sidesOf = IntList.array(sides);
        variablesOn = IntList.array(sides);
        live = new int[sides];
        sure = new int[sides];
        cover = new int[sides];
        form.matrix.forEach((i, j, value) -> addTerm(2 * j, value.signum() > 0 ? 2 * i : 2 * i + 1));
        for (int i = 0; i < form.size(); i++) {
            addTerm(2 * i + 1, 2 * i + 1);
            int constant = form.q.get(i).signum();
            if (constant != 0) {
                live[constant > 0 ? 2 * i : 2 * i + 1]++;
                sure[constant > 0 ? 2 * i : 2 * i + 1]++;
            }
        }
        Arrays.setAll(cover, side -> sure[side] > 0 ? ClauseCovers.NONE : covers.of(side / 2, sign(side)));
        IntStream.range(0, sides).forEach(waiting::add);
        allowance = PASSES * ((long) form.matrix.entries().size() + sides);
    }

    private static int sign(int side) {
        return side % 2 == 0 ? 1 : -1;
    }

    private void addTerm(int variable, int side) {
        if (form.role(variable) == Role.FREE) {
            live[side]++;
            live[side ^ 1]++;
        } else if (!known.zero[variable]) {
            live[side]++;
            sure[side] += known.positive[variable] ? 1 : 0;
            sidesOf[variable].add(side);
            variablesOn[side].add(variable);
        }
    }

    int coverOf(int row) {
        return cover[2 * row];
    }

    /** Draws all conclusions from the rows that have changed, and returns false if one cannot hold. */
    boolean propagate() {
        while (waiting.size > 0) {
            int side = waiting.items[--waiting.size];
            if (!examine(side)) {
                waiting.size = 0;
                known.closeEmpty(into -> multipliers(side, into));
                return false;
            }
        }
        return true;
    }

    private boolean examine(int side) {
        int other = side ^ 1;
        boolean isPositive = sure[side] > 0 || cover[side] != ClauseCovers.NONE;
        if (live[other] == 0 && isPositive) {
            return false;
        }
        if (live[other] == 0 && live[side] > 0) {
            deduceOn(side, false, side);
        } else if (live[other] == 1 && sure[other] == 0 && isPositive) {
            deduceOn(other, true, side);
        }
        return true;
    }

    private void deduceOn(int side, boolean positive, int reason) {
        IntList variables = variablesOn[side];
        allowance -= variables.size;
        for (int k = 0; k < variables.size; k++) {
            if (known.isOpen(variables.items[k])) {
                deduce(new Leaf.Branch(variables.items[k], positive), into -> multipliers(reason, into));
            }
        }
    }

    private void multipliers(int side, Real[] into) {
        into[side / 2] = Real.of(sign(side));
        if (sure[side] == 0 && cover[side] != ClauseCovers.NONE) {
            covers.subtract(cover[side], j -> form.matrix.get(side / 2, j), into);
        }
    }

    /** Takes a branch whose other side the multipliers prove empty. */
    void deduce(Leaf.Branch branch, Consumer<Real[]> multipliers) {
        known.ruleOutOpposite(branch, multipliers);
        take(branch);
    }

    private void take(Leaf.Branch branch) {
        known.path.add(branch);
        int zeroed = branch.positive() ? branch.variable() ^ 1 : branch.variable();
        if (branch.positive()) {
            change(~branch.variable(), 1);
        }
        if (!known.zero[zeroed]) {
            change(zeroed, 1);
        }
    }

    /** Makes a change, or with -1 takes it back. */
    private void change(int change, int direction) {
        int variable = change < 0 ? ~change : change;
        (change < 0 ? known.positive : known.zero)[variable] = direction > 0;
        IntList sides = sidesOf[variable];
        allowance -= sides.size + 1;
        meter.work(sides.size);
        for (int k = 0; k < sides.size; k++) {
            int side = sides.items[k];
            if (change < 0) {
                sure[side] += direction;
            } else {
                live[side] -= direction;
            }
            int affected = change < 0 ? side : side ^ 1;
            if (direction > 0 && live[affected ^ 1] <= 1) {
                waiting.add(affected);
            }
        }
        if (direction > 0) {
            changes.add(change);
        }
    }

    /** Makes positive each variable that cannot be zero, and returns false if no solution is left. */
    boolean probe() {
        for (int v = 0; v < sidesOf.length && allowance > 0; v++) {
            if (known.isOpen(v) && !canBeZero(v, true)) {
                if (known.certifies()) {
                    long left = allowance;
                    canBeZero(v, false);
                    allowance = left;
                }
                take(new Leaf.Branch(v, true));
                if (!propagate()) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean canBeZero(int variable, boolean quietly) {
        int depth = known.path.size();
        int made = changes.size;
        known.setQuiet(quietly);
        take(new Leaf.Branch(variable, false));
        boolean possible = propagate();
        known.setQuiet(false);
        while (changes.size > made) {
            change(changes.items[--changes.size], -1);
        }
        known.path.subList(depth, known.path.size()).clear();
        return possible;
    }
}
