package io.equilibria.model.internal.language;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates what stands for members, and conditions on them, at the indices that an {@link Expander} has bound. */
final class Members {
    private final Expander expander;
    private final Map<String, Optional<Real>> numbers = new HashMap<>();
    private int conditionDepth;

    /** A member or a number. A member may be a number too, and may know its set. */
    record Value(
            @Nullable String member,
            @Nullable Real number,
            @Nullable MemberSet set) {
        String text() {
            return member == null ? String.valueOf(number) : member;
        }

        /** Returns what {@link MemberSet#matching} finds it by. */
        String key() {
            return number == null ? text() : number.toString();
        }
    }

    Members(Expander expander) {
        this.expander = expander;
    }

    /** Outside conditions, a parameter or variable hides an index of the same name. */
    boolean isIndex(Syntax.Name name) {
        return name.indices().isEmpty()
                && expander.bound.containsKey(name.name())
                && (conditionDepth > 0 || !expander.scope.isScalar(name.name()));
    }

    private Value member(String text, @Nullable MemberSet set) {
        return new Value(text, numbers.computeIfAbsent(text, MemberSet::number).orElse(null), set);
    }

    /** Returns the number that an index or a function of a set stands for. */
    Real number(Syntax syntax) {
        if (syntax instanceof Syntax.Comparison
                || syntax instanceof Syntax.Membership
                || syntax instanceof Syntax.Logic) {
            throw new Fault(syntax.place(), "a condition is no number; write 1 if … else 0");
        }
        Value value = value(syntax);
        if (value.number() == null) {
            throw new Fault(syntax.place(), "the member '" + value.text() + "' is no number");
        }
        return value.number();
    }

    Value value(Syntax syntax) {
        conditionDepth++;
        try {
            return taken(syntax)
                    .map(member -> member(member.text(), member.set()))
                    .orElseGet(() -> computed(syntax));
        } finally {
            conditionDepth--;
        }
    }

    /** Returns the member that an index stands for, or the first or last of a set. */
    private Optional<Domain.Member> taken(Syntax syntax) {
        if (syntax instanceof Syntax.OfSet end && !end.function().equals("count")) {
            MemberSet set = expander.scope.set(end.set(), end.place());
            if (set.arity != 1) {
                throw new Fault(end.place(), set.name + (set.arity == 0 ? " is empty" : " is a set of tuples"));
            }
            int position = end.function().equals("first") ? 0 : set.size() - 1;
            return Optional.of(new Domain.Member(set.tuples.get(position).get(0), set, position));
        }
        return syntax instanceof Syntax.Name name && name.indices().isEmpty()
                ? Optional.ofNullable(expander.bound.get(name.name()))
                : Optional.empty();
    }

    private Value computed(Syntax syntax) {
        Scope scope = expander.scope;
        if (syntax instanceof Syntax.OfSet count) {
            return new Value(null, Real.of(scope.set(count.set(), count.place()).size()), null);
        }
        if (syntax instanceof Syntax.Quoted quoted) {
            if (!scope.isMember(quoted.member())) {
                throw new Fault(quoted.place(), "'" + quoted.member() + "' is no member of any set");
            }
            return member(quoted.member(), null);
        }
        if (syntax instanceof Syntax.Name name
                && name.indices().isEmpty()
                && !scope.isScalar(name.name())
                && scope.isMember(name.name())) {
            return member(name.name(), null);
        }
        if (syntax instanceof Syntax.Conditional choice) {
            return value(holds(choice.condition()) ? choice.then() : choice.otherwise());
        }
        Expression expression = expander.expand(syntax);
        if (expression instanceof Expression.Constant constant) {
            return new Value(null, constant.value(), null);
        }
        throw new Fault(
                syntax.place(),
                "a condition or an index cannot depend on a variable, but this holds "
                        + scope.nameOf(expression.firstVariable()));
    }

    /** Returns the members between a name's square brackets. */
    List<String> indices(Syntax.Name name) {
        String[] members = new String[name.indices().size()];
        Arrays.setAll(members, k -> index(name, name.indices().get(k)));
        return List.of(members);
    }

