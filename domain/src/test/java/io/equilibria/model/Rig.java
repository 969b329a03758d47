package io.equilibria.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Key;
import io.equilibria.lcp.LcpSolver;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.solving.Solving;
import io.equilibria.model.internal.solving.Subject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs one kind through the pipeline, without the facade. */
public final class Rig<M extends Model<S>, S> {
    private final Kind<M, S> kind;

    public Rig(Kind<M, S> kind) {
        this.kind = kind;
    }

    /** Takes a kind of another package from its module. */
    @SuppressWarnings("unchecked")
    public static <M extends Model<S>, S> Rig<M, S> of(KindModule module, String name) {
        Set<Kind<?, ?>> kinds = Guice.createInjector(module).getInstance(new Key<Set<Kind<?, ?>>>() {});
        return new Rig<>((Kind<M, S>) kinds.stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    public S solution(M model) {
        Report<S> report = solve(model);
        assertThat(report.status()).as(report.diagnosis().message()).isEqualTo(Status.SOLVED);
        return report.solutions().get(0);
    }

    public Report<S> solve(M model) {
        return solve(model, Question.ONE);
    }

    public Report<S> solve(M model, Question question) {
        return solve(model, question, Settings.defaults());
    }

    public Report<S> solve(M model, Question question, Settings settings) {
        return solve(model, question, settings, solution -> {});
    }

    @SuppressWarnings("unchecked")
    public Report<S> solve(M model, Question question, Settings settings, Consumer<S> found) {
        Subject<S> subject = new Subject<>((Kind<Model<S>, S>) kind, model, List.of());
        return new Solving<>(new LcpSolver(), subject, question, settings).run(found);
    }

    /** A model, and the warnings about its file. */
    public record Reading<M>(M model, List<String> warnings) {}

    /** Reads a text in which ~ stands for the end of a line. */
    public Reading<M> read(Format format, String text) {
        return read(format, text, Map.of());
    }

    public Reading<M> read(Format format, String text, Map<String, String> more) {
        Source source = Source.of("file", text.replace('~', '\n'));
        Node.Mapping document = (Node.Mapping) format.read(source);
        Item body = source.root(new Node.Mapping(
                Stream.concat(
                                document.entries().stream()
                                        .filter(entry -> !entry.key().equals("kind")),
                                ((Node.Mapping) Node.of(more)).entries().stream())
                        .toList(),
                document.line()));
        M model = body.validate(() -> kind.read(body));
        return new Reading<>(model, body.warnings());
    }

    /** Returns the solution of a text, which must give a warning with these words; or none, if they are null. */
    public S solution(Format format, String text, String warning) {
        Reading<M> reading = read(format, text);
        if (warning == null) {
            assertThat(reading.warnings()).isEmpty();
        } else {
            assertThat(reading.warnings()).anyMatch(given -> given.contains(warning));
        }
        return solution(reading.model());
    }
}
