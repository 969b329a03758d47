package io.equilibria.algebra;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Parser;
import io.equilibria.model.internal.expression.Syntax;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sets, parameters and variables of a model. Variables are numbered in order, with the last index changing fastest. */
final class Symbols implements Syntax.Scope {
    /** The limit on a model's variables and the parts of its expressions, once all sums and indices are written out. */
    private static final int MAX_SIZE = 5_000_000;

    final Map<String, Names> sets = new LinkedHashMap<>();
    private final Map<String, List<String>> members = new LinkedHashMap<>();
    private final Map<String, Map<List<String>, Real>> parameters = new LinkedHashMap<>();
    private final Map<String, Family> families = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private double size;

    /** A declared variable, and the numbers of those that it stands for. */
    record Family(Variable variable, int first, int count) {}

    /** The bounds and the start of one variable; NaN if it has no start. */
    record Range(Expression.Constant lower, Expression.Constant upper, double start) {}

    void addSet(String name, List<String> given) {
        Require.that(
                Parser.isName(name) && !sets.containsKey(name),
                () -> "'" + name + "' cannot name a set: it is repeated, or is no name");
        Names set = new Names("member of " + name);
        given.forEach(set::add);
        sets.put(name, set);
        members.put(name, set.list());
    }

    void addParameter(String name, Map<List<String>, Real> values) {
        requireNew(name);
        parameters.put(name, values);
    }

    private void requireNew(String name) {
        Require.that(
                Parser.isName(name),
                () -> "'" + name + "' is no name: use letters, digits and _, and begin with a letter");
        Require.that(
                !parameters.containsKey(name) && !families.containsKey(name),
                () -> "the name '" + name + "' is repeated");
    }

    Family addVariable(Variable variable) {
        requireNew(variable.name);
        double count = 1;
        for (String set : variable.indices.values()) {
            Require.that(
                    sets.containsKey(set), () -> "there is no set '" + set + "'" + Spelling.advice(set, sets.keySet()));
            count *= members(set, 0).size();
        }
        spend(count);
        Family family = new Family(variable, names.size(), (int) count);
        families.put(variable.name, family);
        names.addAll(labels(family));
        return family;
    }

    /** Members that hold commas can make two names alike, as a,b with c and a with b,c do. Those members are then quoted. */
    private List<String> labels(Family family) {
        Function<UnaryOperator<String>, List<String>> labels = spelling -> IntStream.range(0, family.count())
                .mapToObj(k -> label(
                        family.variable().name,
                        indicesOf(family, k).values().stream().map(spelling).toList()))
                .toList();
        List<String> plain = labels.apply(UnaryOperator.identity());
        return new HashSet<>(plain).size() == plain.size()
                ? plain
                : labels.apply(member ->
                        member.contains(",") || member.contains("'") ? "'" + member.replace("'", "''") + "'" : member);
    }

    private void spend(double parts) {
        size += parts;
        if (size > MAX_SIZE) {
            throw new Syntax.Fault(0, "written out, the model has more than the limit of " + MAX_SIZE + " parts");
        }
    }

    private static String label(String name, Collection<String> indices) {
        return indices.isEmpty() ? name : name + "[" + String.join(",", indices) + "]";
    }

    /** Returns the member that each index stands for in one variable of a family. */
    Map<String, String> indicesOf(Family family, int number) {
        Map<String, String> bound = new LinkedHashMap<>();
        int stride = family.count();
        for (Map.Entry<String, String> index : family.variable().indices.entrySet()) {
            List<String> set = members(index.getValue(), 0);
            stride /= set.size();
            bound.put(index.getKey(), set.get(number / stride % set.size()));
        }
        return bound;
    }

    List<String> names() {
        return List.copyOf(names);
    }

    List<Family> families() {
        return List.copyOf(families.values());
    }

    /** Returns a formula for each variable of a family. */
    List<Expression> expand(Formula formula, Family family) {
        return formula.attempt(() -> {
            Syntax syntax = Parser.expression(formula.text());
            spend(family.count() * syntax.expandedSize(this));
            return IntStream.range(0, family.count())
                    .mapToObj(k -> syntax.expand(this, indicesOf(family, k)))
                    .toList();
        });
    }

