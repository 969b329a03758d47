package io.equilibria.algebra;

import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads, checks and shows bilevel programs. */
final class BilevelKind implements AlgebraKind<BilevelProgram, BilevelProgram.Solution> {
    private final Engine engine;

    @Inject
    BilevelKind(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return "bilevel";
    }

    @Override
    public Class<BilevelProgram> modelType() {
        return BilevelProgram.class;
    }

    @Override
    public Class<BilevelProgram.Solution> solutionType() {
        return BilevelProgram.Solution.class;
    }

    @Override
    public BilevelProgram read(Item document) {
        Fields fields = document.fields("title", "sets", "parameters", "definitions", "leader", "follower");
        BilevelProgram.Builder builder = BilevelProgram.builder();
        AlgebraReader.declare(fields, builder);
        read(fields.get("leader"), builder.leader());
        read(fields.get("follower"), builder.follower());
        return builder.build();
    }

    private static void read(Item item, BilevelProgram.Side side) {
        Fields fields = item.fields("variables", "minimize", "maximize", "constraints");
        AlgebraReader.chosen(fields, side::variable);
        side.aim(AlgebraReader.objective(item, fields));
        AlgebraReader.constraints(fields, "constraints", side::subjectTo);
    }

    @Override
    public Reduction<BilevelProgram.Solution> reduce(BilevelProgram program) {
        return BilevelReduction.of(program);
    }

    @Override
    public BilevelProgram.Solution readSolution(BilevelProgram program, Item solution) {
        Fields fields = solution.fields("values", "objective", "multipliers", "definitions");
        Map<String, Real> values = fields.numbers("values");
        RealVector x = fields.get("values").validate(() -> Names.exactlyInOrder(program.names, values));
        List<Real> multipliers = fields.find("multipliers")
                .map(given -> List.copyOf(given.vector()))
                .orElseGet(() -> multipliers(program, x));
        Real objective = multipliers.size() == program.followerRows.size()
                ? program.objective.at(point(program, x, multipliers))
                : Real.ZERO;
        return new BilevelProgram.Solution(
                values, fields.number("objective", objective), multipliers, fields.numbers("definitions"));
    }

    /** Returns the point of {@link #conditions}. */
    private static RealVector point(BilevelProgram program, RealVector values, List<Real> multipliers) {
        return RealVector.copyOf(
                Stream.of(values, multipliers, Collections.nCopies(program.leaderRows.size(), Real.ZERO))
                        .flatMap(List::stream)
                        .toList());
    }

    /** Any optimal answer's multipliers serve for every other. They are only proposed here, and the check decides. */
    private List<Real> multipliers(BilevelProgram program, RealVector x) {
        UnaryOperator<RealVector> held =
                bounds -> RealVector.generate(x.size(), j -> (program.ofFollower.get(j) ? bounds : x).get(j));
        Lcp lcp = BilevelReduction.follower(program, held.apply(program.lower), held.apply(program.upper))
                .build();
        return engine.solve(lcp, Goal.one(), Settings.defaults().withExact(true), found -> {}).solutions().stream()
                .findFirst()
                .map(answer -> List.copyOf(answer.slice(x.size(), lcp.size())))
                .orElseGet(() -> Collections.nCopies(program.followerRows.size(), Real.ZERO));
    }

    /** That the leader has nothing better is a claim about all solutions, which a certificate proves. */
    @Override
    public void check(BilevelProgram program, BilevelProgram.Solution solution, Check check) {
        RealVector values = Names.exactlyInOrder(program.names, solution.values());
        Require.length(solution.multipliers(), program.followerRows.size(), "multipliers");
        RealVector x = point(program, values, solution.multipliers());
        LinearConditions.check(conditions(program), x, row -> describe(program, row), check);
        program.definitions.check(solution.definitions(), x, check);
        Optimum.checkValue(program.objective, x, solution.objective(), check);
        if (check.tolerance() == 0 && !program.isExact) {
            check.leaveUnproved("the program's irrational numbers are rounded, so nothing holds exactly");
        }
    }

    /** Returns the follower's Karush–Kuhn–Tucker conditions, and then each constraint of the leader's with a multiplier that appears nowhere. */
    private static Lcp conditions(BilevelProgram program) {
        int n = program.names.size();
        List<Map<Integer, Real>> slopes = program.gradient.stream()
                .<Map<Integer, Real>>map(slope -> new HashMap<>(slope.terms()))
                .toList();
        IntStream.range(0, program.followerRows.size())
                .forEach(i -> program.followerRows.get(i).excess().terms().forEach((j, weight) -> {
                    if (program.ofFollower.get(j)) {
                        slopes.get(j).put(n + i, weight.negate());
                    }
                }));
        List<BilevelProgram.Row> rows = Stream.concat(program.followerRows.stream(), program.leaderRows.stream())
                .toList();
        List<LinearForm> complements = Stream.concat(
                        IntStream.range(0, n)
                                .mapToObj(j -> new LinearForm(
                                        slopes.get(j), program.gradient.get(j).constant())),
                        rows.stream().map(BilevelProgram.Row::excess))
                .toList();
        return LinearConditions.of(
                complements,
                RealVector.generate(
                        complements.size(),
                        j -> j < n
                                ? program.lower.get(j)
                                : rows.get(j - n).isEquation() ? Real.NEGATIVE_INFINITY : Real.ZERO),
                RealVector.generate(complements.size(), j -> j < n ? program.upper.get(j) : Real.INFINITY));
    }

    private static String describe(BilevelProgram program, int row) {
        int constraint = row - program.names.size();
        if (constraint < 0) {
            return (program.ofFollower.get(row) ? "the follower's answer is not optimal: " : "")
                    + program.names.get(row);
        }
        if (constraint < program.followerRows.size()) {
            return "the follower's answer is not feasible and optimal: the multiplier of "
                    + Spelling.shortened(program.followerRows.get(constraint).text());
        }
        return "the leader's constraint "
                + Spelling.shortened(program.leaderRows
                        .get(constraint - program.followerRows.size())
                        .text()) + " does not hold: its price";
    }

    @Override
    public List<Table> tables(BilevelProgram program, BilevelProgram.Solution solution) {
        RealVector x = Names.inOrder(program.names, solution.values());
        Stream<Table> own = Stream.of(
                Table.of(
                        "values",
                        List.of("variable", "chosen by", "value"),
                        x.size(),
                        j -> Table.row(
                                program.names.get(j), program.ofFollower.get(j) ? "follower" : "leader", x.get(j))),
                Table.of(
                        "constraints",
                        List.of("follower's constraint", "slack", "multiplier"),
                        program.followerRows.size(),
                        i -> Table.row(
                                Spelling.shortened(program.followerRows.get(i).text()),
                                program.followerRows.get(i).excess().at(x),
                                solution.multipliers().get(i))));
        return Stream.concat(own, Outputs.table("definitions", "definition", solution.definitions()))
                .toList();
    }

    @Override
    public List<Chart> charts(
            BilevelProgram program, List<BilevelProgram.Solution> solutions, List<Component> components) {
        return ValueCharts.of(
                program.families,
                solutions.get(0).values(),
                program.definitions,
                solutions.get(0).definitions());
    }
}
