package io.equilibria.algebra;

import io.equilibria.model.internal.Require;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A variable, or one for each combination of the members of some sets. It has no bounds until it is given some. Immutable. */
public final class Variable {
    /** What can be said of a variable, each by an expression in its indices and the parameters. */
    enum Key {
        LOWER,
        UPPER,
        START
    }

    final String name;
    /** The set that each index runs over. */
    final Map<String, String> indices;

    final Map<Key, Formula> values;

    private Variable(String name, Map<String, String> indices, Map<Key, Formula> values) {
        this.name = name;
        this.indices = indices;
        this.values = values;
    }

    /** Returns a free variable. */
    public static Variable named(String name) {
        return new Variable(name, Map.of(), Map.of());
    }

    /** Returns it with one more index, which runs over a set. */
    public Variable over(String index, String set) {
        Map<String, String> more = new LinkedHashMap<>(indices);
        Require.that(more.put(index, set) == null, () -> name + " has the index '" + index + "' twice");
        return new Variable(name, more, values);
    }

    /** Returns it with a lower bound: a number, or the text of an expression in parameters. */
    public Variable atLeast(Object bound) {
        return with(Key.LOWER, Formula.of(bound, "the lower bound of " + name));
    }

    /** Returns it with an upper bound: a number, or the text of an expression in parameters. */
    public Variable atMost(Object bound) {
        return with(Key.UPPER, Formula.of(bound, "the upper bound of " + name));
    }

    /** Returns it with the value at which a nonlinear solve starts: a number, or the text of an expression in parameters. */
    public Variable startingAt(Object value) {
        return with(Key.START, Formula.of(value, "the start of " + name));
    }

    Variable with(Key key, Formula formula) {
        Map<Key, Formula> more = new HashMap<>(values);
        more.put(key, formula);
        return new Variable(name, indices, more);
    }
}
