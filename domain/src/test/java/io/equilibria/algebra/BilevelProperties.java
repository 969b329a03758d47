package io.equilibria.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BilevelProperties {
    private static final BilevelKind KIND = new BilevelKind(new LcpSolver());
    private static final Rig<BilevelProgram, BilevelProgram.Solution> PROGRAMS = new Rig<>(KIND);

    private static String form(int[] row) {
        return row[0] + "*x + " + row[1] + "*y + " + row[2];
    }

    private static Real at(int[] row, Real x, Real y) {
        return x.times(Real.of(row[0])).plus(y.times(Real.of(row[1]))).plus(Real.of(row[2]));
    }

    /** The optimum is where two lines cross, and the follower's best y for an x is at an end of its interval. */
    @Property(tries = 600, seed = "1")
    void agreesWithBruteForceInThePlane(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<int[]> row = () -> new int[] {random.nextInt(-3, 4), random.nextInt(-3, 4), random.nextInt(-2, 12)};
        List<int[]> follower = Stream.concat(
                        Stream.of(new int[] {0, 1, 0}, new int[] {0, -1, 6}),
                        Stream.generate(row).limit(3))
                .toList();
        List<int[]> leader = List.of(new int[] {1, 0, 0}, new int[] {-1, 0, 6}, row.get());
        int[] aim = row.get();
        int wish = random.nextInt(-1, 2);
        BilevelProgram.Builder builder = BilevelProgram.builder();
        builder.leader()
                .variable(Variable.named("x").atLeast(0).atMost(6))
                .minimize(form(aim))
                .subjectTo(form(leader.get(2)) + " >= 0");
        builder.follower()
                .variable(
                        random.nextBoolean()
                                ? Variable.named("y")
                                : Variable.named("y").atLeast(0).atMost(6))
                .maximize(wish + "*y");
        follower.forEach(constraint -> builder.follower().subjectTo("0 <= " + form(constraint)));
        List<int[]> lines = Stream.concat(leader.stream(), follower.stream()).toList();
        List<Real> values = new ArrayList<>();
        for (int[] a : lines) {
            for (int[] b : lines) {
                long determinant = (long) a[0] * b[1] - (long) a[1] * b[0];
                if (determinant != 0) {
                    Real x = Real.of((long) a[1] * b[2] - (long) a[2] * b[1], determinant);
                    Real y = Real.of((long) a[2] * b[0] - (long) a[0] * b[2], determinant);
                    boolean blocked = wish == 0
                            || follower.stream()
                                    .anyMatch(line ->
                                            line[1] * wish < 0 && at(line, x, y).signum() == 0);
                    if (blocked
                            && lines.stream().allMatch(line -> at(line, x, y).signum() >= 0)) {
                        values.add(at(aim, x, y));
                    }
                }
            }
        }
        Report<BilevelProgram.Solution> report = PROGRAMS.solve(builder.build());

        assertThat(report.status()).isEqualTo(values.isEmpty() ? Status.INFEASIBLE : Status.SOLVED);
        assertThat(report.exact()).isTrue();
        assertThat(report.objective()).isEqualTo(values.stream().min(Comparator.naturalOrder()));
    }

    private static BilevelProgram.Builder tracking(String followerCost) {
        BilevelProgram.Builder builder = BilevelProgram.builder();
        builder.leader().variable(Variable.named("x").atLeast(0).atMost(9)).maximize("3*y - x");
        builder.follower().variable(Variable.named("y")).minimize(followerCost).subjectTo("y <= 2");
        return builder;
    }

    @Test
    void aQuadraticFollowerIsCheckedForOptimalityEvenWithoutItsMultipliers() {
        BilevelProgram program = tracking("(y - x/2)^2").build();
        Function<Map<String, Integer>, List<String>> faults = values -> {
            Check check = new Check(0);
            KIND.check(
                    program, KIND.readSolution(program, Item.root(Node.of(Map.of("values", values)), "claim")), check);
            return check.faults();
        };

        assertThat(PROGRAMS.solution(program).values()).hasToString("{x=4, y=2}");
        assertThat(faults.apply(Map.of("x", 8, "y", 2))).isEmpty();
        assertThat(faults.apply(Map.of("x", 0, "y", 2)))
                .singleElement()
                .asString()
                .contains("the follower's answer is not optimal: y should be lower");
    }

    @Test
    void otherFormsAndQuestionsAreRefused() {
        assertThatThrownBy(tracking("x*y - y^2")::build)
                .hasMessageContaining("not convex: it bends the wrong way along y");
        assertThatThrownBy(tracking("y + exp(y)")::build).hasMessageContaining("has the term exp(y)");
        BilevelProgram.Builder product = tracking("y");
        product.leader().subjectTo("1 + x*y <= 3");
        assertThatThrownBy(product::build).hasMessageContaining("a constraint must be linear, but has the term x * y");
        assertThatThrownBy(() -> PROGRAMS.solve(tracking("y^2").build(), Question.ALL))
                .hasMessageContaining("no list of all solutions");
    }
}
