package io.equilibria.internal;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import io.equilibria.DcModel;
import io.equilibria.internal.change.Change;
import io.equilibria.internal.format.Folder;
import io.equilibria.internal.format.Formats;
import io.equilibria.internal.format.Loader;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Settings;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.KindModule;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Solving;
import io.equilibria.model.internal.solving.Subject;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The kinds, the formats and the engine, as Guice has wired them. */
public final class Library {
    public final Kinds kinds;
    public final Formats formats;
    private final Engine engine;

    @Inject
    Library(Kinds kinds, Formats formats, Engine engine) {
        this.kinds = kinds;
        this.formats = formats;
        this.engine = engine;
    }

    /** Builds the injector from the given modules, and those that the class path lists. Any of them may bind the engine. */
    public static Library load(Module... extra) {
        Map<Class<?>, Module> listed = new LinkedHashMap<>();
        ServiceLoader.load(KindModule.class, KindModule.class.getClassLoader())
                .forEach(module -> listed.put(module.getClass(), module));
        Arrays.stream(extra).forEach(module -> listed.remove(module.getClass()));
        Module usual = binder -> binder.bind(Engine.class).to(LcpSolver.class);
        List<Module> contributed =
                Stream.concat(listed.values().stream(), Arrays.stream(extra)).toList();
        return Guice.createInjector(Modules.override(usual).with(contributed)).getInstance(Library.class);
    }

    /** Reads a model file as a document. */
    public Item document(Loader loader, Path file, DcModel dcModel) {
        Source source = withOptions(loader.source(file), dcModel);
        return formats.read(
                loader, file, source, document -> kinds.include(document, new Folder(loader, formats, file, source)));
    }

    /** Takes a model that is written out within another file as a document. */
    public Item document(Loader loader, Path file, DcModel dcModel, Item inline) {
        Source source = withOptions(Source.of(inline.source(), ""), dcModel);
        return source.root(loader.withTables(
                kinds.include(inline.node(), new Folder(loader, formats, file, source)), file, source));
    }

    /** Returns what a concept makes of a file that an option names for one of its keys. */
    public Node included(Loader loader, String key, Path file) {
        Node.Mapping document =
                new Nodes(0).put(key, String.valueOf(file.getFileName())).build();
        return kinds.includeForConcepts(document, new Folder(loader, formats, file, loader.source(file)))
                .find(key)
                .orElseThrow();
    }

    private static Source withOptions(Source source, DcModel dcModel) {
        return source.withOptions(Map.of("dc-model", dcModel.name()));
    }

    /** Reads a model file, with new values at some paths. */
    public Subject<?> read(Loader loader, Path file, DcModel dcModel, List<Change> changes) {
        return read(document(loader, file, dcModel), changes);
    }

    public Subject<?> read(Item document, List<Change> changes) {
        return kinds.read(changes.isEmpty() ? document : Change.applyAll(changes, document, axes(document)));
    }

    /** A model that is wrong as it stands, and that the changes may mend, has no names to index by. */
    private Map<String, List<List<String>>> axes(Item document) {
        try {
            return kinds.read(document).axes();
        } catch (InputException e) {
            return Map.of();
        }
    }

    public <S> Solving<S> solving(Subject<S> subject, Question question, Settings settings) {
        return new Solving<>(engine, subject, question, settings);
    }
}
