package io.equilibria.internal.cli;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.equilibria.Verification;
import io.equilibria.internal.Library;
import io.equilibria.internal.output.HtmlReport;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.ResultTables;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.sweep.SweepReport;
import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Report;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import picocli.CommandLine;

/** Answers the requests of {@link ServeCommand} by running the other commands. For any number of threads. */
final class Replies {
    /** Reading a command's annotations takes longer than solving a small game, so each thread keeps its parsers. */
    private final Map<Thread, Map<String, CommandLine>> parsers = new ConcurrentHashMap<>();

    /** The results that clients may still want shown. They give way when memory is short. */
    private final Cache<String, Report<?>> kept =
            CacheBuilder.newBuilder().softValues().build();

    private final Supplier<Library> library;
    private final Console quiet;

    Replies(Supplier<Library> library, Console console) {
        this.library = library;
        quiet = new Console(Writer.nullWriter(), console.err(), false);
    }

    void release(List<String> ids) {
        kept.invalidateAll(ids);
    }

    Node to(Request request) {
        try {
            Nodes reply = new Nodes(0).put("id", request.id());
            return (switch (request.command()) {
                        case "solve" -> solve(request, reply);
                        case "verify" -> verify(request, reply);
                        case "sweep" -> sweep(request, reply);
                        default -> show(request, reply);
                    })
                    .build();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return failure(request.id(), e);
        }
    }

    static Node failure(String id, Throwable error) {
        return new Nodes(0)
                .put("id", id)
                .put("error", Console.explain(error))
                .put("cause", Console.isUsersFault(error) ? "input" : "internal")
                .build();
    }

    private <C> C parsed(Request request, BiFunction<Supplier<Library>, Console, C> command, String... inputs) {
        CommandLine parser = parsers.computeIfAbsent(Thread.currentThread(), thread -> new HashMap<>())
                .computeIfAbsent(
                        request.command(), name -> Main.configured(new CommandLine(command.apply(library, quiet))));
        parser.registerConverter(Path.class, request::resolve)
                .parseArgs(request.arguments(parser.getCommandSpec(), inputs));
        return parser.getCommand();
    }

    private Nodes solve(Request request, Nodes reply) {
        Report<?> report = parsed(request, SolveCommand::new, "model").serve(request.written("model"));
        if (request.keeps()) {
            kept.put(request.id(), report);
        }
        return reply.put("result", ResultDocument.of(report))
                .put(
                        "exactObjective",
                        report.objective()
                                .filter(value -> report.fractions() && value.isExact() && value.isFinite())
                                .map(Real::toString)
                                .orElse(null));
    }

    private Nodes verify(Request request, Nodes reply) {
        Verification verification = parsed(request, VerifyCommand::new, "model", "result")
                .serve(request.written("model"), request.written("result"));
        return reply.put("holds", verification.holds())
                .put("confirmed", verification.confirmed())
                .put("faults", verification.faults())
                .put("unchecked", verification.unchecked())
                .put("tables", verification.tables());
    }

    private Nodes sweep(Request request, Nodes reply) {
        Optional<SweepReport> report = parsed(request, SweepCommand::new, "scenarios")
                .sweep(request.written("scenarios"), warnings -> reply.put("warnings", warnings));
        return reply.put("finished", report.isPresent())
                .put("summary", report.map(SweepReport::summary).orElse(null));
    }

    /** The reply lacks the view if the result is no longer kept. */
    private Nodes show(Request request, Nodes reply) {
        String view = request.view();
        return request.target()
                .map(kept::getIfPresent)
                .map(report -> reply.put(
                        view,
                        switch (view) {
                            case "text" -> new TextReport(Notation.of(report, false), false).of(report);
                            case "page" -> HtmlReport.of(report, Notation.of(report, false));
                            default -> ResultTables.of(report);
                        }))
                .orElse(reply);
    }
}
