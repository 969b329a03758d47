package io.equilibria.benchmarks;

import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Times both sides on the same instances, compares their answers, and prints one table row for each family and size. */
final class Scoreboard {
    static final int SEEDS = 5;

    /** Our side and the peer's on one instance, and whether their answers agree. */
    record Duel<T>(Supplier<Timed<T>> ours, Supplier<Timed<T>> peer, BiPredicate<T, T> agree) {
        Duel(Supplier<Timed<T>> ours, Supplier<Timed<T>> peer) {
            this(ours, peer, Object::equals);
        }
    }

    private final boolean alone;
    private int disagreements;

    Scoreboard(boolean alone) {
        this.alone = alone;
    }

    /** Refuses to measure a row that is stated for a heap of 1 GB in a larger one. */
    static void requireSmallHeap() {
        if (Runtime.getRuntime().maxMemory() > 1L << 30) {
            throw new IllegalStateException("this job is measured with -Xmx1g, which examples/benchmarks/run sets");
        }
    }

    boolean isAlone() {
        return alone;
    }

    <T> void row(String job, String instances, int seeds, IntFunction<Duel<T>> duels) {
        List<Double> ours = new ArrayList<>();
        List<Double> peer = new ArrayList<>();
        int timeOuts = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Duel<T> duel = duels.apply(seed);
            Timed<T> mine = duel.ours().get();
            Timed<T> theirs = alone ? mine : duel.peer().get();
            System.err.printf(
                    Locale.ROOT,
                    "%s, %s, %d: %.4f s against %.4f s%n",
                    job,
                    instances,
                    seed,
                    mine.seconds(),
                    theirs.seconds());
            ours.add(mine.seconds());
            peer.add(theirs.seconds());
            timeOuts += theirs.answer().isEmpty() ? 1 : 0;
            if (theirs.answer().isPresent() && !duel.agree().test(mine.value(), theirs.value())) {
                disagree(job + ", " + instances + ", seed " + seed + ": "
                        + Spelling.shortened(mine.value().toString()) + " against "
                        + Spelling.shortened(theirs.value().toString()));
            }
        }
        print(job, instances, ours, peer, timeOuts + " of " + seeds);
    }

    void print(String job, String instances, List<Double> ours, List<Double> peer, String timeOuts) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.2f | %.1f | %.2f | %.2f | %s |%n",
                job,
                instances,
                1000 * mean(ours),
                1000 * mean(peer),
                mean(peer) / mean(ours),
                IntStream.range(0, ours.size())
                        .mapToDouble(k -> peer.get(k) / ours.get(k))
                        .min()
                        .orElse(Double.NaN),
                timeOuts);
    }

    /** Prints our time alone, for a job whose peer is not run here. */
    void own(String instances, int seeds, IntFunction<Timed<?>> work) {
        List<Double> times = IntStream.rangeClosed(1, seeds)
                .mapToObj(seed -> work.apply(seed).seconds())
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f ms over %d seeds, longest %.2f ms%n",
                instances,
                1000 * mean(times),
                seeds,
                1000 * Collections.max(times));
    }

    private static double mean(List<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }

    void disagree(String what) {
        disagreements++;
        System.out.println("The answers differ: " + what);
    }

    int disagreements() {
        return disagreements;
    }
}
