package io.equilibria.internal.verify;

import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One solution as a result states it: its own fields, apart from what the result adds to them. */
record Claim(
        Item fields, Optional<Item> exact, Optional<Item> witness, Optional<Item> component, Optional<Item> enclosure) {
    private static final Set<String> ADDED = Set.of("exact", "witness", "component", "enclosure", "unproved");

    static Claim of(Item solution) {
        if (solution.node() instanceof Node.Sequence) {
            return of(Item.root(
                    new Nodes(solution.node().line())
                            .put("strategies", solution.node())
                            .build(),
                    solution.source()));
        }
        Map<String, Item> entries = solution.entries();
        List<Node.Entry> own = ((Node.Mapping) solution.node())
                .entries().stream()
                        .filter(entry -> !ADDED.contains(entry.key()))
                        .toList();
        Function<String, Optional<Item>> added = key -> Optional.ofNullable(entries.get(key));
        return new Claim(
                solution.part(new Node.Mapping(own, solution.node().line()), () -> "values"),
                added.apply("exact"),
                added.apply("witness"),
                added.apply("component"),
                added.apply("enclosure"));
    }
}
