package io.equilibria.model.internal.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs nested loops over the combinations that meet some conditions. Like a database's join, it looks up the members that can meet
 * them instead of testing all. So a sum over the arcs into a node takes time for those arcs alone.
 */
final class LoopNest {
    /** A smaller set is simply scanned. */
    private static final int MIN_SIZE_TO_LOOK_UP = 8;

    private final Expander expander;
    private final List<Syntax.Loop> loops;
    private final List<Syntax> conditions = new ArrayList<>();

    /** For each condition, how many loops must have begun before it is tested. Conditions keep their order, since one may guard the next. */
    private final int[] levels;

    /** Sparse parameters, of which each must have an entry. */
    private final List<Syntax.Name> required;

    /** For each part of a condition, the last loop whose index it uses, or −1. */
    private final IdentityHashMap<Syntax, Integer> lastLoops = new IdentityHashMap<>();

    LoopNest(Expander expander, List<Syntax.Loop> loops, List<Syntax> given, List<Syntax.Name> required) {
        this.expander = expander;
        this.loops = loops;
        this.required = required;
        given.forEach(this::addConjuncts);
        levels = new int[conditions.size()];
        Arrays.setAll(levels, k -> Math.max(k == 0 ? 0 : levels[k - 1], lastLoop(conditions.get(k)) + 1));
    }

    private void addConjuncts(Syntax condition) {
        if (condition instanceof Syntax.Logic logic && logic.connective().equals("and")) {
            logic.operands().forEach(this::addConjuncts);
        } else {
            conditions.add(condition);
        }
    }

    private int lastLoop(Syntax syntax) {
        return lastLoops.computeIfAbsent(syntax, any -> {
            Set<String> names = syntax.plainNames();
            return IntStream.range(0, loops.size())
                    .filter(k -> !Collections.disjoint(loops.get(k).indices(), names))
                    .max()
                    .orElse(-1);
        });
    }

    static void requireArity(MemberSet set, int parts, int place) {
        if (set.size() > 0 && set.arity != parts) {
            throw new Fault(
                    place,
                    "each member of " + set.name + " has " + set.arity + (set.arity == 1 ? " part" : " parts")
                            + ", not " + parts);
        }
    }

    void run(Runnable body) {
        run(0, body);
    }

    private void run(int level, Runnable body) {
        expander.scope.spend();
        for (int k = 0; k < levels.length; k++) {
            if (levels[k] == level && !expander.members.holds(conditions.get(k))) {
                return;
            }
        }
        if (level == loops.size()) {
            body.run();
            return;
        }
        Syntax.Loop loop = loops.get(level);
        MemberSet set = expander.scope.set(loop.set(), loop.place());
        requireArity(set, loop.indices().size(), loop.place());
        for (String index : loop.indices()) {
            if (expander.bound.containsKey(index) || Collections.frequency(loop.indices(), index) > 1) {
                throw new Fault(loop.place(), "the index '" + index + "' is in use already");
            }
        }
        Optional<List<Integer>> candidates =
                set.size() < MIN_SIZE_TO_LOOK_UP ? Optional.empty() : new Lookup(level, set).candidates();
        for (int k = 0, count = candidates.map(List::size).orElse(set.size()); k < count; k++) {
            int position = candidates.isPresent() ? candidates.get().get(k) : k;
            for (int part = 0; part < set.arity; part++) {
                expander.bound.put(
                        loop.indices().get(part),
                        new Domain.Member(set.tuples.get(position).get(part), set, position));
            }
            run(level + 1, body);
        }
        loop.indices().forEach(expander.bound::remove);
    }

    /** Finds the positions in one loop's set that may meet the conditions. It gives nothing where only a scan can tell. */
    private final class Lookup {
        private final int level;
        private final MemberSet set;
        private final List<String> indices;

        Lookup(int level, MemberSet set) {
            this.level = level;
            this.set = set;
            indices = loops.get(level).indices();
        }

        Optional<List<Integer>> candidates() {
            Set<String> before = Set.copyOf(expander.bound.keySet());
            try {
                return shortest(Stream.concat(
                        conditions.stream().map(this::meeting),
                        required.stream().map(this::withEntry)));
            } catch (Fault guardedByAnEarlierCondition) {
                expander.bound.keySet().retainAll(before);
                return Optional.empty();
            }
        }

