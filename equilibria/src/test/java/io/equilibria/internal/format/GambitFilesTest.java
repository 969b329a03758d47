package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GambitFilesTest {
    private static final String TREE =
            "EFG 2 R \"\" { \"A\" \"B\" }\np \"\" 1 1 \"\" { \"l\" \"r\" } 0\nt \"\" 1 \"\" { 1 2 }\nt \"\" 2 \"\" { 3 %s }\n";
    private static final String TABLE = "NFG 1 R \"\" { \"A\" \"B\" } { 2 1 }\n";

    @TempDir
    Path folder;

    private Cli solve(String ending, String text) {
        return Cli.run("solve", Cli.write(folder, "game." + ending, text), "--json");
    }

    private List<Cli> solveEachWith(String rest) {
        return List.of(
                solve("efg", TREE.formatted(4) + rest),
                solve("nfg", TABLE + "1 2 3 4\n" + rest),
                solve("nfg", TABLE + "{ { \"\" 1, 2 } { \"\" 3, 4 } }\n1 2\n" + rest));
    }

    @ParameterizedTest
    @ValueSource(strings = {"notes: from lecture 3", "\"a comment\"", "2019 exam, {question} 2", "t is the \"end"})
    void textAfterTheLastPayoffGetsAWarning(String notes) {
        assertThat(solveEachWith(notes)).allSatisfy(run -> {
            assertThat(run.exact("/payoffs")).isEqualTo("[3,4]");
            assertThat(run.json().at("/warnings/0").asText()).contains("the text after the last payoff");
        });
    }

    @Test
    void morePayoffsThanTheGameHasAreStillRefused() {
        assertThat(solve("nfg", TABLE + "1 2 3 4 5 6").err()).contains("has 4 payoffs, but the file gives 6");
        assertThat(solve("efg", TREE.formatted(4) + "t \"\" 1").code()).isEqualTo(2);
    }

    @Test
    void aPayoffBeyondTheRangeOfDoublesIsExact() {
        assertThat(solve("efg", TREE.formatted("1e400")).exact("/payoffs/1")).isEqualTo("1" + "0".repeat(400));
    }
}
