package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the builders of algebraic models share. A set must come before what runs over it. Not safe to share between threads.
 *
 * @param <B> the builder itself
 */
public abstract sealed class AlgebraBuilder<B extends AlgebraBuilder<B>>
        permits Mcp.Builder, BilevelProgram.Builder, AgentModel.Builder {
    final Declarations declarations = new Declarations();
    String title = "";

    AlgebraBuilder() {}

    abstract B self();

    /** Gives the model a title. */
    public final B title(String text) {
        title = text;
        return self();
    }

    /** Adds a set. */
    public final B set(String name, List<String> members) {
        return tuples(name, members.stream().map(List::of).toList());
    }

    /** Adds the set of the whole numbers from one to another. */
    public final B range(String name, int first, int last) {
        return tuples(name, Declarations.range(first, last));
    }

    /** Adds a set of pairs, or of longer tuples. */
    public final B tuples(String name, List<List<String>> tuples) {
        declarations.addSet(name, tuples.stream().map(List::copyOf).toList());
        return self();
    }

    /** Adds a parameter that is one number. */
    public final B parameter(String name, Number value) {
        return parameter(name, new Parameter(Map.of(List.of(), Require.finite(value)), Optional.empty()));
    }

    /** Adds a parameter with indices: a map from members to numbers, or to further such maps. */
    public final B parameter(String name, Map<String, ?> values) {
        return parameter(name, Parameter.of(Item.root(Node.of(values), "the parameter " + name), Optional.empty()));
    }

    /** The same, with a value for all other members. That may be infinite, to stand for no bound. */
    public final B parameter(String name, Map<String, ?> values, Number otherwise) {
        Real fallback = Double.isInfinite(otherwise.doubleValue())
                ? Real.rounded(otherwise.doubleValue())
                : Require.finite(otherwise);
        return parameter(
                name, Parameter.of(Item.root(Node.of(values), "the parameter " + name), Optional.of(fallback)));
    }

    final B parameter(String name, Parameter parameter) {
        declarations.addParameter(name, parameter);
        return self();
    }

    /** Adds a definition. It may name variables that come later. */
    public final B define(Definition definition) {
        declarations.addDefinition(definition);
        return self();
    }
}
