package io.equilibria.algebra;

import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.language.Parser;
import io.equilibria.model.internal.language.Syntax;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The indices of a variable, a definition, a constraint or an agent, and the condition under which one of their combinations exists.
 *
 * @param outer that of the agent to which it belongs, whose indices come first
 */
record Indexing(@Nullable Indexing outer, List<Syntax.Loop> loops, List<Formula> conditions) {
    static final Indexing NONE = new Indexing(null, List.of(), List.of());

    Indexing over(String indices, String set, String owner) {
        Syntax.Loop loop = Parser.loop(indices, set);
        loop.indices()
                .forEach(index -> Require.that(
                        loops.stream().noneMatch(earlier -> earlier.indices().contains(index)),
                        () -> owner + " has the index '" + index + "' twice"));
        return new Indexing(
                outer, Stream.concat(loops.stream(), Stream.of(loop)).toList(), conditions);
    }

    Indexing where(Formula condition) {
        return new Indexing(
                outer,
                loops,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList());
    }

    Indexing within(Indexing agent) {
        return new Indexing(agent, loops, conditions);
    }
}