        private static Optional<List<Integer>> shortest(Stream<Optional<List<Integer>>> lists) {
            return lists.flatMap(Optional::stream).min(Comparator.comparingInt(List::size));
        }

        private Optional<List<Integer>> meeting(Syntax condition) {
            if (condition instanceof Syntax.Logic logic && logic.connective().equals("and")) {
                return shortest(logic.operands().stream().map(this::meeting));
            }
            if (condition instanceof Syntax.Logic logic && logic.connective().equals("or")) {
                List<List<Integer>> each = logic.operands().stream()
                        .flatMap(operand -> meeting(operand).stream())
                        .toList();
                return Optional.of(each)
                        .filter(all -> all.size() == logic.operands().size())
                        .map(all -> union(all.stream()));
            }
            if (condition instanceof Syntax.Membership membership) {
                return joined(
                        expander.scope.set(membership.set(), membership.place()),
                        membership.members(),
                        k -> expander.members.value(membership.members().get(k)).key());
            }
            return condition instanceof Syntax.Comparison comparison
                    ? equalTo(comparison, comparison.left(), comparison.right())
                            .or(() -> equalTo(comparison, comparison.right(), comparison.left()))
                            .or(() -> unlikeDefault(comparison))
                    : Optional.empty();
        }

        private static List<Integer> union(Stream<List<Integer>> lists) {
            return lists.flatMap(List::stream).distinct().sorted().toList();
        }

        /** Returns which of this loop's indices a syntax is, or −1. */
        private int partOf(Syntax syntax) {
            return syntax instanceof Syntax.Name name && name.indices().isEmpty() ? indices.indexOf(name.name()) : -1;
        }

        private Optional<List<Integer>> equalTo(Syntax.Comparison comparison, Syntax index, Syntax known) {
            if (!comparison.sign().equals("=") || partOf(index) < 0 || lastLoop(known) >= level) {
                return Optional.empty();
            }
            BitSet part = new BitSet();
            part.set(partOf(index));
            return Optional.of(
                    set.matching(part, List.of(expander.members.value(known).key())));
        }

        /** A comparison that a sparse parameter's default fails can hold only at its entries. */
        private Optional<List<Integer>> unlikeDefault(Syntax.Comparison comparison) {
            if (!(comparison.left() instanceof Syntax.Name name) || lastLoop(comparison.right()) >= level) {
                return Optional.empty();
            }
            return expander.scope
                    .sparse(name.name())
                    .filter(sparse -> !Members.holds(
                            comparison,
                            new Members.Value(null, sparse.otherwise(), null),
                            expander.members.value(comparison.right())))
                    .flatMap(any -> withEntry(name));
        }

        private Optional<List<Integer>> withEntry(Syntax.Name parameter) {
            List<Syntax> arguments = parameter.indices().stream()
                    .map(index -> index.formula().orElse(new Syntax.Quoted(index.text(), index.place())))
                    .toList();
            return expander.scope
                    .sparse(parameter.name())
                    .flatMap(sparse -> joined(
                            sparse.keys(),
                            arguments,
                            k -> MemberSet.key(expander.members.index(
                                    parameter, parameter.indices().get(k)))));
        }

        /** Finds the tuples of another set that fit the arguments which are known, and takes this loop's members from them. */
        private Optional<List<Integer>> joined(MemberSet other, List<Syntax> arguments, IntFunction<String> keyOf) {
            BitSet known = new BitSet();
            SortedMap<Integer, Integer> argumentOfPart = new TreeMap<>();
            for (int k = 0; k < arguments.size(); k++) {
                known.set(k, lastLoop(arguments.get(k)) < level);
                if (partOf(arguments.get(k)) >= 0) {
                    argumentOfPart.put(partOf(arguments.get(k)), k);
                }
            }
            if (argumentOfPart.isEmpty() || other.arity != arguments.size()) {
                return Optional.empty();
            }
            BitSet parts = new BitSet();
            argumentOfPart.keySet().forEach(parts::set);
            return Optional.of(union(other
                    .matching(known, known.stream().mapToObj(keyOf).toList())
                    .stream()
                    .map(position -> set.matching(
                            parts,
                            argumentOfPart.values().stream()
                                    .map(k -> MemberSet.key(
                                            other.tuples.get(position).get(k)))
                                    .toList()))));
        }
    }
}
