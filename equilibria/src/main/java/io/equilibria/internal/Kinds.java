package io.equilibria.internal;

import static java.util.Objects.requireNonNull;

import io.equilibria.internal.choice.OpenModel;
import io.equilibria.lcp.Real;
import io.equilibria.model.Concept;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The kinds of model that Guice modules have contributed. */
public final class Kinds {
    private static final int VERSION = 1;

    private final Map<String, Kind<?, ?>> byName = new LinkedHashMap<>();

    private final Map<String, Concept<?, ?>> concepts = new LinkedHashMap<>();

    @Inject
    Kinds(Set<Kind<?, ?>> kinds) {
        for (Kind<?, ?> kind : kinds) {
            Require.that(
                    (kind instanceof Concept<?, ?> concept
                                    ? concepts.put(kind.name(), concept)
                                    : byName.put(kind.name(), kind))
                            == null,
                    () -> "two modules contribute the kind '" + kind.name() + "'");
        }
    }

    public Collection<Kind<?, ?>> all() {
        return byName.values();
    }

    @SuppressWarnings("unchecked") // A kind's model class implements Model<S> for that kind's own S.
    public <S> Subject<S> subject(Model<S> model, List<String> warnings) {
        if (model instanceof OpenModel open) {
            return (Subject<S>) (Subject<?>) open.subject(warnings);
        }
        Kind<Model<S>, S> kind = (Kind<Model<S>, S>) Stream.concat(byName.values().stream(), concepts.values().stream())
                .filter(candidate -> candidate.modelType().isInstance(model))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no module contributes a kind for " + model.getClass().getName()));
        return new Subject<>(
                kind,
                model,
                warnings,
                kind instanceof Concept<Model<S>, S> concept
                        ? Optional.of(subject(concept.base(model), warnings))
                        : Optional.empty());
    }

    /** Lets a document's kind put in the files that it names. A document of no known kind is left for {@link #read} to refuse. */
    Node include(Node document, Neighbours files) {
        return document.findText("kind")
                .flatMap(name -> Spelling.match(name, byName.keySet()))
                .map(byName::get)
                .map(kind -> kind.include((Node.Mapping) includeForConcepts((Node.Mapping) document, files), files))
                .orElse(document);
    }

    /** Every concept puts in its files, since an option may still choose any of them. */
    Node includeForConcepts(Node.Mapping document, Neighbours files) {
        Node included = document;
        for (Concept<?, ?> concept : concepts.values()) {
            included = concept.include((Node.Mapping) included, files);
        }
        return included;
    }

    public Subject<?> read(Item document) {
        Map<String, Item> keys = document.entries();
        Function<String, Optional<Item>> find =
                key -> Spelling.match(key, keys.keySet()).map(keys::get);
        Optional<Item> choose = find.apply("choose").filter(item -> !item.isEmpty());
        if (choose.isPresent()) {
            OpenModel open = new OpenModel(without(document, Set.of("choose")), choose.get(), this::read);
            return open.subject(open.warnings());
        }
        Item name = find.apply("kind")
                .orElseThrow(() -> document.error(
                        "the key 'kind' is missing or repeated; the kinds are " + Spelling.list(byName.keySet())));
        find.apply("version")
                .filter(version -> !version.number().equals(Real.of(VERSION)))
                .ifPresent(version -> {
                    throw version.error("is " + version.text() + ", but this release reads version " + VERSION);
                });
        Kind<?, ?> kind = requireNonNull(byName.get(name.choice(byName.keySet().toArray(String[]::new))));
        Optional<Item> asked = find.apply("concept");
        Optional<Concept<?, ?>> concept = asked.filter(item -> item.node() instanceof Node.Text)
                .flatMap(item -> Spelling.match(item.text(), concepts.keySet()))
                .map(concepts::get);
        Set<String> taken = new HashSet<>(Set.of("kind", "version", "choose"));
        concept.ifPresent(any -> taken.add("concept"));
        asked.ifPresent(any -> concepts.values().forEach(other -> taken.addAll(other.keys())));
        Item body = without(document, taken);
        Model<?> base = body.validate(() -> kind.read(body));
        Model<?> model = concept.isPresent()
                ? asked.orElseThrow()
                        .validate(() -> concept.get()
                                .read(base, keeping(document, concept.get().keys()::contains)))
                : base;
        return subject(model, body.warnings());
    }

    private static Item without(Item document, Set<String> keys) {
        return keeping(document, key -> !keys.contains(key));
    }

    private static Item keeping(Item document, Predicate<String> isKept) {
        List<Node.Entry> rest = ((Node.Mapping) document.node())
                .entries().stream()
                        .filter(entry -> isKept.test(Spelling.canonical(entry.key())))
                        .toList();
        return document.changedTo(new Node.Mapping(rest, document.node().line()));
    }
}
