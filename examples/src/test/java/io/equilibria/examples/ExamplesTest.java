package io.equilibria.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.internal.cli.Console;
import io.equilibria.internal.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every example, and holds the manual to what the product really prints. */
class ExamplesTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    static String run(String... args) {
        StringWriter out = new StringWriter();
        assertThat(Main.run(new Console(out, out, false), args)).as("%s", out).isZero();
        return out.toString();
    }

    private static String printed(ThrowingConsumer<String[]> main) {
        PrintStream original = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(original);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void lemkeFindsOneOfTheFiveEquilibriaUnderEconomiesOfScale() {
        assertThat(run("solve", "models/economies-of-scale.yaml", "--all")).contains("5 extreme solutions");
        assertThat(run("solve", "models/economies-of-scale.yaml", "--method", "lemke"))
                .contains("one solution");
    }

    @ParameterizedTest
    @CsvSource({"battle-of-the-sexes, 3", "entry-deterrence, 2"})
    void aReportOfAllEquilibriaPlotsEachComponentsPayoffs(String model, int components) throws IOException {
        Path page = folder.resolve("report.html");
        run("solve", "models/" + model + ".yaml", "--all", "--report", page.toString());
        assertThat(Files.readString(page).split("Equilibria by payoff", 2)[1])
                .contains(">component " + components + "<")
                .doesNotContain(">component " + (components + 1) + "<");
    }

    @Test
    void theProgramsRun() {
        assertThat(printed(BuildPortfolio::main)).contains("[4/5, 1/5], variance 1/125");
        assertThat(printed(AddKind::main)).contains("price 7/2");
    }

    @Test
    void theReadmeShowsTheRealProgramAndItsOutput() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        String snippet = readme.split("```java\n", -1)[1].split("```", -1)[0];
        assertThat(Files.readString(Path.of("src/main/java/io/equilibria/examples/SolveGame.java")))
                .containsIgnoringWhitespaces(snippet);
        assertThat(readme).contains(printed(SolveGame::main));
    }

    /** A block that starts with "$ bin/equilibria" is a transcript. Only its times may differ. */
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/first-steps.md", "docs/algorithm.md", "examples/studies/README.md"})
    void transcriptsInTheManualAreReal(String page) throws IOException {
        Matcher block = Pattern.compile("```\n\\$ bin/equilibria ([^\n]*)\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve(page)));
        UnaryOperator<String> timeless =
                text -> text.replaceAll("[\\d.]+ s\n", "\n").replace(folder + "/", "");
        assertThat(block.find()).isTrue();
        do {
            String[] args = block.group(1)
                    .replace(" examples/", " ")
                    .replace(" out/", " " + folder + "/out/")
                    .split(" ", -1);
            assertThat(timeless.apply(run(args))).isEqualTo(timeless.apply(block.group(2)));
        } while (block.find());
    }

    @ParameterizedTest
    @CsvSource({
        "tariff, '12,base,3,11,', ',141.77'",
        "line-upgrade, '13,base,cournot,350,', ',344.07'",
        "battery, '7,base,111,60,', ',3144.6'",
        "bidder, '10,150,', ',1500,70,'",
        "bidder, '11,160,', ',1280,36,'",
        "stag-hunt, '6,2.5,', ',exact,1,'",
        "stag-hunt, '7,3,', ',exact,3,'"
    })
    void theStudiesFindWhatTheySay(String study, String row, String finding) throws IOException {
        run("sweep", "studies/" + study + ".yaml", "--out", folder.toString());
        assertThat(Files.readAllLines(folder.resolve("results.csv")))
                .filteredOn(line -> line.startsWith(row))
                .singleElement()
                .asString()
                .contains(finding);
    }

    /** Shoven and Whalley print a rent of 1.128 with the tax, and 1.373 without. */
    @Test
    void theTaxEconomyHasItsPublishedRent() {
        assertThat(run("solve", "models/braess.yaml")).containsPattern("remaining.suburb. +80 ");
        assertThat(run("solve", "models/braess.yaml", "--set", "parameters.free.west.east=100"))
                .containsPattern("remaining.suburb. +65 ");
        assertThat(run("solve", "models/tax-economy.yaml")).containsPattern("rent +1\\.12[78]");
        assertThat(run("solve", "models/tax-economy.yaml", "--set", "parameters.tax.manufacturing=0"))
                .containsPattern("rent +1\\.373");
    }
}
