package io.equilibria.algebra;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.language.Domain;
import io.equilibria.model.internal.language.Expander;
import io.equilibria.model.internal.language.Fault;
import io.equilibria.model.internal.language.MemberSet;
import io.equilibria.model.internal.language.Parser;
import io.equilibria.model.internal.language.Scope;
import io.equilibria.model.internal.language.Syntax;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the names of one model mean. Variables are numbered in order, with the last index changing fastest. For one thread. */
final class Symbols implements Scope {
    /** The limit on the parts of a model's expressions and the turns of its loops, once they are written out. */
    private static final int MAX_SIZE = 20_000_000;

    /** The label of each variable. */
    final List<String> names = new ArrayList<>();

    private final Declarations declared;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Set<String> members;
    private final Map<String, Optional<Sparse>> sparse = new HashMap<>();
    private final Map<String, Set<Integer>> arities = new HashMap<>();
    private final IdentityHashMap<Indexing, Domain> domains = new IdentityHashMap<>();
    private final Map<String, Integer> firstNumbers = new HashMap<>();

    /** The variables and the definitions that have been written out so far. */
    private final Map<String, Meaning> tables = new HashMap<>();

    private final Set<String> underWay = new LinkedHashSet<>();
    private long size;

    /** The expression that a name stands for at each combination of its members. */
    private record Meaning(Family family, Map<List<String>, Expression> entries) {}

    /** The bounds and the start of one variable; NaN if it has no start. */
    record Range(Expression.Constant lower, Expression.Constant upper, double start) {}

    /** Numbers the variables. The name of one that is negated stands for its opposite. */
    Symbols(Declarations declared, List<Variable> all, Set<String> negated) {
        this.declared = declared;
        members = declared.members();
        declared.parameters
                .values()
                .forEach(parameter -> parameter.values().keySet().forEach(members::addAll));
        all.forEach(variable -> variables.put(variable.name, variable));
        // A condition may use definitions but no variable, so no variable has a meaning until all are counted.
        List<Family> families = all.stream()
                .map(variable -> Family.of(variable.name, domain(variable.indexing, variable.name)))
                .toList();
        for (Family family : families) {
            Map<List<String>, Expression> entries = new HashMap<>();
            for (int k = 0; k < family.size(); k++) {
                Expression variable = Expression.variable(names.size() + k);
                entries.put(
                        family.domain().members(k),
                        negated.contains(family.name()) ? variable.times(Real.of(-1)) : variable);
            }
            firstNumbers.put(family.name(), names.size());
            tables.put(family.name(), new Meaning(family, entries));
            names.addAll(family.labels());
        }
    }

    Domain domain(Indexing indexing, String owner) {
        Domain domain = domains.get(indexing);
        if (domain == null) {
            Domain outer = indexing.outer() == null ? Domain.SCALAR : domain(indexing.outer(), owner);
            // Several conditions are joined, so that a fault has one text to point into.
            Optional<Formula> condition = indexing.conditions().stream()
                    .reduce((first, second) ->
                            new Formula("(" + first.text() + ") and (" + second.text() + ")", first.error()));
            List<Syntax> conditions =
                    condition.map(formula -> formula.attempt(() -> Parser.condition(formula.text()))).stream()
                            .toList();
            Supplier<Domain> extension = () -> new Expander(this).extend(outer, indexing.loops(), conditions);
            try {
                domain = condition.map(formula -> formula.attempt(extension)).orElseGet(extension);
            } catch (Fault fault) {
                throw new IllegalArgumentException("the indices of " + owner + ": " + fault.getMessage());
            }
            domains.put(indexing, domain);
        }
        return domain;
    }

    Family family(Variable variable) {
        return requireNonNull(tables.get(variable.name)).family();
    }

    /** Returns the number of the first variable of a family. */
    int first(Variable variable) {
        return requireNonNull(firstNumbers.get(variable.name));
    }

    /** Returns what each member of a variable or a definition stands for, by its label. */
    Map<String, Expression> meanings(String name) {
        Meaning table = requireNonNull(tables.get(name));
        List<String> labels = table.family().labels();
        Map<String, Expression> meanings = new LinkedHashMap<>();
        for (int k = 0; k < labels.size(); k++) {
            meanings.put(
                    labels.get(k),
                    requireNonNull(table.entries().get(table.family().domain().members(k))));
        }
        return meanings;
    }

    Expression expand(Formula formula) {
        return expand(formula, Family.of("the model", Domain.SCALAR)).get(0);
    }

    /** Returns a finite expression for each member of a family. */
    List<Expression> expand(Formula formula, Family family) {
        List<Expression> expanded = expand(formula, () -> Parser.expression(formula.text()), family.domain());
        IntStream.range(0, expanded.size())
                .filter(k -> isInfinite(expanded.get(k)))
                .findFirst()
                .ifPresent(k -> {
                    throw formula.error().apply("for " + family.labels().get(k) + " this is infinite");
                });
        return expanded;
    }

