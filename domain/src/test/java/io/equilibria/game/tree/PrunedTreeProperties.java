package io.equilibria.game.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An equilibrium of a pruned tree must leave nobody a regret in the whole one. */
class PrunedTreeProperties {
    private static final Rig<GameTree, TreeEquilibrium> TREES = new Rig<>(new TreeKind(new LcpSolver()));

    @Property(tries = 400, seed = "1")
    void anEquilibriumOfWhatIsLeftIsOneOfTheWholeTree(@ForAll long seed) {
        Random random = new Random(seed);
        Shape shape = RandomTrees.of(random, random.nextInt(1, 3), 6, random.nextInt(1, 5), random.nextDouble())
                .build()
                .shape;
        PrunedTree pruned = new PrunedTree(shape, () -> {});
        SequenceForm form = new SequenceForm(pruned.rest);
        RealVector x = new LcpSolver()
                .solve(form.lcp(), Goal.one(), form.covered(Settings.defaults().withExact(true)))
                .solutions()
                .get(0);

        Play play = new Play(shape, pruned.whole(form.behaviourAt(x)));

        assertThat(pruned.rest.width).doesNotContain(1);
        assertThat(play.behaviour).allMatch(moves -> moves.sum().equals(Real.ONE));
        IntStream.range(0, shape.players)
                .forEach(player -> assertThat(play.regret(player)).isEqualTo(Real.ZERO));
    }

    @Test
    void aMoveStaysIfItIsBetterAtOneNodeByLessThanDoublesCanShow() {
        Real more = Real.ONE.plus(Real.parse("1e-30"));
        TreeBuilder tree = GameTree.builder("A", "B").decision("A", "first", List.of("l", "r"));
        tree.decision("B", "blind", List.of("x", "y")).leaf(0, 1).leaf(1, more);
        tree.decision("B", "blind", List.of("x", "y")).leaf(1, 2).leaf(0, 1);

        assertThat(new PrunedTree(tree.build().shape, () -> {}).rest.size()).isEqualTo(7);
    }

    /** A may cheat, which always loses. Otherwise both play matching pennies, for a stake that only A knows. */
    @ParameterizedTest
    @CsvSource({"300, 0", "800, 0", "800, 1"})
    void aLargeTreeIsSolvedThroughItsPrunedOne(int types, int bonus) {
        List<String> names =
                IntStream.range(0, types).mapToObj(type -> "t" + type).toList();
        TreeBuilder tree = GameTree.builder("A", "B").chance(names, Collections.nCopies(types, Real.of(1, types)));
        for (int type = 0; type < types; type++) {
            int stake = 1 + type % 2;
            tree.decision("A", "own" + type, List.of("cheat", "heads", "tails"));
            tree.decision("B", "caught" + type, List.of("fine", "ban"))
                    .leaf(-3, 3)
                    .leaf(-4, 4);
            tree.decision("B", "guess", List.of("heads", "tails"))
                    .leaf(stake, -stake)
                    .leaf(-stake, stake + bonus);
            tree.decision("B", "guess", List.of("heads", "tails"))
                    .leaf(-stake, stake + bonus)
                    .leaf(stake, -stake);
        }
        GameTree game = tree.build();

        Report<TreeEquilibrium> report = TREES.solve(game, Question.ONE);

        assertThat(new PrunedTree(game.shape, () -> {}).rest.size()).isEqualTo(1 + 7 * types);
        assertThat(report.status()).isEqualTo(Status.SOLVED);
        assertThat(report.exact() || types > 300).isTrue();
        assertThat(Math.abs(report.solutions().get(0).payoffs().doubleAt(0))).isLessThan(1e-8);
        assertThat(report.solutions().get(0).behaviour().get(0))
                .allMatch(moves -> moves.get(0).signum() == 0);
    }
}