    /** An index is a name bound by a loop, a member as it is spelled, or else a formula. */
    String index(Syntax.Name owner, Syntax.Index index) {
        Domain.Member bound = expander.bound.get(index.text());
        Syntax formula = index.formula().orElse(null);
        if (formula instanceof Syntax.Quoted quoted) {
            return quoted.member();
        }
        if (bound != null) {
            return bound.text();
        }
        boolean isPlain = formula instanceof Syntax.Numeral
                || (formula instanceof Syntax.Name name
                        && name.indices().isEmpty()
                        && !expander.scope.isScalar(name.name()));
        if (formula == null || isPlain || expander.scope.isMember(index.text())) {
            return index.text();
        }
        try {
            return shifted(owner, formula).orElseGet(() -> value(formula).text());
        } catch (Fault fault) {
            throw fault.movedBy(index.place());
        }
    }

    /** A lag or a lead counts positions in the index's set, whatever its members are. */
    private Optional<String> shifted(Syntax.Name owner, Syntax formula) {
        if (!(formula instanceof Syntax.Operation sum) || !sum.operator().equals("+")) {
            return Optional.empty();
        }
        return taken(sum.operands().get(0))
                .filter(from -> from.set().arity == 1)
                .map(from -> {
                    Real steps =
                            sum.operands().stream().skip(1).map(this::number).reduce(Real.ZERO, Real::plus);
                    double position = from.position() + steps.doubleValue();
                    if (!steps.isInteger()) {
                        throw new Fault(sum.place(), "a lag or lead of " + owner.name() + " must be a whole number");
                    }
                    if (position < 0 || position >= from.set().size()) {
                        throw new Fault(
                                sum.place(),
                                "this index of " + owner.name() + " lies "
                                        + (position < 0 ? "before the first" : "beyond the last") + " member of "
                                        + from.set().name + "; an 'if' can keep it from being used there");
                    }
                    return from.set().tuples.get((int) position).get(0);
                });
    }

    boolean holds(Syntax condition) {
        if (condition instanceof Syntax.Logic logic) {
            return switch (logic.connective()) {
                case "and" -> logic.operands().stream().allMatch(this::holds);
                case "or" -> logic.operands().stream().anyMatch(this::holds);
                default -> !holds(logic.operands().get(0));
            };
        }
        if (condition instanceof Syntax.Comparison comparison) {
            return holds(comparison, value(comparison.left()), value(comparison.right()));
        }
        if (condition instanceof Syntax.Membership membership) {
            return isIn(membership);
        }
        // A variable in it is the more important fault, so that is looked for first.
        value(condition);
        throw new Fault(condition.place(), "a condition needs a comparison, such as … > 0, or 'in'");
    }

    static boolean holds(Syntax.Comparison comparison, Value left, Value right) {
        String sign = comparison.sign();
        if (sign.equals("=") || sign.equals("!=")) {
            return areEqual(left, right) == sign.equals("=");
        }
        int order = left.number() != null && right.number() != null
                ? left.number().compareTo(right.number())
                : orderInSet(comparison, left, right);
        return order == 0 ? sign.endsWith("=") : (order < 0) == sign.startsWith("<");
    }

    /** Two members are equal only if they are spelled alike, so 1.1 and 1.10 may be different members. */
    private static boolean areEqual(Value left, Value right) {
        if (left.member() != null && right.member() != null) {
            return left.member().equals(right.member());
        }
        return left.number() != null && right.number() != null && left.number().compareTo(right.number()) == 0;
    }

    private static int orderInSet(Syntax.Comparison comparison, Value left, Value right) {
        for (MemberSet set : Arrays.asList(left.set(), right.set())) {
            int first = set == null ? -1 : set.positionOf(List.of(left.text()));
            int second = set == null ? -1 : set.positionOf(List.of(right.text()));
            if (first >= 0 && second >= 0) {
                return Integer.compare(first, second);
            }
        }
        throw new Fault(
                comparison.place(),
                "'" + left.text() + "' and '" + right.text()
                        + "' have no order: they are neither numbers nor members of their index's set");
    }

    private boolean isIn(Syntax.Membership membership) {
        MemberSet set = expander.scope.set(membership.set(), membership.place());
        List<Value> parts = membership.members().stream().map(this::value).toList();
        LoopNest.requireArity(set, parts.size(), membership.place());
        if (set.size() == 0 || parts.stream().allMatch(part -> part.member() != null)) {
            return set.positionOf(parts.stream().map(Value::text).toList()) >= 0;
        }
        BitSet all = new BitSet();
        all.set(0, parts.size());
        return !set.matching(all, parts.stream().map(Value::key).toList()).isEmpty();
    }
}
