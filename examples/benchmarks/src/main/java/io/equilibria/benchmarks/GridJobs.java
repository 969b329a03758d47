package io.equilibria.benchmarks;

import io.equilibria.DcModel;
import io.equilibria.Equilibria;
import io.equilibria.Query;
import io.equilibria.lcp.Real;
import io.equilibria.market.power.PowerMarket;
import io.equilibria.market.power.PowerSchedule;
import io.equilibria.market.power.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Power markets with linear costs beside HiGHS. Our time runs from the model in memory; HiGHS's from the linear program. */
record GridJobs(Scoreboard board, Equilibria equilibria, Path folder) {
    private static final List<String> LINEAR = List.of("1354_pegase", "2853_sdet", "4661_sdet", "6468_rte");
    private static final int WEEK = 168;

    void national() {
        board.row(
                "grid, HiGHS",
                String.join(", ", LINEAR),
                LINEAR.size(),
                k -> againstHighs(folder.resolve("pglib_opf_case" + LINEAR.get(k - 1) + ".m.gz")));
    }

    /** HiGHS takes no quadratic costs through OR-Tools, so it is compared on the grid without them. */
    void continents() {
        TiledGrid grid = new TiledGrid(folder.resolve("pglib_opf_case10192_epigrids.m.gz"));
        for (int copies : new int[] {1, 3, 8}) {
            board.own(copies + " × 10,192 buses", 1, seed -> cost(grid.write(copies, true)));
        }
        board.row(
                "the same with linear costs, HiGHS", "3 × 10,192 buses", 1, seed -> againstHighs(grid.write(3, false)));
    }

    private Timed<Double> cost(Path file) {
        return Timed.warm(
                () -> (PowerMarket) equilibria.read(file, DcModel.POWERMODELS),
                fresh -> equilibria
                        .solve(fresh, Query.one(), SolverJobs.ONE_THREAD)
                        .solution()
                        .cost()
                        .doubleValue());
    }

    private Scoreboard.Duel<Double> againstHighs(Path file) {
        return new Scoreboard.Duel<>(
                () -> cost(file),
                () -> LpPeer.minimum(equilibria.reduce(equilibria.read(file, DcModel.POWERMODELS)), true),
                SolverJobs::isClose);
    }

    /** Loads swing over each day, with some noise, and two stores follow them. */
    private PowerSchedule schedule(int hours, int seed) {
        Random random = new Random(seed);
        return PowerSchedule.builder((PowerMarket) equilibria.read(folder.resolve("pglib_opf_case118_ieee.m")), hours)
                .loadFactor(IntStream.range(0, hours)
                        .mapToObj(t -> Real.of(
                                Math.round(800 - 230 * Math.cos((t - 2) * Math.PI / 12)) + random.nextInt(-30, 31),
                                1000))
                        .toList())
                .storage(Storage.of("first", "49", 800, 200).withEfficiency(0.9))
                .storage(Storage.of("second", "103", 800, 200).withEfficiency(0.9))
                .build();
    }

    private Timed<Double> cost(int hours, int seed) {
        return Timed.warm(
                () -> schedule(hours, seed),
                schedule -> equilibria
                        .solve(schedule, Query.one(), SolverJobs.ONE_THREAD)
                        .solution()
                        .cost()
                        .doubleValue());
    }

    void schedules() {
        Scoreboard.requireSmallHeap();
        board.row(
                "schedule, HiGHS",
                "118 buses, a week",
                3,
                seed -> new Scoreboard.Duel<>(
                        () -> cost(WEEK, seed),
                        () -> LpPeer.minimum(equilibria.reduce(schedule(WEEK, seed)), true),
                        SolverJobs::isClose));
        board.row(
                "a week, against ten",
                "118 buses",
                1,
                seed -> new Scoreboard.Duel<>(() -> cost(WEEK, seed), () -> cost(10 * WEEK, seed), (a, b) -> a < b));
    }
}
