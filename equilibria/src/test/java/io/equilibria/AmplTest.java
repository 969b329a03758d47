package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.equilibria.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The AMPL protocol and the reader of .nl files. In the texts of files, ~ stands for the end of a line. */
class AmplTest {
    private static final Path OPERATORS = Path.of("../domain/src/test/resources/io/equilibria/ampl/operators.nl");

    /** Minimise 3x subject to x ≥ 2. */
    private static final String PROGRAM =
            header("1 1 1 0 0", "0 0 0 0 0", "1 1") + "C0~n0~O0 0~n0~r~2 2~b~3~k0~J0 1~0 1~G0 1~0 3~";

    @TempDir
    Path folder;

    private static String header(String counts, String integers, String entries) {
        return "g3 1 1 0~ " + counts + "~ 0 0~ 0 0~ 0 0 0~ 0 0 0 1~ " + integers + "~ " + entries + "~ 0 0~ 0 0 0 0 0~";
    }

    private Path file(String text) {
        return Cli.write(folder, "model.nl", text.replace('~', '\n'));
    }

    private List<String> answer(String text, Object... options) throws IOException {
        Cli run = Cli.run(Stream.concat(Stream.of(file(text), "-AMPL"), Stream.of(options))
                .toArray());
        assertThat(run.code()).as(run.err()).isZero();
        return Files.readAllLines(folder.resolve("model.sol"));
    }

    @Test
    void aProgramIsAnsweredWithItsDualAndTheHeadersOptions() throws IOException {
        assertThat(answer(PROGRAM))
                .endsWith("", "Options", "3", "1", "1", "0", "1", "1", "1", "1", "3.0", "2.0", "objno 0 0");
        assertThat(answer(PROGRAM.replace("O0 0", "O0 1").replace("~0 3~", "~0 -3~")))
                .endsWith("-3.0", "2.0", "objno 0 0");
    }

    @Test
    void theCodeSaysWhyThereIsNoSolution() throws IOException {
        assertThat(answer(PROGRAM.replace("b~3", "b~1 1"))).endsWith("objno 0 200");
        assertThat(answer(PROGRAM.replace("O0 0", "O0 1"))).endsWith("objno 0 300");
        assertThat(answer(Files.readString(Cli.example("duopoly.nl")), "time_limit=1e-9"))
                .endsWith("objno 0 400");
    }

    @Test
    void whatIsNotSupportedIsRefusedByNameInTheAnswer() throws IOException {
        Map<String, String> refusals = Map.of(
                PROGRAM.replaceFirst("~ 0 0 0 0 0~", "~ 0 1 0 0 0~"), "integer",
                PROGRAM.replace("C0~n0", "F0 0 1 gamma~C0~n0"), "'gamma'",
                PROGRAM.replace("C0~n0", "C0~o44~v0"), "nonlinear programs",
                PROGRAM.replace("C0~n0", "C0~o57~v0~n1"), "round");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            assertThat(answer(refusal.getKey()))
                    .endsWith("objno 0 500")
                    .first()
                    .asString()
                    .contains(refusal.getValue());
        }
    }

    @Test
    void optionsOfPathAreSkippedWithAWarning() throws IOException {
        assertThat(answer(PROGRAM, "crash_method=\"none\"", "convergence_tolerance", "1e-8"))
                .endsWith("objno 0 0")
                .filteredOn(line -> line.startsWith("Warning"))
                .singleElement()
                .asString()
                .contains("crash_method");
    }

    /** The pair x ≥ 0 ⊥ 3x − 1 ≥ 0, with its body as a variable of its own. */
    @Test
    void pyomosDoublingIsUndoneAndALinearModelStaysExactUnderItsNames() {
        Path model = file(header("2 2 0 0 1", "0 0 0 0 0", "3 0")
                + "C0~n0~C1~n0~r~5 1 1~4 -1~b~2 0~3~k1~1~J0 1~1 1~J1 2~0 -3~1 1~");
        Cli.write(folder, "model.col", "x\npair.bv\n");

        assertThat(Cli.run("solve", model, "--json").exact("/values")).isEqualTo("{x:1/3,pair.bv:0}");
        assertThat(Cli.run("reduce", model).out()).contains("[3]").doesNotContain("-3");
    }

    @Test
    void operatorsHaveTheirMeaning() {
        double a = 0.3;
        double b = 1.7;
        double[] expected = {
            a,
            b,
            a + b,
            a - b,
            a * b,
            a / b,
            -b % a,
            Math.pow(b, a),
            -b * b * b,
            Math.pow(2, a),
            b - a,
            0,
            a,
            b,
            -2,
            2,
            a,
            a,
            b,
            b,
            a,
            b,
            a,
            b,
            a,
            b,
            a,
            b,
            Math.tanh(a),
            Math.tan(a),
            Math.sqrt(a),
            Math.sinh(a),
            Math.sin(a),
            Math.log10(a),
            Math.log(a),
            Math.exp(a),
            Math.cosh(a),
            Math.cos(a),
            0.3095196042031117,
            Math.atan(a),
            0.2956730475634224,
            Math.asin(a),
            Math.acos(a),
            1.123230982587296,
            -1.300820426840647,
            Math.atan2(a, -b),
            Math.atan2(-a, b),
            a + b + 1,
            -5,
            2 + 5 * (b - 1),
            Math.pow(2 * a + Math.exp(b), 2)
        };
        JsonNode values = Cli.run("solve", OPERATORS, "--json").json().at("/solutions/0/values");

        assertThat(IntStream.rangeClosed(1, values.size())
                        .mapToDouble(j -> values.get("x" + j).asDouble())
                        .toArray())
                .containsExactly(expected, within(1e-12));
    }

    @Test
    void aFileThatIsCutAnywhereBeforeItsLastNumberGetsAClearError() throws IOException {
        String text = Files.readString(Cli.example("duopoly.nl")).strip();
        Equilibria equilibria = Equilibria.create();
        for (int length = 0; length < text.length(); length++) {
            Path cut = Cli.write(folder, "cut.nl", text.substring(0, length));
            assertThatThrownBy(() -> equilibria.read(cut), "%s characters", length)
                    .isInstanceOf(InputException.class);
        }
    }

    @Test
    void aHeaderCannotClaimMemoryAndNestingCannotOverflowTheStack() {
        assertThat(Cli.run("solve", file(PROGRAM.replace("~ 1 1 1 0 0", "~ 2000000000 2000000000 1 0 0")))
                        .err())
                .contains("cut short");
        Cli deep = Cli.run(
                "solve",
                file(header("1 1 0 0 1", "0 0 0 0 0", "1 0") + "C0~" + "o15~".repeat(50_000)
                        + "v0~x1~0 1~r~4 2~b~3~k0~J0 1~0 0~"),
                "--json");
        assertThat(deep.json().at("/solutions/0/values/x1").asDouble())
                .as(deep.err())
                .isEqualTo(2);
    }

    @Test
    void anyDamageGivesAModelOrAnInputError() throws IOException {
        byte[] whole = Files.readAllBytes(OPERATORS);
        Equilibria equilibria = Equilibria.create();
        Random random = new Random(1);
        String letters = "0123456789-.e\n ovnbrCVJ";
        int refused = 0;
        for (int k = 0; k < 1000; k++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) letters.charAt(random.nextInt(letters.length()));
            try {
                equilibria.read(Files.write(folder.resolve("damaged.nl"), damaged));
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }
}
