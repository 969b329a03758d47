package io.equilibria.game.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Report;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The unit and the origin of a tree's payoffs must change neither the answer nor the work. */
class PayoffUnitsProperties {
    private static final Rig<GameTree, TreeEquilibrium> TREES = new Rig<>(new TreeKind(new LcpSolver()));

    /** A knows its type and sends a signal, which B answers. Payoffs are in −9..9 before they are restated. */
    private static GameTree signalling(long seed, String unit, String origin) {
        Random random = new Random(seed);
        boolean isZeroSum = random.nextBoolean();
        int types = random.nextInt(2, 8);
        TreeBuilder tree = GameTree.builder("A", "B")
                .chance(
                        IntStream.range(0, types).mapToObj(type -> "t" + type).toList(),
                        Collections.nCopies(types, Real.of(1, types)));
        for (int type = 0; type < types; type++) {
            tree.decision("A", "type" + type, List.of("a", "b", "c"));
            for (int signal = 0; signal < 3; signal++) {
                tree.decision("B", "signal" + signal, List.of("x", "y"));
                for (int answer = 0; answer < 2; answer++) {
                    List<Real> drawn = random.ints(2, -9, 10)
                            .mapToObj(payoff ->
                                    Real.of(payoff).times(Real.parse(unit)).plus(Real.parse(origin)))
                            .toList();
                    tree.leaf(drawn.get(0), isZeroSum ? drawn.get(0).negate() : drawn.get(1));
                }
            }
        }
        return (random.nextBoolean() ? tree.subgamePerfect() : tree).build();
    }

    @Property(tries = 40, seed = "1")
    void billionthsAndBillionsAreSolvedByTheSameSteps(@ForAll long seed) {
        for (List<String> units : List.of(List.of("1e-9", "1e-400"), List.of("1e9", "1e400"))) {
            Report<TreeEquilibrium> one = TREES.solve(signalling(seed, units.get(0), "0"));
            Report<TreeEquilibrium> other = TREES.solve(signalling(seed, units.get(1), "0"));

            assertThat(one.status()).isEqualTo(Status.SOLVED);
            assertThat(one.exact() && other.exact()).isTrue();
            assertThat(other.solutions().get(0).behaviour())
                    .isEqualTo(one.solutions().get(0).behaviour());
            assertThat(other.statistics().pivots()).isEqualTo(one.statistics().pivots());
        }
    }

    @Property(tries = 40, seed = "2")
    void anEquilibriumFarFromZeroIsOneOfTheSameGameNearZero(@ForAll long seed) {
        Shape near = signalling(seed, "1", "0").shape;
        TreeEquilibrium found = TREES.solution(signalling(seed, "1", "1e12"));

        Play play = new Play(near, near.bySet(found.behaviour()));

        assertThat(List.of(play.regret(0), play.regret(1))).containsOnly(Real.ZERO);
    }
}
