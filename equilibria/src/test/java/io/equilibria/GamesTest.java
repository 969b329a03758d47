package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Games of many players and quantal response, from the command line. */
class GamesTest {
    @TempDir
    Path folder;

    private static final String VOLUNTEERS =
            "kind: strategic\npayoffs: [[[[0, 0, 0], [0, 0, 1/2]], [[0, 1/2, 0], [1, 1/2, 1/2]]], [[[1/2, 0, 0], [1/2, 1, 1/2]], [[1/2, 1/2, 1], [1/2, 1/2, 1/2]]]]";

    private Cli verified(Path model, Cli run, Object... options) {
        assertThat(run.code()).as(run.err()).isZero();
        return Cli.run(Stream.concat(
                        Stream.of("verify", model, Cli.write(folder, "result.json", run.out())), Stream.of(options))
                .toArray());
    }

    @Test
    void eachListedEquilibriumIsExactOrEnclosedAndVerifyProvesThatAgain() {
        Path model = Cli.write(folder, "game.yaml", VOLUNTEERS);

        Cli run = Cli.run("solve", model, "--all", "--json");

        assertThat(run.json().get("complete").asBoolean()).isTrue();
        assertThat(run.json().get("solutions"))
                .hasSize(7)
                .allMatch(solution -> solution.has("exact") != solution.has("enclosure"));
        assertThat(verified(model, run).out())
                .contains("Confirmed: a true solution lies within", "this model has no certificates");
        assertThat(verified(model, new Cli(0, run.out().replace("0.7071067", "0.7071068"), ""))
                        .out())
                .contains("its enclosure is too narrow");
    }

    @Test
    void theObjectiveAndConditionsOfAnIrrationalEquilibriumAreVerified() {
        Path model = Cli.write(folder, "game.yaml", VOLUNTEERS);

        Cli run = Cli.run(
                "solve",
                model,
                "--minimize",
                "welfare",
                "--where",
                "1:1 >= 0.1",
                "--where",
                "2:1 >= 0.1",
                "--where",
                "3:1 >= 0.1",
                "--json");

        assertThat(run.json().get("objective").asDouble()).isCloseTo(1.5, within(1e-12));
        assertThat(verified(model, run).out()).contains("Confirmed: the conditions are met");
        assertThat(verified(model, new Cli(0, run.out().replace(">= 0.1", ">= 0.4"), ""))
                        .code())
                .isEqualTo(1);
    }

    @Test
    void aTreeHasAReducedStrategicFormAndItsConcepts() {
        Path tree = Cli.example("kuhn-poker.efg");
        Path table = Cli.write(
                folder,
                "table.yaml",
                Cli.run("reduce", tree, "--strategic-form").out());

        assertThat(Cli.run("solve", table, "--json").exact("/payoffs")).isEqualTo("[-1/18,1/18]");
        assertThat(Cli.run("solve", table, "--json").json().at("/solutions/0/strategies/0"))
                .hasSize(27);
        assertThat(Cli.run("solve", tree, "--concept", "stackelberg", "--json").exact("/payoffs"))
                .isEqualTo("[-1/18,1/18]");
        Cli correlated = Cli.run("solve", Cli.example("horse.yaml"), "--concept", "correlated", "--json");
        assertThat(verified(Cli.example("horse.yaml"), correlated, "--concept", "correlated")
                        .code())
                .isZero();
    }

    @Test
    void aSubgamePerfectListVerifies() {
        Path model = Cli.example("horse.yaml");

        assertThat(verified(model, Cli.run("solve", model, "--concept", "subgame-perfect", "--all", "--json"))
                        .out())
                .contains("Confirmed: it is an equilibrium of every subgame");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "129,71~104,96",
                "who;left;right~Kicker;129;71~Keeper;104;96",
                "player,strategy,Count~Keeper,right,96~Kicker,left,129~Keeper,left,104~Kicker,right,71"
            })
    void countsMayComeInEitherFormOfSheet(String sheet) {
        Path model = Cli.example("penalty-kicks.yaml");
        Path counts = Cli.write(folder, "counts.csv", sheet.replace('~', '\n'));

        Cli run = Cli.run("solve", model, "--observed", counts, "--json");

        assertThat(run.json().at("/solutions/0/lambda").asDouble()).isCloseTo(3.85015, within(1e-5));
        assertThat(verified(model, run).out())
                .contains("Confirmed: the solution holds", "Not checked: that it is the likeliest");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lambda=-1 | lambda",
                        "observed=[[1, 2]] | there are 1 lists of counts, but the game has 3 information sets",
                "observed=[[[1, 2]], [[1, 2]], []] | needs a list for each player",
                        "observed={Ann: {start: {dwn: 1}}} | there is no move 'dwn'",
                "observed=[[0, 0], [0, 0], [0, 0]] | no choice is observed",
                        "observed=[[1, -2], [0, 0], [0, 0]] | a count"
            })
    void badLogitKeysAreRefusedByName(String change, String message) {
        Cli run = Cli.run("solve", Cli.example("horse.yaml"), "--concept", "logit", "--set", change);

        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void verifyRejectsAnotherLambdaAndOtherProbabilities() {
        Path model = Cli.example("horse.yaml");
        Cli run = Cli.run("solve", model, "--concept", "logit", "--set", "lambda=2", "--json");
        Cli relabelled = new Cli(0, run.out().replaceAll("\"lambda\": 2[.0]*", "\"lambda\": 3"), "");

        assertThat(verified(model, run, "--concept", "logit", "--set", "lambda=2")
                        .code())
                .isZero();
        assertThat(verified(model, run, "--concept", "logit").out()).contains("give the same lambda");
        assertThat(verified(model, relabelled, "--concept", "logit", "--set", "lambda=3")
                        .out())
                .contains("is not the logit response");
    }
}
