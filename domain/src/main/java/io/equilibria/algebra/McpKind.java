package io.equilibria.algebra;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import io.equilibria.nonlinear.internal.IntervalSystem;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads, checks and shows mixed complementarity problems. */
final class McpKind implements FormulatingKind<Mcp, Mcp.Solution> {
    private static final double NOISE = 1e-11;

    @Override
    public String name() {
        return "mcp";
    }

    @Override
    public Class<Mcp> modelType() {
        return Mcp.class;
    }

    @Override
    public Class<Mcp.Solution> solutionType() {
        return Mcp.Solution.class;
    }

    @Override
    public boolean showsFractions() {
        return false;
    }

    @Override
    public Node include(Node.Mapping document, Neighbours files) {
        return AlgebraReader.include(document, files);
    }

    @Override
    public Mcp read(Item document) {
        Fields fields = document.fields("title", "sets", "parameters", "variables");
        Mcp.Builder builder = Mcp.builder();
        AlgebraReader.declare(fields, builder);
        fields.get("variables").entries().forEach((name, item) -> {
            Fields keys = item.fields("for", "lower", "upper", "start", "complement");
            item.validate(
                    () -> builder.variable(AlgebraReader.variable(name, keys), Formula.of(keys.get("complement"))));
        });
        return builder.build();
    }

    @Override
    public Formulation<Mcp.Solution> formulate(Mcp model) {
        if (model.linear.isPresent()) {
            return new Linear(model);
        }
        List<String> names = model.conditions.names;
        SolutionFormulas<Mcp.Solution> formulas = new SolutionFormulas<>(
                solution -> Names.exactlyInOrder(names, solution.values()),
                () -> IntStream.range(0, names.size())
                        .mapToObj(Expression::variable)
                        .toList());
        return new NonlinearModel<>(model.conditions, x -> solution(model, x), formulas)
                .withLinearQuantities(() -> Values.quantities(names));
    }

    @Override
    public Mcp.Solution readSolution(Mcp model, Item solution) {
        return new Mcp.Solution(Names.reordered(
                model.conditions.names, solution.as(Mcp.Solution.class).values()));
    }

    private static Mcp.Solution solution(Mcp model, RealVector x) {
        return new Mcp.Solution(Names.byName(model.conditions.names, x::get));
    }

    /** Linear complements are the rows of an LCP as they stand. */
    private static final class Linear implements Reduction<Mcp.Solution> {
        private final Mcp model;
        private final Lcp lcp;

        Linear(Mcp model) {
            this.model = model;
            lcp = model.linear.orElseThrow();
        }

        @Override
        public Lcp lcp() {
            return lcp;
        }

        @Override
        public Mcp.Solution mapBack(RealVector x) {
            return solution(model, x);
        }

        @Override
        public Map<String, LinearForm> quantities() {
            return Values.quantities(model.conditions.names);
        }

        @Override
        public boolean isExact() {
            return model.isExact;
        }

        @Override
        public Diagnosis diagnose(Termination termination, Solver solver) {
            return model.isExact ? Diagnosis.of(Status.NO_SOLUTION, "") : LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
        }
    }

    @Override
    public void check(Mcp model, Mcp.Solution solution, Check check) {
        Conditions conditions = model.conditions;
        RealVector x = Names.exactlyInOrder(conditions.names, solution.values());
        if (!model.isExact) {
            conditions.check(x, check);
            if (check.tolerance() == 0) {
                check.fail("a solution of this model can be checked only to a tolerance, such as --tolerance 1e-6");
            }
            return;
        }
        LinearConditions.check(model.linear.orElseThrow(), x, conditions.names::get, check);
    }

    @Override
    public List<Table> tables(Mcp model, Mcp.Solution solution) {
        List<String> names = model.conditions.names;
        RealVector x = Names.inOrder(names, solution.values());
        RealVector complements = model.isExact && x.isExact()
                ? model.linear.orElseThrow().y(x)
                : withoutNoise(model.conditions.problem().functions.at(x.toDoubles()));
        return List.of(Table.of(
                "values",
                List.of("variable", "value", "complement"),
                x.size(),
                i -> Table.row(names.get(i), x.get(i), complements.get(i))));
    }

    /** What is left of terms that cancel is shown as zero. */
    private static RealVector withoutNoise(IntervalSystem.Terms terms) {
        double[] values = terms.values();
        return RealVector.generate(
                values.length, i -> Real.rounded(Math.abs(values[i]) > NOISE * terms.termSizes()[i] ? values[i] : 0));
    }

    @Override
    public List<Chart> charts(Mcp model, List<Mcp.Solution> solutions, List<Component> components) {
        return Values.charts(
                model.families, model.conditions.names, solutions.get(0).values());
    }
}
