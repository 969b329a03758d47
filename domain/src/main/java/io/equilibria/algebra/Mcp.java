package io.equilibria.algebra;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.nonlinear.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A mixed complementarity problem in named variables. Each has a complement, which is positive only at its lower bound,
 * negative only at its upper, and so zero between.
 */
public final class Mcp implements Model<Mcp.Solution> {
    final Conditions conditions;
    final List<Symbols.Family> families;
    /** The conditions with their complements multiplied out, if those are all linear. */
    final Optional<Lcp> linear;

    final boolean isExact;
    private final String title;

    /**
     * A solution.
     *
     * @param values each variable's value, by a name such as {@code ship[seattle,chicago]}
     */
    public record Solution(Map<String, Real> values) {}

    private Mcp(Conditions conditions, List<Symbols.Family> families, String title) {
        this.conditions = conditions;
        this.families = families;
        this.title = title;
        boolean isLinear = conditions.complements.stream().allMatch(complement -> complement.degree() <= 1);
        List<Polynomial> polynomials =
                isLinear ? conditions.complements.stream().map(Polynomial::of).toList() : List.of();
        linear = isLinear
                ? Optional.of(LinearConditions.of(
                        polynomials.stream().map(Polynomial::linearPart).toList(), conditions.lower, conditions.upper))
                : Optional.empty();
        isExact =
                isLinear && conditions.hasRationalBounds && polynomials.stream().allMatch(Polynomial::isExact);
    }

    /** Starts a model. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects sets, parameters, and variables with their complements. */
    public static final class Builder extends AlgebraBuilder<Builder> {
        private final List<Formula> complements = new ArrayList<>();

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
            symbols.addVariable(variable);
            complements.add(complement);
            return this;
        }

        /** Returns the model. */
        public Mcp build() {
            List<String> names = symbols.names();
            List<Symbols.Family> families = symbols.families();
            Require.that(!names.isEmpty(), () -> "the model has no variable");
            Conditions.Builder conditions = new Conditions.Builder();
            for (int f = 0; f < families.size(); f++) {
                Symbols.Family family = families.get(f);
                List<Expression> expanded = symbols.expand(complements.get(f), family);
                List<Symbols.Range> ranges = symbols.ranges(family);
                for (int k = 0; k < family.count(); k++) {
                    Symbols.Range range = ranges.get(k);
                    conditions.add(
                            conditions.variable(
                                    names.get(family.first() + k), range.lower(), range.upper(), range.start()),
                            expanded.get(k));
                }
            }
            return new Mcp(conditions.build(), families, title);
        }
    }
}
