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
    private static final int MOST_WARM_UP = 20;

    /** The share of a round in which the compiler may still have been at work. */
    private static final double QUIET = 0.1;

    static <T> Timed<T> once(Supplier<Optional<T>> work) {
        long start = System.nanoTime();
        Optional<T> answer = work.get();
        return new Timed<>(answer, (System.nanoTime() - start) / 1e9);
    }

    /** Repeats the work until the compiler has gone quiet, and returns the median of the repeats in the next half second. */
    static <T> Timed<T> warm(Supplier<T> work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(MOST_WARM_UP);
        boolean isBusy = true;
        while (isBusy && System.nanoTime() < end) {
            long compiled = compiler.getTotalCompilationTime();
            long start = System.nanoTime();
            repeat(work);
            isBusy = TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime() - compiled)
                    > QUIET * (System.nanoTime() - start);
        }
        return repeat(work);
    }

    private static <T> Timed<T> repeat(Supplier<T> work) {
        List<Double> times = new ArrayList<>();
        Timed<T> last;
        double spent = 0;
        do {
            last = once(() -> Optional.of(work.get()));
            times.add(last.seconds());
            spent += last.seconds();
        } while (spent < ROUND);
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