    private List<Expression> expand(Formula formula, Supplier<Syntax> syntax, Domain domain) {
        return formula.attempt(() -> new Expander(this).expand(syntax.get(), domain));
    }

    /** Multiplies an expression out, or names the term that breaks a rule about its degree. */
    Polynomial polynomial(Formula formula, Expression expression, int degree, String rule) {
        expression.partAbove(degree).ifPresent(term -> {
            throw formula.error().apply(rule + ", but has the term " + Spelling.shortened(term.show(this::nameOf)));
        });
        return Polynomial.of(expression);
    }

    static boolean isInfinite(Expression expression) {
        return expression instanceof Expression.Constant constant
                && !constant.value().isFinite();
    }

    /** Returns each excess of a constraint, as {@link Parser.Relation} has it. An infinite bound is none, and leaves a constant excess of 1. */
    List<Expression> excesses(Constraint constraint) {
        Parser.Relation relation = constraint.relation();
        return expand(constraint.text, relation::excess, domain(constraint.indexing, "a constraint")).stream()
                .map(excess -> {
                    if (isInfinite(excess) && (relation.isEquation() || !excess.equals(Expression.of(Real.INFINITY)))) {
                        throw constraint.text.error().apply("an infinite parameter makes this impossible");
                    }
                    return isInfinite(excess) ? Expression.of(1) : excess;
                })
                .toList();
    }

    List<Range> ranges(Variable variable) {
        List<Expression.Constant> lower = numbers(variable, Variable.Key.LOWER, Real.NEGATIVE_INFINITY);
        List<Expression.Constant> upper = numbers(variable, Variable.Key.UPPER, Real.INFINITY);
        List<Expression.Constant> start = numbers(variable, Variable.Key.START, Real.rounded(Double.NaN));
        return IntStream.range(0, lower.size())
                .mapToObj(k -> {
                    if (lower.get(k).value().compareTo(upper.get(k).value()) > 0) {
                        throw requireNonNull(variable.values.get(Variable.Key.LOWER))
                                .error()
                                .apply("for " + family(variable).labels().get(k) + " it is "
                                        + Spelling.brief(lower.get(k).value()) + ", above the upper bound "
                                        + Spelling.brief(upper.get(k).value()));
                    }
                    return new Range(
                            lower.get(k), upper.get(k), start.get(k).value().doubleValue());
                })
                .toList();
    }

    private List<Expression.Constant> numbers(Variable variable, Variable.Key key, Real otherwise) {
        Formula formula = variable.values.get(key);
        if (formula == null) {
            return Collections.nCopies(family(variable).size(), new Expression.Constant(otherwise, null));
        }
        return expand(
                        formula,
                        () -> Parser.expression(formula.text()),
                        family(variable).domain())
                .stream()
                .map(expression -> {
                    if (!(expression instanceof Expression.Constant constant)) {
                        throw formula.error()
                                .apply("this cannot depend on a variable, but holds "
                                        + nameOf(expression.firstVariable()));
                    }
                    if (isInfinite(constant) && !constant.value().equals(otherwise)) {
                        throw formula.error()
                                .apply("this cannot be "
                                        + (constant.value().signum() > 0 ? "infinity" : "minus infinity"));
                    }
                    return constant;
                })
                .toList();
    }

    /** Starts the conditions with all variables, but without their complements. */
    Conditions.Builder conditions() {
        Conditions.Builder conditions = new Conditions.Builder();
        Iterator<String> labels = names.iterator();
        variables
                .values()
                .forEach(variable -> ranges(variable)
                        .forEach(range ->
                                conditions.variable(labels.next(), range.lower(), range.upper(), range.start())));
        return conditions;
    }

    void addComplements(Map<Variable, Formula> complements, Conditions.Builder conditions) {
        complements.forEach((variable, complement) -> {
            List<Expression> expanded = expand(complement, family(variable));
            IntStream.range(0, expanded.size()).forEach(k -> conditions.add(first(variable) + k, expanded.get(k)));
        });
    }

    Outputs definitions() {
        Outputs.Builder outputs = new Outputs.Builder();
        for (Definition definition : declared.definitions.values()) {
            outputs.add(
                    table(definition, 0).family(),
                    List.copyOf(meanings(definition.name).values()));
        }
        return outputs.build();
    }

    /** A definition is written out when it is first needed. One of its members may use those before it. */
    private Meaning table(Definition definition, int place) {
        Meaning table = tables.get(definition.name);
        if (table != null) {
            return table;
        }
        if (!underWay.add(definition.name)) {
            throw new Fault(place, "the definitions " + Spelling.list(underWay) + " depend on themselves");
        }
        Family family = Family.of(definition.name, domain(definition.indexing, definition.name));
        Map<List<String>, Expression> entries = new HashMap<>();
        tables.put(definition.name, new Meaning(family, entries));
        Formula formula = definition.value;
        formula.attempt(() -> {
            new Expander(this)
                    .expand(
                            Parser.expression(formula.text()),
                            family.domain(),
                            (value, k) -> entries.put(family.domain().members(k), value.shared()));
            return entries;
        });
        underWay.remove(definition.name);
        return new Meaning(family, entries);
    }

