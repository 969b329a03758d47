package io.equilibria.model.internal.language;

import io.equilibria.model.internal.expression.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes out the loops of a formula and resolves its names, for each combination of its indices. For one formula, and one thread. */
public final class Expander {
    /** A sum of more terms is shared, so that derivatives can find the terms of one variable without visiting the others. */
    private static final int MAX_UNSHARED_TERMS = 16;

    final Scope scope;

    /** The member that each index stands for, where a loop has bound it. */
    final Map<String, Domain.Member> bound = new LinkedHashMap<>();

    final Members members = new Members(this);
    private final IdentityHashMap<Syntax.Aggregate, Reused> aggregates = new IdentityHashMap<>();

    /** An aggregate's values so far, by the outer indices that it uses. So a total is written out once, and not for each firm. */
    private record Reused(LoopNest loops, List<String> uses, Map<List<Domain.Member>, Expression> values) {}

    public Expander(Scope scope) {
        this.scope = scope;
    }

    /** Returns an expression for each combination of a domain. */
    public List<Expression> expand(Syntax syntax, Domain domain) {
        List<Expression> expanded = new ArrayList<>(domain.size());
        expand(syntax, domain, (expression, row) -> expanded.add(expression));
        return expanded;
    }

    /** Hands over each expression with the number of its combination, before the next is written out. */
    public void expand(Syntax syntax, Domain domain, ObjIntConsumer<Expression> action) {
        forEach(domain, row -> action.accept(expand(syntax), row));
    }

    /** Returns a domain with further indices, of whose combinations only those exist that meet some conditions. */
    public Domain extend(Domain outer, List<Syntax.Loop> loops, List<Syntax> conditions) {
        List<String> indices = Stream.concat(
                        outer.indices().stream(), loops.stream().flatMap(loop -> loop.indices().stream()))
                .toList();
        List<List<Domain.Member>> rows = new ArrayList<>();
        List<Integer> parents = new ArrayList<>();
        LoopNest nest = new LoopNest(this, loops, conditions, List.of());
        forEach(
                outer,
                row -> nest.run(() -> {
                    rows.add(List.copyOf(bound.values()));
                    parents.add(row);
                }));
        return new Domain(indices, rows, parents);
    }

    private void forEach(Domain domain, IntConsumer action) {
        try {
            for (int row = 0; row < domain.size(); row++) {
                for (int k = 0; k < domain.indices().size(); k++) {
                    bound.put(domain.indices().get(k), domain.rows().get(row).get(k));
                }
                action.accept(row);
            }
        } catch (Fault fault) {
            // A fault leaves the indices as they were where it arose.
            throw bound.isEmpty()
                    ? fault
                    : fault.followedBy(bound.entrySet().stream()
                            .map(index ->
                                    index.getKey() + " = " + index.getValue().text())
                            .collect(Collectors.joining(", ", " (where ", ")")));
        }
    }

    Expression expand(Syntax syntax) {
        scope.spend();
        try {
            if (syntax instanceof Syntax.Numeral numeral) {
                return Expression.of(numeral.value());
            }
            if (syntax instanceof Syntax.Name name && !members.isIndex(name)) {
                return scope.resolve(name.name(), members.indices(name), name.place());
            }
            if (syntax instanceof Syntax.Conditional choice) {
                return expand(members.holds(choice.condition()) ? choice.then() : choice.otherwise());
            }
            if (syntax instanceof Syntax.Operation operation) {
                return operation(operation);
            }
            return syntax instanceof Syntax.Aggregate aggregate
                    ? aggregate(aggregate)
                    : Expression.of(members.number(syntax));
        } catch (ArithmeticException e) {
            throw new Fault(syntax.place(), String.valueOf(e.getMessage()));
        }
    }

    private Expression operation(Syntax.Operation operation) {
        if (operation.operator().equals(",")) {
            throw new Fault(operation.place(), "a tuple can only be tested, as in (i, j) in arcs");
        }
        if (operation.operator().equals("*") && zeroFactors(operation).stream().anyMatch(this::isAbsent)) {
            return Expression.of(0);
        }
        List<Expression> operands = new ArrayList<>(operation.operands().size());
        for (Syntax operand : operation.operands()) {
            operands.add(expand(operand));
        }
        return Arithmetic.apply(operation.operator(), operands);
    }

    /** Returns the factors of a term that are parameters with a default of zero. Where one has no entry, the term is not read. */
    private List<Syntax.Name> zeroFactors(Syntax term) {
        List<Syntax.Name> found = List.of();
        for (Syntax factor :
                term instanceof Syntax.Operation product && product.operator().equals("*")
                        ? product.operands()
                        : List.of(term)) {
            if (factor instanceof Syntax.Name name
                    && scope.sparse(name.name())
                            .filter(sparse -> sparse.otherwise().signum() == 0)
                            .isPresent()) {
                found = Stream.concat(found.stream(), Stream.of(name)).toList();
            }
        }
        return found;
    }

    private boolean isAbsent(Syntax.Name parameter) {
        return expand(parameter).equals(Expression.of(0));
    }

    private Expression aggregate(Syntax.Aggregate aggregate) {
        Reused reused = aggregates.computeIfAbsent(
                aggregate,
                any -> new Reused(
                        new LoopNest(
                                this,
                                aggregate.loops(),
                                aggregate.conditions(),
                                aggregate.function().equals("sum") ? zeroFactors(aggregate.term()) : List.of()),
                        aggregate.plainNames().stream()
                                .filter(bound::containsKey)
                                .toList(),
                        new HashMap<>()));
        boolean recurs = reused.uses().size() < bound.size();
        List<Domain.Member> key =
                recurs ? reused.uses().stream().map(bound::get).toList() : List.of();
        Expression value = reused.values().get(key);
        if (value == null) {
            List<Expression> terms = new ArrayList<>();
            reused.loops().run(() -> terms.add(expand(aggregate.term())));
            value = Arithmetic.apply(aggregate.function(), terms);
            value = recurs || terms.size() > MAX_UNSHARED_TERMS ? value.shared() : value;
            if (recurs) {
                reused.values().put(key, value);
            }
        }
        return value;
    }
}
