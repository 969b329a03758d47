package io.equilibria.algebra;

/** A name for an expression: a computed parameter, a term that several conditions share, or an output. Immutable. */
public final class Definition {
    final String name;
    final Indexing indexing;
    final Formula value;

    Definition(String name, Indexing indexing, Formula value) {
        this.name = name;
        this.indexing = indexing;
        this.value = value;
    }

    /** Returns a definition without indices. */
    public static Definition of(String name, String expression) {
        return new Definition(name, Indexing.NONE, Formula.of(expression, "the definition of " + name));
    }

    /** Returns it with one more index, such as {@code t}; or with several that run over a set of tuples, such as {@code (i, j)}. */
    public Definition over(String index, String set) {
        return indexed(indexing.over(index, set, name));
    }

    /** Returns it with a condition on its indices, such as {@code i != j}. It exists only where that holds. */
    public Definition where(String condition) {
        return indexed(indexing.where(Formula.of(condition, "the condition of " + name)));
    }

    private Definition indexed(Indexing other) {
        return new Definition(name, other, value);
    }
}
