package io.equilibria.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Rig;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lags, ranges, tuples, conditions, sparse data and definitions. */
class LanguageTest {
    private final Rig<Mcp, Mcp.Solution> rig = new Rig<>(new McpKind());

    private static Mcp.Builder model() {
        return Mcp.builder()
                .set("years", List.of("2025", "2030", "2035"))
                .set("seasons", List.of("spring", "summer", "autumn"))
                .tuples(
                        "arcs",
                        List.of(List.of("spring", "summer"), List.of("summer", "autumn"), List.of("spring", "autumn")))
                .parameter("need", Map.of("2025", 1, "2030", 10, "2035", 100))
                .parameter("toll", Map.of("spring", Map.of("summer", 3)), 0)
                .parameter("limit", Map.of("spring", 5), Double.POSITIVE_INFINITY)
                .variable(
                        Variable.named("x")
                                .over("s", "seasons")
                                .where("s != 'summer'")
                                .atMost("2 * limit[s]"),
                        "x[s] - 20");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        sum(need[t+1] * need[t] for t in years if t < last(years))      | 1010
        sum(t - first(years) for t in years) / count(years)             | 5
        need[last(years) - 1] + need[2000 + 25]                         | 11
        sum(1 for s in seasons if spring < s <= last(seasons))          | 2
        sum(1 + toll[i, j] for (i, j) in arcs if i = 'spring')          | 5
        sum(1 for i in seasons for j in seasons if (i, j) not in arcs)  | 6
        prod(need[t] for t in years if not t = 2030 or t > 9999)        | 100
        min(7, max(need[t] for t in years), limit[autumn]) + abs(-2)    | 9
        1 if 1 > 2 else 2 if 2030 in years else need[none]              | 2
        x[spring] / x[last(seasons)] + x[autumn]^2                      | 801/2
        sum(toll[spring, s] * 2 + toll[s, spring] * x[s] for s in seasons) | 6
        """)
    void expressionsHaveTheirExactValues(String text, String value) {
        assertThat(rig.solution(model().define(Definition.of("it", text)).build())
                        .definitions())
                .containsExactly(Map.entry("it", Real.parse(value)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        sum(need[t+1] for t in years)         | 't+1] for t in years)': this index of need lies beyond the last member of years; an 'if' can keep it from being used there (where t = 2035)
        x[summer]                             | x[summer] does not exist, since its 'if' excludes it
        1 if x[spring] > 0 else 2             | cannot depend on a variable, but this holds x[spring]
        sum(1 for i in arcs)                  | has 2 parts, not 1
        sum(1 for (i, i) in arcs)             | the index 'i' is in use
        sum(s for s in seasons)               | the member 'spring' is no number
        sum(1 for s in seasons if s = 'sprng') | 'sprng' is no member of any set
        toll[spring]                          | toll[spring] has no value
        toll[spring, sumer]                   | has no value
        it + 1                                | in its own definition
        max(t for t in years if t < 0)        | the max of no terms
        x[spring] * limit[autumn]             | an infinite parameter
        (1 < 2)                               | a condition is no number
        """)
    void errorsNameTheCauseAndTheIndices(String text, String message) {
        assertThatThrownBy(model().define(Definition.of("it", text))::build)
                .hasMessageStartingWith("the definition of it: ")
                .hasMessageContaining(message);
    }

    @Test
    void aDefinitionMayDecideWhichVariablesExistAndMayUseItsEarlierMembers() {
        Mcp model = model().define(Definition.of("total", "need[t] + (total[t-1] if t > first(years) else 0)")
                        .over("t", "years"))
                .variable(
                        Variable.named("y")
                                .over("t", "years")
                                .where("total[t] > 5")
                                .atLeast("total[t]"),
                        "1")
                .build();

        assertThat(rig.solution(model).values())
                .containsEntry("y[2035]", Real.of(111))
                .doesNotContainKey("y[2025]");
    }

    /** The limit on a model's size counts each turn of a loop, so visiting all arcs for each node would exceed it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(x[i] for (i, j) in arcs if j = n)",
                "sum(x[i] for (i, j) in arcs if n = j or i = -1)",
                "sum(x[i] for i in nodes if (i, n) in arcs)",
                "sum(length[i, n] * x[i] for i in nodes)",
                "sum(x[i] for i in nodes if length[i, n] > 0)"
            })
    void aSumOverTheArcsIntoANodeVisitsNoOthers(String inflow) {
        int size = 6000;
        List<List<String>> arcs = IntStream.range(1, size)
                .mapToObj(k -> List.of("" + k, "" + (k + 1)))
                .toList();
        Mcp model = Mcp.builder()
                .range("nodes", 1, size)
                .tuples("arcs", arcs)
                .parameter(
                        "length",
                        arcs.stream().collect(Collectors.toMap(arc -> arc.get(0), arc -> Map.of(arc.get(1), 1))),
                        0)
                .variable(Variable.named("x").over("n", "nodes"), "x[n] - 1 - " + inflow)
                .build();

        assertThat(model.system.linear.orElseThrow().y(RealVector.generate(size, j -> Real.of(j + 1))).stream())
                .containsOnly(Real.ZERO);
    }

    @Test
    void aLeaderMayUseTheNamedMultipliersOfIndexedConstraints() {
        BilevelProgram.Builder builder = BilevelProgram.builder()
                .range("hours", 1, 2)
                .define(Definition.of("used", "sum(use[h] for h in hours)"));
        builder.leader()
                .variable(Variable.named("supply").atLeast(0).atMost(9))
                .maximize("supply")
                .subjectTo(Constraint.of("price[h] >= 2 * h").over("h", "hours"));
        builder.follower()
                .variable(Variable.named("use").over("h", "hours"))
                .maximize("sum(10 * use[h] - use[h]^2 / 2 for h in hours)")
                .subjectTo(Constraint.of("use[h] = supply").over("h", "hours").named("price"));

        assertThat(new Rig<>(new BilevelKind(new LcpSolver()))
                        .solution(builder.build())
                        .definitions())
                .containsEntry("used", Real.of(12));
    }

    @Test
    void chartsFollowTheShapeOfTheIndices() {
        Mcp model = model().range("t", 1, 9)
                .variable(Variable.named("path").over("k", "t"), "path[k] - k")
                .variable(Variable.named("field").over("k", "t").over("s", "seasons"), "field[k, s] - k")
                .variable(Variable.named("flow").over("(i, j)", "arcs"), "flow[i, j] - 1")
                .build();

        assertThat(new McpKind().charts(model, List.of(rig.solution(model)), List.of()))
                .hasExactlyElementsOfTypes(
                        Chart.Bars.class, Chart.Plot.class, Chart.HeatMap.class, Chart.Network.class);
    }
}
