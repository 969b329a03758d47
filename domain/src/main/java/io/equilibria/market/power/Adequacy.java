package io.equilibria.market.power;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Explains why a power market cannot meet its load. */
final class Adequacy {
    private static final String ENDLESS =
            "the load can be met, but output grows without end; look for flat demand above the cost of a generator without a capacity";

    /** An infeasibility ray from the interior point method puts a little weight on every limit. A limit with less than this share of the weight is not named as a cause. */
    private static final double MIN_WEIGHT = 1e-3;

    private Adequacy() {}

    /** Looks for a line whose own limits contradict each other. No LCP can state them. */
    static Optional<String> contradiction(PowerMarket market) {
        return market.branches.stream()
                .filter(branch -> branch.least().compareTo(branch.most()) > 0)
                .findFirst()
                .map(branch ->
                        "no flow meets all the limits of " + branch.line().label());
    }

    /** Over a bounded set of outputs, or where demand falls and no cost does, any feasible market has an equilibrium. */
    static boolean isSolvableIfFeasible(PowerMarket market) {
        List<Demand> curves =
                market.buses.stream().flatMap(bus -> bus.demand().stream()).toList();
        List<Generator> unlimited = market.generators.stream()
                .filter(generator -> !generator.capacity().isFinite())
                .toList();
        boolean curbed = curves.stream().allMatch(curve -> curve.slope().signum() < 0)
                && unlimited.stream().allMatch(generator -> generator.slope().signum() >= 0);
        // Losses without a limit could take up any output.
        boolean lossesBounded = market.ties.stream()
                .map(PowerMarket.Tie::link)
                .allMatch(link -> link.loss().signum() == 0
                        || (link.min().isFinite() && link.max().isFinite()));
        return lossesBounded && (curves.isEmpty() || unlimited.isEmpty() || curbed);
    }

    /** Looks for an island that cannot balance whatever its lines carry, among those that no link or store can help. */
    static Optional<String> imbalance(PowerMarket market, Collection<Integer> busesWithStores) {
        Set<Integer> islands = new TreeSet<>(market.island);
        Stream.concat(busesWithStores.stream(), market.ties.stream().flatMap(tie -> Stream.of(tie.from(), tie.to())))
                .map(market.island::get)
                .forEach(islands::remove);
        return islands.stream()
                .flatMap(first -> imbalance(market, first).stream())
                .findFirst();
    }

    private static Optional<String> imbalance(PowerMarket market, int first) {
        List<PowerMarket.Bus> buses = IntStream.range(0, market.buses.size())
                .filter(b -> market.island.get(b) == first)
                .mapToObj(market.buses::get)
                .toList();
        List<Generator> generators = IntStream.range(0, market.generators.size())
                .filter(g -> market.island.get(market.busOf.get(g)) == first)
                .mapToObj(market.generators::get)
                .toList();
        Real load = Reals.sum(buses.size(), b -> buses.get(b).load());
        Real most = Reals.sum(generators.size(), g -> generators.get(g).capacity());
        Real least = Reals.sum(generators.size(), g -> generators.get(g).min());
        String start = "the load"
                + (buses.size() == market.buses.size() ? "" : " on the island of bus " + market.busNames.get(first))
                + " is " + Spelling.brief(load);
        if (load.compareTo(most) > 0) {
            return Optional.of(start + "; at most " + Spelling.brief(most) + " can be generated");
        }
        boolean surplus = load.compareTo(least) < 0
                && buses.stream().allMatch(bus -> bus.demand().isEmpty());
        return surplus
                ? Optional.of(start + "; at least " + Spelling.brief(least) + " must be generated")
                : Optional.empty();
    }

    /** Explains a market without an equilibrium, given the outcome of the search for any feasible dispatch, which gave no ray. */
    static Diagnosis withoutRay(Outcome physical) {
        return physical.status() == Status.SOLVED
                ? Diagnosis.of(Status.NO_SOLUTION, ENDLESS)
                : Diagnosis.of(
                        physical.status() == Status.NO_SOLUTION ? Status.INFEASIBLE : physical.status(),
                        "there is no equilibrium, and its cause was not found");
    }

    /** Returns the weight that a proof of infeasibility puts on each variable's bounds, without those that are too slight to name. */
    static RealVector weights(Lcp lcp, Termination.Ray ray) {
        double[] weights = lcp.matrix().transpose().times(ray.direction()).toDoubles();
        double least = MIN_WEIGHT * Arrays.stream(weights).map(Math::abs).max().orElse(0);
        return RealVector.rounded(Arrays.stream(weights)
                .map(weight -> Math.abs(weight) > least ? weight : 0)
                .toArray());
    }
}
