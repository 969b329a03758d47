package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
        Cli run = Cli.run("verify", model, beside(model, ".result.json"), beside(model, ".tree.json"));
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
                    default -> stored.get("proof").asText().equals("exact") ? "--exact" : "--no-exact";
                };
        JsonNode now = Cli.run(Stream.concat(Stream.of("solve", model, "--json"), Stream.of(options.split(" ", -1)))
                        .toArray())
                .json();
        stored.properties().stream()
                .filter(entry -> !Set.of("stats", "residuals").contains(entry.getKey()))
                .forEach(entry ->
                        assertThat(now.get(entry.getKey())).as(entry.getKey()).isEqualTo(entry.getValue()));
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
            assertThat(resumed.resolve(name))
                    .hasSameTextualContentAs(folder.resolve("fresh").resolve(name));
        }
    }
}
