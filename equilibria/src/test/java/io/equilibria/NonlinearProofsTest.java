package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Enclosures and certificates of nonlinear models, from the command line to {@code verify}. */
class NonlinearProofsTest {
    private static final String CUBIC = """
        kind: mcp
        variables:
          x: {lower: 0, upper: 4, complement: (x - 1) * (x - 2) * (x - 3) + y / 10}
          y: {lower: -1, upper: 1, complement: exp(y) - x / 2}
        """;

    /** Two agents who each prefer their own good, and hardly substitute: the economy has three equilibria. */
    private static final String THREE_EQUILIBRIA = """
        kind: exchange-market
        weights: [[4, 1], [1, 4]]
        substitution: 0.2
        endowments: [[UNIT, 0], [0, UNIT]]
        """;

    @TempDir
    Path folder;

    private Cli verify(Path model, JsonNode result, Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of("verify", model, Cli.write(folder, "result.json", result.toString())),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void theTextSaysProvedAndVerifyProvesItAgain() {
        Path model = Cli.write(folder, "m.yaml", CUBIC);
        JsonNode result = Cli.run("solve", model, "--json").json();

        assertThat(Cli.run("solve", model).out()).containsIgnoringCase("proved").contains("digits");
        assertThat(result.at("/solutions/0/enclosure").asDouble(1)).isLessThan(1e-12);
        assertThat(verify(model, result).out()).contains("by interval arithmetic");
        assertThat(Cli.run("solve", model, "--json", "--no-enclosure")
                        .json()
                        .at("/solutions/0/unproved")
                        .asText())
                .contains("waived");
    }

    @Test
    void aDoctoredEnclosureIsRejected() {
        Path model = Cli.write(folder, "m.yaml", CUBIC);
        JsonNode narrowed = Cli.run("solve", model, "--json").json();
        JsonNode moved = narrowed.deepCopy();
        ((ObjectNode) narrowed.at("/solutions/0")).put("enclosure", 1e-20);
        ((ObjectNode) moved.at("/solutions/0/values"))
                .put("x", moved.at("/solutions/0/values/x").asDouble() + 1e-9);

        assertThat(List.of(verify(model, narrowed), verify(model, moved)))
                .allMatch(run -> run.code() != 0 && run.out().contains("too narrow"));
    }

    @Test
    void aListWithoutOneSolutionOrACertificateWithoutOneLeafIsRejected() throws IOException {
        Path model = Cli.write(folder, "m.yaml", CUBIC);
        Path tree = folder.resolve("tree.json");
        JsonNode result = Cli.run("solve", model, "--all", "--json", "--certificate", tree)
                .json();
        assertThat(result.get("solutions")).hasSize(3);
        assertThat(verify(model, result, tree).out()).contains("Confirmed: the list is complete");

        JsonNode shorter = result.deepCopy();
        ((ArrayNode) shorter.get("solutions")).remove(1);
        assertThat(verify(model, shorter, tree).code()).isNotZero();

        String text = Files.readString(tree);
        assertThat(verify(model, result, Cli.write(folder, "false.json", text.replace("isolated", "excluded")))
                        .code())
                .isNotZero();
        JsonNode whole = new ObjectMapper().readTree(text);
        for (int k = 0; k < whole.get("leaves").size(); k++) {
            JsonNode pruned = whole.deepCopy();
            ((ArrayNode) pruned.get("leaves")).remove(k);
            assertThat(verify(model, result, Cli.write(folder, "pruned.json", pruned.toString()))
                            .code())
                    .isNotZero();
        }
    }

    @Test
    void thatNoSolutionMeetsAConditionIsProved() {
        Path model = Cli.write(folder, "m.yaml", CUBIC);
        Path tree = folder.resolve("tree.json");
        JsonNode result = Cli.run("solve", model, "--where", "x >= 3.5", "--json", "--certificate", tree)
                .json();

        assertThat(result.get("status").asText()).isEqualTo("no-solution");
        assertThat(verify(model, result, tree).code()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-9", "1e9"})
    void everyEquilibriumOfAnEconomyIsListedInAnyUnit(String unit) {
        JsonNode result = Cli.run(
                        "solve", Cli.write(folder, "m.yaml", THREE_EQUILIBRIA.replace("UNIT", unit)), "--all", "--json")
                .json();

        assertThat(result.get("complete").asBoolean()).as("%s", result).isTrue();
        assertThat(result.get("solutions")).hasSize(3).allMatch(solution -> solution.has("enclosure"));
        assertThat(result.at("/solutions/1/prices/0").asDouble()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void anEconomyWithoutAnEquilibriumIsNotSolvedByATinyPrice() throws IOException {
        Path model = Cli.write(
                folder,
                "m.yaml",
                "{kind: exchange-market, weights: [[1, 1], [1, 1]], substitution: [0, 1], endowments: [[1, 0], [0, 2]]}");
        JsonNode claim = new ObjectMapper().readTree("""
            {"kind": "exchange-market", "status": "solved", "complete": false, "proof": "numerical", "solutions": [
              {"prices": [0.999999999, 1e-9], "allocation": [[0.999999999, 0.999999999], [1e-9, 1]], "utilities": [1.999999998, 6.32455532e-5]}]}
            """);

        assertThat(Cli.run("solve", model, "--json").json().get("status").asText())
                .isNotEqualTo("solved");
        assertThat(verify(model, claim).out()).contains("next to a value at which a condition is undefined");
    }
}
