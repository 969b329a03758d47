package io.equilibria.spark;

import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.lcp.Settings;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Solving;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The files that the driver read, sent along so that executors need no shared file system. */
record Inputs(
        String file, Map<String, byte[]> contents, @Nullable Duration timeLimit) implements Serializable {
    private static final Library LIBRARY = Library.load();

    /** Reads a file and those that it names, and so finds any fault in them before a job starts. */
    static Inputs read(Path file, @Nullable Duration timeLimit, BiConsumer<Inputs, Loader> reader) {
        Loader loader = new Loader();
        reader.accept(new Inputs(file.toString(), Map.of(), timeLimit), loader);
        return new Inputs(file.toString(), loader.files(), timeLimit);
    }

    Loader loader() {
        return new Loader(contents);
    }

    private Settings settings() {
        Settings settings = Settings.defaults().withThreads(1);
        return timeLimit == null ? settings : settings.withTimeLimit(timeLimit);
    }

    Plan plan(Loader loader) {
        return new Plan(loader.document(Path.of(file)), Path.of(file), loader, LIBRARY, settings(), true);
    }

    Solving<?> share(Loader loader, int index, int count) {
        return LIBRARY.solving(
                LIBRARY.read(loader, Path.of(file), DcModel.MATPOWER, List.of()),
                Question.ALL,
                settings().withShare(index, count));
    }
}
