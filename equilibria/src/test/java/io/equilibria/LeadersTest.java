package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.equilibria.lcp.Real;
import io.equilibria.model.Chosen;
import io.equilibria.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to a quadratic objective, on models whose optimum is worked out by hand. */
class LeadersTest {
    @TempDir
    Path folder;

    private static final String TARIFF = "routes.north->south.tariff";
    private static final String BID_PROFIT = "({prices.city} - 20) * {dispatch.ours}";

    /** Solves, has verify confirm the optimum by its certificate, and returns the run. */
    private Cli proved(Path model, Object... options) {
        Path certificate = folder.resolve("tree.json");
        Cli run = Cli.run(
                Stream.concat(Stream.of("solve", model, "--json", "--certificate", certificate), Stream.of(options))
                        .toArray());
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(run.json().get("proof").asText()).isEqualTo("exact");
        Cli check = Cli.run("verify", model, Cli.write(folder, "result.json", run.out()), "--certificate", certificate);
        assertThat(check.code()).as(check.out() + check.err()).isZero();
        assertThat(check.out()).contains("no solution is better");
        return run;
    }

    private Path model(String text) {
        return Cli.write(folder, "model.yaml", text);
    }

    private static double objective(Cli run) {
        assertThat(run.code()).as(run.err()).isZero();
        return run.json().get("objective").asDouble();
    }

    @Test
    void theBestTariffIsExactAndItsRevenueIsTheProductThatItNames() {
        Cli run = proved(Cli.example("trade.yaml"), "--choose", TARIFF + "=0..24", "--maximize", "tariffRevenue");
        assertThat(run.exact("/chosen")).isEqualTo("{" + TARIFF + ":113/10}");
        assertThat(objective(run))
                .isEqualTo(run.json().at("/solutions/0/tariffRevenue").asDouble());
        assertThat(objective(proved(
                        Cli.example("trade.yaml"),
                        "--choose",
                        TARIFF + "=0..24",
                        "--maximize",
                        "{" + TARIFF + "} * {flows.north->south}")))
                .isEqualTo(objective(run));
    }

    /** The city lacks 140. At the peaker's price gas covers 80 of that, which leaves 60 at a margin of 50. */
    @Test
    void aBidderWinsItsTieWithThePeaker() throws IOException {
        Path page = folder.resolve("report.html");
        Cli run = proved(
                Cli.example("auction.yaml"),
                "--choose",
                "generators.ours.cost=20..100",
                "--maximize",
                BID_PROFIT,
                "--report",
                page);
        assertThat(objective(run)).isEqualTo(3000);
        assertThat(run.exact("/chosen")).isEqualTo("{generators.ours.cost:70}");
        assertThat(Files.readString(page)).contains("The objective by the chosen value", "optimum");
    }

    @Test
    void aBoundCanBeChosenFromJava() {
        Equilibria equilibria = Equilibria.create();
        Model<?> open = equilibria.read(
                Cli.example("auction.yaml"),
                DcModel.MATPOWER,
                Map.of("choose", List.of("lines.hills->city.limit=0..200")));
        Result<?> result =
                equilibria.solve(open, Query.maximize("({prices.city} - {prices.hills}) * {lines.hills->city.limit}"));
        // With gas at the margin the rent is (46 − L/5) L, which rises up to L = 110.
        assertThat(result.objective()).contains(Real.of(2640));
        assertThat(((Chosen<?>) result.solution()).chosen()).containsEntry("lines.hills->city.limit", Real.of(110));
    }

