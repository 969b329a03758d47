package io.equilibria.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.equilibria.Cli;
import io.equilibria.Equilibria;
import io.equilibria.Verification;
import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeContainer;

/** True results of every kind and status, made false in one way each. {@code verify} must never confirm the falsehood. */
class SpoiledResultProperties {
    private static final String CONFLICT =
            "{kind: qp, c: [1, -1], constraints: [{coefficients: [1, -1], min: 1}, {coefficients: [3, -3], max: 2}]}";
    private static final String DESCENT =
            "{kind: qp, Q: [[1, -1], [-1, 1]], c: [-1, 0], constraints: [{coefficients: [1, -1], equals: 1}]}";
    private static final String GRID =
            "{kind: power-market, buses: [{name: a, load: 5%s}], generators: [{name: g, bus: a, cost: 1%s}]}";
    private static final List<List<String>> QUESTIONS = List.of(
            List.of("battle-of-the-sexes.yaml", "--all"),
            List.of("battle-of-the-sexes.yaml", "--all --no-exact"),
            List.of("battle-of-the-sexes.yaml", "--maximize payoff1"),
            List.of("battle-of-the-sexes.yaml", "--where payoff1>=4"),
            List.of("battle-of-the-sexes.yaml", "--where payoff1>=3"),
            List.of("economies-of-scale.yaml", "--all"),
            List.of("entry-deterrence.yaml", "--all"),
            List.of("signalling.yaml", "--maximize welfare"),
            List.of("tax-economy.yaml", "--no-exact"),
            List.of("subsidy.yaml", "--exact"),
            List.of("indefinite.yaml", "--exact"),
            List.of("portfolio.yaml", "--no-exact"),
            List.of("blend.qps", "--all"),
            List.of("two-goods.yaml", "--exact"),
            List.of("trade.yaml", "--no-exact"),
            List.of("cement.yaml", "--no-exact"),
            List.of("grid.yaml", "--no-exact"),
            List.of("four-buses.m", "--all"),
            List.of("fisher.yaml", "--all"),
            List.of("exchange.yaml", "--no-exact"),
            List.of("{kind: lcp, M: [[1, -1], [-1, 1]], q: [-1, -1]}", "--exact"),
            List.of("{kind: lcp, M: [[1, -1], [-1, 1]], q: [1, -1]}", "--maximize x1"),
            List.of("{kind: lcp, M: [[1, -1], [-1, 1]], q: [1, -1]}", "--all"),
            List.of("{kind: qp, c: [-1], lower: 0}", "--exact"),
            List.of(CONFLICT, "--exact"),
            List.of(DESCENT, "--no-exact"),
            List.of(GRID.formatted("", ", capacity: 4"), "--where prices.a>=0"),
            List.of(GRID.formatted(", demand: {intercept: 9, slope: 0}", ""), "--exact"),
            List.of(
                    "{kind: cournot, demand: {intercept: 9, slope: 0}, firms: [{name: f, plants: [{cost: 1}]}]}",
                    "--exact"),
            List.of(
                    "{kind: spatial-market, regions: [{name: a, supply: {intercept: 1}, demand: {intercept: 2}}]}",
                    "--exact"),
            List.of("{kind: fisher-market, utilities: [[1, 0], [0, 1]], budgets: [1, 0]}", "--exact"),
            List.of("{kind: exchange-market, utilities: [[1, 0], [1, 1]], endowments: [[1, 1], [0, 1]]}", "--exact"),
            List.of("battle-of-the-sexes.yaml", "--all --node-limit 6 --threads 1"));

    private static final Equilibria EQUILIBRIA = Equilibria.create();
    private static final List<Truth> TRUTHS = new ArrayList<>();
    private static Path folder;

    private record Truth(Model<?> model, ObjectNode result, Path tree) {
        Verification verify(JsonNode claimed) {
            return EQUILIBRIA.verify(model, Cli.write(folder, "claim.json", claimed.toString()), tree);
        }
    }

