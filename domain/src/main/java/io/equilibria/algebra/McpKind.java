package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads, checks and shows mixed complementarity problems. */
final class McpKind implements AlgebraKind<Mcp, Mcp.Solution>, FormulatingKind<Mcp, Mcp.Solution> {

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
    public Mcp read(Item document) {
        Fields fields = document.fields("title", "sets", "parameters", "definitions", "variables");
        Mcp.Builder builder = Mcp.builder();
        AlgebraReader.declare(fields, builder);
        AlgebraReader.complemented(fields.get("variables").entries(), builder::variable);
        return builder.build();
    }

    @Override
    public Formulation<Mcp.Solution> formulate(Mcp model) {
        ConditionSystem system = model.system;
        List<String> names = system.conditions.names;
        Function<RealVector, Mcp.Solution> back =
                x -> new Mcp.Solution(Names.byName(names, x::get), model.definitions.at(x));
        Supplier<Map<String, Expression>> quantities = () -> ConditionSystem.quantities(names, model.definitions);
        return system.linear.isPresent()
                ? system.reduction(back, quantities)
                : new NonlinearModel<>(
                                system.conditions,
                                back,
                                new SolutionFormulas<>(
                                        solution -> point(model, solution.values()),
                                        () -> system.numbers(model.definitions)))
                        .withQuantities(quantities);
    }

    private static RealVector point(Mcp model, Map<String, Real> values) {
        return Names.exactlyInOrder(model.system.conditions.names, values);
    }

    @Override
    public Mcp.Solution readSolution(Mcp model, Item solution) {
        Mcp.Solution given = solution.as(Mcp.Solution.class);
        Map<String, Real> values = Names.reordered(model.system.conditions.names, given.values());
        boolean isWhole = values.keySet().containsAll(model.system.conditions.names);
        return new Mcp.Solution(
                values,
                isWhole
                        ? model.definitions.completed(
                                given.definitions(), Names.inOrder(model.system.conditions.names, values))
                        : given.definitions());
    }

    @Override
    public void check(Mcp model, Mcp.Solution solution, Check check) {
        RealVector x = point(model, solution.values());
        model.system.check(x, check);
        model.definitions.check(solution.definitions(), x, check);
    }

    @Override
    public List<Table> tables(Mcp model, Mcp.Solution solution) {
        List<String> names = model.system.conditions.names;
        RealVector x = Names.inOrder(names, solution.values());
        RealVector complements = model.system.complementsAt(x);
        Table values = Table.of(
                "values",
                List.of("variable", "value", "complement"),
                x.size(),
                i -> Table.row(names.get(i), x.get(i), complements.get(i)));
        return Stream.concat(Stream.of(values), Outputs.table("definitions", "definition", solution.definitions()))
                .toList();
    }

    @Override
    public List<Chart> charts(Mcp model, List<Mcp.Solution> solutions, List<Component> components) {
        return ValueCharts.of(
                model.families,
                solutions.get(0).values(),
                model.definitions,
                solutions.get(0).definitions());
    }
}
