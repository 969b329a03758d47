package io.equilibria.algebra;

import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.PlainReduction;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import io.equilibria.model.internal.spelling.Spelling;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The kind {@code agents}: how its models are read, formulated, checked and shown. */
final class AgentsKind
        implements AlgebraKind<AgentModel, AgentModel.Solution>, FormulatingKind<AgentModel, AgentModel.Solution> {
    private final Engine engine;

    @Inject
    AgentsKind(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return "agents";
    }

    @Override
    public Class<AgentModel> modelType() {
        return AgentModel.class;
    }

    @Override
    public Class<AgentModel.Solution> solutionType() {
        return AgentModel.Solution.class;
    }

    @Override
    public AgentModel read(Item document) {
        Fields fields = document.fields(
                "title", "sets", "parameters", "definitions", "agents", "variables", "shared", "leader");
        AgentModel.Builder builder = AgentModel.builder();
        AlgebraReader.declare(fields, builder);
        fields.get("agents").entries().forEach((name, item) -> item.validate(() -> builder.agent(agent(name, item))));
        AlgebraReader.complemented(AlgebraReader.entries(fields, "variables"), builder::variable);
        AlgebraReader.constraints(fields, "shared", builder::shared);
        fields.find("leader").ifPresent(item -> item.validate(() -> builder.leader(agent("the leader", item))));
        return builder.build();
    }

    private static Agent agent(String name, Item item) {
        Fields fields = item.fields("for", "if", "variables", "minimize", "maximize", "constraints");
        List<Variable> variables = new ArrayList<>();
        List<Constraint> constraints = new ArrayList<>();
        AlgebraReader.chosen(fields, variables::add);
        AlgebraReader.constraints(fields, "constraints", constraints::add);
        return new Agent(
                name,
                AlgebraReader.indexing(name, fields),
                variables,
                constraints,
                Optional.of(AlgebraReader.objective(item, fields)));
    }

    @Override
    public Formulation<AgentModel.Solution> formulate(AgentModel model) {
        ConditionSystem system = model.system;
        Responses responses = new Responses(model, engine);
        Supplier<Map<String, Expression>> quantities =
                () -> ConditionSystem.quantities(system.conditions.names, model.definitions, model.objectives);
        if (system.linear.isPresent()) {
            Reduction<AgentModel.Solution> reduction = system.reduction(model::solutionAt, quantities);
            if (model.leader.isPresent()) {
                return led(model, model.leader.get(), reduction);
            }
            return model.isAlwaysConcave ? reduction : new StationaryPoints(reduction, responses);
        }
        SolutionFormulas<AgentModel.Solution> formulas = new SolutionFormulas<>(
                model::pointOf,
                () -> system.numbers(model.objectives, model.definitions),
                solution -> responses
                        .notConcave(RealVector.rounded(model.pointOf(solution).toDoubles()))
                        .map(agent -> "the problem of " + agent
                                + " is not concave by its form, so its best response is known only to a tolerance"));
        return new NonlinearModel<>(system.conditions, model::solutionAt, formulas)
                .withQuantities(quantities)
                .withCritic(x -> responses.objection(RealVector.rounded(x)));
    }

    private static Reduction<AgentModel.Solution> led(
            AgentModel model, AgentModel.Leader leader, Reduction<AgentModel.Solution> agents) {
        Lcp.Builder builder = LinearConditions.copyOf(agents.lcp());
        leader.constraints()
                .forEach(row -> LinearConditions.addRange(
                        builder, row.excess(), Real.ZERO, row.isEquation() ? Real.ZERO : Real.INFINITY));
        return new Optimum<>(
                new PlainReduction<>(
                        builder.build(), model::solutionAt, agents::quantities, agents.isExact() && leader.isExact()),
                leader.objective(),
                leader.maximizes(),
                "a model with a leader",
                "at no choice of the leader's do the agents have an equilibrium that meets its constraints");
    }

    @Override
    public Optional<Node> derivedModel(AgentModel model) {
        return Optional.of(new ConditionsDocument(model.system.conditions, model.definitions).write(model.title()));
    }

    /** The values are enough. Multipliers that are left out are only proposed here, and the check decides. */
    @Override
    public AgentModel.Solution readSolution(AgentModel model, Item solution) {
        Fields fields = solution.fields("values", "multipliers", "objectives", "definitions", "objective");
        Map<String, Real> values = Names.reordered(model.variableNames, fields.numbers("values"));
        RealVector chosen = fields.get("values").validate(() -> Names.exactlyInOrder(model.variableNames, values));
        Map<String, Real> multipliers = new LinkedHashMap<>();
        Map<String, Real> given = fields.numbers("multipliers");
        if (!given.keySet().containsAll(model.multiplierNames)) {
            multipliers.putAll(Names.byName(model.multiplierNames, model.system.remainder(chosen, engine)::get));
        }
        multipliers.putAll(Names.reordered(model.multiplierNames, given));
        RealVector x = solution.validate(
                () -> model.pointOf(new AgentModel.Solution(values, multipliers, Map.of(), Map.of(), Real.INFINITY)));
        return new AgentModel.Solution(
                values,
                multipliers,
                model.objectives.completed(fields.numbers("objectives"), x),
                model.definitions.completed(fields.numbers("definitions"), x),
                model.leader
                        .map(leader ->
                                fields.number("objective", leader.objective().at(x)))
                        .orElse(Real.INFINITY));
    }

    @Override
    public void check(AgentModel model, AgentModel.Solution solution, Check check) {
        RealVector x = model.pointOf(solution);
        model.system.check(x, check);
        if (check.faults().isEmpty() && !model.isAlwaysConcave) {
            new Responses(model, engine).check(x, check);
        }
        model.leader.ifPresent(leader -> {
            leader.constraints()
                    .forEach(row -> LinearConditions.checkRange(
                            row.excess(),
                            x,
                            Real.ZERO,
                            row.isEquation() ? Real.ZERO : Real.INFINITY,
                            check,
                            () -> "the leader's constraint " + Spelling.shortened(row.text()) + " does not hold"));
            Optimum.checkValue(leader.objective(), x, solution.objective(), check);
        });
        model.objectives.check(solution.objectives(), x, check);
        model.definitions.check(solution.definitions(), x, check);
    }

    @Override
    public List<Table> audit(AgentModel model, AgentModel.Solution solution) {
        Responses responses = new Responses(model, engine);
        RealVector x = model.pointOf(solution);
        return List.of(new Table(
                "regrets",
                List.of("agent", "regret"),
                model.decisions.stream()
                        .map(decision -> Table.row(
                                decision.name(),
                                Optional.of(responses.regret(decision, x))
                                        .filter(Real::isFinite)
                                        .orElse(null)))
                        .toList()));
    }

    @Override
    public List<Table> tables(AgentModel model, AgentModel.Solution solution) {
        return Stream.of(
                        Outputs.table(
                                "leader",
                                "objective of",
                                solution.objective().isFinite()
                                        ? Map.of("the leader", solution.objective())
                                        : Map.of()),
                        Outputs.table("values", "variable", solution.values()),
                        Outputs.table("multipliers", "constraint", solution.multipliers()),
                        Outputs.table("objectives", "objective of", solution.objectives()),
                        Outputs.table("definitions", "definition", solution.definitions()))
                .flatMap(tables -> tables)
                .toList();
    }

    @Override
    public List<Chart> charts(AgentModel model, List<AgentModel.Solution> solutions, List<Component> components) {
        return ValueCharts.of(
                model.families,
                solutions.get(0).values(),
                model.definitions,
                solutions.get(0).definitions());
    }
}
