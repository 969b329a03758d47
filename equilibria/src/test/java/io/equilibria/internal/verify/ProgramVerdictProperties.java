package io.equilibria.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.Result;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.qp.QpSolution;
import io.equilibria.qp.QuadraticProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProgramVerdictProperties {
    private static final Equilibria EQUILIBRIA = Equilibria.create();

    private static Number side(Random random, double around, int sign) {
        return random.nextInt(3) == 0 ? sign * Double.POSITIVE_INFINITY : around + sign * random.nextInt(3);
    }

    @Property(tries = 400, seed = "1")
    void smallProgramsGetTheSameProvedAnswerFromEveryMethod(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(4);
        QuadraticProgram.Builder builder = QuadraticProgram.builder();
        IntStream.range(0, n)
                .forEach(j -> builder.variable("x" + j, side(random, 0, -1), side(random, 0, 1))
                        .linear("x" + j, random.nextInt(-3, 4)));
        RealMatrix root = RealMatrix.generate(n, random.nextInt(n + 1), (i, j) -> Real.of(random.nextInt(-2, 3)));
        Real sign = Real.of(random.nextBoolean() ? 1 : -1);
        (sign.signum() > 0 ? builder : builder.maximize())
                .quadratic(RealMatrix.generate(
                        n, n, (i, j) -> root.row(i).dot(root.row(j)).times(sign)));
        for (int i = random.nextInt(4); i > 0; i--) {
            int centre = random.nextInt(-3, 4);
            builder.constraint(
                    "c" + i,
                    IntStream.range(0, n).boxed().collect(Collectors.toMap(j -> "x" + j, j -> random.nextInt(-1, 2))),
                    side(random, centre, -1),
                    side(random, centre, 1));
        }
        QuadraticProgram program = builder.build();
        Result<QpSolution> expected = EQUILIBRIA.solve(program);
        assertThat(expected.status()).isIn(Status.SOLVED, Status.INFEASIBLE, Status.UNBOUNDED);
        Path file = Files.createTempFile("result", ".json");
        for (Method method : Method.values()) {
            Result<QpSolution> result =
                    EQUILIBRIA.solve(program, Query.one(), Settings.defaults().withMethod(method));
            assertThat(result.status()).isEqualTo(expected.status());
            assertThat(result.isExact()).isTrue();
            assertThat(result.solutions().stream().map(QpSolution::objective).toList())
                    .isEqualTo(expected.solutions().stream()
                            .map(QpSolution::objective)
                            .toList());
            assertThat(EQUILIBRIA
                            .verify(program, Files.writeString(file, result.toJson()), null)
                            .holds())
                    .isTrue();
        }
        Files.delete(file);
    }
}
