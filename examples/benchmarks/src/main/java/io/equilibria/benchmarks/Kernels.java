package io.equilibria.benchmarks;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops: a pivot, with and without vector instructions, and the exact solution of a basis. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class Kernels {
    @Param({"20", "200"})
    public int size;

    private Tableau tableau;
    private List<IntegerRow> system;
    private WorkMeter meter;

    @Setup
    public void setUp() {
        Lcp lcp = Instances.lcp("lcp-definite", size, 1);
        tableau = ScaledMatrix.of(lcp.matrix(), lcp.q()).tableau();
        system = IntStream.range(0, size)
                .mapToObj(i -> MatrixRows.inIntegers(lcp.matrix(), i, lcp.q().get(i)))
                .toList();
        meter = new WorkMeter(new Run(lcp, Goal.one(), Settings.defaults(), x -> {}));
    }

    /** Pivoting twice in one place restores the tableau, so it never drifts far. */
    @Benchmark
    public Tableau pivot() {
        tableau.pivot(0, 0, meter);
        return tableau;
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
    public Tableau pivotWithoutVectors() {
        return pivot();
    }

    @Benchmark
    public @Nullable Quotients solveExactly() {
        return ExactSystem.solve(system, work -> {});
    }
}
