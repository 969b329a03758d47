package io.equilibria.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * An answer and the seconds that it took.
 *
 * @param answer nothing if the time ran out; the seconds are then the limit
 */
record Timed<T>(Optional<T> answer, double seconds) {
    private static final double ROUND = 0.5;
    private static final int MAX_WARM_UP = 20;

    /** Where building a model takes far longer than solving it, a round ends after this many repeats. */
    private static final int MIN_REPEATS = 3;

    /** The share of a round in which the compiler may still have been at work. */
    private static final double QUIET = 0.1;

    static <T> Timed<T> once(Supplier<Optional<T>> work) {
        long start = System.nanoTime();
        Optional<T> answer = work.get();
        return new Timed<>(answer, (System.nanoTime() - start) / 1e9);
    }

    /** Times work that reads no model, or that builds its own. */
    static <T> Timed<T> warm(Supplier<T> work) {
        return warm(() -> work, Supplier::get);
    }

    /**
     * Repeats the work until the compiler has gone quiet, and returns the median of the repeats in the next half second. Each
     * repeat gets a model that was built just before the clock starts, because models keep what a solve has worked out.
     */
    static <M, T> Timed<T> warm(Supplier<M> fresh, Function<M, T> work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(MAX_WARM_UP);
        boolean isBusy = true;
        while (isBusy && System.nanoTime() < end) {
            long compiled = compiler.getTotalCompilationTime();
            long start = System.nanoTime();
            repeat(fresh, work);
            isBusy = TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime() - compiled)
                    > QUIET * (System.nanoTime() - start);
        }
        return repeat(fresh, work);
    }

    private static <M, T> Timed<T> repeat(Supplier<M> fresh, Function<M, T> work) {
        List<Double> times = new ArrayList<>();
        long start = System.nanoTime();
        Timed<T> last;
        double spent = 0;
        do {
            M model = fresh.get();
            last = once(() -> Optional.of(work.apply(model)));
            times.add(last.seconds());
            spent += last.seconds();
        } while (spent < ROUND && (times.size() < MIN_REPEATS || (System.nanoTime() - start) / 1e9 < ROUND));
        Collections.sort(times);
        return new Timed<>(last.answer(), times.get(times.size() / 2));
    }

    T value() {
        return answer.orElseThrow();
    }

    <U> Timed<U> map(Function<T, U> function) {
        return new Timed<>(answer.map(function), seconds);
    }
}
