package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.tableau.Face;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The sides of Ω for one block: each variable's maximum, proved free of rounding. A side is computed when it is first
 * asked for, from the vertex of the last one.
 */
final class VariableMaxima {
    /** A bound that doubles cannot prove is computed in an exact tableau, if the block has at most this many rows. Beyond that it costs more than it saves. */
    private static final int MAX_ROWS_RESOLVED = 40;

    private final Block block;
    private final @Nullable Real[] sides;
    private @Nullable Face region;
    private boolean isFeasible;

    VariableMaxima(Block block) {
        this.block = block;
        sides = new Real[block.global.length];
    }

    /** Returns a variable's side in the units of the standard form; infinite where the region allows no finite one. */
    synchronized Real of(int variable, WorkMeter meter) {
        Real side = sides[variable];
        if (side == null) {
            side = block.roles[variable] == Role.NONNEGATIVE ? maximize(variable, meter) : Real.INFINITY;
            sides[variable] = side;
        }
        return side;
    }

    private Real maximize(int variable, WorkMeter meter) {
        Face face = region;
        if (face == null) {
            face = block.face(!block.suitsDoubles());
            isFeasible = face.start(v -> false, null, meter) == Face.Verdict.DONE;
            region = face;
        }
        if (!isFeasible || face.minimize(variable, -1, meter) != Face.Verdict.BLOCKED) {
            return Real.INFINITY;
        }
        return face.tableau.isExact()
                ? face.value(variable).times(block.exactUnit(variable))
                : confirmed(face, variable, meter);
    }

    /** Ties among the optimal vertices can defeat the proof in doubles. A small block is then solved again exactly. */
    private Real confirmed(Face optimal, int variable, WorkMeter meter) {
        double bound =
                -new SafeBounds(block, v -> block.upper[v]).lowerBound(optimal, variable, -1) * block.unit(variable);
        if (Double.isFinite(bound)) {
            return Real.of(new BigDecimal(Math.max(bound, 0x1p-100)).round(new MathContext(6, RoundingMode.CEILING)));
        }
        if (block.rows.length > MAX_ROWS_RESOLVED) {
            return Real.INFINITY;
        }
        Face exact = block.face(true);
        boolean bounded = exact.start(v -> false, optimal::isBasic, meter) == Face.Verdict.DONE
                && exact.minimize(variable, -1, meter) == Face.Verdict.BLOCKED;
        return bounded ? exact.value(variable).times(block.exactUnit(variable)) : Real.INFINITY;
    }
}
