package io.equilibria.game;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.game.internal.PairwiseReduction;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.check.CertificateChecker;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GameProperties {
    private static final Rig<BimatrixGame, Equilibrium> GAMES = new Rig<>(new GameKind());
    private static final List<Method> COMPLETE = List.of(Method.AUTO, Method.BILINEAR, Method.ENUMERATIVE);

    /** Full of ties, and by turns with some broken by 10^-21 or spread over 24 orders of magnitude. */
    private static BimatrixGame game(long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(5);
        int columns = 1 + random.nextInt(5);
        int style = random.nextInt(4);
        Supplier<RealMatrix> payoffs = () -> RealMatrix.generate(rows, columns, (i, j) -> {
            Real value = Real.of(random.nextInt(-1, 2));
            return style == 0
                    ? value.plus(Real.parse(random.nextInt(2) + "e-21"))
                    : style == 1 ? value.times(Real.parse("1e" + 12 * random.nextInt(-1, 2))) : value;
        });
        return BimatrixGame.of(payoffs.get(), payoffs.get());
    }

    private static List<List<RealVector>> all(BimatrixGame game) {
        return GAMES.solve(game, Question.ALL).solutions().stream()
                .map(Equilibrium::strategies)
                .toList();
    }

    @Property(tries = 500, seed = "1")
    void everyMethodAgreesWithBruteForce(@ForAll long seed) {
        BimatrixGame game = game(seed);
        Set<List<RealVector>> expected = GameOracle.extremeEquilibria(game);
        List<Real> welfare = expected.stream()
                .map(e -> game.a()
                        .times(e.get(1))
                        .dot(e.get(0))
                        .plus(game.b().times(e.get(1)).dot(e.get(0))))
                .toList();
        for (Method method : COMPLETE) {
            Settings settings = Settings.defaults().withMethod(method);
            List<Equilibrium> streamed = new ArrayList<>();
            Report<Equilibrium> result = GAMES.solve(game, Question.ALL, settings, streamed::add);
            assertThat(result.solutions())
                    .containsExactlyInAnyOrderElementsOf(streamed)
                    .extracting(Equilibrium::strategies)
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(result.complete() && result.exact() && !result.unbounded())
                    .isTrue();
            assertThat(GAMES.solve(game, Question.maximize("welfare"), settings).objective())
                    .contains(Collections.max(welfare));
            assertThat(GAMES.solve(game, Question.minimize("welfare"), settings).objective())
                    .contains(Collections.min(welfare));
        }
        for (Method method : Method.values()) {
            assertThat(expected)
                    .contains(
                            GAMES.solve(game, Question.ONE, Settings.defaults().withMethod(method))
                                    .solutions()
                                    .get(0)
                                    .strategies());
        }
    }

    @Property(tries = 200, seed = "2")
    void equilibriaSurvivePermutingSwappingAndRescaling(@ForAll long seed) {
        BimatrixGame game = game(seed);
        int rows = game.a().rows();
        BiFunction<RealMatrix, String, RealMatrix> changed = (payoffs, factor) -> RealMatrix.generate(
                payoffs.columns(),
                rows,
                (j, i) ->
                        payoffs.get((i + 1) % rows, j).times(Real.parse(factor)).minus(Real.of(7)));
        List<List<RealVector>> back =
                all(BimatrixGame.of(changed.apply(game.b(), "1e9/7"), changed.apply(game.a(), "1e-9"))).stream()
                        .map(e ->
                                List.of(RealVector.generate(rows, i -> e.get(1).get((i + rows - 1) % rows)), e.get(0)))
                        .toList();
        assertThat(back).containsExactlyInAnyOrderElementsOf(all(game));
    }

    @Property(tries = 300, seed = "3")
    void convexSetsAreMaximalAndDecideWhichStrategiesCanBePlayedTogether(@ForAll long seed) {
        BimatrixGame game = game(seed);
        Report<Equilibrium> result = GAMES.solve(game, Question.ALL);
        List<List<Equilibrium>> sets = result.components().stream()
                .flatMap(component -> component.convexSets().stream())
                .map(set -> set.stream().map(result.solutions()::get).toList())
                .toList();
        BiPredicate<Equilibrium, Equilibrium> mix = (a, b) -> GameOracle.isEquilibrium(
                        game, a.strategies().get(0), b.strategies().get(1))
                && GameOracle.isEquilibrium(
                        game, b.strategies().get(0), a.strategies().get(1));
        for (Equilibrium one : result.solutions()) {
            sets.forEach(set -> assertThat(set.stream().allMatch(other -> mix.test(one, other)))
                    .isEqualTo(set.contains(one)));
            result.solutions()
                    .forEach(other -> assertThat(
                                    sets.stream().anyMatch(set -> set.contains(one) && set.contains(other)))
                            .isEqualTo(mix.test(one, other)));
        }
        int last = game.a().rows() - 1;
        boolean possible = sets.stream()
                .anyMatch(set -> IntStream.of(0, last)
                        .allMatch(i -> set.stream()
                                .anyMatch(e -> e.strategies().get(0).get(i).signum() > 0
                                        && e.strategies().get(1).get(0).signum() == 0)));
        Report<Equilibrium> asked = GAMES.solve(
                game,
                Question.ONE.where("1:1 > 0").where("1:" + (last + 1) + " > 0").where("2:1 = 0"));
        assertThat(asked.status()).isEqualTo(possible ? Status.SOLVED : Status.NO_SOLUTION);
        Real best = Collections.max(
                result.solutions().stream().map(e -> e.payoffs().get(0)).toList());
        assertThat(GAMES.solve(game, Question.ONE.where("payoff1 >= " + best))
                        .solutions()
                        .get(0)
                        .payoffs()
                        .get(0))
                .isEqualTo(best);
        assertThat(GAMES.solve(game, Question.ONE.where("payoff1 >= " + best.plus(Real.parse("1e-40"))))
                        .status())
                .isEqualTo(Status.NO_SOLUTION);
    }

    @Property(tries = 30, seed = "4")
    void threadsDoNotChangeWhichOfManyTiedEquilibriaIsBest(@ForAll long seed) {
        Random random = new Random(seed);
        Supplier<RealMatrix> ties = () -> RealMatrix.generate(10, 10, (i, j) -> Real.of(random.nextInt(3)));
        BimatrixGame game = BimatrixGame.of(ties.get(), ties.get());
        for (Question query : List.of(Question.ALL, Question.minimize("payoff1"), Question.ONE.where("1:3 > 0"))) {
            assertThat(GAMES.solve(game, query, Settings.defaults().withThreads(7))
                            .solutions())
                    .isEqualTo(GAMES.solve(game, query, Settings.defaults().withThreads(1))
                            .solutions());
        }
    }

    @Property(tries = 3, seed = "5")
    void boundsPruneAndALimitLeavesAnIncumbentWithAGap(@ForAll long seed) {
        Random random = new Random(seed);
        RealMatrix a = RealMatrix.generate(16, 16, (i, j) -> Real.of(random.nextInt(10_000)));
        BimatrixGame game = BimatrixGame.of(
                a,
                RealMatrix.generate(
                        16, 16, (i, j) -> Real.of(random.nextInt(10_000)).minus(a.get(i, j))));
        Report<Equilibrium> best = GAMES.solve(game, Question.maximize("welfare"));
        assertThat(best.statistics().nodes())
                .isLessThan(GAMES.solve(game, Question.ALL).statistics().nodes());
        Report<Equilibrium> stopped = GAMES.solve(
                game,
                Question.maximize("welfare"),
                Settings.defaults().withNodeLimit(50).withThreads(1));
        assertThat(stopped.status()).isEqualTo(Status.LIMIT);
        assertThat(best.objective().orElseThrow())
                .isBetween(
                        stopped.objective().orElseThrow(),
                        stopped.objective().orElseThrow().plus(stopped.gap().orElseThrow()));
    }

    @Property(tries = 300, seed = "6")
    void constantSumGamesNeedNoTreeAndTheirCertificatesHold(@ForAll long seed) {
        RealMatrix a = game(seed).a();
        BimatrixGame game = BimatrixGame.of(
                a,
                RealMatrix.generate(a.rows(), a.columns(), (i, j) -> Real.of(3).minus(a.get(i, j))));
        PairwiseReduction reduction = new PairwiseReduction(new GameKind().form(game));
        Set<List<RealVector>> expected = GameOracle.extremeEquilibria(game);

        assertThat(all(game)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(GAMES.solve(game, Question.maximize("1:1")).objective())
                .isEqualTo(expected.stream().map(e -> e.get(0).get(0)).max(Comparator.naturalOrder()));
        for (Question question : List.of(Question.ALL, Question.maximize("1:1"))) {
            CertificateChecker checker = new CertificateChecker(reduction.lcp(), question.toGoal(reduction));
            Report<Equilibrium> report =
                    GAMES.solve(game, question, Settings.defaults().withCertificate(checker));
            assertThat(checker.confirmed()).containsExactlyInAnyOrderElementsOf(report.points());
        }
    }

    @Property(tries = 6, seed = "7")
    void largeGamesOfOpposedInterestsTakeFewPivots(@ForAll long seed) {
        Random random = new Random(seed);
        RealMatrix a = RealMatrix.generate(70, 80, (i, j) -> Real.of(random.nextInt(1000)));
        Map.of(1, "simplex", 500, "tracing").forEach((noise, method) -> {
            Random other = new Random(seed + noise);
            Report<Equilibrium> report = GAMES.solve(BimatrixGame.of(
                    a,
                    RealMatrix.generate(
                            70, 80, (i, j) -> Real.of(other.nextInt(noise)).minus(a.get(i, j)))));
            assertThat(report.exact()).isTrue();
            assertThat(report.statistics().method()).isEqualTo(method);
            assertThat(report.statistics().pivots()).isLessThan(noise == 1 ? 200 : 20_000);
        });
    }
}
