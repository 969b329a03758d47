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
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.Nonlinear;
import java.util.List;
import java.util.Map;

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
        return model.linear.isPresent()
                ? new Linear(model)
                : new Nonlinear<>(model.conditions, x -> solution(model, x));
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
            return model.isExact ? Diagnosis.of(Status.NO_SOLUTION, "") : Values.UNSOLVABLE_WHEN_ROUNDED;
        }
    }

    @Override
    public void check(Mcp model, Mcp.Solution solution, Check check) {
        Conditions conditions = model.conditions;
        RealVector x = Values.inOrder(conditions.names, solution.values());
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
                : withoutNoise(model.conditions.at(x.toDoubles()));
        return List.of(Table.of(
                "values",
                List.of("variable", "value", "complement"),
                x.size(),
                i -> Table.row(names.get(i), x.get(i), complements.get(i))));
    }

    /** What is left of terms that cancel is shown as zero. */
    private static RealVector withoutNoise(Tape.Point point) {
        double[] sizes = point.sizes();
        return RealVector.generate(
                sizes.length, i -> Real.rounded(Math.abs(point.value(i)) > NOISE * sizes[i] ? point.value(i) : 0));
    }

    @Override
    public List<Chart> charts(Mcp model, List<Mcp.Solution> solutions, List<Component> components) {
        return Values.charts(
                model.families, model.conditions.names, solutions.get(0).values());
    }
}
