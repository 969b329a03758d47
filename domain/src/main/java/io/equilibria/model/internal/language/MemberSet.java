package io.equilibria.model.internal.language;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Require;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An ordered set of members, or of tuples of them. It finds the tuples with given parts without visiting the others. Safe to share between threads. */
public final class MemberSet {
    private static final Pattern NUMERAL =
            Pattern.compile("[-+]?+(\\d{1,30}+\\.?+\\d{0,30}+|\\.\\d{1,30}+)([eE][-+]?+\\d{1,2}+)?+");

    public final String name;
    public final List<List<String>> tuples;
    public final int arity;
    private final Map<List<String>, Integer> positions = new HashMap<>();

    /** For each choice of parts, the positions of the tuples by the keys of those parts. */
    private final Map<BitSet, Map<List<String>, List<Integer>>> lookups = new ConcurrentHashMap<>();

    public MemberSet(String name, List<List<String>> tuples) {
        this.name = name;
        this.tuples = List.copyOf(tuples);
        arity = tuples.isEmpty() ? 0 : tuples.get(0).size();
        for (List<String> tuple : tuples) {
            Require.that(
                    tuple.size() == arity && arity > 0,
                    () -> "the member " + spelled(tuple) + " of " + name + " has " + tuple.size()
                            + " parts, but the first has " + arity);
            Require.that(
                    positions.put(tuple, positions.size()) == null,
                    () -> "the member of " + name + " '" + spelled(tuple) + "' is repeated");
        }
    }

    private static String spelled(List<String> tuple) {
        return tuple.size() == 1 ? tuple.get(0) : "(" + String.join(", ", tuple) + ")";
    }

    /** Returns the number that a member is, if it is one. */
    public static Optional<Real> number(String member) {
        boolean mayBe = !member.isEmpty() && member.charAt(0) <= '9';
        return mayBe && NUMERAL.matcher(member).matches() ? Optional.of(Real.parse(member)) : Optional.empty();
    }

    /** Returns the same text for all spellings of one number. */
    static String key(String member) {
        return number(member).map(Real::toString).orElse(member);
    }

    public int size() {
        return tuples.size();
    }

    /** Returns −1 for what is no member. */
    public int positionOf(List<String> tuple) {
        return positions.getOrDefault(tuple, -1);
    }

    /** Returns in order the positions of the tuples whose chosen parts have these {@link #key}s. */
    List<Integer> matching(BitSet parts, List<String> keys) {
        return lookups.computeIfAbsent(parts, this::lookup).getOrDefault(keys, List.of());
    }

    private Map<List<String>, List<Integer>> lookup(BitSet parts) {
        return IntStream.range(0, size())
                .boxed()
                .collect(Collectors.groupingBy(position -> parts.stream()
                        .mapToObj(part -> key(tuples.get(position).get(part)))
                        .toList()));
    }
}
