package io.equilibria.lcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Methods, threads and presolves against each other, on mixed problems and under conditions. */
class AgreementProperties extends Certified {

    @Property(tries = 2500, seed = "5")
    void methodsAgreeOnMixedProblemsWithConditions(@ForAll long seed) {
        Random random = new Random(seed + 1);
        Lcp plain = Problems.awkward(seed);
        Lcp lcp = random.nextInt(3) > 0 ? Problems.mixed(plain, random) : plain;
        Goal goal = List.of(Goal.one(), Goal.all(), Goal.minimize(form(lcp.size(), random)))
                .get(random.nextInt(3));
        for (int k = random.nextInt(3); k > 0; k--) {
            goal = goal.where(new Condition(
                    form(lcp.size(), random),
                    List.of(Condition.Sign.values()).get(random.nextInt(goal.type() == Goal.Type.BEST ? 2 : 3))));
        }
        Status expected = certified(lcp, goal, by(Method.ENUMERATIVE)).status();
        assertThat(certified(lcp, goal, by(Method.AUTO)).status())
                .isEqualTo(expected)
                .isNotEqualTo(Status.FAILED);
        assertThat(certified(lcp, goal, by(Method.BILINEAR)).status()).isEqualTo(expected);
    }

    @Property(tries = 500, seed = "6")
    void lemkeDecidesEveryMonotoneProblem(@ForAll long seed) {
        Lcp drawn = Problems.awkward(seed);
        Lcp lcp = Problems.mixed(Lcp.of(Problems.monotone(drawn.matrix()), drawn.q()), new Random(seed));
        assertThat(certified(lcp, Goal.one(), by(Method.LEMKE)).status())
                .isEqualTo(certified(lcp, Goal.one(), by(Method.ENUMERATIVE)).status());
    }

    @Property(tries = 40, seed = "7")
    void threadsMemoryAndSharesDoNotChangeTheAnswer(@ForAll long seed) {
        Lcp lcp = Problems.indefinite(18, seed, seed % 2 == 0);
        for (Goal goal : List.of(Goal.one(), Goal.all(), Goal.minimize(LinearForm.variable(0)))) {
            List<RealVector> expected =
                    certified(lcp, goal, by(Method.ENUMERATIVE)).solutions();
            assertThat(certified(lcp, goal, by(Method.ENUMERATIVE).withThreads(5))
                            .solutions())
                    .isEqualTo(expected);
            assertThat(solver.solve(lcp, goal, by(Method.ENUMERATIVE).withNodeMemory(1))
                            .solutions())
                    .isEqualTo(expected);
            assertThat(solver.solve(lcp, goal, by(Method.BILINEAR).withNodeMemory(5000))
                            .solutions())
                    .hasSameSizeAs(expected);
        }
        Stream<RealVector> shared = IntStream.range(0, 3)
                .boxed()
                .flatMap(share ->
                        solver.solve(lcp, Goal.all(), by(Method.AUTO).withShare(share, 3)).solutions().stream());
        assertThat(shared)
                .containsExactlyInAnyOrderElementsOf(
                        solver.solve(lcp, Goal.all(), by(Method.AUTO)).solutions());
    }

    @Property(tries = 1500, seed = "8")
    void whatIsProvedUniqueIsTheOnlySolution(@ForAll long seed) {
        Lcp drawn = Problems.awkward(seed);
        Lcp lcp = Problems.mixed(
                seed % 4 == 0 ? drawn : Lcp.of(Problems.monotone(drawn.matrix()), drawn.q()), new Random(seed));
        Outcome all = solver.solve(lcp, Goal.all(), by(Method.ENUMERATIVE));
        boolean only = all.solutions().size() == 1 && all.termination().equals(new Termination.Complete(false));
        assertThat(all.solutions()).allMatch(x -> only || !Uniqueness.isProved(lcp, x));
    }

    @Property(tries = 2500, seed = "9")
    void presolveAndFreeVariablesKeepEveryVertexAndTheBest(@ForAll long seed) {
        Random random = new Random(seed + 1);
        Lcp drawn = random.nextInt(4) == 0 ? Problems.awkward(seed) : Problems.sparse(seed);
        Lcp plain = random.nextInt(3) == 0 ? Lcp.of(Problems.monotone(drawn.matrix()), drawn.q()) : drawn;
        Lcp lcp = random.nextBoolean() ? Problems.mixed(plain, random) : plain;
        Set<RealVector> expected = BruteForce.vertices(lcp);
        LinearForm objective = form(lcp.size(), random);
        Outcome all = certified(lcp, Goal.all(), by(Method.AUTO));
        Outcome best = certified(lcp, Goal.minimize(objective), by(Method.AUTO));

        assertThat(solver.solve(lcp, Goal.all(), by(Method.AUTO)).solutions()).isEqualTo(all.solutions());
        assertThat(solver.solve(lcp, Goal.minimize(objective), by(Method.AUTO)).solutions())
                .isEqualTo(best.solutions());
        assertThat(certified(lcp, Goal.one(), by(Method.AUTO)).status()).isEqualTo(all.status());
        if (expected.isEmpty() && all.status() == Status.SOLVED) {
            assertThat(hasFreeVariable(lcp) && all.termination().equals(new Termination.Complete(true)))
                    .as("a line")
                    .isTrue();
        } else if (!hasFreeVariable(lcp) || !all.termination().equals(new Termination.Complete(true))) {
            assertThat(all.solutions()).containsExactlyInAnyOrderElementsOf(expected);
        }
        if (best.status() == Status.SOLVED) {
            assertThat(expected)
                    .allMatch(x -> objective
                                    .at(x)
                                    .compareTo(objective.at(best.solutions().get(0)))
                            >= 0);
        } else {
            assertThat(best.status())
                    .isEqualTo(all.status() == Status.NO_SOLUTION ? Status.NO_SOLUTION : Status.UNBOUNDED);
            assertThat(all.termination()).isNotEqualTo(new Termination.Complete(false));
        }
    }

    @Property(tries = 1500, seed = "10")
    void linearProgramsOverAMonotoneSetAgreeWithTheTree(@ForAll long seed) {
        Random random = new Random(seed + 1);
        Lcp drawn = Problems.sparse(seed);
        Lcp lcp = Problems.mixed(
                Lcp.of(
                        Problems.monotone(drawn.matrix()),
                        RealVector.generate(drawn.size(), i -> Real.of(random.nextInt(-1, 5) / 4))),
                random);
        Goal asked = List.of(Goal.one(), Goal.all(), Goal.minimize(form(lcp.size(), random)))
                .get(random.nextInt(3));
        Goal goal = asked.where(new Condition(
                form(lcp.size(), random),
                List.of(Condition.Sign.values()).get(random.nextInt(asked.type() == Goal.Type.BEST ? 2 : 3))));
        Outcome tree = solver.solve(lcp, goal, by(Method.ENUMERATIVE));

        for (Outcome outcome :
                List.of(certified(lcp, goal, by(Method.AUTO)), solver.solve(lcp, goal, by(Method.AUTO)))) {
            assertThat(outcome.status()).isEqualTo(tree.status());
            assertThat(outcome.solutions().stream().map(goal.objective()::at).findFirst())
                    .isEqualTo(
                            tree.solutions().stream().map(goal.objective()::at).findFirst());
        }
    }
}