    @Test
    void aResultWhoseChosenValueIsChangedIsRejected() {
        Cli run = proved(Cli.example("trade.yaml"), "--choose", TARIFF + "=0..24", "--maximize", "tariffRevenue");
        Path changed = Cli.write(
                folder,
                "changed.json",
                run.out().replace("\"113/10\"", "\"11\"").replace(": 11.3", ": 11"));
        assertThat(Cli.run("verify", Cli.example("trade.yaml"), changed).code()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "regions.north.supply.slope=1..2 | prices.north | multiplies a variable",
                "routes.north->south.tariff=5..1 | prices.north | runs backwards",
                "routes.north->south.tariff | prices.north | PATH=LOW..HIGH",
                "routes.north->south.tariff=0..1 | {prices.north}^3 | linear or quadratic",
                "routes.north->south.tariff=0..1 | {prices.nort} * 2 | no quantity 'prices.nort'"
            })
    void whatCannotBeAskedIsRefusedByName(String choice, String objective, String cause) {
        Cli run = Cli.run("solve", Cli.example("trade.yaml"), "--choose", choice, "--maximize", objective);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "trade.yaml, consumerSurplus.south, /consumerSurplus/south",
        "trade.yaml, producerSurplus.north, /producerSurplus/north",
        "two-goods.yaml, tariffRevenue, /tariffRevenue",
        "cement.yaml, consumerSurplus, /consumerSurplus"
    })
    void aQuadraticQuantityIsWhatTheSolutionStates(String model, String quantity, String pointer) {
        Cli run = proved(Cli.example(model), "--maximize", quantity);
        assertThat(objective(run))
                .isEqualTo(run.json().at("/solutions/0" + pointer).asDouble());
    }

    /** In the battle of the sexes a fair coin gives each 5/2, which no Nash equilibrium does. */
    @Test
    void aProductOfPayoffsIsOptimisedOverCorrelatedEquilibriaToo() {
        Path game = model("{kind: bimatrix, A: [[3, 0], [0, 2]], B: [[2, 0], [0, 3]]}");
        assertThat(objective(proved(game, "--maximize", "payoff1 * payoff2"))).isEqualTo(6);
        assertThat(objective(
                        Cli.run("solve", game, "--concept", "correlated", "--maximize", "payoff1 * payoff2", "--json")))
                .isEqualTo(6.25);
    }

    /** Without a certificate the search uses the list of extreme equilibria. With ties the optimum can lie between them. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void bothSearchesAgreeOnGamesWithTies(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Supplier<String> payoffs =
                () -> Stream.generate(() -> random.ints(3, 0, 3).boxed().toList())
                        .limit(3)
                        .toList()
                        .toString();
        Path game = model("{kind: bimatrix, A: " + payoffs.get() + ", B: " + payoffs.get() + "}");
        String aim = "{1:1} * (1 - {1:1}) + {2:2} * {2:3} + {1:2} * payoff2";
        assertThat(objective(Cli.run("solve", game, "--maximize", aim, "--json")))
                .isEqualTo(objective(proved(game, "--maximize", aim)));
    }

    /** Each follower answers (90 − lead) / 3, so the leader earns (90 − lead) lead / 3. */
    @Test
    void aLeaderMovesBeforeAgents() {
        Cli run = proved(model("""
        kind: agents
        sets: {firms: [a, b]}
        leader:
          variables: {lead: {lower: 0}}
          maximize: (90 - lead - sum(q[g] for g in firms)) * lead
        agents:
          firm:
            for: {f: firms}
            variables: {q: {lower: 0}}
            maximize: (90 - lead - sum(q[g] for g in firms)) * q[f]
        """));
        assertThat(objective(run)).isEqualTo(675);
        assertThat(run.exact("/values/lead")).isEqualTo("45");
    }

    @Test
    void aTollRisesUntilTheDetourIsAsCheap() {
        Cli run = proved(model("""
        kind: bilevel
        leader: {variables: {toll: {lower: 0}}, maximize: toll * bridge}
        follower:
          variables: {bridge: {lower: 0}, detour: {lower: 0}}
          minimize: (2 + toll) * bridge + 9 * detour
          constraints: [bridge + detour = 10]
        """));
        assertThat(objective(run)).isEqualTo(70);
    }

    /** The follower's 10 − lead/2 is capped at 4 until the leader makes 12. Up to there the leader earns (16 − lead) lead. */
    @Test
    void aCournotLeaderMayFaceACap() {
        Cli run = proved(model("""
        kind: cournot
        demand: {intercept: 20, slope: -1}
        firms:
          - {name: first, behaviour: leader, plants: [{cost: 0}]}
          - {name: second, plants: [{cost: 0, uses: {co2: 1}}]}
        caps: [{name: co2, limit: 4}]
        """));
        assertThat(run.exact("/profits/first")).isEqualTo("64");
    }

    @Test
    void aProgramThatIsNotConvexNeedsTheFlag() {
        Path program = Cli.write(
                folder, "area.lp", "Maximize\n obj: [ 2 x * y ] / 2\nSubject To\n fence: x + 2 y <= 10\nEnd\n");
        assertThat(Cli.run("solve", program).err()).contains("--global");
        assertThat(proved(program, "--global").exact("/objective")).isEqualTo("25/2");
    }

    /** Minimise (x − 1)² + (y − 2)² with 0 ≤ x ⊥ y ≥ 0. */
    @Test
    void anNlFileMayHaveAnObjectiveOverPairs() {
        Path file = Cli.write(
                folder,
                "corner.nl",
                String.join(
                        "\n",
                        "g3 1 1 0",
                        " 2 1 1 0 0",
                        " 0 1 1 0 0 0",
                        " 0 0",
                        " 0 2 0",
                        " 0 0 0 1",
                        " 0 0 0 0 0",
                        " 1 2",
                        " 0 0",
                        " 0 0 0 0 0",
                        "C0 n0 O0_0 o0 o5 o0 v0 n-1 n2 o5 o0 v1 n-2 n2 r 5_1_1 b 2_0 3 k1 0 J0_1 1_1 G0_2 0_0 1_0 "
                                .replace(' ', '\n')
                                .replace('_', ' ')));
        Cli run = proved(file);
        assertThat(objective(run)).isEqualTo(1);
        assertThat(run.exact("/values")).isEqualTo("{x1:0,x2:2}");
    }

    @Test
    void aLimitGivesTheBestSoFarWithItsGap() {
        Random random = new Random(1);
        String products = IntStream.range(0, 225)
                .filter(k -> k / 15 < k % 15)
                .mapToObj(k -> (random.nextBoolean() ? " + " : " - ") + random.nextInt(1, 50) + " x" + k / 15 + " * x"
                        + k % 15)
                .collect(Collectors.joining("\n"));
        String bounds =
                IntStream.range(0, 15).mapToObj(j -> " -1 <= x" + j + " <= 1\n").collect(Collectors.joining());
        Path program = Cli.write(
                folder, "cut.lp", "Minimize\n obj: [" + products + " ] / 2\nSubject To\nBounds\n" + bounds + "End\n");
        JsonNode stopped = Cli.run("solve", program, "--global", "--node-limit", 3, "--json")
                .json();
        assertThat(stopped.get("status").asText()).isEqualTo("limit");
        assertThat(objective(Cli.run("solve", program, "--global", "--json")))
                .isBetween(
                        stopped.get("bound").asDouble(),
                        stopped.get("objective").asDouble());
    }
}
