package io.equilibria.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.equilibria.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A large number that plays no part in a solution must not widen the tolerance of its check. */
class ToleranceTest {
    @TempDir
    Path folder;

    private Cli verify(String model, String solution) {
        return Cli.run(
                "verify",
                Cli.write(folder, "m.yaml", model.replace('~', '\n')),
                Cli.write(folder, "r.json", solution),
                "--tolerance",
                "1e-6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind: bilevel~leader: {variables: {x: {lower: 0}}, maximize: y}~follower: {variables: {y: {lower: 0, upper: 9}}, minimize: y, constraints: [1e6*y <= 5e9]} | {"values": {"x": 1, "y": 9}, "multipliers": [0]}
            kind: bilevel~leader: {variables: {x: {lower: 0}}, maximize: y}~follower: {variables: {y: {lower: 0, upper: 9}}, minimize: y, constraints: [1e7*y >= -5e9]} | {"values": {"x": 1, "y": 9}, "multipliers": [1e-7]}
            kind: mcp~variables: {y: {complement: y - 1 + 1e7*z}, z: {lower: 0, complement: 1}} | {"values": {"y": 2, "z": 0}}
            kind: mcp~variables: {y: {complement: y - 1 + 1e7*z}, z: {lower: 0, complement: 1}} | {"values": {"y": 0, "z": 1e-7}}
            kind: lcp~M: [[1, 1e7], [0, 0]]~q: [-1, 1] | {"x": [0, 1e-7]}
            kind: lcp~M: [[1e-7, 1e7], [0, 0]]~q: [-1e-7, 1] | {"x": [5, 0]}
            kind: qp~c: [1]~lower: 0~upper: 9~constraints: [{coefficients: [1e7], min: -5e9}] | {"x": [9], "objective": 9, "duals": [1e-7], "reducedCosts": [0]}
            kind: qp~c: [1]~constant: 1e9~lower: 0~upper: 9 | {"x": [9], "objective": 1000000009, "duals": [], "reducedCosts": [1]}
            kind: qp~c: [1, 1e9]~lower: [0, 1]~upper: 9 | {"x": [9, 1], "objective": 1000000009, "duals": [], "reducedCosts": [1, 1e9]}
            kind: bimatrix~A: [[2], [1], [-1e9]]~B: [[0], [0], [0]] | {"strategies": [[0, 1, 0], [1]]}
            kind: bimatrix~A: [[2], [1], [-1e9]]~B: [[0], [0], [0]] | {"strategies": [[0, 1.000000001, -1e-9], [1]]}
            kind: strategic~players: [a]~strategies: [[x, y, z]]~payoffs: [[2], [1], [-1e12]] | {"strategies": [[0, 1, 0]]}
            kind: bimatrix~concept: correlated~A: [[2], [1], [-1e9]]~B: [[0], [0], [0]] | {"distribution": [[0], [1], [0]]}
            kind: game-tree~players: [a, b]~root: {player: a, moves: {x: [2, 0], y: [1, 0], z: [-1e9, 0]}} | {"behaviour": [[[0, 1, 0]], []]}
            """)
    void aFalseSolutionIsRejected(String model, String solution) {
        Cli run = verify(model, solution);
        assertThat(run.code()).as("%s%s", run.out(), run.err()).isEqualTo(1);
        assertThat(run.out()).doesNotContain("shape", "does not match");
    }

    /** The solution of a market with one cost is no solution of the market with another. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind: power-market~buses: [{name: a, load: 5}]~generators: [{name: g, bus: a, cost: 20}, {name: h, bus: a, cost: %d}, {name: idle, bus: a, cost: 1e9}]
            kind: spatial-market~regions: [{name: a, supply: {intercept: 20, slope: 1}}, {name: b, demand: {intercept: 99, slope: -1}}, {name: idle, supply: {intercept: 1e9, slope: 1}}]~routes: [{from: a, to: b, cost: %d}]
            """)
    void aDearIdleSupplierExcusesNoWrongPrice(String model) {
        Cli solved = Cli.run(
                "solve", Cli.write(folder, "other.yaml", model.formatted(30).replace('~', '\n')), "--json");
        assertThat(solved.code()).as(solved.err()).isZero();
        String solution = solved.json().at("/solutions/0/exact").toString();
        assertThat(verify(model.formatted(30), solution).code()).isZero();
        assertThat(verify(model.formatted(10), solution).out()).contains("Rejected", "should be higher");
    }
}
