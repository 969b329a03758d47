package io.equilibria.internal;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.solving.Subject;
import io.equilibria.model.internal.spelling.Spelling;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The kinds of model that Guice modules have contributed. */
public final class Kinds {
    private static final int VERSION = 1;

    private final Map<String, Kind<?, ?>> byName = new LinkedHashMap<>();

    @Inject
    Kinds(Set<Kind<?, ?>> kinds) {
        for (Kind<?, ?> kind : kinds) {
            Require.that(
                    byName.put(kind.name(), kind) == null,
                    () -> "two modules contribute the kind '" + kind.name() + "'");
        }
    }

    public Collection<Kind<?, ?>> all() {
        return byName.values();
    }

    @SuppressWarnings("unchecked") // A kind's model class implements Model<S> for that kind's own S.
    public <S> Subject<S> subject(Model<S> model, List<String> warnings) {
        Kind<?, ?> kind = byName.values().stream()
                .filter(candidate -> candidate.modelType().isInstance(model))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no module contributes a kind for " + model.getClass().getName()));
        return new Subject<>((Kind<Model<S>, S>) kind, model, warnings);
    }

    /** Lets a document's kind put in the files that it names. A document of no known kind is left for {@link #read} to refuse. */
    Node include(Node document, Neighbours files) {
        return document.findText("kind")
                .flatMap(name -> Spelling.match(name, byName.keySet()))
                .map(byName::get)
                .map(kind -> kind.include((Node.Mapping) document, files))
                .orElse(document);
    }

    public Subject<?> read(Item document) {
        Map<String, Item> keys = document.entries();
        Function<String, Optional<Item>> find =
                key -> Spelling.match(key, keys.keySet()).map(keys::get);
        Item name = find.apply("kind")
                .orElseThrow(() -> document.error(
                        "the key 'kind' is missing or repeated; the kinds are " + Spelling.list(byName.keySet())));
        find.apply("version")
                .filter(version -> !version.number().equals(Real.of(VERSION)))
                .ifPresent(version -> {
                    throw version.error("is " + version.text() + ", but this release reads version " + VERSION);
                });
        Kind<?, ?> kind = requireNonNull(byName.get(name.choice(byName.keySet().toArray(String[]::new))));
        List<Node.Entry> rest = ((Node.Mapping) document.node())
                .entries().stream()
                        .filter(entry -> !Set.of("kind", "version").contains(Spelling.canonical(entry.key())))
                        .toList();
        Item body = document.changedTo(new Node.Mapping(rest, document.node().line()));
        Model<?> model = body.validate(() -> kind.read(body));
        return subject(model, body.warnings());
    }
}
