package io.equilibria.game.strategic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.game.GameModule;
import io.equilibria.game.polymatrix.PolymatrixGame;
import io.equilibria.game.polymatrix.PolymatrixModule;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Component;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** The complete lists of games of three or more players, against what must hold of any such list. */
class AllEquilibriaProperties {
    private static final Rig<StrategicGame, Equilibrium> GAMES = new Rig<>(new StrategicKind());

    private static StrategicGame game(Random random, int bound, int... counts) {
        StrategicGame.Builder builder = StrategicGame.builder();
        IntStream.range(0, counts.length).forEach(player -> builder.player("p" + player, counts[player]));
        return builder.build(
                profile -> random.ints(counts.length, 0, bound).boxed().toList());
    }

    /** The sign of the determinant of the replicator dynamic's negated Jacobian on the support . */
    private static int index(StrategicGame game, List<RealVector> mixes) {
        List<int[]> free = new ArrayList<>();
        for (int player = 0; player < mixes.size(); player++) {
            RealVector mix = mixes.get(player);
            int[] played = IntStream.range(0, mix.size())
                    .filter(k -> mix.get(k).signum() > 0)
                    .toArray();
            for (int k = 1; k < played.length; k++) {
                free.add(new int[] {player, played[k], played[0]});
            }
        }
        DMatrixRMaj jacobian = new DMatrixRMaj(free.size(), free.size());
        for (int i = 0; i < free.size(); i++) {
            for (int j = 0; j < free.size(); j++) {
                int[] row = free.get(i);
                int[] column = free.get(j);
                List<RealVector> moved = new ArrayList<>(mixes);
                moved.set(
                        column[0],
                        RealVector.generate(
                                mixes.get(column[0]).size(),
                                k -> Real.of(k == column[1] ? 1 : k == column[2] ? -1 : 0)));
                RealVector values = game.table.values(row[0], moved);
                jacobian.set(i, j, row[0] == column[0] ? 0 : values.doubleAt(row[2]) - values.doubleAt(row[1]));
            }
        }
        return free.isEmpty() ? 1 : (int) Math.signum(CommonOps_DDRM.det(jacobian));
    }

    @Property(tries = 60, seed = "1")
    void theIndicesOfAGenericGameSumToOne(@ForAll long seed) {
        Random random = new Random(seed);
        int[][] shapes = {{2, 2, 2}, {3, 3, 3}, {2, 3, 4}, {2, 2, 2, 2}, {3, 2, 3, 2}, {2, 2, 2, 2, 2}};
        StrategicGame game = game(random, 1_000_000, shapes[random.nextInt(shapes.length)]);

        Report<Equilibrium> report = GAMES.solve(game, Question.ALL);

        assertThat(report.complete()).isTrue();
        assertThat(report.enclosures())
                .allMatch(enclosure -> enclosure instanceof Enclosure.Proved proved && proved.radius() < 1e-9);
        assertThat(report.solutions().stream()
                        .mapToInt(found -> index(game, found.strategies()))
                        .sum())
                .isEqualTo(1);
        assertThat(report.solutions()).anyMatch(found -> distance(found, GAMES.solution(game)) < 1e-9);
    }

    private static double distance(Equilibrium one, Equilibrium other) {
        double[] x = Reals.joined(one.strategies()).toDoubles();
        double[] y = Reals.joined(other.strategies()).toDoubles();
        return IntStream.range(0, x.length)
                .mapToDouble(k -> Math.abs(x[k] - y[k]))
                .max()
                .orElseThrow();
    }

