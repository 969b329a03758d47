package io.equilibria.spark;

import io.equilibria.internal.cli.Console;
import io.equilibria.internal.cli.Seconds;
import io.equilibria.internal.format.Json;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.internal.sweep.SweepReport;
import io.equilibria.lcp.Status;
import io.equilibria.model.internal.solving.Report;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code spark-submit} runs. */
@Command(name = "equilibria-spark", mixinStandardHelpOptions = true)
public final class SparkMain {
    private static final int SHARES_PER_CORE = 8;

    @Option(
            names = "--time-limit",
            scope = CommandLine.ScopeType.INHERIT,
            paramLabel = "SECONDS",
            description = "The limit for each scenario or share.")
    @Nullable
    Double seconds;

    private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

    private SparkMain() {}

    public static void main(String[] args) {
        int code = new CommandLine(new SparkMain())
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    System.err.println("equilibria: " + TextReport.safe(String.valueOf(error.getMessage())));
                    return error instanceof IllegalArgumentException ? 2 : Console.exitCode(Status.FAILED);
                })
                .execute(args);
        if (code != 0) {
            System.exit(code);
        }
    }

    private @Nullable Duration timeLimit() {
        return seconds == null ? null : Seconds.toDuration(seconds);
    }

    private static void warn(List<String> warnings) {
        warnings.forEach(warning -> System.err.println("equilibria: warning: " + TextReport.safe(warning)));
    }

    private static JavaSparkContext connect() {
        return new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "equilibria"));
    }

    @Command(description = "Solve a scenario file.")
    void sweep(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--out", required = true, paramLabel = "DIR") Path folder) {
        Inputs inputs = Inputs.read(file, timeLimit(), Inputs::plan);
        Plan plan = inputs.plan(inputs.loader());
        warn(plan.warnings());
        try (JavaSparkContext spark = connect()) {
            ClusterSweep.run(spark, inputs, plan, folder);
        }
        out.println(new SweepReport(plan, folder).summary());
    }

    @Command(description = "Print every extreme solution of a model as JSON.")
    int all(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--shares", paramLabel = "N", description = "Tasks; by default 8 for each core.")
                    int shares) {
        Inputs inputs = Inputs.read(file, timeLimit(), (unread, loader) -> unread.share(loader, 0, 1));
        try (JavaSparkContext spark = connect()) {
            Report<?> report = ClusterSearch.run(
                    spark, inputs, shares > 0 ? shares : SHARES_PER_CORE * spark.defaultParallelism());
            warn(report.warnings());
            out.println(Json.text(ResultDocument.of(report), true));
            return Console.exitCode(report.status());
        }
    }
}