    Expression expand(Syntax syntax) {
        spend(syntax.expandedSize(this));
        return syntax.expand(this, new HashMap<>());
    }

    List<Range> ranges(Family family) {
        List<Expression.Constant> lower = numbers(family, Variable.Key.LOWER, Real.NEGATIVE_INFINITY);
        List<Expression.Constant> upper = numbers(family, Variable.Key.UPPER, Real.INFINITY);
        List<Expression.Constant> start = numbers(family, Variable.Key.START, Real.rounded(Double.NaN));
        return IntStream.range(0, family.count())
                .mapToObj(k -> {
                    if (lower.get(k).value().compareTo(upper.get(k).value()) > 0) {
                        throw requireNonNull(family.variable().values.get(Variable.Key.LOWER))
                                .error()
                                .apply("for " + names.get(family.first() + k) + " it is "
                                        + Spelling.brief(lower.get(k).value()) + ", above the upper bound "
                                        + Spelling.brief(upper.get(k).value()));
                    }
                    return new Range(
                            lower.get(k), upper.get(k), start.get(k).value().doubleValue());
                })
                .toList();
    }

    private List<Expression.Constant> numbers(Family family, Variable.Key key, Real otherwise) {
        Formula formula = family.variable().values.get(key);
        if (formula == null) {
            return Collections.nCopies(family.count(), new Expression.Constant(otherwise, null));
        }
        return expand(formula, family).stream()
                .map(expression -> {
                    if (!(expression instanceof Expression.Constant constant)) {
                        throw formula.error().apply("this cannot depend on a variable");
                    }
                    return constant;
                })
                .toList();
    }

    @Override
    public List<String> members(String set, int place) {
        List<String> found = members.get(set);
        if (found == null) {
            throw new Syntax.Fault(place, "there is no set '" + set + "'" + Spelling.advice(set, sets.keySet()));
        }
        return found;
    }

    @Override
    public Expression resolve(Syntax.Name name, Map<String, String> bound) {
        List<String> indices = name.indices().stream()
                .map(index -> index.length() > 1 && (index.startsWith("'") || index.startsWith("\""))
                        ? index.substring(1, index.length() - 1)
                        : bound.getOrDefault(index, index))
                .toList();
        Family family = families.get(name.name());
        if (family != null) {
            return Expression.variable(family.first() + offset(family, indices, name.place()));
        }
        Map<List<String>, Real> values = parameters.get(name.name());
        if (values == null) {
            throw new Syntax.Fault(
                    name.place(),
                    "there is no variable or parameter '" + name.name() + "'"
                            + Spelling.advice(
                                    name.name(),
                                    Stream.concat(families.keySet().stream(), parameters.keySet().stream())
                                            .toList()));
        }
        Real value = values.get(indices);
        if (value == null) {
            String label = label(name.name(), indices);
            throw new Syntax.Fault(
                    name.place(),
                    label + " has no value"
                            + Spelling.advice(
                                    label,
                                    values.keySet().stream()
                                            .map(key -> label(name.name(), key))
                                            .toList()));
        }
        return Expression.of(value);
    }

    private int offset(Family family, List<String> indices, int place) {
        Variable variable = family.variable();
        if (indices.size() != variable.indices.size()) {
            throw new Syntax.Fault(
                    place,
                    "the variable is " + label(variable.name, variable.indices.values()) + ", with "
                            + variable.indices.size() + " indices, not " + indices.size());
        }
        int offset = 0;
        int k = 0;
        for (String setName : variable.indices.values()) {
            String member = indices.get(k++);
            Names set = requireNonNull(sets.get(setName));
            if (!set.contains(member)) {
                throw new Syntax.Fault(
                        place,
                        "'" + member + "' is no index here, and no member of " + setName
                                + Spelling.advice(member, set.list()));
            }
            offset = offset * members(setName, place).size() + set.indexOf(member, () -> variable.name);
        }
        return offset;
    }
}
