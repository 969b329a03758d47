package io.equilibria.game.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.strategic.StrategicGame;
import io.equilibria.game.strategic.StrategicModule;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Trees of any number of players against their strategic forms, and lists of subgame-perfect equilibria against all pure profiles. */
class ManyPlayerTreeProperties {
    private static final TreeKind KIND = new TreeKind(new LcpSolver());
    private static final Rig<GameTree, TreeEquilibrium> TREES = new Rig<>(KIND);
    private static final Rig<StrategicGame, Equilibrium> TABLES = Rig.of(new StrategicModule(), "strategic");

    @Property(tries = 80, seed = "1")
    void everyTreeGetsANashAndASequentialEquilibrium(@ForAll long seed) {
        Random random = new Random(seed);
        int players = random.nextInt(1, 5);
        TreeBuilder tree = RandomTrees.of(random, players, 5, random.nextBoolean() ? 3 : 100, 0.3);
        for (GameTree game : List.of(tree.build(), tree.subgamePerfect().build())) {
            Report<TreeEquilibrium> report = TREES.solve(game);

            assertThat(report.status()).as(report.diagnosis().message()).isEqualTo(Status.SOLVED);
            assertThat(report.exact() || players > 2).isTrue();
            Play play = new Play(
                    game.shape, game.shape.bySet(report.solutions().get(0).behaviour()));
            IntStream.range(0, players)
                    .forEach(player ->
                            assertThat(play.regret(player).doubleValue()).isLessThan(1e-8));
        }
    }

    @Test
    void fillingTheStrategicFormStopsAtALimitAndIsDoneAgainForTheNextRun() {
        GameTree game = RandomTrees.of(new Random(1), 3, 3, 100, 0.3).build();

        Thread.currentThread().interrupt();
        Report<TreeEquilibrium> stopped;
        try {
            stopped = TREES.solve(game, Question.ALL);
        } finally {
            Thread.interrupted();
        }

        assertThat(stopped.status()).isEqualTo(Status.LIMIT);
        assertThat(stopped.statistics().method()).isEqualTo("strategic-form");
        assertThat(TREES.solve(game, Question.ALL).status()).isEqualTo(Status.SOLVED);
    }

    @Property(tries = 30, seed = "2")
    void theSlopesOfTheAgentsAreThoseOfTheirValues(@ForAll long seed) {
        Random random = new Random(seed);
        TreeAgents agents =
                new TreeAgents(RandomTrees.of(random, 3, 5, 100, 0.3).build().shape);
        double[] logs = random.doubles(agents.size, -2, 0).toArray();
        agents.normaliseLogs(logs);
        double[] direction = random.doubles(agents.size, -1e-7, 1e-7).toArray();
        agents.evaluate(logs, true);
        double[] expected = IntStream.range(0, agents.size)
                .mapToDouble(k -> agents.values[k]
                        + IntStream.range(0, agents.size)
                                .mapToDouble(l -> agents.slopes[k][l] * direction[l])
                                .sum())
                .toArray();

        agents.evaluate(
                IntStream.range(0, agents.size)
                        .mapToDouble(k -> logs[k] + direction[k])
                        .toArray(),
                false);

        assertThat(agents.values).containsExactly(expected, within(1e-11));
    }

    @Property(tries = 60, seed = "3")
    void theBestEquilibriumIsThatOfTheReducedStrategicForm(@ForAll long seed) {
        Random random = new Random(seed);
        int players = random.nextInt(4) == 0 ? 1 : 2;
        GameTree game = RandomTrees.of(
                        random, players, 4, random.nextBoolean() ? 4 : 100, random.nextBoolean() ? 1 : 0.5)
                .build();
        for (Question question : List.of(
                Question.maximize("welfare"),
                Question.minimize("payoff1"),
                Question.minimize("welfare").where("payoff1 >= 2"))) {
            Report<Equilibrium> expected = TABLES.solve(StrategicGame.of(game), question);

            Report<TreeEquilibrium> report = TREES.solve(game, question);

            assertThat(report.status()).isEqualTo(expected.status());
            assertThat(report.objective()).isEqualTo(expected.objective());
        }
    }

    private static boolean isPerfect(GameTree game, List<RealVector> behaviour) {
        Check check = new Check(0);
        KIND.check(game, new Play(game.shape, behaviour).equilibrium(List.of()), check);
        return check.faults().isEmpty() && new ImpossibleSets(game.shape).admits(behaviour);
    }