    @BeforeContainer
    static void solve() throws IOException {
        folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "spoiled");
        for (List<String> question : QUESTIONS) {
            Path model = question.get(0).startsWith("{")
                    ? Cli.write(folder, "model.yaml", question.get(0))
                    : Cli.example(question.get(0));
            Path tree = folder.resolve(TRUTHS.size() + ".json");
            Cli run = Cli.run(Stream.concat(
                            Stream.of("solve", model, "--json", "--certificate", tree),
                            Stream.of(question.get(1).split(" ", -1)))
                    .toArray());
            TRUTHS.add(new Truth(EQUILIBRIA.read(model), (ObjectNode) run.json(), tree));
        }
    }

    @Example
    void theTruthsHaveEveryStatusAndNoneIsRejected() {
        assertThat(TRUTHS.stream().map(truth -> truth.result().get("status").asText()))
                .contains("solved", "no-solution", "infeasible", "unbounded", "limit");
        assertThat(TRUTHS)
                .allSatisfy(truth ->
                        assertThat(truth.verify(truth.result()).faults()).isEmpty());
        assertThat(TRUTHS)
                .filteredOn(truth -> truth.result().get("complete").asBoolean())
                .allMatch(truth -> truth.verify(truth.result()).holds());
    }

    @Property(tries = 3000, seed = "1")
    void neverConfirmsASpoiledResult(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Truth truth = TRUTHS.get(random.nextInt(TRUTHS.size()));
        ObjectNode result = truth.result().deepCopy();
        List<BiPredicate<ObjectNode, Random>> spoilers = new ArrayList<>(List.of(
                SpoiledResultProperties::status,
                SpoiledResultProperties::number,
                SpoiledResultProperties::number,
                SpoiledResultProperties::list,
                SpoiledResultProperties::question,
                SpoiledResultProperties::evidence));
        Collections.shuffle(spoilers, random);
        Assume.that(spoilers.stream().anyMatch(spoiler -> spoiler.test(result, random)));
        assertThat(truth.verify(result).holds()).as("%s", result).isFalse();
    }

    @Example
    void neverPassesOverAWrongUnboundedFlag() {
        assertThat(TRUTHS)
                .filteredOn(truth -> truth.result().has("unbounded"))
                .isNotEmpty()
                .allSatisfy(truth -> {
                    Verification found = truth.verify(truth.result()
                            .deepCopy()
                            .put("unbounded", !truth.result().get("unbounded").asBoolean()));
                    assertThat(found.faults() + " " + found.unchecked()).contains("the solution set");
                });
    }

    private static boolean status(ObjectNode result, Random random) {
        String old = result.get("status").asText();
        String claimed = List.of("no-solution", "infeasible", "unbounded").get(random.nextInt(3));
        boolean stillTrue = claimed.equals(old)
                || (claimed.equals("no-solution") && result.get("complete").asBoolean() && !old.equals("solved"));
        if (!stillTrue) {
            result.put("status", claimed).put("complete", random.nextBoolean()).putArray("solutions");
            result.remove(List.of("components", "objective", "unbounded", "certificate"));
        }
        return !stillTrue;
    }

    /** Shifts one number, by a hair if the result is marked exact, in its decimals and in its fractions alike. */
    private static boolean number(ObjectNode result, Random random) {
        if (result.get("solutions").isEmpty() || result.path("unbounded").asBoolean()) {
            return false;
        }
        ObjectNode solution = (ObjectNode) result.get("solutions")
                .get(random.nextInt(result.get("solutions").size()));
        List<JsonPointer> places = numbers(solution, JsonPointer.empty())
                .filter(place -> !place.toString().equals("/component"))
                .toList();
        JsonPointer place = places.get(random.nextInt(places.size()));
        boolean fractions = solution.has("exact") && random.nextBoolean();
        String share = fractions ? "1e-25" : result.get("proof").asText().equals("exact") ? "1e-10" : "1e-2";
        Real old = Real.parse(
                (fractions ? solution.get("exact") : solution).at(place).asText());
        Real shifted = old.plus(
                old.abs().plus(Real.ONE).times(Real.parse(share)).times(Real.of(random.nextBoolean() ? 1 : -1)));
        set(solution, place, DoubleNode.valueOf(shifted.doubleValue()));
        if (fractions) {
            set(solution.get("exact"), place, TextNode.valueOf(shifted.toString()));
        } else {
            solution.remove("exact");
        }
        return true;
    }

    private static boolean list(ObjectNode result, Random random) {
        ArrayNode solutions = (ArrayNode) result.get("solutions");
        if (result.get("status").asText().equals("limit")) {
            result.put("status", "solved").put("complete", true);
            return true;
        }
        if (solutions.size() < 2) {
            return false;
        }
        solutions.remove(random.nextInt(solutions.size()));
        result.remove("components");
        if (random.nextBoolean()) {
            solutions.add(solutions.get(0).deepCopy());
        }
        return true;
    }

    private static boolean question(ObjectNode result, Random random) {
        if (!result.has("question")
                || !result.get("kind").asText().equals("bimatrix")
                || result.at("/question/goal").asText().equals("all")) {
            return false;
        }
        ObjectNode question = (ObjectNode) result.get("question");
        if (!result.has("objective")) {
            question.putArray("conditions").add("payoff1 <= 2");
        } else if (random.nextBoolean()) {
            question.put("goal", "minimize");
        } else {
            result.put("objective", result.get("objective").asDouble() + 1e-9);
        }
        return true;
    }

    /** Tilts a ray or a set of multipliers by a hair, and no longer calls it exact. */
    private static boolean evidence(ObjectNode result, Random random) {
        JsonNode vector =
                result.at(result.at("/certificate").has("x") ? "/certificate/direction" : "/certificate/multipliers");
        if (vector.size() < 2) {
            return false;
        }
        int k = random.nextInt(2);
        ((ArrayNode) vector)
                .set(
                        k,
                        Real.parse(vector.get(k).asText())
                                .plus(Real.parse("1e-" + random.nextInt(7, 30)))
                                .toString());
        result.put("proof", random.nextBoolean() ? "exact" : "numerical");
        return true;
    }

    private static Stream<JsonPointer> numbers(JsonNode node, JsonPointer at) {
        if (node.isArray()) {
            return IntStream.range(0, node.size()).boxed().flatMap(i -> numbers(node.get(i), at.appendIndex(i)));
        }
        return node.isNumber()
                ? Stream.of(at)
                : node.properties().stream()
                        .flatMap(entry -> numbers(entry.getValue(), at.appendProperty(entry.getKey())));
    }

    private static void set(JsonNode root, JsonPointer place, JsonNode value) {
        if (root.at(place.head()) instanceof ArrayNode array) {
            array.set(place.last().getMatchingIndex(), value);
        } else {
            ((ObjectNode) root.at(place.head())).set(place.last().getMatchingProperty(), value);
        }
    }
}
