package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files that each release wrote still open, whole. */
class ReleasedFilesTest {
    @TempDir
    Path folder;

    private static Stream<Path> files(String ending) {
        return Arrays.stream(new File("../released").listFiles(File::isDirectory))
                .flatMap(release -> Arrays.stream(new File(release, "files").listFiles()))
                .filter(file -> file.getName().matches(ending))
                .map(File::toPath)
                .sorted();
    }

    static Stream<Path> models() {
        return files("[^.]+\\.(?!stopped)[^.]+");
    }

    static Stream<Path> sweeps() {
        return files(".*\\.sweep\\.yaml");
    }

    private static Path beside(Path file, String ending) {
        return file.resolveSibling(file.getFileName().toString().replaceFirst("\\..*", ending));
    }

    @ParameterizedTest
    @MethodSource("models")
    void storedResultsAndCertificatesVerify(Path model) {
        Path certificate = beside(model, ".tree.json");
        Cli run = Files.exists(certificate)
                ? Cli.run("verify", model, beside(model, ".result.json"), certificate)
                : Cli.run("verify", model, beside(model, ".result.json"));
        assertThat(run.code()).as("%s%s", run.out(), run.err()).isZero();
        assertThat(run.out()).doesNotContain("Not checked: that the list is complete");
    }

    @ParameterizedTest
    @MethodSource("models")
    void storedModelsGiveTheSameAnswer(Path model) throws IOException {
        JsonNode stored =
                new ObjectMapper().readTree(beside(model, ".result.json").toFile());
        String options =
                switch (stored.at("/question/goal").asText()) {
                    case "all" -> "--all";
                    case "maximize" -> "--no-exact --maximize welfare";
                    case "minimize" -> "--exact";
                    default -> stored.get("proof").asText().equals("exact") ? "--exact" : "--no-exact";
                };
        JsonNode now = Cli.run(Stream.concat(Stream.of("solve", model, "--json"), Stream.of(options.split(" ", -1)))
                        .toArray())
                .json();
        if (options.equals("--all") && !stored.get("complete").asBoolean()) {
            // A list that was partial, and so in no fixed order, may have been completed. It must not have lost a
            // solution.
            assertThat(now.get("solutions")).containsAll(stored.get("solutions"));
            ((ObjectNode) stored).remove(List.of("complete", "solutions"));
        }
        assertKept(((ObjectNode) stored).without(List.of("stats", "residuals")), now, "", isNonlinear(model));
    }

    /** Newton's method ends within rounding error of a solution, but not at the same doubles in every release. */
    private static boolean isNonlinear(Path file) throws IOException {
        return new ObjectMapper()
                .readTree(beside(file, ".result.json").toFile())
                .at("/stats/method")
                .asText()
                .equals("newton");
    }

    /** A later release may add keys, and nothing else. */
    private static void assertKept(JsonNode stored, JsonNode now, String path, boolean nonlinear) {
        if (stored.isObject()) {
            // Residuals and an enclosure's radius follow the last digits of their solution.
            stored.properties().stream()
                    .filter(entry -> !(nonlinear
                            && List.of("enclosure", "residuals").contains(entry.getKey())
                            && now.has(entry.getKey())))
                    .forEach(entry -> assertKept(
                            entry.getValue(), now.path(entry.getKey()), path + "/" + entry.getKey(), nonlinear));
        } else if (stored.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(stored.size());
            IntStream.range(0, stored.size())
                    .forEach(k -> assertKept(stored.get(k), now.get(k), path + "/" + k, nonlinear));
        } else if (nonlinear && stored.asText().matches("-?[0-9][-+.0-9Ee]*")) {
            assertThat(now.asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(stored.asDouble(), within(1e-11 * Math.max(1, Math.abs(stored.asDouble()))));
        } else {
            assertThat(now).as(path).isEqualTo(stored);
        }
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void stoppedSweepsResume(Path sweep) throws IOException {
        Path resumed = Files.createDirectory(folder.resolve("resumed"));
        for (String name : List.of("checkpoint.json", "results.csv", "results.jsonl")) {
            Files.copy(beside(sweep, ".stopped").resolve(name), resumed.resolve(name));
        }
        assertThat(Cli.run("sweep", sweep, "--out", resumed).err()).isEmpty();
        assertThat(Cli.run("sweep", sweep, "--out", folder.resolve("fresh")).code())
                .isZero();
        for (String name : List.of("results.csv", "results.jsonl")) {

            assertKept(
                    rows(resumed.resolve(name)), rows(folder.resolve("fresh").resolve(name)), name, isNonlinear(sweep));
        }
    }

    /** Returns each line as keys with values. A row of CSV must have a cell for each heading. */
    private static JsonNode rows(Path file) throws IOException {
        ObjectMapper json = new ObjectMapper();
        String text = Files.readString(file);
        if (file.toString().endsWith(".jsonl")) {
            return json.readTree(text.lines().collect(Collectors.joining(",", "[", "]")));
        }
        List<CSVRecord> records = CSVParser.parse(
                        text, CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
        assertThat(records).allMatch(CSVRecord::isConsistent);
        return json.valueToTree(records.stream().map(CSVRecord::toMap).toList());
    }
}
