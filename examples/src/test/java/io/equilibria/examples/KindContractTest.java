package io.equilibria.examples;

import static io.equilibria.examples.ExamplesTest.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.internal.Library;
import io.equilibria.internal.cli.Console;
import io.equilibria.internal.cli.Main;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.model.Formulation;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every kind must do, on each of its examples. A kind without an example fails. */
class KindContractTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    static Stream<String> models() {
        return Arrays.stream(new File("models").list((parent, name) -> name.contains(".")))
                .sorted()
                .map(name -> "models/" + name);
    }

    void everyKindHasAnExampleAndASchema() {
        Library library = Library.load();
        List<String> shown = models().map(
                        model -> library.read(new Loader(), Path.of(model), DcModel.MATPOWER, List.of())
                                .kindName())
                .toList();
        assertThat(library.kinds.all())
                .allMatch(kind -> shown.contains(kind.name()) && kind.schema().isPresent());
    }

    static Stream<String> yamlModels() {
        return models().filter(name -> name.endsWith(".yaml"));
    }

    @ParameterizedTest
    @MethodSource("yamlModels")
    void agreesWithItsSchema(String model) throws IOException {
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(run("schema"));
        String text = Files.readString(Path.of(model));
        Path misspelt = Files.writeString(
                folder.resolve("model.yaml"),
                text.replace(" data/", " " + Path.of("models/data").toAbsolutePath() + "/") + "misspelt: 1");

        assertThat(schema.validate(new YAMLMapper().readTree(text))).isEmpty();
        assertThat(schema.validate(new YAMLMapper().readTree(misspelt.toFile())))
                .isNotEmpty();
        assertThatThrownBy(() -> Equilibria.create().read(misspelt)).hasMessageContaining("'misspelt' is not known");
    }

    @Test
    void theDocumentOfAnAmplFileAgreesWithItsSchema() throws IOException {
        JsonSchema schema =
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(run("schema"));

        assertThat(schema.validate(JSON.readTree(Json.text(document("models/duopoly.nl"), false))))
                .isEmpty();
    }

    private static Node document(String model) {
        return Library.load()
                .document(new Loader(), Path.of(model), DcModel.MATPOWER)
                .node();
    }

    /** A model with an objective of its own has its best solution proved instead. NonlinearProofsTest covers those that are no LCP. */
    @ParameterizedTest
    @MethodSource("models")
    void listsAllSolutionsWithACertificateThatVerifies(String model) throws IOException {
        Library library = Library.load();
        Formulation<?> reduction = library.read(new Loader(), Path.of(model), DcModel.MATPOWER, List.of())
                .formulate();
        String tree = folder.resolve("tree.json").toString();
        if (reduction.asLcp().isEmpty()) {
            assertThat(run("solve", model, "--json")).contains("\"complete\": false");
            return;
        }
        boolean best = reduction.ownObjective().isPresent();
        Path result = Files.writeString(
                folder.resolve("result.json"),
                run("solve", model, best ? "--exact" : "--all", "--json", "--certificate", tree));

        assertThat(run("verify", model, result.toString(), "--certificate", tree))
                .contains(best ? "Confirmed: no solution is better" : "Confirmed: the list is complete");
    }

    @ParameterizedTest
    @MethodSource("models")
    void survivesJsonAndIsRejectedWithAnyNumberSpoiled(String file) throws IOException {
        Equilibria equilibria = Equilibria.create();
        Model<?> model = equilibria.read(Path.of(file));
        JsonNode result = JSON.readTree(run("solve", file, "--json", "--no-exact"));
        Path claim = folder.resolve("claim.json");
        JSON.writeValue(claim.toFile(), result);
        assertThat(equilibria.verify(model, claim, null).faults()).isEmpty();

        // A wider enclosure is still true.
        ((ObjectNode) result.at("/solutions/0")).remove("enclosure");
        String solution = result.at("/solutions/0").toString();
        List<MatchResult> numbers = Pattern.compile("(?<=[:,\\[])-?\\d[\\d.eE+-]*(?=[,\\]}])")
                .matcher(solution)
                .results()
                .toList();
        assertThat(numbers).isNotEmpty();
        for (MatchResult number : numbers) {
            double wrong = 1.5 * Math.abs(Double.parseDouble(number.group())) + 7;
            String spoiled = solution.substring(0, number.start()) + wrong + solution.substring(number.end());
            Files.writeString(claim, result.toString().replace(solution, spoiled));
            assertThat(equilibria.verify(model, claim, null).faults())
                    .as(spoiled)
                    .isNotEmpty();
        }
    }

    void aSweepOfSomeNumberChangesTheAnswerAndAgreesWithSolving(String model) throws IOException {
        Map<String, Double> numbers = new LinkedHashMap<>();
        collect("", document(model), numbers);
        List<String> paths = new ArrayList<>(numbers.keySet());
        Collections.shuffle(paths, new Random(1));
        for (String path : paths) {
            double changed = numbers.get(path) * 0.875;
            Path out = Files.createTempDirectory(folder, "out");
            Path study = Files.writeString(
                    folder.resolve("study.yaml"),
                    "{model: '%s', grid: {'%s': [%s, %s]}}"
                            .formatted(Path.of(model).toAbsolutePath(), path, numbers.get(path), changed));
            if (Main.run(
                            new Console(Writer.nullWriter(), Writer.nullWriter(), false),
                            "sweep",
                            study.toString(),
                            "--cold",
                            "--out",
                            out.toString())
                    != 0) {
                continue;
            }
            JsonNode results = JSON.readTree(
                    Files.readAllLines(out.resolve("results.jsonl")).toString());
            if (results.at("/1/status").asText().equals("solved")
                    && !results.at("/0/solutions").equals(results.at("/1/solutions"))) {
                assertThat(results.at("/1/solutions"))
                        .isEqualTo(JSON.readTree(run("solve", model, "--json", "--set", path + "=" + changed))
                                .get("solutions"));
                return;
            }
        }
        throw new AssertionError("no number of " + model + " changes its answer in a sweep");
    }

    /** Collects each number of a document that is not zero, by its path. */
    private static void collect(String path, Node node, Map<String, Double> numbers) {
        String prefix = path.isEmpty() ? "" : path + ".";
        if (node instanceof Node.Mapping mapping) {
            mapping.entries().forEach(entry -> collect(prefix + entry.key(), entry.value(), numbers));
        } else if (node instanceof Node.Sequence list) {
            IntStream.range(0, list.items().size())
                    .forEach(k -> collect(prefix + (k + 1), list.items().get(k), numbers));
        } else {
            String text = Json.text(node, false).replace("\"", "");
            if (text.matches("-?\\d+(\\.\\d+)?") && Double.parseDouble(text) != 0) {
                numbers.put(path, Double.parseDouble(text));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void rendersAndKeepsTextAsText(String model) throws IOException {
        String text = run(
                "solve", model, "--set", "title=<b>bold</b>", "--report", folder + "/r.html", "--csv", folder + "/csv");

        assertThat(text).contains("<b>bold</b>", "Solved");
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("&lt;b&gt;bold", "<table")
                .doesNotContain("<b>bold");
        assertThat(folder.resolve("csv").toFile().list()).contains("result.csv").hasSizeGreaterThan(1);
    }
}
