package io.equilibria.algebra;

import io.equilibria.model.internal.language.Parser;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Optional;

/** An equation or inequality, or one for each combination of some indices. Immutable. */
public final class Constraint {
    final Optional<String> name;
    final Indexing indexing;
    final Formula text;

    Constraint(Optional<String> name, Indexing indexing, Formula text) {
        this.name = name;
        this.indexing = indexing;
        this.text = text;
    }

    /** Returns a constraint such as {@code x + y <= 4}. */
    public static Constraint of(String text) {
        return new Constraint(
                Optional.empty(), Indexing.NONE, Formula.of(text, "the constraint " + Spelling.shortened(text)));
    }

    /** Returns it with a name, which in expressions stands for its multiplier. */
    public Constraint named(String multiplier) {
        return new Constraint(Optional.of(multiplier), indexing, text);
    }

    /** Returns it with one more index, such as {@code t}; or with several that run over a set of tuples, such as {@code (i, j)}. */
    public Constraint over(String index, String set) {
        return indexed(indexing.over(index, set, name.orElse("a constraint")));
    }

    /** Returns it with a condition on its indices, such as {@code i != j}. It exists only where that holds. */
    public Constraint where(String condition) {
        return indexed(indexing.where(Formula.of(condition, "the condition of " + name.orElse("a constraint"))));
    }

    Constraint indexed(Indexing other) {
        return new Constraint(name, other, text);
    }

    Parser.Relation relation() {
        return text.attempt(() -> Parser.relation(text.text()));
    }

    /** Returns its multiplier as a variable. Without a name of its own it gets one that no expression can spell. */
    Variable multiplier(String owner, int number) {
        Variable free =
                Variable.named(name.orElse(owner + ".constraint" + number)).indexed(indexing);
        return relation().isEquation() ? free : free.atLeast(0);
    }
}
