package io.equilibria.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import io.equilibria.Equilibria;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Statistics;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private final Path game = Cli.example("battle-of-the-sexes.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--all --maximize welfare, choose one",
        "--maximize welfair, did you mean 'welfare'",
        "--method lemke --all, Lemke",
        "--time-limit -1, positive",
        "--threads 0, threads",
        "--metod auto, --method",
        "--where payoff1, must be a quantity",
        "--maximize welfare --plays 1:opera, need not be attained"
    })
    void refusesBadUsage(String options, String message) {
        Cli run = Cli.run(
                Stream.concat(Stream.of("solve", game), Pattern.compile(" ").splitAsStream(options))
                        .toArray());
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void helpsAndCompletes() {
        assertThat(Cli.run("--help").out()).contains("Examples:", "sweep");
        assertThat(Cli.run("solve", "--help").out()).contains("--certificate");
        assertThat(Cli.run("--version").out()).startsWith("equilibria ");
        assertThat(Cli.run("completion").out()).contains("--maximize", "--out");
        assertThat(Cli.run().code()).isEqualTo(2);
    }

    @Test
    void aLimitLeavesAPartialList() {
        Cli run = Cli.run("solve", game, "--all", "--json", "--node-limit", "12", "--threads", "1");
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.json().get("complete").asBoolean()).isFalse();
        assertThat(run.json().get("solutions").size()).isBetween(1, 2);
    }

    @Test
    void tracesInTheReportsTermsWithoutSpoilingTheJson() {
        Cli run =
                Cli.run("solve", Cli.example("indefinite.yaml"), "--method", "bilinear", "--all", "--trace", "--json");
        assertThat(run.err()).contains("Ω¹", "Ω²", "Ω⁴", "fathomed", "LP (9)");
        assertThat(run.json().at("/stats/method").asText()).isEqualTo("bilinear");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inspection.yaml", "portfolio.yaml", "two-goods.yaml", "four-buses.m"})
    void solveReadsWhatReduceWrites(String name) {
        Equilibria equilibria = Equilibria.create();
        Cli.run("reduce", Cli.example(name), "--out", folder.resolve("lcp.yaml"));
        RealVector expected = new LcpSolver()
                .solve(equilibria.reduce(equilibria.read(Cli.example(name))))
                .solutions()
                .get(0);
        assertThat(Cli.run("solve", folder.resolve("lcp.yaml"), "--json", "--method", "bilinear")
                        .exact("/x"))
                .isEqualTo(expected.toString().replace(" ", ""));
    }

    @Test
    void namesStayTextEverywhereInAnyLocale() throws IOException {
        Path model = Cli.write(
                folder,
                "m.yaml",
                "{kind: spatial-market, title: '</title><script>', regions: [{name: '=SUM(A1)', supply: {intercept: 0.5}}, {name: \"<img src=x>\\e[2J\", demand: {quantity: 1}}], routes: [{from: '=SUM(A1)', to: \"<img src=x>\\e[2J\", cost: 1}]}");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Cli.run("solve", model, "--report", folder.resolve("r.html"), "--csv", folder.resolve("out"))
                            .out())
                    .doesNotContain("\u001b")
                    .contains(" 1.5 ");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(Files.readString(folder.resolve("r.html")))
                .doesNotContain("<script", "<img", "http:", "https:")
                .contains("&lt;img src=x&gt;", "<svg");
        assertThat(Files.readString(folder.resolve("out/regions.csv"))).contains("1,'=SUM(A1),0.5,");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.yaml", "r.html", "out");
    }

    @Test
    void neverOverwritesAnInput() throws IOException {
        Path table = Files.copy(Cli.example("stag-hunt.csv"), folder.resolve("payoffs.csv"));
        assertThat(Cli.run("solve", table, "--csv", folder).err()).contains("would be overwritten");
        assertThat(Cli.run("solve", table, "--report", table).code()).isEqualTo(2);
        assertThat(table).hasSameBinaryContentAs(Cli.example("stag-hunt.csv"));
    }

    @Test
    void aSweepDrawsItsBarOnlyOnATerminal() {
        for (boolean terminal : new boolean[] {false, true}) {
            StringWriter err = new StringWriter();
            Main.run(
                    new Console(new StringWriter(), err, terminal),
                    "sweep",
                    "../examples/studies/tariff.yaml",
                    "--out",
                    folder.resolve("out" + terminal).toString());
            assertThat(err.toString()).matches(terminal ? "(?s).*50/50.*\r" : "");
        }
    }

    @Test
    void progressShowsOnlyOnATerminalAfterASecond() {
        for (boolean terminal : new boolean[] {false, true}) {
            StringWriter err = new StringWriter();
            Watcher watcher = new Watcher(new Console(new StringWriter(), err, terminal), false);
            watcher.progress(new Statistics("early", 1, 1, 0, 0.5), 0);
            watcher.progress(new Statistics("enumerative", 9, 20, 0, 1.5), 2);
            assertThat(err.toString()).isEqualTo(terminal ? "\renumerative, 9 nodes, 20 pivots, 1.500 s, 2 found" : "");
        }
    }
}
