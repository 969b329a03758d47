package io.equilibria.game.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.game.BimatrixGame;
import io.equilibria.game.Equilibrium;
import io.equilibria.game.GameModule;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Small random trees, full of ties, against the bimatrix solver on their strategic forms. */
class TreeProperties {
    private static final Rig<GameTree, TreeEquilibrium> TREES = new Rig<>(new TreeKind(new LcpSolver()));
    private static final Rig<BimatrixGame, Equilibrium> TABLES = Rig.of(new GameModule(), "bimatrix");
    private static final LcpSolver SOLVER = new LcpSolver();

    /** How deep play is, and what each player has done and seen. */
    private record State(int level, String first, String second) {}

    private static TreeBuilder tree(long seed, int depth) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean constantSum = random.nextInt(4) == 0;
        int range = random.nextBoolean() ? 3 : 20;
        return GameTree.builder("A", "B").grow(new State(0, "", ""), (state, tree) -> {
            if (state.level() == depth || (state.level() > 1 && random.nextInt(4) == 0)) {
                int won = random.nextInt(range);
                tree.leaf(won, constantSum ? 5 - won : random.nextInt(range));
                return List.of();
            }
            int mover = random.nextInt(5) == 0 ? 2 : state.level() % 2;
            if (mover == 2) {
                int odds = random.nextInt(5);
                tree.chance(List.of("l", "r"), List.of(Real.of(odds, 4), Real.of(4 - odds, 4)));
            } else {
                tree.decision(
                        mover == 0 ? "A" : "B", "." + (mover == 0 ? state.first() : state.second()), List.of("l", "r"));
            }
            String[] notes = IntStream.range(0, 2)
                    .mapToObj(player -> player == mover ? "did" : random.nextInt(3) == 0 ? "saw" : "")
                    .toArray(String[]::new);
            return Stream.of("l", "r")
                    .map(move -> new State(
                            state.level() + 1,
                            state.first() + (notes[0].isEmpty() ? "" : notes[0] + move),
                            state.second() + (notes[1].isEmpty() ? "" : notes[1] + move)))
                    .toList();
        });
    }

    private static RealVector plan(Play play, int player) {
        return RealVector.copyOf(Arrays.asList(play.plans[player]));
    }

    private static List<RealVector> purePlans(Shape shape, int player) {
        return IntStream.range(0, 1 << shape.owner.length)
                .mapToObj(moves -> plan(
                        new Play(
                                shape,
                                IntStream.range(0, shape.owner.length)
                                        .mapToObj(h -> RealVector.of((moves >> h) & 1, 1 - ((moves >> h) & 1)))
                                        .toList()),
                        player))
                .distinct()
                .toList();
    }

    private static Real payoff(Shape shape, int player, RealVector first, RealVector second) {
        Real[] chances = shape.chances();
        return shape.leaves()
                .mapToObj(leaf -> chances[leaf]
                        .times(first.get(shape.last[0][leaf]))
                        .times(second.get(shape.last[1][leaf]))
                        .times(shape.payoffs.get(player).get(leaf)))
                .reduce(Real.ZERO, Real::plus);
    }

    private static boolean isMixOfOthers(RealVector point, Collection<RealVector> points) {
        Lcp.Builder feasible = Lcp.builder();
        point.forEach(weight -> feasible.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, weight.negate()));
        points.stream().filter(other -> !other.equals(point)).forEach(other -> {
            int share = feasible.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
            IntStream.range(0, other.size()).forEach(i -> feasible.couple(i, share, other.get(i)));
        });
        return SOLVER.solve(feasible.build()).status() == Status.SOLVED;
    }

    @Property(tries = 250, seed = "1")
    void extremePlansAndTheBestAreThoseOfTheStrategicForm(@ForAll long seed) {
        GameTree game = tree(seed, 3).build();
        Shape shape = game.shape;
        List<List<RealVector>> pure = List.of(purePlans(shape, 0), purePlans(shape, 1));
        IntFunction<RealMatrix> table = player -> RealMatrix.generate(
                pure.get(0).size(),
                pure.get(1).size(),
                (i, j) -> payoff(shape, player, pure.get(0).get(i), pure.get(1).get(j)));
        Report<Equilibrium> strategic = TABLES.solve(BimatrixGame.of(table.apply(0), table.apply(1)), Question.ALL);
        Set<List<RealVector>> pairs = strategic.solutions().stream()
                .map(e -> IntStream.range(0, 2)
                        .mapToObj(p -> RealMatrix.generate(
                                        shape.sequences[p],
                                        pure.get(p).size(),
                                        (s, k) -> pure.get(p).get(k).get(s))
                                .times(e.strategies().get(p)))
                        .toList())
                .collect(Collectors.toSet());
        List<List<RealVector>> extreme = pairs.stream()
                .filter(pair -> IntStream.range(0, 2)
                        .noneMatch(p -> isMixOfOthers(
                                pair.get(p),
                                pairs.stream()
                                        .filter(other -> other.get(1 - p).equals(pair.get(1 - p)))
                                        .map(other -> other.get(p))
                                        .toList())))
                .toList();
        Report<TreeEquilibrium> all = TREES.solve(game, Question.ALL);

        assertThat(all.exact() && all.complete() && !all.unbounded()).isTrue();
        assertThat(all.solutions().stream()
                        .map(e -> new Play(shape, shape.bySet(e.behaviour())))
                        .map(play -> List.of(plan(play, 0), plan(play, 1))))
                .containsExactlyInAnyOrderElementsOf(extreme);
        assertThat(all.components()).hasSameSizeAs(strategic.components());
        assertThat(TREES.solve(game, Question.maximize("welfare")).objective())
                .isEqualTo(strategic.solutions().stream()
                        .map(e -> e.payoffs().sum())
                        .max(Comparator.naturalOrder()));
    }

    @Property(tries = 150, seed = "2")
    void lemkesMethodFindsAnEquilibriumAndTremblesAPerfectOne(@ForAll long seed) {
        Report<TreeEquilibrium> nash = TREES.solve(tree(seed, 6).build());
        GameTree game = tree(seed, 5).subgamePerfect().build();
        Play play = new Play(game.shape, game.shape.bySet(TREES.solution(game).behaviour()));

        assertThat(nash.status()).isEqualTo(Status.SOLVED);
        assertThat(nash.exact() && nash.statistics().nodes() == 0).isTrue();
        for (int player = 0; player < 2; player++) {
            assertThat(play.bestResponse(player).payoff())
                    .isEqualTo(play.payoffs().get(player));
        }
        subgames(game.shape).forEach(root -> {
            for (int player = 0; player < 2; player++) {
                assertThat(bestInSubgame(play, root, player)).isEqualTo(play.values(player)[root]);
            }
        });
    }

    private static boolean isBelow(Shape shape, int node, int root) {
        return node == root || (node > root && isBelow(shape, shape.parent[node], root));
    }

    /** Returns the nodes that play can reach, and whose subtrees cut no information set. */
    private static IntStream subgames(Shape shape) {
        Real[] chances = shape.chances();
        List<List<Integer>> sets = shape.members();
        return IntStream.range(0, shape.size())
                .filter(root -> shape.set[root] != Shape.LEAF && chances[root].signum() > 0)
                .filter(root -> sets.stream()
                        .allMatch(nodes -> nodes.stream()
                                        .map(node -> isBelow(shape, node, root))
                                        .distinct()
                                        .count()
                                == 1));
    }

    /** Returns the most that a player can earn in a subgame, by a best response to play that is sent there. */
    private static Real bestInSubgame(Play play, int root, int player) {
        Shape shape = play.shape;
        List<RealVector> sent = new ArrayList<>(play.behaviour);
        for (int node = root; node > 0; node = shape.parent[node]) {
            if (shape.set[shape.parent[node]] >= 0) {
                sent.set(shape.set[shape.parent[node]], RealVector.of(1 - shape.move[node], shape.move[node]));
            }
        }
        int[] moves = new Play(shape, sent).bestResponse(player).moves();
        Arrays.stream(shape.setsOf[player]).forEach(h -> sent.set(h, RealVector.of(1 - moves[h], moves[h])));
        return new Play(shape, sent).values(player)[root];
    }
}
