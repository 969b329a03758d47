package io.equilibria.game.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.equilibria.common.internal.Partition;
import io.equilibria.model.Component;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Describes the whole set of equilibria from the extreme ones.
 *
 * <p>Extreme equilibria are the edges of a bipartite graph between the two players' mixed strategies. Its connected
 * components are those of the set, and each maximal complete bipartite subgraph spans a maximal convex set (Avis,
 * Rosenberg, Savani and von Stengel, 2010).
 */
public final class Components {
    private Components() {}

    /** Takes the two strategies of each equilibrium. */
    public static List<Component> of(List<? extends List<?>> equilibria) {
        int[] xs = number(equilibria, 0);
        int[] ys = number(equilibria, 1);
        Partition partition = new Partition(equilibria.size());
        for (int e = 0; e < xs.length; e++) {
            partition.join(e, xs[e]);
            partition.join(e, ys[e]);
        }
        Map<Integer, List<Integer>> groups = IntStream.range(0, xs.length)
                .boxed()
                .collect(Collectors.groupingBy(partition::least, TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(group -> new Component(group, convexSets(group, xs, ys)))
                .toList();
    }

    /** Groups maximal convex sets, each a list of equilibria by number, into those that are connected by common members. */
    public static List<Component> ofConvexSets(int equilibria, List<List<Integer>> convexSets) {
        Partition partition = new Partition(equilibria);
        convexSets.forEach(set -> set.forEach(member -> partition.join(set.get(0), member)));
        Map<Integer, List<List<Integer>>> byLeast =
                convexSets.stream().collect(Collectors.groupingBy(set -> partition.least(set.get(0))));
        return partition.sets().stream()
                .map(members -> new Component(Ints.asList(members), requireNonNull(byLeast.get(members[0]))))
                .toList();
    }

    /** Names each of a player's mixed strategies by the first equilibrium that has it. */
    private static int[] number(List<? extends List<?>> equilibria, int player) {
        Map<Object, Integer> firsts = new HashMap<>();
        return IntStream.range(0, equilibria.size())
                .map(e -> firsts.computeIfAbsent(equilibria.get(e).get(player), strategy -> e))
                .toArray();
    }

    /** The second player's sides of the maximal subgraphs are the nonempty intersections of neighbourhoods. */
    private static List<List<Integer>> convexSets(List<Integer> group, int[] xs, int[] ys) {
        Map<Integer, BitSet> neighbours = new LinkedHashMap<>();
        Map<Integer, List<Integer>> edges = group.stream().collect(Collectors.groupingBy(e -> xs[e]));
        group.forEach(e -> neighbours.computeIfAbsent(xs[e], x -> new BitSet()).set(ys[e]));
        Set<BitSet> sides = new LinkedHashSet<>();
        for (BitSet neighbourhood : new LinkedHashSet<>(neighbours.values())) {
            sides.addAll(sides.stream()
                    .filter(neighbourhood::intersects)
                    .map(side -> intersection(side, neighbourhood))
                    .toList());
            sides.add(neighbourhood);
        }
        return sides.stream()
                .map(side -> edges.entrySet().stream()
                        .filter(x -> intersection(side, requireNonNull(neighbours.get(x.getKey())))
                                .equals(side))
                        .flatMap(x -> x.getValue().stream())
                        .filter(e -> side.get(ys[e]))
                        .sorted()
                        .toList())
                .toList();
    }

    private static BitSet intersection(BitSet a, BitSet b) {
        BitSet both = (BitSet) a.clone();
        both.and(b);
        return both;
    }
}
