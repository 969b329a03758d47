package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people write them, and the messages for those that are wrong. */
class InputTest {
    private static final String GAME =
            "kind: bimatrix\nplayers: [Zoë, NO]\nstrategies: [[007, b], [c, d]]\nA: [[3, -1], [0, 2]]\nB: [[0, 1], [010, 0]]\n";

    @TempDir
    Path folder;

    private Cli solve(String name, String text) {
        return Cli.run("solve", Cli.write(folder, name, text), "--json");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "windows-1252, false"
    })
    void readsEveryEncodingAndKeepsNamesAsTyped(String charset, boolean marked) throws IOException {
        Path file = Files.write(
                folder.resolve("game.yaml"),
                ((marked ? "\uFEFF" : "") + GAME.replace("\n", "\r\n").replace(" ", "\u00A0"))
                        .getBytes(Charset.forName(charset)));
        assertThat(Cli.run("solve", file).out())
                .containsPattern("Zoë +007 +10/11")
                .containsPattern("NO +c +1/2");
    }

    @Test
    void refusesOtherCodePagesRatherThanGarbleNames() throws IOException {
        Path file = Files.write(
                folder.resolve("game.yaml"), GAME.replace("Zoë", "Игрок").getBytes(Charset.forName("windows-1251")));
        assertThat(Cli.run("solve", file).err()).contains("line 2", "save the file as UTF-8");
        Files.write(file, (GAME + "# ").getBytes(StandardCharsets.UTF_8));
        Files.write(file, new byte[] {(byte) 0xE9, '\n'}, StandardOpenOption.APPEND);
        assertThat(Cli.run("solve", file).err()).contains("line 6", "another encoding");
    }

    @Test
    void resolvesAnchorsAliasesMergesAndSpellings() {
        String model = """
                KIND: Cournot
                Demand: {intercept: &top 12, Slope: −1}
                firms:
                  - &first {name: a, behavior: Price Taker, plants: [{cost: 0, slope: 1, capacity: *top}]}
                  - {<<: *first, name: b}
                """;
        assertThat(solve("model.yaml", model).exact("/outputs")).isEqualTo("{a:4,b:4}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind: bimatrix~A:~  - [1, 0]~  - [0]~B: [[1]] | line 4: A, row 2 has 1 entry; row 1 has 2
            kind: bimatrx | line 1: kind: 'bimatrx' is not known; did you mean 'bimatrix'?
            kind: qp~c: [1]~lowr: [0] | line 3: the key 'lowr' is not known; did you mean 'lower'?
            kind: lcp~M: [[1]]~q: [1]~Q: [2] | line 4: the key 'Q' is repeated
            kind: lcp~M: [[1]]~q: [.nan] | line 3: q, entry 1: '.nan' is not a number
            kind: lcp~M: [[1, 2]]~q: [1] | line 2: M must be square
            kind: lcp~M: [[1]~q: [1] | line 3: this is not valid YAML
            kind: lcp~M: *gone | line 2: the alias *gone has no anchor
            kind: lcp~version: 2 | line 2: version is 2
            kind: lcp~---~kind: qp | line 3: a second document
            kind: lcp~M: {rows: 1, columns: 1, entries: [[1, 1, 2], [1, 1, 3]]}~q: [1] | repeats row 1, column 1
            kind: bimatrix~A: [[1]] | zero-sum
            kind: bimatrix~A: gone.csv | line 2: A names the file
            kind: bimatrix~payoffs: [[[1, 2, 3]]] | two players
            kind: qp~Q: [[1, 3], [3, 1]] | line 2: the program is not convex: d·Qd is -
            kind: cournot~demand: {intercept: 1, slope: 2} | line 2: demand has slope 2
            kind: cournot~demand: {intercept: 9, slope: -1}~firms:~  - {name: f, plants: [{cost: 5, slope: -3}]} | line 4: firm f: the slope
            kind: spatial-market~regions:~  - {name: a}~  - {name: a} | line 4: the region name 'a' is repeated
            kind: spatial-market~regions: [{name: north}]~routes:~  - {from: north, to: nroth, cost: 1} | line 4: the route from north to nroth: there is no region 'nroth'; did you mean 'north'?
            kind: spatial-market~regions: [{name: a, supply: {intercept: 1, capacity: -1}}] | the capacity of supply in a is -1
            kind: power-market~competition: cournot~buses: [{name: a, load: 1}]~generators: [{name: g, bus: a, cost: 1}] | needs a demand curve
            [1, 2] | the document is a list
            """)
    void namesFileLineAndCause(String text, String message) {
        Cli run = solve("model.yaml", text.replace('~', '\n'));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("model.yaml", message).hasLineCount(1);
    }

    @Test
    void limitsRefuseBombsButNotLargeModels() {
        String laughs = "a0: &a0 [1, 1]\n"
                + IntStream.range(1, 40)
                        .mapToObj(k -> "a%d: &a%<d [*a%d, *a%<d]\n".formatted(k, k - 1))
                        .collect(Collectors.joining());
        assertThat(solve("m.yaml", laughs).err()).contains("aliases expand");
        assertThat(solve("m.json", "[".repeat(5000)).err()).contains("nesting");
        assertThat(solve("m.yaml", "q: " + "9".repeat(300_000)).err()).contains("longer than the limit");
        assertThat(solve("m.yaml", GAME + "# padding\n".repeat(400_000)).code()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            "3,0","0,1"~"0,1","1,0"
            3,0;0,1~0,1;1,0
            (3, 0),(0, 1)~(0, 1),(1, 0)
            Title~~→L→R~U→3, 0→0, 1~~D→0, 1→1, 0~
            Title;;~1 \\ 2;L;R~U;(3,0; 0);(0; 1,0)~D;(0; 1);(1; 0)~;;
            sep=;~;1;2~1;3,0;0,1~2;0,1;1,0
            ,,,~,,L,R~,U,"3,0","0,1"~,D,"0,1","1,0"
            L,R~U,"3,0","0,1"~D,"0,1","1,0"
            """)
    void readsPayoffTablesFromSpreadsheets(String text) {
        assertThat(solve("game.csv", text.replace('~', '\n').replace('→', '\t')).exact("/strategies"))
                .isEqualTo("[[1/2,1/2],[1/4,3/4]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            1,5;0~0;1.000,5 # [1,2]
            ,a,b~r,1.5,0~s,0,"1,000.5" # [1,2]
            1,500;0~0;1 # ambiguous
            1,5;0~0;2.5 # decimal point
            x,1,2~a,3,4~b,5,6 # ambiguous
            1,0~,1 # line 2
            a,1,0~b,0,1~Total,1,1 # ambiguous
            1,0~O,1 # line 2
            """)
    void readsMatricesThatAModelNamesOrSaysWhyNot(String text, String expected) {
        Cli.write(folder, "m.csv", text.replace('~', '\n'));
        Cli run = solve("model.yaml", "kind: lcp\nM: m.csv\nq: [-1.5, -2001]");
        assertThat(run.code() == 0 ? run.exact("/x") : run.err()).contains(expected);
    }

    @Test
    void singleNumbersAreNoGame() {
        assertThat(solve("game.csv", "1,2\n3,4\n").err()).contains("zero-sum");
    }

    @Test
    void readsBothFormsOfGambitFile() {
        String outcomes =
                "NFG 1 R \"a \\\"b\\\"\" { \"P\" \"Q\" } { { \"\" \"\" } { \"x\" \"x\" } } \"note\"\n{ { \"\" 3, 0 } { \"\" 0, 1 } { \"\" 1 0 } }\n1 2 2 3";
        assertThat(solve("g.nfg", outcomes).exact("/payoffs"))
                .isEqualTo(solve("g.nfg", "NFG 1 D \"\" { \"P\" \"Q\" } { 2 2 } 3 0 0 1 0 1 1 0")
                        .exact("/payoffs"))
                .isEqualTo("[3/4,1/2]");
        assertThat(solve("g.nfg", "NFG 1 R \"\" { \"P\" \"Q\" \"R\" } { 1 2 2 } 0 0 0 1 2 3 4 5 6 7 8 9")
                        .exact("/payoffs"))
                .isEqualTo("[7,8,9]");
    }

    @Test
    void readsFixedMpsWithSpacesInNamesAndEveryRangeAndBound() throws IOException {
        String text = """
                NAME          TWO WORDS
                OBJSENSE
                    MAX
                ROWS
                 N  GAIN
                 E  ROW 1
                 L  2
                COLUMNS
                    A 1       GAIN                1.   ROW 1               1.
                    B         GAIN               -1.   2                   1.
                    C         GAIN                1.
                    D         GAIN              1D+1
                RHS
                              GAIN               -5.   ROW 1               4.
                              2                   6.
                RANGES
                    R         ROW 1              -3.   2                   8.
                BOUNDS
                 MI           B
                 UP           C                  -2.
                 FR           D
                QMATRIX
                    D         D                  -2.
                ENDATA
                """;
        Path file = folder.resolve("p.qps.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Cli.run("solve", file, "--json").exact("")).startsWith("{x:[4,-2,-2,5],objective:34,");
        assertThat(solve("p.mps", text.replace(" FR ", " BV ")).err()).contains("line 21", "integer");
        assertThat(solve("p.mps", text.replace("ENDATA", "")).err()).contains("ENDATA");
    }

    @Test
    void readsMatpowerCasesAsData() throws IOException {
        String text = Files.readString(Cli.example("four-buses.m"));
        // With line 1-2 full, the ring's voltage law gives 0.1·80 − 0.1·10 = 0.125·f + 0.1·(f − 50), so f = 160/3.
        assertThat(solve("c.m", text).exact("/dispatch")).isEqualTo("{g1:400/3,g2:350/3}");
        assertThat(solve("c.m", text).exact("/cost")).isEqualTo("41500/9");
        assertThat(Cli.run("solve", folder.resolve("c.m"), "--json", "--dc-model", "powermodels")
                        .exact("/dispatch/g1"))
                .isEqualTo("15100/113");
        assertThat(solve("c.m", text.replaceFirst("1 +-360", "0 -360")).exact("/dispatch"))
                .isEqualTo("{g1:240,g2:10}");
        assertThat(solve("c.m", text.replace("1.25  0 ", "1.25  5 "))
                        .json()
                        .get("proof")
                        .asText())
                .isEqualTo("numerical");
        Path resistive = Cli.write(folder, "r.m", text.replace("0.05 0.1 ", "0.05 0 "));
        assertThat(Cli.run("solve", resistive, "--json", "--dc-model", "powermodels")
                        .exact("/dispatch"))
                .isEqualTo("{g1:80,g2:170}");
        assertThat(Cli.run("solve", resistive).err()).contains("reactance");
        assertThat(solve("c.m", text + "mpc.bus(:, 3) = 0;").err()).contains("never run");
    }
}
