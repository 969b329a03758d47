package io.equilibria.algebra;

import java.util.HashMap;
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
    final Indexing indexing;

    final Map<Key, Formula> values;

    private Variable(String name, Indexing indexing, Map<Key, Formula> values) {
        this.name = name;
        this.indexing = indexing;
        this.values = values;
    }

    /** Returns a free variable. */
    public static Variable named(String name) {
        return new Variable(name, Indexing.NONE, Map.of());
    }

    /** Returns it with one more index, such as {@code t}; or with several that run over a set of tuples, such as {@code (i, j)}. */
    public Variable over(String index, String set) {
        return indexed(indexing.over(index, set, name));
    }

    /** Returns it with a condition on its indices, such as {@code i != j}. It exists only where that holds. */
    public Variable where(String condition) {
        return indexed(indexing.where(Formula.of(condition, "the condition of " + name)));
    }

    Variable indexed(Indexing other) {
        return new Variable(name, other, values);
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
        return new Variable(name, indexing, more);
    }
}
