package io.equilibria.game.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Rig;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Question;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GameTreeTest {
    private static final String HEAD = "EFG 2 R \"t\" { \"A\" \"B\" }~";

    private final Rig<GameTree, TreeEquilibrium> rig = new Rig<>(new TreeKind(new LcpSolver()));

    private static TreeBuilder entry() {
        return GameTree.builder("Entrant", "Incumbent")
                .decision("Entrant", null, List.of("out", "in"))
                .leaf(0, 2)
                .decision("Incumbent", null, List.of("fight", "share"))
                .leaf(-1, -1)
                .leaf(1, 1);
    }

    private static List<String> faults(GameTree game, TreeEquilibrium solution) {
        Check check = new Check(0);
        new TreeKind(new LcpSolver()).check(game, solution, check);
        return check.faults();
    }

    @Test
    void anEmptyThreatIsANashEquilibriumButNotAPerfectOne() {
        TreeEquilibrium threat = rig.solve(entry().build(), Question.ONE.where("fight >= 1"))
                .solutions()
                .get(0);

        assertThat(threat.payoffs().toString()).isEqualTo("[0, 2]");
        assertThat(faults(entry().subgamePerfect().build(), threat))
                .singleElement()
                .asString()
                .contains("Incumbent gains by deviating in the subgame at 'in'");
        assertThat(rig.solution(entry().subgamePerfect().build()).behaviour()).hasToString("[[[0, 1]], [[0, 1]]]");
    }

    @Test
    void perfectionCannotBeCombinedWithAnObjectiveOrConditions() {
        for (Question question : List.of(Question.maximize("welfare"), Question.ONE.where("payoff1 >= 0"))) {
            assertThatThrownBy(() -> rig.solve(entry().subgamePerfect().build(), question))
                    .hasMessageStartingWith("a subgame-perfect equilibrium can be found, but not");
        }
    }

    /** A cannot tell the impossible branch from the other, so it is no subgame of its own. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void noDominatedMoveIsPlayedBehindAChanceMoveOfProbabilityZero(int good) {
        TreeBuilder tree = GameTree.builder("A", "B")
                .subgamePerfect()
                .chance(List.of("usual", "never"), List.of(1, 0))
                .decision("A", "a", List.of("left", "right"))
                .leaf(1, 1)
                .leaf(0, 0)
                .decision("A", "a", List.of("left", "right"));
        List.of(1, 2)
                .forEach(way -> tree.decision("B", "b", List.of("first", "second"))
                        .leaf(0, way * (1 - good))
                        .leaf(0, way * good));
        TreeEquilibrium found = rig.solution(tree.build());
        TreeEquilibrium careless = new TreeEquilibrium(
                List.of(found.behaviour().get(0), List.of(RealVector.of(good, 1 - good))),
                found.payoffs(),
                found.beliefs());

        assertThat(found.behaviour().get(1)).containsExactly(RealVector.of(1 - good, good));
        assertThat(faults(tree.build(), careless))
                .singleElement()
                .asString()
                .contains("worse than another at every node of B's information set 'b'");
    }

    /** There is no proper subgame, yet after either way in, sharing is better than fighting. */
    @Test
    void perfectPlayIsOptimalAtAnInformationSetThatIsNeverReached() {
        TreeBuilder tree = GameTree.builder("A", "B")
                .subgamePerfect()
                .decision("A", null, List.of("out", "left", "right"))
                .leaf(5, 5);
        List.of(1, 2)
                .forEach(way -> tree.decision("B", "in", List.of("fight", "share"))
                        .leaf(0, 0)
                        .leaf(way, way));
        TreeEquilibrium found = rig.solution(tree.build());
        TreeEquilibrium fighting = new TreeEquilibrium(
                List.of(found.behaviour().get(0), List.of(RealVector.of(1, 0))), found.payoffs(), found.beliefs());

        assertThat(found.behaviour()).hasToString("[[[1, 0, 0]], [[0, 1]]]");
        assertThat(found.beliefs().get(1).get(0).sum()).isEqualTo(Real.ONE);
        assertThat(faults(tree.build(), fighting))
                .singleElement()
                .asString()
                .contains("another move is better at B's information set 'in'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        c "" 1 "" { "a" 0.333333 "b" 0.333333 "c" 0.333333 } 0 t "" 1 "" { 3 0 } t "" 0 t "" 1 | [2, 0] | read as '[1/3, 1/3, 1/3]'
        "note" p "" 1 7 "" { "" "" } 4 "" { 1, 1 } t "" 4 t "" 9 "" { 1/2, 5 }                 | [2, 2] |
        c "" 1 "" { "x" 1 "x" 0 } 0 p "" 2 1 "" { "l" "r" } 0 t "" 0 t "" 1 "" { 1 2 } p "" 2 1 0 t "" 1 t "" 0 | [1, 2] |
        c "" 1 "" { "x" 1 "y" 0 } 0 p "" 2 1 "" { "l" } 0 t "" 0 p "" 2 1 "" { "L" } 0 t "" 0  | [0, 0] | matched by position
        t "" 1 "" { 4 5 }                                                                      | [4, 5] |
        """)
    void readsGambitsFiles(String nodes, String payoffs, String warning) {
        assertThat(rig.solution(new EfgFormat(), HEAD + nodes, warning)
                        .payoffs()
                        .toString())
                .isEqualTo(payoffs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        c "" 1 "" { "a" 0.5 "b" 0.4 } 0 t "" 0 t "" 0                                  | sum to 0.9
        p "" 1 1 "" { "a" "b" } 0 t "" 0                                               | no node follows the move 'b'
        t "" 0~t "" 0                                                                  | line 3: the tree is complete
        t "" 3                                                                         | the outcome 3 appears here first
        p "" 3 1 "" { "a" } 0 t "" 0                                                   | from 1 to 2
        p "" 1 1 "" { "a" "b" } 0 t "" 1 "" { 1 1 } t "" 1 "" { 1 2 }                  | other payoffs
        p "" 1 1 "road" { "on" "off" } 0~p "" 1 1 0 t "" 0 t "" 0 t "" 0               | line 3: A has imperfect recall: at the information set 'road', A has forgotten whether or not they played 'on'
        p "" 1 1 "s" { "a" "b" } 0 p "" 1 2 "t" { "c" } 0 t "" 0 p "" 1 2 0 t "" 0     | whether they played 'a' at 's' or 'b' at 's'
        """)
    void refusesWithTheCause(String nodes, String cause) {
        assertThatThrownBy(() -> rig.read(new EfgFormat(), HEAD + nodes)).hasMessageContaining(cause);
    }

    @Test
    void readsThreePlayersAndWantsAPayoffForEach() {
        String head = HEAD.replace("}", "\"C\" }") + "p \"\" 3 1 \"\" { \"x\" \"y\" } 0 t \"\" 0 t \"\" 1 \"\" ";

        assertThat(rig.solution(new EfgFormat(), head + "{ 4 5 6 }", null)
                        .payoffs()
                        .toDoubles())
                .containsExactly(4, 5, 6);
        assertThatThrownBy(() -> rig.read(new EfgFormat(), head + "{ 4 5 }"))
                .hasMessageContaining("a list of 3 payoffs");
    }

    @Test
    void aCentipedeOfTenThousandLevelsNeedsNoStack() {
        String nodes = IntStream.range(0, 10_000)
                .mapToObj(k -> "p \"\" %d %d \"\" { \"take\" \"pass\" } 0 t \"\" %d \"\" { %d %d }~"
                        .formatted(k % 2 + 1, k, k + 1, k + 3 - 3 * (k % 2), k + 3 * (k % 2)))
                .collect(Collectors.joining());
        GameTree game = rig.read(new EfgFormat(), HEAD + nodes + "t \"\" 0", Map.of("concept", "subgame-perfect"))
                .model();
        TreeEquilibrium found = rig.solution(game);

        assertThat(found.payoffs().toString()).isEqualTo("[3, 0]");
        assertThat(rig.solution(rig.read(new EfgFormat(), HEAD + nodes + "t \"\" 0")
                                .model())
                        .payoffs()
                        .toString())
                .isEqualTo("[3, 0]");
        assertThat(new TreeKind(new LcpSolver())
                        .charts(game, List.of(found), List.of())
                        .get(0)
                        .title())
                .contains("folded");
        assertThat(new SequenceForm(game.shape).lcp().matrix().entries().size()).isLessThan(100_000);
    }

    @Test
    void aProfileFromElsewhereGetsItsRegretsAndABestResponse() {
        TreeEquilibrium rash = new TreeEquilibrium(
                List.of(List.of(RealVector.of(0, 1)), List.of(RealVector.of(1, 0))), RealVector.of(-1, -1), List.of());

        assertThat(new TreeKind(new LcpSolver()).audit(entry().build(), rash))
                .extracting(Table::rows)
                .containsExactly(
                        List.of(Table.row("Entrant", -1, 1), Table.row("Incumbent", -1, 2)),
                        List.of(Table.row("Entrant", "start", "out"), Table.row("Incumbent", "in", "share")));
    }
}
