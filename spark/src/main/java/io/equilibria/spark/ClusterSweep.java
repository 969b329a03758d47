package io.equilibria.spark;

import io.equilibria.internal.sweep.Chunk;
import io.equilibria.internal.sweep.Plan;
import io.equilibria.internal.sweep.ResultFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Solves a sweep's chunks as Spark tasks. The driver writes them in order, a batch at a time, as a local run does. */
final class ClusterSweep {
    private static final int CHUNKS_PER_CORE = 32;
    private static final int TASKS_PER_CORE = 4;
    private static final int MAX_CHUNKS = 2048;

    private ClusterSweep() {}

    static void run(JavaSparkContext spark, Inputs inputs, Plan plan, Path path) {
        Broadcast<byte[]> shared = spark.broadcast(Parcel.pack(inputs));
        try (ResultFolder folder = ResultFolder.open(plan, path)) {
            List<String> outputs = List.copyOf(folder.outputs());
            while (folder.rows() < plan.size()) {
                int cores = spark.defaultParallelism();
                List<Long> starts = LongStream.iterate(
                                folder.rows(), first -> first < plan.size(), first -> first + Chunk.length(plan))
                        .limit(Math.min(MAX_CHUNKS, CHUNKS_PER_CORE * cores))
                        .boxed()
                        .toList();
                spark.parallelize(starts, Math.min(starts.size(), TASKS_PER_CORE * cores))
                        .mapPartitions(firsts -> solve(Parcel.unpack(shared.value(), Inputs.class), outputs, firsts))
                        .collect()
                        .forEach(bytes -> folder.append(Parcel.unpack(bytes, Chunk.class)));
            }
        }
    }

    private static Iterator<byte[]> solve(Inputs inputs, List<String> outputs, Iterator<Long> firsts) {
        Plan plan = inputs.plan(inputs.loader());
        List<byte[]> chunks = new ArrayList<>();
        firsts.forEachRemaining(first -> chunks.add(Parcel.pack(Chunk.solve(plan, outputs, first))));
        return chunks.iterator();
    }
}
