package io.equilibria.algebra;

import io.equilibria.model.internal.language.Domain;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A name with its indices, and the label of each of their combinations, such as {@code ship[seattle,chicago]}. */
record Family(String name, Domain domain, List<String> labels) {
    /** Members that hold commas can make two labels alike, as a,b with c and a with b,c do. Those members are then quoted. */
    static Family of(String name, Domain domain) {
        Function<UnaryOperator<String>, List<String>> labels = spelling -> IntStream.range(0, domain.size())
                .mapToObj(k ->
                        label(name, domain.members(k).stream().map(spelling).toList()))
                .toList();
        List<String> plain = labels.apply(UnaryOperator.identity());
        return new Family(
                name,
                domain,
                new HashSet<>(plain).size() == plain.size()
                        ? plain
                        : labels.apply(member -> member.contains(",") || member.contains("'")
                                ? "'" + member.replace("'", "''") + "'"
                                : member));
    }

    static String label(String name, List<String> members) {
        return members.isEmpty() ? name : name + "[" + String.join(",", members) + "]";
    }

    int size() {
        return labels.size();
    }
}
