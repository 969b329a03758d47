package io.equilibria.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.equilibria.Cli;
import io.equilibria.Equilibria;
import io.equilibria.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
    private final Path game = Cli.example("battle-of-the-sexes.yaml");

    @TempDir
    Path folder;

    private ObjectNode solve(Path model, String options) {
        return (ObjectNode) Cli.run(Stream.concat(
                                Stream.of("solve", model, "--json", "--certificate", folder.resolve("tree.json")),
                                Pattern.compile(" ").splitAsStream(options))
                        .toArray())
                .json();
    }

    private Cli verify(Path model, JsonNode result) {
        return Cli.run(
                "verify",
                model,
                Cli.write(folder, "result.json", result.toString()),
                "--certificate",
                folder.resolve("tree.json"));
    }

    @ParameterizedTest
    @CsvSource({
        "--all, the list is complete",
        "--all --no-exact, the list is complete",
        "--all --method bilinear, the list is complete",
        "--minimize welfare, no solution is better",
        "--where payoff1>=4, there is no solution",
        "--all --plays Row:opera, the list is complete"
    })
    void confirmsWhatACertificateProves(String options, String claim) {
        Cli run = verify(game, solve(game, options));
        assertThat(run.out()).contains("Confirmed: " + claim).doesNotContain("Not checked");
        assertThat(run.code()).isZero();
    }

    @Test
    void rejectsADroppedEquilibrium() {
        ObjectNode result = solve(game, "--all");
        result.remove("components");
        ((ArrayNode) result.get("solutions")).remove(1);
        assertThat(verify(game, result).out()).contains("Rejected: the certificate proves 3 solutions");
    }

    @Test
    void rejectsADroppedLeaf() throws IOException {
        ObjectNode result = solve(game, "--all");
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("tree.json")));
        lines.remove(2);
        Files.write(folder.resolve("tree.json"), lines);
        Cli run = verify(game, result);
        assertThat(run.out()).contains("no leaf covers");
        assertThat(run.code()).isEqualTo(1);
    }

    @Test
    void rejectsAWorseEquilibriumAsBestAndACertificateForAnotherQuestion() {
        ObjectNode worst = solve(game, "--minimize welfare");
        ((ObjectNode) worst.get("question")).put("goal", "maximize");
        assertThat(verify(game, worst).code()).isEqualTo(1);
        ObjectNode none = solve(game, "--where payoff1>=4");
        none.remove("question");
        assertThat(verify(game, none).code()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inspection.yaml",
                "indefinite.yaml",
                "portfolio.yaml",
                "two-goods.yaml",
                "cement.yaml",
                "grid.yaml",
                "fisher.yaml",
                "exchange.yaml"
            })
    void rejectsEveryTamperedNumber(String name) throws IOException {
        Path model = Cli.example(name);
        Equilibria equilibria = Equilibria.create();
        Model<?> parsed = equilibria.read(model);
        for (String option : List.of("--exact", "--no-exact")) {
            String honest = solve(model, option).without("stats").toString();
            assertThat(equilibria
                            .verify(parsed, Cli.write(folder, "r.json", honest), null)
                            .holds())
                    .isTrue();
            String solutions = honest.replaceAll(",\"residuals\".*", "}");
            // The first digit of each number, but for those that are rounding noise about zero.
            Matcher number =
                    Pattern.compile("(?<=[:\\[,]\"?-?)\\d(?![\\d.]*E-1\\d)").matcher(solutions);
            while (number.find()) {
                String tampered = solutions.substring(0, number.start())
                        + (number.group().equals("9") ? "1" : "9")
                        + solutions.substring(number.end());
                assertThat(equilibria
                                .verify(parsed, Files.writeString(folder.resolve("r.json"), tampered), null)
                                .faults())
                        .as(tampered)
                        .isNotEmpty();
            }
        }
    }

    @Test
    void printsRegretAndBestDeviationForAProfileFromElsewhere() {
        Cli run = Cli.run("verify", game, Cli.write(folder, "p.yaml", "strategies: [[1/2, 1/2], [1, 0]]"));
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out())
                .containsPattern("Row +3/2 \\(1.5\\) +3/2 \\(1.5\\) +opera")
                .containsPattern("Column +1 +1/2 \\(0.5\\) +football");
        assertThat(Cli.run("verify", game, Cli.write(folder, "p.json", "[[0.6, 0.4], [0.4, 0.6]]"))
                        .code())
                .isZero();
    }

    @Test
    void saysWhatItCouldNotCheck() {
        Path result = Cli.write(
                folder, "result.json", solve(game, "--where payoff1>=4").toString());
        assertThat(Cli.run("verify", game, result).code()).isEqualTo(3);
        assertThat(Cli.run(
                                "verify",
                                game,
                                Cli.write(
                                        folder,
                                        "result.json",
                                        solve(game, "--all").toString()))
                        .out())
                .contains("Not checked: that the list is complete");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {kind: lcp, M: [[1, -1], [-1, 1]], q: [-1, -1]} | {x: [1e6, 1e6]}
            {kind: lcp, M: [[1, -1], [-1, 1]], q: [-1, -1], upper: [1e9, 1e9]} | {x: [1e8, 1e8]}
            {kind: lcp, M: [[1, -1], [-1, 1]], q: [-1, -1]} | {x: [1e30, 1e30]}
            {kind: lcp, M: [[0, 0], [0, 0]], q: [1, 0]} | {x: [1, 1e9]}
            {kind: lcp, M: [[0]], q: [-1e-9]} | {x: [0]}
            {kind: qp, c: [1e-8]} | {x: [0], objective: 0, duals: [], reducedCosts: [1e-8]}
            {kind: qp, c: [0, 0], constraints: [{coefficients: [1, -1], min: 1}]} | {x: [1e9, 1e9], objective: 0, duals: [0], reducedCosts: [0, 0]}
            {kind: spatial-market, regions: [{name: a, demand: {quantity: 5}}, {name: b}], routes: [{from: a, to: b, cost: 0}, {from: b, to: a, cost: 0}]} | {prices: {a: 0, b: 0}, supply: {a: 0, b: 0}, demand: {a: 5, b: 0}, consumerSurplus: {a: 0, b: 0}, producerSurplus: {a: 0, b: 0}, quotaPrices: {}, quotaRents: {}, tariffRevenue: 0, flows: [{from: a, to: b, good: '', quantity: 1e9, rent: 0, tariffRevenue: 0}, {from: b, to: a, good: '', quantity: 1e9, rent: 0, tariffRevenue: 0}]}
            """)
    void aClaimCannotWidenItsOwnTolerance(String model, String solution) {
        Cli run = Cli.run(
                "verify",
                Cli.write(folder, "m.yaml", model),
                Cli.write(folder, "r.yaml", "{proof: numerical, solutions: [" + solution + "]}"));
        assertThat(run.code()).as("%s%s", run.out(), run.err()).isEqualTo(1);
    }

    @Test
    void neitherSolveNorVerifyCallsASaddleAnOptimum() {
        Path model = Cli.write(
                folder, "m.yaml", "{kind: qp, Q: [[1, -1.000001], [-1.000001, 1]], lower: 0, upper: 1000000}");
        ObjectNode result = solve(model, "--exact");
        assertThat(result.at("/warnings/0").asText()).contains("optimality, is not proved");
        assertThat(Cli.run("solve", model).out()).contains("optimality, is not proved");
        assertThat(verify(model, result).code()).isEqualTo(3);
    }

    @Test
    void leavesAListWithALineUnchecked() {
        Path model = Cli.write(folder, "m.yaml", "{kind: lcp, M: [[0]], q: [0], lower: [null]}");
        assertThat(verify(model, solve(model, "--all")).out())
                .contains("Not checked: that the list is complete: the solution set holds a whole line")
                .doesNotContain("Rejected");
    }
}
