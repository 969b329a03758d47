package io.equilibria.lcp.internal.enumerative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.presolve.Presolved;
import io.equilibria.lcp.internal.tableau.Face;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SafeBoundsProperties {
    @Property(tries = 500, seed = "1")
    void aProvedMaximumIsNeverBelowTheExactOneAndIsCloseToIt(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(8);
        RealMatrix matrix = RealMatrix.generate(
                n, n, (i, j) -> Real.of(i == 0 ? -random.nextInt(1, 999) : random.nextInt(-999, 999), 7));
        Lcp lcp = Lcp.of(matrix, RealVector.generate(n, i -> Real.of(random.nextInt(1, 999), 3)));
        Block block = new Blocks(Presolved.unchanged(StandardForm.of(lcp, Goal.one()), WorkMeters.unlimited()), false)
                .parts[0];
        int target = random.nextInt(block.global.length);
        WorkMeter meter = WorkMeters.unlimited();
        List<Face> faces = List.of(block.face(false), block.face(true));
        for (Face face : faces) {
            assertThat(face.start(v -> false, null, meter)).isEqualTo(Face.Verdict.DONE);
            assertThat(face.minimize(target, -1, meter)).isEqualTo(Face.Verdict.BLOCKED);
        }
        double proved =
                -new SafeBounds(block, v -> block.upper[v]).lowerBound(faces.get(0), target, -1) * block.unit(target);
        Real exact = faces.get(1).value(target).times(block.exactUnit(target));

        assertThat(Real.of(new BigDecimal(proved))).isGreaterThanOrEqualTo(exact);
        assertThat(proved).isCloseTo(exact.doubleValue(), within(1e-8 * (1 + proved)));
    }
}
