package io.equilibria.model.internal.language;

import io.equilibria.lcp.Real;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A parsed expression or condition, whose names and loops an {@link Expander} has yet to resolve. Each part knows its place in the text. */
public sealed interface Syntax {
    int place();

    record Numeral(Real value, int place) implements Syntax {}

    record Name(String name, List<Index> indices, int place) implements Syntax {}

    /** A member of a set, in quotes. */
    record Quoted(String member, int place) implements Syntax {}

    /** The function is first, last or count. */
    record OfSet(String function, String set, int place) implements Syntax {}

    /** The operator is +, *, ^, or a function's name. Subtraction and division are written with −1. */
    record Operation(String operator, List<Syntax> operands, int place) implements Syntax {}

    /** The function is sum, prod, min or max. */
    record Aggregate(String function, Syntax term, List<Loop> loops, List<Syntax> conditions, int place)
            implements Syntax {}

    record Conditional(Syntax then, Syntax condition, Syntax otherwise, int place) implements Syntax {}

    /** The sign is one of = != &lt; &lt;= &gt; &gt;=. */
    record Comparison(String sign, Syntax left, Syntax right, int place) implements Syntax {}

    record Membership(List<Syntax> members, String set, int place) implements Syntax {}

    /** The connective is and, or or not. */
    record Logic(String connective, List<Syntax> operands, int place) implements Syntax {}

    /** What stands between square brackets. A member may be any text, so it need not be a formula. */
    record Index(String text, Optional<Syntax> formula, int place) {}

    /** Binds one index to each member of a set, or several to the parts of each of its tuples. */
    record Loop(List<String> indices, String set, int place) {}

    /** Returns the expressions and conditions that it is made of. */
    default List<Syntax> parts() {
        if (this instanceof Name name) {
            return name.indices().stream()
                    .flatMap(index -> index.formula().stream())
                    .toList();
        }
        if (this instanceof Aggregate aggregate) {
            return Stream.concat(Stream.of(aggregate.term()), aggregate.conditions().stream())
                    .toList();
        }
        if (this instanceof Conditional choice) {
            return List.of(choice.then(), choice.condition(), choice.otherwise());
        }
        if (this instanceof Comparison comparison) {
            return List.of(comparison.left(), comparison.right());
        }
        if (this instanceof Membership membership) {
            return membership.members();
        }
        return this instanceof Logic logic
                ? logic.operands()
                : this instanceof Operation operation ? operation.operands() : List.of();
    }

    /** Returns every name in it that has no indices, and so may be an index itself. */
    default Set<String> plainNames() {
        Set<String> names = new HashSet<>();
        if (this instanceof Name name && name.indices().isEmpty()) {
            names.add(name.name());
        }
        parts().forEach(part -> names.addAll(part.plainNames()));
        return names;
    }
}
