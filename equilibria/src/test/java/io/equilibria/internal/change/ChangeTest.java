package io.equilibria.internal.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inspection.yaml | A.shirk.trust=4 | /strategies/1 | [1/2,1/2]
            inspection.yaml | A.2=[0, 4] | /strategies/1 | [1/2,1/2]
            workshop.lp | upper.tables=null | /x | [500/11,240/11]
            workshop.lp | upper.tables=12 | /x | [52,12]
            four-buses.m | load-factor=0.1 | /dispatch | {g1:15,g2:10}
            """)
    void setsAnyValueOfAnyFormat(String model, String change, String pointer, String expected) {
        assertThat(Cli.run("solve", Cli.example(model), "--json", "--set", change)
                        .exact(pointer))
                .isEqualTo(expected);
    }

    @Test
    void changesApplyInOrderCanMendAModelAndReachVerify() {
        Path model = Cli.write(folder, "m.yaml", "kind: lcp\nM: [[1, 0], [0, 1]]");
        Cli run = Cli.run(
                "solve", model, "--json", "--set", "q=[-1, -1]", "--set", "q.2=-1/3", "--set", "title=a = b: c");
        assertThat(run.exact("/x")).isEqualTo("[1,1/3]");
        assertThat(run.json().get("title").asText()).isEqualTo("a = b: c");
        Path result = Cli.write(folder, "r.json", run.out());
        assertThat(Cli.run("verify", model, result, "--set", "q=[-1, -1/3]").code())
                .isZero();
        assertThat(Cli.run("verify", model, result, "--set", "q=[-1, -1]").code())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            A.shrik.trust=1 | did you mean 'shirk'
            A.1.1 | takes PATH=VALUE
            A.1.1= | has no value
            A.1.1=x | 'x' is not a number
            A.1=[1, | not valid YAML
            tilte=x | did you mean 'title'
            """)
    void namesTheCauseOfABadChange(String change, String cause) {
        Cli run = Cli.run("solve", Cli.example("inspection.yaml"), "--set", change);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
