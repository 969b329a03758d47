package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Meter;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.Face;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** Bounds each variable by its maximum over the feasible region, proved free of rounding. */
public final class Maxima {
    /** Beyond this an exact tableau costs more than the bound is worth. */
    private static final int MOST_ROWS_RESOLVED = 40;

    private Maxima() {}

    /** Returns an upper bound for each variable of the form: infinite where the region allows no finite one. */
    public static Real[] of(StandardForm form, Meter meter) {
        Real[] bounds = new Real[2 * form.size()];
        Arrays.fill(bounds, Real.INFINITY);
        Blocks blocks = new Blocks(form, false);
        for (Block block : blocks.parts) {
            Face face = block.face(!blocks.suitsDoubles);
            if (face.start(v -> false, null, meter) != Face.Verdict.DONE) {
                continue;
            }
            Prover prover = new Prover(block);
            for (int v = 0; v < block.global.length; v++) {
                if (block.roles[v] == Role.NONNEGATIVE && face.minimize(v, -1, meter) == Face.Verdict.BLOCKED) {
                    bounds[block.global[v]] = blocks.suitsDoubles
                            ? confirmed(block, face, v, prover, meter)
                            : face.value(v).times(block.exactUnit(v));
                }
            }
        }
        return bounds;
    }

    /** Ties among the optimal vertices can defeat the proof in doubles. A small block is then solved again exactly. */
    private static Real confirmed(Block block, Face optimal, int variable, Prover prover, Meter meter) {
        double bound = -prover.lowerBound(optimal, variable, -1) * block.unit(variable);
        if (Double.isFinite(bound)) {
            return Real.of(new BigDecimal(Math.max(bound, 0x1p-100)).round(new MathContext(6, RoundingMode.CEILING)));
        }
        if (block.rows.length > MOST_ROWS_RESOLVED) {
            return Real.INFINITY;
        }
        Face exact = block.face(true);
        boolean bounded = exact.start(v -> false, optimal.tableau, meter) == Face.Verdict.DONE
                && exact.minimize(variable, -1, meter) == Face.Verdict.BLOCKED;
        return bounded ? exact.value(variable).times(block.exactUnit(variable)) : Real.INFINITY;
    }
}
