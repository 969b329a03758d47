package io.equilibria;

import com.google.common.collect.MapMaker;
import com.google.inject.Module;
import io.equilibria.internal.Library;
import io.equilibria.internal.change.Change;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.sweep.LocalSweep;
import io.equilibria.internal.verify.Verifier;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.internal.solving.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads, solves and verifies models of every kind.
 *
 * <p>One instance can serve any number of threads at once. Interrupting a thread ends its run with {@code Status.LIMIT}
 * and what was found so far. Bad input and bad questions throw {@link IllegalArgumentException}; for a file it is an
 * {@code InputException}, which names the line.
 */
public final class Equilibria {
    private final Library library;
    // By identity, and for as long as the caller keeps the model.
    private final Map<Model<?>, List<String>> warnings =
            new MapMaker().weakKeys().makeMap();

    private Equilibria(Library library) {
        this.library = library;
    }

    /** Returns an instance that knows every kind on the class path. */
    public static Equilibria create() {
        return createWith();
    }

    /** Returns an instance that also knows the kinds and formats that these Guice modules contribute, and uses the {@link Engine} if one binds it. */
    public static Equilibria createWith(Module... modules) {
        return new Equilibria(Library.load(modules));
    }

    /** Reads a model file in any supported format. */
    public Model<?> read(Path file) {
        return read(file, DcModel.MATPOWER);
    }

    /** Reads a model file, with a choice of network model if it is a MATPOWER case. */
    public Model<?> read(Path file, DcModel dcModel) {
        return read(file, dcModel, Map.of());
    }

    /** Reads a model file, with numbers, texts, lists or maps in place of what it has at some scenario paths. */
    public Model<?> read(Path file, DcModel dcModel, Map<String, ?> values) {
        List<Change> changes = new TreeMap<>(values)
                .entrySet().stream()
                        .map(entry -> new Change(entry.getKey(), Node.of(entry.getValue())))
                        .toList();
        Subject<?> subject = library.read(new Loader(), file, dcModel, changes);
        warnings.put(subject.model(), subject.warnings());
        return subject.model();
    }

    /** Returns what this instance had to guess or leave out when it read a model. Its results repeat that. */
    public List<String> warnings(Model<?> model) {
        return warnings.getOrDefault(model, List.of());
    }

    private <S> Subject<S> subject(Model<S> model) {
        return library.kinds.subject(model, warnings(model));
    }

    /** Finds one equilibrium, or proves that there is none. */
    public <S> Result<S> solve(Model<S> model) {
        return solve(model, Query.one());
    }

    /** Answers a query. */
    public <S> Result<S> solve(Model<S> model, Query query) {
        return solve(model, query, Settings.defaults());
    }

    /** Answers a query, with a choice of method, limits or threads. */
    public <S> Result<S> solve(Model<S> model, Query query, Settings settings) {
        return new Result<>(
                library.solving(subject(model), query.question, settings).run());
    }

    /**
     * Answers a query, and hands over each checked solution as it is found; for the best one, each improvement. Calls
     * may come from worker threads, but never two at once.
     */
    public <S> Result<S> solve(Model<S> model, Query query, Settings settings, Consumer<? super S> found) {
        return new Result<>(
                library.solving(subject(model), query.question, settings).run(found));
    }

    /** Returns the LCP that a model reduces to. */
    public Lcp reduce(Model<?> model) {
        return subject(model).reduce();
    }

    /** Checks a JSON result, or a solution from elsewhere, with a certificate if there is one. */
    public Verification verify(Model<?> model, Path result, @Nullable Path certificate) {
        return Verifier.verify(subject(model), result, certificate, OptionalDouble.empty());
    }

    /**
     * Solves every scenario, and writes {@code results.csv} and {@code results.jsonl} into a folder. If the folder holds
     * an unfinished run of the same sweep, it goes on from there.
     *
     * @param settings the method and limits for each scenario, and the number of scenarios solved at once
     * @return whether it finished; false if the thread was interrupted
     */
    public boolean sweep(Sweep sweep, Path folder, Settings settings) {
        return new LocalSweep(sweep.plan(library, settings), settings).run(folder, done -> {});
    }
}
