package io.equilibria.model.internal.language;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import java.util.List;
import java.util.Optional;

/** What the names of a model mean. A method throws a {@link Fault} for a name that means nothing. */
public interface Scope {
    /** A parameter that has one value wherever it has none of its own. */
    record Sparse(MemberSet keys, Real otherwise) {}

    MemberSet set(String name, int place);

    /** Returns a parameter, a definition or a variable, at some members. */
    Expression resolve(String name, List<String> members, int place);

    /** Whether a name means something without any index. */
    boolean isScalar(String name);

    /** Whether a text is a member of any set, or a key of any parameter. */
    boolean isMember(String text);

    Optional<Sparse> sparse(String name);

    String nameOf(int variable);

    /** Counts one part of an expression or one turn of a loop against the limit on a model's size. */
    void spend();
}