    @Property(tries = 80, seed = "2")
    void withAThirdPlayerWhoHasNoChoiceTheListIsThatOfTheBimatrixGame(@ForAll long seed) {
        Random random = new Random(seed);
        StrategicGame game =
                game(random, random.nextBoolean() ? 3 : 100, random.nextInt(1, 5), random.nextInt(1, 5), 1);
        IntFunction<RealMatrix> payoffs = player ->
                RealMatrix.generate(game.table.count(0), game.table.count(1), (i, j) -> game.payoff(player, i, j, 0));
        Report<Equilibrium> expected = Rig.<BimatrixGame, Equilibrium>of(new GameModule(), "bimatrix")
                .solve(BimatrixGame.of(payoffs.apply(0), payoffs.apply(1)), Question.ALL);

        Report<Equilibrium> report = GAMES.solve(game, Question.ALL);

        assertThat(report.complete() && report.exact()).isTrue();
        assertThat(report.solutions().stream().map(found -> found.strategies().subList(0, 2)))
                .containsExactlyInAnyOrderElementsOf(expected.solutions().stream()
                        .map(Equilibrium::strategies)
                        .toList());
        assertThat(
                        report.components().isEmpty()
                                ? report.solutions().size()
                                : report.components().size())
                .isEqualTo(expected.components().size());
    }

    @Property(tries = 40, seed = "3")
    void aGameOfPairwiseMeetingsGetsThePolymatrixListWhateverItsTies(@ForAll long seed) {
        Random random = new Random(seed);
        int bound = random.nextBoolean() ? 3 : 100;
        PolymatrixGame.Builder builder = PolymatrixGame.builder("a", "b", "c");
        Supplier<RealMatrix> payoffs = () -> RealMatrix.generate(2, 2, (i, j) -> Real.of(random.nextInt(bound)));
        Stream.of("ab", "bc", "ac")
                .forEach(pair -> builder.game(pair.substring(0, 1), pair.substring(1), payoffs.get(), payoffs.get()));
        PolymatrixGame meetings = builder.build();
        Report<Equilibrium> expected = Rig.<PolymatrixGame, Equilibrium>of(new PolymatrixModule(), "polymatrix")
                .solve(meetings, Question.ALL);

        Report<Equilibrium> report = GAMES.solve(StrategicGame.of(meetings), Question.ALL);

        assertThat(report.complete()).isTrue();
        assertThat(report.solutions()).containsExactlyInAnyOrderElementsOf(expected.solutions());
    }

    @Property(tries = 30, seed = "4")
    void theBestAndThoseUnderAConditionAreThoseOfTheList(@ForAll long seed) {
        StrategicGame game = game(new Random(seed), 1000, 3, 3, 3);
        List<Equilibrium> all = GAMES.solve(game, Question.ALL).solutions();

        Report<Equilibrium> best = GAMES.solve(game, Question.maximize("welfare"));
        Report<Equilibrium> product = GAMES.solve(game, Question.minimize("payoff1 * payoff2"));
        Report<Equilibrium> some =
                GAMES.solve(game, Question.ALL.where("payoff1 >= 600.5").where("2:1 > 0"));

        assertThat(best.status()).isEqualTo(Status.SOLVED);
        assertThat(best.objective().orElseThrow().doubleValue())
                .isCloseTo(
                        all.stream()
                                .mapToDouble(found -> found.payoffs().sum().doubleValue())
                                .max()
                                .orElseThrow(),
                        within(1e-9));
        assertThat(product.objective().orElseThrow().doubleValue())
                .isCloseTo(
                        all.stream()
                                .mapToDouble(found -> found.payoffs().doubleAt(0)
                                        * found.payoffs().doubleAt(1))
                                .min()
                                .orElseThrow(),
                        within(1e-6));
        assertThat(some.complete()).isTrue();
        assertThat(some.solutions()).hasSize((int) all.stream()
                .filter(found -> found.payoffs().doubleAt(0) >= 600.5
                        && found.strategies().get(1).get(0).signum() > 0)
                .count());
    }

