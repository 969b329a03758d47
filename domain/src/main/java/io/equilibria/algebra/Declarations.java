package io.equilibria.algebra;

import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.language.MemberSet;
import io.equilibria.model.internal.language.Parser;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The sets, parameters, definitions and names of variables that a builder has been given so far. */
final class Declarations {
    static final int MAX_SET_SIZE = 1_000_000;

    final Map<String, MemberSet> sets = new LinkedHashMap<>();
    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    static List<List<String>> range(long first, long last) {
        Require.that(
                (double) last - first < MAX_SET_SIZE,
                () -> "the range has more than the limit of " + MAX_SET_SIZE + " members");
        Require.that(last >= first - 1, () -> "the range " + first + ".." + last + " runs backwards");
        return LongStream.rangeClosed(first, last)
                .mapToObj(number -> List.of(Long.toString(number)))
                .toList();
    }

    void addSet(String name, List<List<String>> tuples) {
        Require.that(
                Parser.isName(name) && !sets.containsKey(name),
                () -> "'" + name + "' cannot name a set: it is repeated, or is no name");
        Require.that(
                tuples.stream().flatMap(List::stream).noneMatch(String::isBlank),
                () -> "a member of " + name + " has no name");
        sets.put(name, new MemberSet(name, tuples));
    }

    void addParameter(String name, Parameter parameter) {
        claim(name, Indexing.NONE);
        parameters.put(name, parameter);
    }

    void addDefinition(Definition definition) {
        claim(definition.name, definition.indexing);
        definitions.put(definition.name, definition);
    }

    /** Reserves the name of a parameter, a definition, a variable or a multiplier. */
    void claim(String name, Indexing indexing) {
        Require.that(
                Parser.isName(name),
                () -> "'" + name + "' is no name: use letters, digits and _, and begin with a letter");
        requireSets(indexing);
        Require.that(names.add(name), () -> "the name '" + name + "' is repeated");
    }

    void claim(Constraint constraint) {
        constraint.name.ifPresentOrElse(
                name -> claim(name, constraint.indexing), () -> requireSets(constraint.indexing));
    }

    void requireSets(Indexing indexing) {
        indexing.loops()
                .forEach(loop -> Require.that(
                        sets.containsKey(loop.set()),
                        () -> "there is no set '" + loop.set() + "'" + Spelling.advice(loop.set(), sets.keySet())));
    }

    /** Returns every member of a set, and every part of a tuple. */
    Set<String> members() {
        return sets.values().stream()
                .flatMap(set -> set.tuples.stream())
                .flatMap(List::stream)
                .collect(Collectors.toCollection(HashSet::new));
    }
}
