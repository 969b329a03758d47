package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.Omissible;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.nonlinear.Conditions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A mixed complementarity problem in named variables. Each has a complement, which is positive only at its lower bound,
 * negative only at its upper, and so zero between.
 */
public final class Mcp implements Model<Mcp.Solution> {
    final ConditionSystem system;
    final List<Family> families;
    final Outputs definitions;
    private final String title;

    /**
     * A solution.
     *
     * @param values each variable's value, by a name such as {@code ship[seattle,chicago]}
     * @param definitions the value of each definition, by name
     */
    public record Solution(
            Map<String, Real> values, @Omissible Map<String, Real> definitions) {
        /** Creates a solution without definitions. */
        public Solution(Map<String, Real> values) {
            this(values, Map.of());
        }
    }

    private Mcp(Builder built) {
        title = built.title;
        Symbols symbols = new Symbols(built.declarations, List.copyOf(built.complements.keySet()), Set.of());
        Require.that(!symbols.names.isEmpty(), () -> "the model has no variable");
        families = built.complements.keySet().stream().map(symbols::family).toList();
        definitions = symbols.definitions();
        Conditions.Builder conditions = symbols.conditions();
        symbols.addComplements(built.complements, conditions);
        system = new ConditionSystem(conditions.build());
    }

    /** Starts a model. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects sets, parameters, definitions, and variables with their complements. */
    public static final class Builder extends AlgebraBuilder<Builder> {
        private final Map<Variable, Formula> complements = new LinkedHashMap<>();

        private Builder() {}

        @Override
        Builder self() {
            return this;
        }

        /** Adds a variable, with the text of its complement. That may name variables that come later. */
        public Builder variable(Variable variable, String complement) {
            return variable(variable, Formula.of(complement, "the complement of " + variable.name));
        }

        Builder variable(Variable variable, Formula complement) {
            declarations.claim(variable.name, variable.indexing);
            complements.put(variable, complement);
            return this;
        }

        /** Returns the model. */
        public Mcp build() {
            return new Mcp(this);
        }
    }
}