    @Property(tries = 15, seed = "5")
    void otherUnitsAndOriginsChangeNoEquilibrium(@ForAll long seed) {
        StrategicGame game = game(new Random(seed), 1000, 3, 3, 3);
        StrategicGame.Builder builder =
                StrategicGame.builder().player("a", 3).player("b", 3).player("c", 3);
        StrategicGame changed = builder.build(profile -> List.of(
                game.payoff(0, profile).times(Real.parse("1e-12")),
                game.payoff(1, profile).plus(Real.parse("1e15")),
                game.payoff(2, profile).times(Real.parse("1e40"))));
        List<Equilibrium> expected = GAMES.solve(game, Question.ALL).solutions();

        Report<Equilibrium> report = GAMES.solve(changed, Question.ALL);

        assertThat(report.complete()).isTrue();
        assertThat(report.solutions())
                .hasSameSizeAs(expected)
                .allMatch(found -> expected.stream().anyMatch(other -> distance(found, other) < 1e-12));
    }

    /** The third player is always indifferent, and the others play matching pennies whose stakes depend on it. */
    private static StrategicGame pennies(int stake) {
        return StrategicGame.builder()
                .player("a", 2)
                .player("b", 2)
                .player("c", 2)
                .build(profile -> {
                    int won = profile[0] != profile[1] ? 0 : profile[0] == 0 && profile[2] == 1 ? stake : 1;
                    return List.of(won, -won, 0);
                });
    }

    @Test
    void aCurvedContinuumIsLeftUndecidedAndOnlyItsEndsAreListed() {
        Report<Equilibrium> report = GAMES.solve(pennies(3), Question.ALL);

        assertThat(report.status()).isEqualTo(Status.SOLVED);
        assertThat(report.complete()).isFalse();
        assertThat(report.diagnosis().message()).isEqualTo("ties leave the support {1, 2} × {1, 2} × {1, 2} undecided");
        assertThat(report.solutions())
                .extracting(found -> found.strategies().get(0).get(0))
                .containsExactly(Real.of(1, 2), Real.of(1, 4));
        assertThat(report.listing().undecided()).hasSize(1);
        assertThat(GAMES.solve(pennies(3), Question.maximize("payoff1")).status())
                .isEqualTo(Status.LIMIT);
    }

    @Test
    void aLinearContinuumIsGivenByItsEndsAndCutByAConditionExactly() {
        Report<Equilibrium> all = GAMES.solve(pennies(1), Question.ALL);
        Report<Equilibrium> best =
                GAMES.solve(pennies(1), Question.maximize("c:1").where("c:2 >= 1/3"));

        assertThat(all.complete()).isTrue();
        assertThat(all.components()).containsExactly(new Component(List.of(0, 1), List.of(List.of(0, 1))));
        assertThat(best.objective()).contains(Real.of(2, 3));
        assertThat(GAMES.solve(pennies(1), Question.ONE.where("c:1 > 0").where("c:2 > 0"))
                        .solutions())
                .hasSize(1);
    }

    /** The first two are indifferent, and the third is so where they mix alike. Then it earns most in the middle of that line, which is no vertex. */
    @Test
    void anObjectiveThatBendsAlongAContinuumIsNotClaimedAtItsEnds() {
        StrategicGame game = StrategicGame.builder()
                .player("a", 2)
                .player("b", 2)
                .player("c", 2)
                .build(profile -> List.of(
                        0, 0, (profile[0] != profile[1] ? 10 : 0) + (profile[2] == 0 ? profile[0] : profile[1])));

        Report<Equilibrium> report =
                GAMES.solve(game, Question.maximize("payoff3").where("c:1 = 1/2"));

        assertThat(report.status()).isEqualTo(Status.LIMIT);
        assertThat(report.bound().orElseThrow().doubleValue()).isGreaterThan(5.5);
    }

    @Test
    void aLimitKeepsWhatHasBeenFound() {
        Report<Equilibrium> report = GAMES.solve(
                game(new Random(3), 1000, 5, 5, 5),
                Question.ALL,
                Settings.defaults().withNodeLimit(10_000));

        assertThat(report.status()).isEqualTo(Status.LIMIT);
        assertThat(report.solutions()).isNotEmpty();
    }
}
