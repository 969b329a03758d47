package io.equilibria.algebra;

import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import java.util.List;
import java.util.Map;

/**
 * What the builders of algebraic models share. A set must come before the variables that run over it. Not safe to share between threads.
 *
 * @param <B> the builder itself
 */
public abstract sealed class AlgebraBuilder<B extends AlgebraBuilder<B>> permits Mcp.Builder, BilevelProgram.Builder {
    final Symbols symbols = new Symbols();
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
        symbols.addSet(name, members);
        return self();
    }

    /** Adds a parameter that is one number. */
    public final B parameter(String name, Number value) {
        symbols.addParameter(name, Map.of(List.of(), Require.finite(value)));
        return self();
    }

    /** Adds a parameter with indices: a map from members to numbers, or to further such maps. */
    public final B parameter(String name, Map<String, ?> values) {
        symbols.addParameter(name, AlgebraReader.parameter(Item.root(Node.of(values), "the parameter " + name)));
        return self();
    }
}
