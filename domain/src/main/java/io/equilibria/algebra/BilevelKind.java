package io.equilibria.algebra;

import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads, checks and shows bilevel programs. */
final class BilevelKind implements Kind<BilevelProgram, BilevelProgram.Solution> {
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
    public boolean showsFractions() {
        return false;
    }

    @Override
    public BilevelProgram read(Item document) {
        Fields fields = document.fields("title", "sets", "parameters", "leader", "follower");
        BilevelProgram.Builder builder = BilevelProgram.builder();
        AlgebraReader.declare(fields, builder);
        read(fields.get("leader"), builder.leader());
        read(fields.get("follower"), builder.follower());
        return builder.build();
    }

    private static void read(Item item, BilevelProgram.Side side) {
        Fields fields = item.fields("variables", "minimize", "maximize", "constraints");
        AlgebraReader.entries(fields, "variables")
                .forEach((name, variable) -> variable.validate(() -> side.variable(
                        variable.isEmpty()
                                ? Variable.named(name)
                                : AlgebraReader.variable(name, variable.fields("for", "lower", "upper")))));
        boolean maximizes = fields.find("maximize").isPresent();
        if (maximizes == fields.find("minimize").isPresent()) {
            throw item.error("needs either 'minimize' or 'maximize'");
        }
        side.aim(Formula.of(fields.get(maximizes ? "maximize" : "minimize")), maximizes);
        fields.items("constraints", "constraint").forEach(constraint -> side.subjectTo(Formula.of(constraint)));
    }

    @Override
    public Reduction<BilevelProgram.Solution> reduce(BilevelProgram program) {
        return new BilevelReduction(program);
    }

    @Override
    public BilevelProgram.Solution readSolution(BilevelProgram program, Item solution) {
        Fields fields = solution.fields("values", "objective", "multipliers");
        Map<String, Real> values = fields.numbers("values");
        RealVector x = fields.get("values").validate(() -> Values.inOrder(program.names, values));
        return new BilevelProgram.Solution(
                values,
                fields.number("objective", program.objective.at(x)),
                fields.find("multipliers")
                        .map(given -> List.copyOf(given.vector()))
                        .orElseGet(() -> multipliers(program, x)));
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
        RealVector x = Values.inOrder(program.names, solution.values());
        Require.length(solution.multipliers(), program.followerRows.size(), "multipliers");
        List<LinearForm> forms = Stream.concat(
                        program.gradient.stream(),
                        Stream.concat(program.leaderRows.stream(), program.followerRows.stream())
                                .map(BilevelProgram.Constraint::excess))
                .toList();
        Scale scale = Values.scale(forms, program.lower, program.upper);
        for (BilevelProgram.Constraint row : program.leaderRows) {
            check.between(
                    row.excess().at(x),
                    Real.ZERO,
                    row.isEquation() ? Real.ZERO : Real.INFINITY,
                    Values.size(row.excess(), x, scale),
                    () -> "the leader's constraint " + Spelling.shortened(row.text()) + " does not hold");
        }
        Real[] losses = program.gradient.stream().map(slope -> slope.at(x)).toArray(Real[]::new);
        double[] sizes = program.gradient.stream()
                .mapToDouble(slope -> Values.size(slope, x, scale))
                .toArray();
        for (int i = 0; i < program.followerRows.size(); i++) {
            BilevelProgram.Constraint row = program.followerRows.get(i);
            Real multiplier = solution.multipliers().get(i);
            double size = scale.around(multiplier.doubleValue());
            check.optimal(
                    multiplier,
                    row.isEquation() ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    size,
                    row.excess().at(x),
                    Values.size(row.excess(), x, scale),
                    () -> "the follower's answer is not feasible and optimal: the multiplier of "
                            + Spelling.shortened(row.text()));
            row.excess().terms().forEach((j, weight) -> {
                losses[j] = losses[j].minus(weight.times(multiplier));
                sizes[j] += Math.abs(weight.doubleValue()) * size;
            });
        }
        for (int j = 0; j < x.size(); j++) {
            String name =
                    (program.ofFollower.get(j) ? "the follower's answer is not optimal: " : "") + program.names.get(j);
            check.optimal(
                    x.get(j),
                    program.lower.get(j),
                    program.upper.get(j),
                    scale.around(x.doubleAt(j)),
                    program.ofFollower.get(j) ? losses[j] : Real.ZERO,
                    Math.max(sizes[j], Double.MIN_NORMAL),
                    () -> name);
        }
        check.zero(
                "reported",
                program.objective.at(x).minus(solution.objective()),
                Values.size(program.objective, x, scale),
                () -> "the objective is misreported");
    }

    @Override
    public List<Table> tables(BilevelProgram program, BilevelProgram.Solution solution) {
        RealVector x = Names.inOrder(program.names, solution.values());
        return List.of(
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
    }

    @Override
    public List<Chart> charts(
            BilevelProgram program, List<BilevelProgram.Solution> solutions, List<Component> components) {
        return Values.charts(program.families, program.names, solutions.get(0).values());
    }
}
