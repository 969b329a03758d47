package io.equilibria.algebra;

import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import io.equilibria.model.Omissible;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Agents who each solve an optimisation problem, and take what the others do as given. Markets clear by prices, and constraints may be
 * shared. The conditions of an equilibrium are derived from that.
 */
public final class AgentModel implements Model<AgentModel.Solution> {
    final ConditionSystem system;

    /** The agents' variables, and then the prices. The multipliers follow them in the conditions. */
    final List<Family> families;

    final List<String> variableNames;
    final List<String> multiplierNames;
    final List<Decision> decisions;
    final Optional<Leader> leader;
    final Outputs objectives;
    final Outputs definitions;
    /** Whether the conditions are linear and suffice. An agent's curvature is then the same everywhere, so any point shows it. */
    final boolean isAlwaysConcave;

    private final String title;

    /**
     * An equilibrium.
     *
     * @param values each variable's value, by a name such as {@code output[acme]}
     * @param multipliers for each constraint, what its agent gains if it is loosened by one unit, or if the right side of an equation rises by one
     * @param objectives each agent's objective, as it is written
     * @param definitions the value of each definition
     * @param objective the leader's objective; infinite, and left out of results, if there is no leader
     */
    public record Solution(
            Map<String, Real> values,
            Map<String, Real> multipliers,
            Map<String, Real> objectives,
            @Omissible Map<String, Real> definitions,
            @Omissible Real objective) {}

    /** What a leader optimises over the agents' equilibria, and its own constraints. */
    record Leader(QuadraticForm objective, boolean maximizes, List<BilevelProgram.Row> constraints, boolean isExact) {}

    private AgentModel(Builder built) {
        title = built.title;
        Require.that(!built.agents.isEmpty(), () -> "the model has no agent");
        Derivation derivation =
                new Derivation(built.declarations, built.agents, built.prices, built.shared, built.leader);
        system = new ConditionSystem(derivation.conditions());
        families = derivation.families;
        int variables = families.stream().mapToInt(Family::size).sum();
        Require.that(variables > 0, () -> "the model has no variable");
        variableNames = system.conditions.names.subList(0, variables);
        multiplierNames = system.conditions.names.subList(variables, system.conditions.size());
        decisions = derivation.decisions;
        objectives = derivation.objectives.build();
        definitions = derivation.definitions;
        RealVector ones = RealVector.generate(system.conditions.size(), j -> Real.ONE);
        isAlwaysConcave = system.linear.isPresent()
                && decisions.stream().allMatch(decision -> decision.isConcaveAt(ones, system.conditions));
        leader = built.leader.map(derivation::leader);
        if (leader.isPresent()) {
            IntStream.range(0, system.conditions.size())
                    .filter(j -> system.conditions.complements.get(j).degree() > 1)
                    .findFirst()
                    .ifPresent(j -> {
                        throw new IllegalArgumentException(
                                "with a leader the agents' conditions must be linear, but that of "
                                        + system.conditions.names.get(j) + " has the term "
                                        + Spelling.shortened(system.conditions
                                                .complements
                                                .get(j)
                                                .partAbove(1)
                                                .orElseThrow()
                                                .show(system.conditions.names::get)));
                    });
            decisions.forEach(decision -> Require.that(
                    isAlwaysConcave || decision.isConcaveAt(ones, system.conditions),
                    () -> "with a leader every agent's problem must be concave, but that of " + decision.name()
                            + " is not"));
        }
    }

    /** Starts a model. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public String title() {
        return title;
    }

    Solution solutionAt(RealVector x) {
        return new Solution(
                Names.byName(variableNames, x::get),
                Names.byName(multiplierNames, j -> x.get(variableNames.size() + j)),
                objectives.at(x),
                definitions.at(x),
                leader.map(first -> first.objective().at(x)).orElse(Real.INFINITY));
    }

    RealVector pointOf(Solution solution) {
        return RealVector.copyOf(Stream.concat(
                        Names.exactlyInOrder(variableNames, solution.values()).stream(),
                        Names.exactlyInOrder(multiplierNames, solution.multipliers()).stream())
                .toList());
    }

    /** Collects sets, parameters, definitions, agents, prices and shared constraints. */
    public static final class Builder extends AlgebraBuilder<Builder> {
        private final List<Agent> agents = new ArrayList<>();
        private final Map<Variable, Formula> prices = new LinkedHashMap<>();
        private final List<Constraint> shared = new ArrayList<>();

        private Optional<Agent> leader = Optional.empty();

        private Builder() {}

        @Override
        Builder self() {
            return this;
        }

        /** Adds an agent. */
        public Builder agent(Agent agent) {
            Require.that(
                    !agent.name.isBlank()
                            && !agent.name.equals(Derivation.SHARED)
                            && agents.stream().noneMatch(other -> other.name.equals(agent.name)),
                    () -> "'" + agent.name + "' cannot name an agent: it is empty, reserved or repeated");
            Require.that(!agent.variables.isEmpty(), () -> agent.name + " has no variable to choose");
            declare(agent);
            agents.add(agent);
            return this;
        }

        /** Lets someone choose first, knowing the agents' equilibrium, in which ties go its way. Its objective may be any quadratic, and its constraints are linear. */
        public Builder leader(Agent first) {
            Require.that(
                    leader.isEmpty() && first.indexing.loops().isEmpty(), () -> "a model can have only one leader");
            declare(first);
            leader = Optional.of(first);
            return this;
        }

        private void declare(Agent agent) {
            Require.that(agent.objective.isPresent(), () -> agent.name + " needs an objective to minimize or maximize");
            declarations.requireSets(agent.indexing);
            agent.variables.forEach(variable -> declarations.claim(variable.name, variable.indexing));
            agent.constraints.forEach(declarations::claim);
        }

        /** Adds a variable that no agent chooses, such as a price, with its complement as in an {@link Mcp}. */
        public Builder variable(Variable variable, String complement) {
            return variable(variable, Formula.of(complement, "the complement of " + variable.name));
        }

        Builder variable(Variable variable, Formula complement) {
            declarations.claim(variable.name, variable.indexing);
            prices.put(variable, complement);
            return this;
        }

        /** Adds a constraint that binds every agent whose variables it holds, at one multiplier for all. */
        public Builder shared(Constraint constraint) {
            declarations.claim(constraint);
            shared.add(constraint);
            return this;
        }

        /** Returns the model. */
        public AgentModel build() {
            return new AgentModel(this);
        }
    }
}