    @Property(tries = 120, seed = "4")
    void theSubgamePerfectListHoldsEveryPureOneAndEachOnce(@ForAll long seed) {
        Random random = new Random(seed);
        GameTree game = RandomTrees.of(
                        random, random.nextInt(1, 4), 3, random.nextBoolean() ? 3 : 100, random.nextBoolean() ? 1 : 0.6)
                .subgamePerfect()
                .build();
        int sets = game.shape.owner.length;
        List<List<RealVector>> pure = IntStream.range(0, 1 << sets)
                .mapToObj(moves -> IntStream.range(0, sets)
                        .mapToObj(h -> Reals.unit(2, (moves >> h) & 1))
                        .toList())
                .filter(behaviour -> isPerfect(game, behaviour))
                .toList();

        Report<TreeEquilibrium> report = TREES.solve(game, Question.ALL);

        assertThat(report.status()).as(report.diagnosis().message()).isEqualTo(Status.SOLVED);
        assertThat(report.solutions().stream().map(found -> game.shape.bySet(found.behaviour())))
                .doesNotHaveDuplicates()
                .containsAll(pure);
    }

    @Test
    void aTieIsCutWhereTheEarlierChoiceTurns() {
        GameTree game = GameTree.builder("A", "B")
                .subgamePerfect()
                .decision("A", null, List.of("in", "out"))
                .decision("B", null, List.of("x", "y"))
                .leaf(0, 1)
                .leaf(4, 1)
                .leaf(1, 0)
                .build();

        Report<TreeEquilibrium> report = TREES.solve(game, Question.ALL);

        assertThat(report.complete()).isTrue();
        assertThat(report.solutions())
                .extracting(found -> Reals.joined(game.shape.bySet(found.behaviour())))
                .containsExactlyInAnyOrder(
                        RealVector.of(1, 0, 0, 1),
                        RealVector.of(1, 0, 0.75, 0.25),
                        RealVector.of(0, 1, 0.75, 0.25),
                        RealVector.of(0, 1, 1, 0));
    }

    @Test
    void seltensHorseHasTwoComponentsOfWhichOneIsSequential() {
        TreeBuilder horse = GameTree.builder(List.of("A", "B", "C"))
                .decision("A", null, List.of("down", "on"))
                .decision("C", "unsure", List.of("l", "r"))
                .leaf(List.of(3, 2, 2))
                .leaf(List.of(0, 0, 0))
                .decision("B", null, List.of("down", "on"))
                .decision("C", "unsure", List.of("l", "r"))
                .leaf(List.of(4, 4, 0))
                .leaf(List.of(0, 0, 1))
                .leaf(List.of(1, 1, 1));

        assertThat(TREES.solve(horse.build(), Question.ALL).solutions().stream()
                        .map(TreeEquilibrium::payoffs)
                        .distinct())
                .containsExactlyInAnyOrder(RealVector.of(3, 2, 2), RealVector.of(1, 1, 1));
        assertThat(TREES.solve(horse.build(), Question.maximize("welfare")).objective())
                .contains(Real.of(7));
        assertThat(TREES.solution(horse.subgamePerfect().build()).payoffs().toDoubles())
                .containsExactly(1, 1, 1);
    }

    @Test
    void playOffThePathIsNotSearched() {
        TreeBuilder ultimatum = GameTree.builder("A", "B")
                .decision(
                        "A",
                        null,
                        IntStream.rangeClosed(0, 40).mapToObj(Integer::toString).toList());
        IntStream.rangeClosed(0, 40)
                .forEach(offer -> ultimatum
                        .decision("B", null, List.of("accept", "reject"))
                        .leaf(40 - offer, offer)
                        .leaf(0, 0));
        GameTree dilemma = GameTree.builder("A", "B")
                .grow("", (history, tree) -> {
                    if (history.length() == 6) {
                        int first = (int) IntStream.of(0, 2, 4)
                                .filter(k -> history.charAt(k) == 'c')
                                .count();
                        int second = (int) IntStream.of(1, 3, 5)
                                .filter(k -> history.charAt(k) == 'c')
                                .count();
                        tree.leaf(3 - first + 3 * second, 3 - second + 3 * first);
                        return List.of();
                    }
                    tree.decision(
                            history.length() % 2 == 0 ? "A" : "B",
                            "." + history.substring(0, history.length() / 2 * 2),
                            List.of("c", "d"));
                    return List.of(history + "c", history + "d");
                })
                .build();
        Settings few = Settings.defaults().withNodeLimit(2000);

        Report<TreeEquilibrium> generous = TREES.solve(ultimatum.build(), Question.maximize("payoff2"), few);
        Report<TreeEquilibrium> defecting = TREES.solve(dilemma, Question.maximize("welfare"), few);

        assertThat(List.of(generous.status(), defecting.status())).containsOnly(Status.SOLVED);
        assertThat(generous.objective()).contains(Real.of(40));
        assertThat(defecting.objective()).contains(Real.of(6));
    }
}
