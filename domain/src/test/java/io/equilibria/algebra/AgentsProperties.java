package io.equilibria.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.market.cournot.CournotEquilibrium;
import io.equilibria.market.cournot.CournotMarket;
import io.equilibria.market.cournot.CournotModule;
import io.equilibria.market.cournot.Plant;
import io.equilibria.model.Check;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AgentsProperties {
    private static final AgentsKind KIND = new AgentsKind(new LcpSolver());
    private static final Rig<AgentModel, AgentModel.Solution> AGENTS = new Rig<>(KIND);
    private static final Rig<CournotMarket, CournotEquilibrium> MARKETS = Rig.of(new CournotModule(), "cournot");

    private static Agent one(String name, Variable variable, String objective) {
        return Agent.named(name).choosing(variable).maximizing(objective);
    }

    private static Variable between(String name, int lower, int upper) {
        return Variable.named(name).atLeast(lower).atMost(upper);
    }

    private static AgentModel of(Agent... agents) {
        AgentModel.Builder builder = AgentModel.builder();
        Arrays.stream(agents).forEach(builder::agent);
        return builder.build();
    }

    @Property(tries = 120, seed = "1")
    void aCournotMarketWrittenAsAgentsAgreesWithItsOwnKind(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean elastic = random.nextBoolean();
        List<String> firms =
                IntStream.range(0, random.nextInt(2, 25)).mapToObj(f -> "f" + f).toList();
        BiFunction<Integer, Integer, Map<String, Integer>> drawn = (least, most) ->
                firms.stream().collect(Collectors.toMap(firm -> firm, firm -> random.nextInt(least, most)));
        Map<String, Integer> cost = drawn.apply(1, 70);
        Map<String, Integer> slope = drawn.apply(0, 3);
        Map<String, Integer> capacity = drawn.apply(1, 30);
        CournotMarket.Builder market = elastic ? CournotMarket.elastic(-2, 50, 100) : CournotMarket.builder(100, -1);
        firms.forEach(firm -> market.firm(
                firm, List.of(Plant.of(cost.get(firm), slope.get(firm)).withCapacity(capacity.get(firm)))));
        AgentModel model = AgentModel.builder()
                .set("firms", firms)
                .parameter("cost", cost)
                .parameter("slope", slope)
                .parameter("capacity", capacity)
                .define(Definition.of(
                        "price",
                        elastic ? "50 * (sum(q[f] for f in firms) / 100)^-0.5" : "100 - sum(q[f] for f in firms)"))
                .agent(one("firm", Variable.named("q").atLeast(0), "(price - cost[f]) * q[f] - slope[f] * q[f]^2 / 2")
                        .over("f", "firms")
                        .subjectTo(Constraint.of("q[f] <= capacity[f]")))
                .build();
        CournotEquilibrium expected = MARKETS.solution(market.build());
        Report<AgentModel.Solution> report = AGENTS.solve(model);

        assertThat(report.exact()).isEqualTo(!elastic);
        assertThat(report.unproved()).isEmpty();
        for (String firm : firms) {
            AgentModel.Solution found = report.solutions().get(0);
            assertThat(found.values()
                            .get("q[" + firm + "]")
                            .minus(expected.outputs().get(firm))
                            .doubleValue())
                    .isCloseTo(0, within(elastic ? 1e-8 : 0));
            assertThat(found.objectives()
                            .get("firm[" + firm + "]")
                            .minus(expected.profits().get(firm))
                            .doubleValue())
                    .isCloseTo(0, within(elastic ? 1e-7 : 0));
        }
    }

    /** A polynomial of degree 4 in one's own choice has several local optima, and the game may have no equilibrium. */
    @Test
    void whatIsCalledAnEquilibriumStandsAgainstEveryDeviationOnAGrid() {
        Random random = new Random(2);
        int solved = 0;
        for (int game = 0; game < 60; game++) {
            int[][] weights = {
                random.ints(5, -9, 10).toArray(), random.ints(5, -9, 10).toArray()
            };
            String form = "%d * A + %d * A^2 + %d * A^3 + %d * A^4 + %d * A * B";
            IntFunction<String> payoff = player ->
                    form.formatted(Arrays.stream(weights[player]).boxed().toArray());
            Report<AgentModel.Solution> report = AGENTS.solve(of(
                    one(
                            "a",
                            between("x", -2, 2),
                            payoff.apply(0).replace("A", "x").replace("B", "y")),
                    one(
                            "b",
                            between("y", -2, 2),
                            payoff.apply(1).replace("A", "y").replace("B", "x"))));
            for (AgentModel.Solution solution : report.solutions()) {
                solved++;
                for (int player = 0; player < 2; player++) {
                    int[] w = weights[player];
                    double other =
                            solution.values().get(player == 0 ? "y" : "x").doubleValue();
                    double best = IntStream.rangeClosed(-400, 400)
                            .mapToDouble(k -> k / 200.0)
                            .map(a -> a * (w[0] + w[4] * other + a * (w[1] + a * (w[2] + a * w[3]))))
                            .max()
                            .orElseThrow();
                    assertThat(solution.objectives()
                                    .get(player == 0 ? "a" : "b")
                                    .doubleValue())
                            .isGreaterThan(best - 1e-3);
                }
            }
        }
        assertThat(solved).isGreaterThan(45);
    }

    @Test
    void stationaryPointsThatAreNoBestResponsesAreLeftOutExactly() {
        Report<AgentModel.Solution> all = AGENTS.solve(
                of(
                        one("large", between("x", 0, 6), "(2 - z) * x + x^2 / 2"),
                        one("small", between("z", 0, 10), "(8 - x - z) * z")),
                Question.ALL);
        Report<AgentModel.Solution> none = AGENTS.solve(
                of(one("hider", between("x", 0, 1), "(x - z)^2"), one("seeker", between("z", 0, 1), "-(x - z)^2")));

        assertThat(all.exact() && all.complete()).isTrue();
        assertThat(all.solutions())
                .extracting(solution -> solution.values().toString())
                .containsExactly("{x=6, z=1}");
        assertThat(none.solutions()).isEmpty();
    }

    @Test
    void aSaddleOfManyVariablesIsLeftAndOnlyLocalOptimalityIsClaimed() {
        Agent planner = one(
                "planner",
                between("x", -1, 1).over("i", "items").startingAt(0),
                "sum(sin(x[i] * x[i+1]) - x[i]^4 for i in items if i < last(items))");
        Report<AgentModel.Solution> report = AGENTS.solve(
                AgentModel.builder().range("items", 1, 25).agent(planner).build());

        assertThat(report.solutions().get(0).objectives().get("planner").doubleValue())
                .isGreaterThan(1);
        assertThat(report.unproved()).singleElement().asString().contains("only local optimality");
    }

    @Test
    void aBetterResponseIsFoundOnAnEquation() {
        Agent agent = one("a", between("x", -2, 2).startingAt(-1), "x^2 + x / 10")
                .choosing(between("y", -2, 2).startingAt(0))
                .subjectTo(Constraint.of("x^2 + y^2 = 1"));

        assertThat(AGENTS.solution(of(agent)).values().get("x").doubleValue()).isCloseTo(1, within(1e-9));
    }

    @Test
    void anOptimumAtAKinkIsExact() {
        Report<AgentModel.Solution> report = AGENTS.solve(of(one(
                "seller", Variable.named("stock").atLeast(0), "5 * min(stock, 10/3) - 2 * stock - abs(stock - 1)")));

        assertThat(report.exact()).isTrue();
        assertThat(report.solutions().get(0).values()).containsEntry("stock", Real.of(10, 3));
    }

    @Test
    void valuesAloneAreCheckedAndGetTheirRegrets() {
        AgentModel model = of(
                one("a", Variable.named("x"), "6 * x - x^2")
                        .subjectTo(Constraint.of("x <= y").named("room")),
                one("b", Variable.named("y"), "-(y - 2)^2"));
        Function<Integer, AgentModel.Solution> claimed =
                x -> KIND.readSolution(model, Item.root(Node.of(Map.of("values", Map.of("x", x, "y", 2))), "claim"));
        Check check = new Check(0);
        KIND.check(model, claimed.apply(2), check);

        assertThat(check.faults()).isEmpty();
        assertThat(claimed.apply(2).multipliers()).containsEntry("room", Real.of(2));
        assertThat(KIND.audit(model, claimed.apply(1)).get(0).rows())
                .extracting(row -> Math.round(
                        1e9 * row.get(1).numbers().findFirst().orElseThrow().doubleValue()))
                .containsExactly(3_000_000_000L, 0L);
    }
}
