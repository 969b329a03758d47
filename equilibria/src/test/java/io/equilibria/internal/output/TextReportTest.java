package io.equilibria.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import io.equilibria.internal.cli.Console;
import io.equilibria.internal.cli.Main;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextReportTest {
    @TempDir
    Path folder;

    @Test
    void marketsAndProgramsShowAlignedDecimalsUnlessFractionsAreAsked() {
        Path program =
                Cli.write(folder, "m.yaml", "{kind: qp, Q: [[3, 0, 0], [0, 2, 0], [0, 0, 1]], c: [-1, -2401, 7]}");
        assertThat(Cli.run("solve", program).out()).contains("""
                  variable        value  reduced cost
                  x1           0.333333             0
                  x2        1200.5                  0
                  x3          -7                    0
                """);
        assertThat(Cli.run("solve", program, "--fractions").out()).contains("2401/2 (1200.5)");
        assertThat(Cli.run("solve", Cli.example("inspection.yaml")).out()).contains("2/3 (0.666667)");
    }

    @Test
    void saysTheOnlySolutionJustWhereThatIsProved() {
        assertThat(Cli.run("solve", Cli.example("portfolio.yaml")).out())
                .contains("Solved: the only solution.", "there is no other");
        assertThat(Cli.run("solve", Cli.example("inspection.yaml"), "--all").out())
                .contains("Solved: the only solution.");
        assertThat(Cli.run("solve", Cli.example("battle-of-the-sexes.yaml")).out())
                .contains("There may be others");
        assertThat(Cli.run("solve", Cli.write(folder, "m.yaml", "{kind: qp, c: [0], lower: 0, upper: 1}"))
                        .out())
                .contains("There may be others");
        assertThat(Cli.run("solve", Cli.write(folder, "m.yaml", "{kind: qp, c: [0], lower: 0}"), "--all")
                        .out())
                .doesNotContain("only");
    }

    @Test
    void onlyATerminalGetsALongTableCut() {
        Path program = Cli.write(folder, "m.yaml", "{kind: qp, lower: 0, c: " + Collections.nCopies(300, 1) + "}");
        StringWriter screen = new StringWriter();
        Main.run(new Console(screen, screen, true), "solve", program.toString());
        assertThat(screen.toString()).contains("x20 ", "280 more rows", "--csv").doesNotContain("x21 ");
        assertThat(Cli.run("solve", program).out()).contains("x300 ");
    }
}
