package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import io.equilibria.Equilibria;
import io.equilibria.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that bears on the answer is dropped or guessed in silence: it is read, or the user is told. */
class AmbiguousInputTest {
    @TempDir
    Path folder;

    private Cli solve(String name, String text) {
        return Cli.run("solve", Cli.write(folder, name, text.replace('~', '\n')), "--json");
    }

    /** Asserts one value, and that there is one warning with the given words, or else none. */
    static void assertReads(Cli run, String pointer, String value, String warning) {
        assertThat(run.exact(pointer)).isEqualTo(value);
        if (warning == null) {
            assertThat(run.err()).isEmpty();
            assertThat(run.json().has("warnings")).isFalse();
        } else {
            assertThat(run.err()).contains("warning: ", warning);
            assertThat(run.json().get("warnings").toString()).contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3,-1~-2,1 | 1/7 |
            ,10,20~10,3,-1~20,-2,1 | 1/7 |
            3.000000000000000000e+00 -1.000000000000000000e+00~-2.000000000000000000e+00 1.000000000000000000e+00 | 1/7 |
            `# game 1~  3   -1~ -2    1~# end` | 1/7 |
            L R~up 3 -1~down -2 1 | 1/7 |
            3 4~1 200 | 3 |
            1,5 2,5~0,5 3,5 | 3/2 |
            1 200~3 400 | 3400 | with a space between its thousands
            bid,10,20~low,1,-1~high,-1,1 | 10 | line 1: the first row is read as values, but may be headings
            bid,low,high~10,3,-1~20,-2,1 | 1/7 | the first column is read as values
            0,1,2~-1,-3,-2~-4,-1,-2 | 0 | the first row is read as values
            0,3,-1~1,-2,1 | 1/7 | the first column is read as values
            0,10,20~10,30,30~20,30,30 | 20 | may be headings
            NaN,inf~3,-1~-2,1 | 1/7 | the first row holds no numbers
            O,l~L,R~3,-1~3,1 | 1 | skipped as a title
            """)
    void tablesOfNumbers(String table, String value, String warning) {
        Cli.write(folder, "a.txt", table.replace('~', '\n'));
        assertReads(solve("m.yaml", "kind: bimatrix~A: a.txt~zero-sum: true"), "/payoffs/0", value, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m.yaml | kind: bimatrix~payoffs: [[(3, 0), (0,1)], [(0, 1), (1.0, -0/2)]] | /payoffs | [3/4,1/2] |
            m.csv | (3, 0) (0, 1)~(0, 1) (1, 0) | /payoffs | [3/4,1/2] |
            m.csv | 3,0 0,1~0,1 1,0 | /payoffs | [3/4,1/2] |
            m.yaml | kind: lcp~M: [[1]]~q: [-1 200] | /x | [1200] | line 3: '-1 200' is read as one number
            m.json | {"$schema": "s.json", /* c */ "kind": "qp", "c": [1, -1,], "lower": [0, -Infinity], "upper": [Infinity, 5]} | /objective | -5 |
            m.txt | Maximize~ 3 x~Subject To~ x <= 4~End | /objective | 12 |
            """)
    void otherWaysToWriteAModel(String name, String text, String pointer, String value, String warning) {
        assertReads(solve(name, text), pointer, value, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            m.raw | 0, 100.00, 33~1,'one', 230.0 | .nfg
            m.json | {"kind": "qp", "c": [NaN]} | 'NaN' is not a number
            m.yaml | kind: bimatrix~payoffs: [[(1, 2, 3)]] | has 3 payoffs
            m.yaml | kind: bimatrix~A: {rows: 50000, columns: 50000, entries: [[1, 1, 1]]}~zero-sum: true | line 2: a table of 50000 by 50000
            m.yaml | kind: bimatrix~A: &a {rows: 9000, columns: 9000}~B: *a | limit
            """)
    void refusesWithTheCause(String name, String text, String cause) {
        Cli run = solve(name, text);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void warningsReachJavaAndSweeps() throws IOException {
        Path file = Cli.write(folder, "m.yaml", "kind: lcp\nM: [[1, 0], [0, 1]]\nq: [-1 200, -3 400]");
        Equilibria equilibria = Equilibria.create();
        Model<?> model = equilibria.read(file);
        assertThat(equilibria.warnings(model)).singleElement().asString().contains("-1 200", "likewise elsewhere");
        assertThat(equilibria.solve(model).warnings()).isEqualTo(equilibria.warnings(model));
        assertThat(equilibria.solve(model).toHtml()).contains("Warning: ");
        Path sweep = Cli.write(folder, "s.yaml", "model: m.yaml\ngrid: {M.1.1: [1, 2]}");
        assertThat(Cli.run("sweep", sweep, "--out", folder.resolve("out")).err())
                .hasLineCount(1);
        assertThat(Files.readAllLines(folder.resolve("out/results.jsonl")))
                .hasSize(2)
                .allMatch(row -> row.contains("-1 200"));
    }
}