    @Override
    public Expression resolve(String name, List<String> given, int place) {
        Parameter parameter = declared.parameters.get(name);
        if (parameter != null) {
            Real value = parameter.values().get(given);
            return Expression.of(value != null ? value : otherwise(name, parameter, given, place));
        }
        Meaning table = tables.get(name);
        if (table == null) {
            table = table(undeclaredOrDefinition(name, place), place);
        }
        Expression entry = table.entries().get(given);
        if (entry == null) {
            throw new Fault(place, absence(table.family(), given));
        }
        return entry;
    }

    private Definition undeclaredOrDefinition(String name, int place) {
        Definition definition = declared.definitions.get(name);
        if (variables.containsKey(name)) {
            throw new Fault(place, "a condition cannot depend on a variable, but one needs " + name);
        }
        if (definition == null) {
            throw new Fault(
                    place,
                    "there is no variable or parameter '" + name + "'"
                            + Spelling.advice(
                                    name,
                                    Stream.of(variables, declared.parameters, declared.definitions)
                                            .flatMap(names -> names.keySet().stream())
                                            .toList()));
        }
        return definition;
    }

    /** A default does not hide a wrong number of indices, or a misspelt member. */
    private Real otherwise(String name, Parameter parameter, List<String> given, int place) {
        Set<Integer> counts = arities.computeIfAbsent(name, any -> parameter.arities());
        return parameter
                .otherwise()
                .filter(any -> (counts.isEmpty() || counts.contains(given.size())) && members.containsAll(given))
                .orElseThrow(() -> {
                    String label = Family.label(name, given);
                    return new Fault(
                            place,
                            label + " has no value"
                                    + Spelling.advice(
                                            label,
                                            parameter.values().keySet().stream()
                                                    .map(key -> Family.label(name, key))
                                                    .toList()));
                });
    }

    private String absence(Family family, List<String> given) {
        String label = Family.label(family.name(), given);
        List<String> indices = family.domain().indices();
        if (given.size() != indices.size()) {
            return "it is " + Family.label(family.name(), indices) + ", with " + indices.size() + " indices, not "
                    + given.size();
        }
        if (underWay.contains(family.name()) && family.labels().contains(label)) {
            return label + " is used before it is defined, or in its own definition";
        }
        int from = 0;
        for (Syntax.Loop loop : loops(indexing(family.name()))) {
            MemberSet set = set(loop.set(), 0);
            List<String> part = given.subList(from, from + loop.indices().size());
            from += part.size();
            if (set.positionOf(part) < 0) {
                return label + " does not exist: "
                        + (part.size() > 1
                                ? "(" + String.join(", ", part) + ") is no member of " + set.name
                                : "'" + part.get(0) + "' is no index here, and no member of " + set.name
                                        + Spelling.advice(
                                                part.get(0),
                                                set.tuples.stream()
                                                        .map(tuple -> tuple.get(0))
                                                        .toList()));
            }
        }
        return label + " does not exist, since its 'if' excludes it";
    }

    private Indexing indexing(String name) {
        Variable variable = variables.get(name);
        return variable != null ? variable.indexing : requireNonNull(declared.definitions.get(name)).indexing;
    }

    private static List<Syntax.Loop> loops(@Nullable Indexing indexing) {
        return indexing == null
                ? List.of()
                : Stream.concat(loops(indexing.outer()).stream(), indexing.loops().stream())
                        .toList();
    }

    @Override
    public MemberSet set(String name, int place) {
        MemberSet set = declared.sets.get(name);
        if (set == null) {
            throw new Fault(place, "there is no set '" + name + "'" + Spelling.advice(name, declared.sets.keySet()));
        }
        return set;
    }

    @Override
    public boolean isScalar(String name) {
        Parameter parameter = declared.parameters.get(name);
        if (parameter != null) {
            return parameter.values().containsKey(List.<String>of());
        }
        return (variables.containsKey(name) || declared.definitions.containsKey(name))
                && loops(indexing(name)).isEmpty();
    }

    @Override
    public boolean isMember(String text) {
        return members.contains(text);
    }

    @Override
    public Optional<Sparse> sparse(String name) {
        Parameter parameter = declared.parameters.get(name);
        return parameter == null || parameter.otherwise().isEmpty()
                ? Optional.empty()
                : sparse.computeIfAbsent(
                        name,
                        any -> parameter
                                .otherwise()
                                .filter(value -> parameter.arities().size() <= 1 && !isScalar(name))
                                .map(value -> new Sparse(
                                        new MemberSet(
                                                name,
                                                List.copyOf(parameter.values().keySet())),
                                        value)));
    }

    @Override
    public String nameOf(int variable) {
        return names.get(variable);
    }

    @Override
    public void spend() {
        if (++size > MAX_SIZE) {
            throw new Fault(0, "written out, the model has more than the limit of " + MAX_SIZE + " parts");
        }
    }
}
