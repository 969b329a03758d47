package io.equilibria.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.equilibria.Cli;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everything that a kind or a concept promises is confirmed, rejected, or listed as not checked. */
class PromisesTest {
    /** Ann stays out in both states, and Bo cannot tell them apart. */
    private static final String ENTRY = """
            kind: game-tree
            players: [Ann, Bo]
            root:
              player: chance
              probabilities: [1/4, 3/4]
              moves:
                H: {player: Ann, infoset: a, moves: {out: [1, 1], in: {player: Bo, infoset: b, moves: {fight: [0, 0], yield: [0, 0]}}}}
                T: {player: Ann, infoset: %s, moves: {out: [1, 1], in: {player: Bo, infoset: b, moves: {fight: [0, 0], yield: [0, 0]}}}}
            """;

    @TempDir
    Path folder;

    private Cli verify(Path model, String result, Object... more) {
        return Cli.run(
                Stream.concat(Stream.of("verify", model, Cli.write(folder, "result.json", result)), Stream.of(more))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a | [[1, 0]]         | [["1/4", "3/4"]] | ["1/4", "3/4"] | 0
            a | [[1, 0]]         | [["1/4", "3/4"]] | ["1/2", "1/2"] | 1
            a | [[1, 0]]         | [["1/4", "3/4"]] | [1, 0]         | 1
            c | [[1, 0], [1, 0]] | [[1], [1]]       | ["1/2", "1/2"] | 0
            c | [[1, 0], [1, 0]] | [[1], [1]]       | [1, 0]         | 0
            """)
    void beliefsOffThePathMustComeFromTheSameTrembles(String set, String moves, String own, String belief, int code) {
        Cli run = verify(
                Cli.write(folder, "m.yaml", ENTRY.formatted(set)),
                "{\"behaviour\": [" + moves + ", [[1, 0]]], \"beliefs\": [" + own + ", [" + belief + "]]}");
        assertThat(run.code()).as(run.out()).isEqualTo(code);
        assertThat(run.out()).contains(code == 0 ? "Confirmed: the equilibrium is sequential" : "are not consistent");
    }

    @Test
    void aSubgamePerfectResultNamesItsConceptAndIsHeldToIt() {
        Path model = Cli.example("entry-deterrence.yaml");
        Cli solved = Cli.run("solve", model, "--concept", "subgame-perfect", "--json");
        assertThat(solved.json().get("concept").asText()).isEqualTo("subgame-perfect");
        assertThat(verify(model, solved.out()).out()).contains("Confirmed: it is an equilibrium of every subgame");
        ObjectNode threats =
                (ObjectNode) Cli.run("solve", model, "--all", "--json").json();
        assertThat(verify(model, threats.put("concept", "subgame-perfect").toString())
                        .out())
                .contains("gains by deviating in the subgame");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            subsidy.yaml  | {"values": {"subsidy": 0, "coal": 100, "wind": 0, "solar": 0}} | objective
            crossing.yaml | {"distribution": [[0, 1], [0, 0]]}                             | welfare
            """)
    void anOptimumIsAccountedForWithoutAQuestion(String name, String solution, String quantity) {
        Path model = Cli.example(name);
        String result = "{\"solutions\": [" + solution + "]}";
        assertThat(verify(model, solution).out()).contains("Not checked: that no solution is better by " + quantity);
        assertThat(verify(model, result).out()).contains("Not checked: that no solution is better by " + quantity);
        Path certificate = folder.resolve("tree.json");
        Cli best = Cli.run("solve", model, "--json", "--certificate", certificate);
        assertThat(verify(model, result, certificate).code()).isEqualTo(1);
        assertThat(verify(model, best.out(), certificate).out())
                .contains("Confirmed: no solution is better by " + quantity);
    }

    @ParameterizedTest
    @CsvSource({"patrol.yaml, no better commitment", "leader.yaml, no better output"})
    void aLeadersBestIsConfirmed(String name, String words) {
        Path model = Cli.example(name);
        assertThat(verify(model, Cli.run("solve", model, "--json").out()).out())
                .contains("Confirmed: the leader has " + words);
    }

    @Test
    void aListUnderAStrictConditionIsNotTakenToSpanTheSolutions() {
        Path model = Cli.write(
                folder,
                "m.yaml",
                "kind: bimatrix\nstrategies: [[Up, Down], [L, R]]\nA: [[1, 0], [1, 0]]\nB: [[1, 0], [1, 0]]");
        Path certificate = folder.resolve("tree.json");
        assertThat(Cli.run("solve", model, "--all", "--plays", "Up").out())
                .contains("The list is not complete")
                .doesNotContain("no other");
        ObjectNode result =
                (ObjectNode) Cli.run("solve", model, "--all", "--plays", "Up", "--json", "--certificate", certificate)
                        .json();
        assertThat(verify(
                                model,
                                result.put("complete", true)
                                        .put("unbounded", false)
                                        .toString(),
                                certificate)
                        .out())
                .contains(
                        "Not checked: that every solution that meets the strict conditions",
                        "Not checked: that the solution set reaches nowhere");
    }

    @Test
    void aMissingKeyIsRejectedByName() {
        Path model = Cli.example("cement.yaml");
        JsonNode solution = Cli.run("solve", model, "--json").json().at("/solutions/0/exact");
        assertThat(verify(
                                model,
                                ((ObjectNode) solution)
                                        .without("consumerSurplus")
                                        .toString())
                        .out())
                .contains("consumerSurplus does not match");
    }
}
