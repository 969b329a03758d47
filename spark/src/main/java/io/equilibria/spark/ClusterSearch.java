package io.equilibria.spark;

import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.internal.solving.Report;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Lists all solutions with a Spark task for each share. Every task walks the same top of the tree, and searches only
 * the subtrees below the cut that are dealt to it.
 */
final class ClusterSearch {
    /** What one task found. The cause is empty if it finished. */
    record Share(
            List<List<Real>> points,
            boolean complete,
            boolean unbounded,
            Status status,
            String cause,
            long nodes,
            long pivots,
            long exactNodes)
            implements Serializable {}

    private ClusterSearch() {}

    static Report<?> run(JavaSparkContext spark, Inputs inputs, int count) {
        long start = System.nanoTime();
        Broadcast<byte[]> shared = spark.broadcast(Parcel.pack(inputs));
        List<Share> shares = spark
                .parallelize(IntStream.range(0, count).boxed().toList(), count)
                .map(index -> Parcel.pack(search(Parcel.unpack(shared.value(), Inputs.class), index, count)))
                .collect()
                .stream()
                .map(bytes -> Parcel.unpack(bytes, Share.class))
                .toList();
        List<RealVector> points = shares.stream()
                .flatMap(share -> share.points().stream())
                .map(RealVector::copyOf)
                .sorted(Comparator.reverseOrder())
                .toList();
        if (points.isEmpty() && !shares.stream().allMatch(Share::complete)) {
            // Strict conditions hold between vertices and at none. One search without shares finds such a solution.
            return inputs.share(inputs.loader(), 0, 1).run();
        }
        Statistics statistics = new Statistics(
                "enumerative",
                shares.stream().mapToLong(Share::nodes).sum(),
                shares.stream().mapToLong(Share::pivots).sum(),
                shares.stream().mapToLong(Share::exactNodes).sum(),
                (System.nanoTime() - start) / 1e9);
        return inputs.share(inputs.loader(), 0, 1).report(new Outcome(termination(shares, points), points, statistics));
    }

    private static Share search(Inputs inputs, int index, int count) {
        Outcome outcome = inputs.share(inputs.loader(), index, count).search(x -> {});
        Termination end = outcome.termination();
        String cause = end instanceof Termination.Stopped stopped
                ? stopped.cause()
                : end instanceof Termination.Failed failed ? failed.cause() : "";
        Statistics work = outcome.statistics();
        return new Share(
                outcome.solutions().stream().map(List::copyOf).toList(),
                !(end instanceof Termination.Found),
                end.equals(new Termination.Complete(true)),
                outcome.status(),
                cause,
                work.nodes(),
                work.pivots(),
                work.exactNodes());
    }

    private static Termination termination(List<Share> shares, List<RealVector> points) {
        Optional<Share> unfinished =
                shares.stream().filter(share -> !share.cause().isEmpty()).findFirst();
        if (unfinished.isPresent()) {
            return unfinished.get().status() == Status.LIMIT
                    ? new Termination.Stopped(unfinished.get().cause(), Real.NEGATIVE_INFINITY)
                    : new Termination.Failed(unfinished.get().cause());
        }
        if (!shares.stream().allMatch(Share::complete)) {
            return new Termination.Found();
        }
        return points.isEmpty()
                ? new Termination.Exhausted()
                : new Termination.Complete(shares.stream().anyMatch(Share::unbounded));
    }
}
