package io.equilibria.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Rig;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class McpTest {
    private final Rig<Mcp, Mcp.Solution> rig = new Rig<>(new McpKind());

    private static Mcp one(String complement, double start) {
        return Mcp.builder()
                .variable(Variable.named("x").atLeast(0).startingAt(start), complement)
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        (x - 1)^2 - 1.01   | 0    | 2.004987562
        log(x)             | 1000 | 1
        1 - 4/x            | 0    | 4
        sqrt(x) - 3        | 0    | 9
        x^3                | 5    | 0
        exp(x) - 1e6       | 0    | 13.81551056
        x^2 - 1e-12        | 1    | 1e-6
        1e-9 * (x^2 - 4)   | 1    | 2
        sqrt(2) * x - 2    | 0    | 1.414213562
        """)
    void copesWithPoorStartsDomainsAndScales(String complement, double start, double expected) {
        Report<Mcp.Solution> report = rig.solve(one(complement, start));

        assertThat(report.solutions().get(0).values().get("x").doubleValue())
                .isCloseTo(expected, within(1e-8 * expected));
        assertThat(report.exact() || report.complete()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-exp(-x)", "-1/(1 + x)", "-1 - x^2", "log(-1 - x)"})
    void failsWithTheWorstConditionAndNeverSaysNone(String complement) {
        Report<Mcp.Solution> report = rig.solve(one(complement, 0));

        assertThat(report.status()).isEqualTo(Status.FAILED);
        assertThat(report.diagnosis().message()).contains("does not prove", "x = ", "whose complement is");
    }

    @Test
    void aPointFarAlongAFadingComplementFailsTheCheck() {
        Check check = new Check(Check.TOLERANCE);
        new McpKind().check(one("-exp(-x)", 0), new Mcp.Solution(Map.of("x", Real.of(60))), check);

        assertThat(check.faults()).singleElement().asString().contains("x should be higher");
    }

    @Test
    void aNonlinearModelRefusesWhatItCannotProveAndKeepsToLimits() {
        Mcp model = one("-1 - x^2", 0);

        assertThat(rig.solve(model, Question.ALL).status()).isEqualTo(Status.FAILED);
        assertThatThrownBy(() -> rig.solve(model, Question.maximize("x")))
                .hasMessageContaining("x has no finite bounds");
        assertThatThrownBy(
                        () -> rig.solve(model, Question.ONE, Settings.defaults().withExact(true)))
                .hasMessageContaining("is numerical");
        assertThat(rig.solve(model, Question.ONE, Settings.defaults().withTimeLimit(Duration.ofNanos(1)))
                        .status())
                .isEqualTo(Status.LIMIT);
    }

    @Test
    void aWarmStartStaysOnItsBranch() {
        Mcp model = one("(x - 1) * (x - 2) * (x - 3)", 0.5);

        assertThat(rig.solution(model).values().get("x").doubleValue()).isCloseTo(1, within(1e-9));
        assertThat(rig.solve(model, Question.ONE, Settings.defaults().withStart(RealVector.of(3.1)))
                        .solutions()
                        .get(0)
                        .values()
                        .get("x")
                        .doubleValue())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void aLinearModelIsAnLcpByName() {
        Mcp model = Mcp.builder()
                .set("s", List.of("a-1", "b"))
                .parameter("k", Map.of("a-1", 1, "b", 1))
                .variable(
                        Variable.named("x").over("i", "s").atLeast(0).atMost("5 * k[i]"),
                        "2 * sum(x[j] for j in s) - x[i] - k['b']")
                .build();
        Report<Mcp.Solution> all = rig.solve(model, Question.ALL);

        assertThat(all.exact() && all.complete()).isTrue();
        assertThat(all.solutions())
                .extracting(solution -> solution.values().get("x[a-1]").toString())
                .containsExactly("1", "1/3", "0");
        assertThat(rig.solve(model, Question.maximize("x[b]").where("x[a-1] >= 0.1"))
                        .objective())
                .contains(Real.of(1, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2 * prise[i]                 | at character 5, 'prise[i]': there is no variable or parameter 'prise'; did you mean 'price'?
        price[j]                     | 'j' is no index here, and no member of towns
        price                        | with 1 indices, not 0
        sum(price[i] for i in towns) | the index 'i' is in use
        sum(1 for j in town)         | did you mean 'towns'?
        need[i]                      | need[t1] has no value
        2 price[i]                   | expected an operator
        price[i] / (1 - 1)           | divides by zero
        tan(1)                       | there is no function 'tan'
        sum(1 for j in towns for k in towns if i != j or i != k) | more than the limit of 20000000 parts
        """)
    void errorsNameThePlaceAndTheNearestName(String complement, String message) {
        Mcp.Builder builder = Mcp.builder()
                .set("towns", IntStream.range(0, 500).mapToObj(k -> "t" + k).toList())
                .parameter("need", Map.of("t0", 1))
                .variable(Variable.named("price").over("i", "towns"), complement);

        assertThatThrownBy(builder::build)
                .hasMessageStartingWith("the complement of price: ")
                .hasMessageContaining(message);
    }
}
