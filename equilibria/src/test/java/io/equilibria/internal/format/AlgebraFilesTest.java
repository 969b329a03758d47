package io.equilibria.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.equilibria.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlgebraFilesTest {
    @TempDir
    Path folder;

    private Cli solve(String model) {
        return Cli.run("solve", Cli.write(folder, "m.yaml", model), "--json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,a,b~3,10,20~1,30,40~2,50,60       | p[i, a]  | 30
            id,a,b~1,10,20~2,30,40~3,50,60       | p[i, b]  | 20
            id,cost~3,10~4,0~1,30~2,50           | p[i]     | 30
            town,3,1,2~a,10,20,30~b,40,50,60     | p[b, i]  | 50
            to,3,1,2~2,10,20,30~1,40,50,60~3,0,0,0 | p[2, i] | 20
            a,b~3,10~1,30~2,50                   | p[i, a]  | 3
            3,10~1,30~2,50                       | p[i, 2]  | 10
            """)
    void numberedHeadingsAreMembers(String sheet, String term, String first) {
        Cli.write(folder, "p.csv", sheet.replace('~', '\n'));
        assertThat(solve(
                                "kind: mcp\nsets: {S: 3, T: [a, b]}\nparameters: {p: p.csv}\nvariables: {x: {for: {i: S}, complement: 'x[i] - "
                                        + term + "'}}")
                        .exact("/values/x[1]"))
                .isEqualTo(first);
    }

    @Test
    void membersWithCommasAreQuotedWhereNamesWouldCollide() {
        assertThat(solve("""
                kind: mcp
                sets: {T: ["a,b", a], U: [c, "b,c"]}
                parameters: {v: {"a,b": 1, a: 2}}
                variables: {x: {for: {t: T, u: U}, complement: "x[t,u] - v[t]"}, y: {for: {t: T}, complement: "y[t]"}}
                """).exact("/values"))
                .isEqualTo("{x['a,b',c]:1,x['a,b','b,c']:1,x[a,c]:2,x[a,'b,c']:2,y[a,b]:0,y[a]:0}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kind: mcp\nvariables: {x: {lower: sqrt(2), complement: x - 1}}",
                "kind: bilevel\nleader: {variables: {x: {lower: sqrt(2)}}, minimize: y}\nfollower: {variables: {y: {}}, minimize: y, constraints: [y >= exp(1) * x]}"
            })
    void anIrrationalBoundGivesANumericalAnswer(String model) {
        JsonNode result = solve(model).json();
        assertThat(result.at("/solutions/0/values/x").asDouble()).isEqualTo(Math.sqrt(2));
        assertThat(result.get("proof").asText()).isEqualTo("numerical");
    }

    @Test
    void longTablesAndSetsComeFromFilesWhoseValuesCanBeSet() {
        Cli.write(folder, "arcs.csv", "from;to\na;b\nb;c\n");
        Cli.write(folder, "tolls.csv", "from;to;toll\na;b;1,5\n");
        Cli.write(folder, "years.csv", "town,2025,2030\na,1,2\nb,3,4\n");
        Path model = Cli.write(folder, "m.yaml", """
            kind: mcp
            sets: {arcs: {file: arcs.csv}, years: [2025, 2030]}
            parameters: {toll: {file: tolls.csv, default: 7}, need: years.csv}
            variables:
              x: {for: {"(i, j)": arcs}, complement: "x[i, j] - toll[i, j] - need[i, 2030]"}
            """);

        assertThat(Cli.run("solve", model, "--json").exact("/values")).isEqualTo("{x[a,b]:7/2,x[b,c]:11}");
        assertThat(Cli.run(
                                "solve",
                                model,
                                "--json",
                                "--set",
                                "parameters.toll[a,b]=0",
                                "--set",
                                "parameters.toll.default=1",
                                "--set",
                                "parameters.need.b.2030=5")
                        .exact("/values"))
                .isEqualTo("{x[a,b]:2,x[b,c]:6}");
        assertThat(Cli.run("solve", model, "--set", "parameters.toll.a.bb=0").err())
                .contains("'bb' is no member");
        Cli.write(folder, "tolls.csv", "from,to,toll\na,b,1\na,b,2\n");
        assertThat(Cli.run("solve", model).err()).contains("tolls.csv, line 3", "repeats");
    }

    @Test
    void anIrrationalDefinitionOfAnExactSolutionVerifies() {
        Path model = Cli.write(
                folder,
                "m.yaml",
                "{kind: mcp, definitions: {root: sqrt(x), none: 1 / (x - 2)}, variables: {x: {complement: x - 2}}}");
        Cli run = Cli.run("solve", model, "--json");

        assertThat(run.json().at("/solutions/0/definitions").toString()).isEqualTo("{\"root\":1.4142135623730951}");
        assertThat(Cli.run("verify", model, Cli.write(folder, "r.json", run.out()))
                        .code())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gas.yaml", "tax-economy.yaml"})
    void theDerivedConditionsOfAgentsAreAModelWithTheSameSolution(String example) {
        Path derived = Cli.write(
                folder,
                "derived.yaml",
                Cli.run("reduce", Cli.example(example), "--conditions").out());
        JsonNode values = Cli.run("solve", derived, "--json").json().at("/solutions/0/values");

        Cli.run("solve", Cli.example(example), "--json")
                .json()
                .at("/solutions/0/values")
                .properties()
                .forEach(entry -> assertThat(values.path(
                                        entry.getKey().replaceAll("[\\[,]", "_").replace("]", ""))
                                .asDouble(-1))
                        .isCloseTo(entry.getValue().asDouble(), within(1e-9)));
    }
}
