package io.equilibria.model.internal.expression;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Proves from its form that an expression is convex on a box, wherever it is defined there. It has the composition rules of disciplined
 * convex programming (Grant, Boyd and Ye), an exact test for quadratics, and the forms that economists use: Cobb–Douglas and CES
 * aggregates, entropy, and a share of a market or a contest. For one thread.
 */
public final class Convexity {
    /** Definitions can form chains of any length. One that is deeper than this is not analysed, so the stack cannot overflow. */
    private static final int MAX_DEPTH = 200;

    /** Shared sums and products are multiplied out only this near the top, since opening all of them could take exponential time. */
    private static final int MAX_OPENED_LEVELS = 6;

    private final Interval[] box;
    private final Map<Expression.Shared, Bend> bends = new HashMap<>();
    private final Map<Expression.Shared, Interval> ranges = new HashMap<>();
    private int depth;

    /** An affine function is both. */
    private record Bend(boolean isConvex, boolean isConcave) {
        static final Bend AFFINE = new Bend(true, true);
        static final Bend UNKNOWN = new Bend(false, false);

        Bend plus(Bend other) {
            return new Bend(isConvex && other.isConvex, isConcave && other.isConcave);
        }

        Bend times(int sign) {
            return sign == 0 ? AFFINE : sign > 0 ? this : new Bend(isConcave, isConvex);
        }
    }

    /** A constant times some factors that are not constant. */
    private record Term(Real weight, List<Expression> factors) {
        static Term of(Expression expression) {
            return of(expression, 0);
        }

        private static Term of(Expression expression, int level) {
            Expression plain = level < MAX_OPENED_LEVELS ? unshared(expression) : expression;
            if (plain instanceof Expression.Constant constant) {
                return new Term(constant.value(), List.of());
            }
            if (!(plain instanceof Expression.Product)) {
                return new Term(Real.ONE, List.of(expression));
            }
            List<Term> parts =
                    plain.parts().stream().map(part -> of(part, level + 1)).toList();
            return new Term(
                    parts.stream().map(Term::weight).reduce(Real.ONE, Real::times),
                    parts.stream().flatMap(part -> part.factors().stream()).toList());
        }
    }

    private Convexity(Interval[] box) {
        this.box = box;
    }

    public static boolean isProved(Expression expression, Interval[] box) {
        return new Convexity(box).bend(expression).isConvex();
    }

    private static Expression unshared(Expression expression) {
        return expression instanceof Expression.Shared shared ? shared.body : expression;
    }

    private Bend bend(Expression expression) {
        if (expression.degree() <= 1) {
            return Bend.AFFINE;
        }
        Bend known = expression instanceof Expression.Shared shared ? bends.get(shared) : null;
        if (known != null || depth >= MAX_DEPTH) {
            return known == null ? Bend.UNKNOWN : known;
        }
        depth++;
        Bend bend = byForm(unshared(expression));
        depth--;
        if (expression instanceof Expression.Shared shared) {
            bends.put(shared, bend);
        }
        return bend;
    }

    private Bend byForm(Expression expression) {
        if (expression instanceof Expression.Sum || expression instanceof Expression.Product) {
            return ofSum(expression);
        }
        if (expression instanceof Expression.Power power) {
            return power.exponent() instanceof Expression.Constant exponent
                    ? ofPower(power.base(), exponent.value())
                    : new Bend(
                            power.base() instanceof Expression.Constant
                                    && power.exponent().degree() <= 1,
                            false);
        }
        if (expression instanceof Expression.Extremum extremum) {
            Bend both = bend(extremum.first()).plus(bend(extremum.second()));
            return new Bend(extremum.greatest() && both.isConvex(), !extremum.greatest() && both.isConcave());
        }
        if (!(expression instanceof Expression.Call call)) {
            return Bend.UNKNOWN;
        }
        Bend inner = bend(call.argument());
        return switch (call.function()) {
            case EXP -> new Bend(inner.isConvex(), false);
            case LOG -> new Bend(false, inner.isConcave());
            case ABS -> new Bend(inner.equals(Bend.AFFINE), false);
            default -> Bend.UNKNOWN;
        };
    }

    /** The quadratic terms are judged together, if they do not all bend one way by themselves. */
    private Bend ofSum(Expression expression) {
        List<Term> terms = new ArrayList<>();
        addTerms(expression, Real.ONE, terms, 0);
        Bend others = Bend.AFFINE;
        Bend separately = Bend.AFFINE;
        List<Expression> quadratic = new ArrayList<>();
        for (Term term : terms) {
            Expression product = Expression.product(term.factors());
            Bend bend = (term.factors().size() == 1 ? bend(product) : ofProduct(term.factors()))
                    .times(term.weight().signum());
            if (product.degree() == 2) {
                quadratic.add(product.times(term.weight()));
                separately = separately.plus(bend);
            } else {
                others = others.plus(bend);
            }
        }
        boolean isDecided = !separately.equals(Bend.UNKNOWN) || others.equals(Bend.UNKNOWN);
        return others.plus(isDecided ? separately : ofQuadratic(Expression.sum(quadratic)));
    }

    /** Multiplies constants into sums, and an affine factor into a sum that is not affine. */
    private static void addTerms(Expression expression, Real weight, List<Term> terms, int level) {
        Term term = Term.of(expression);
        List<Expression> factors = term.factors();
        if (term.weight().signum() == 0
                || factors.stream().mapToInt(Expression::degree).sum() <= 1) {
            return;
        }
        List<Expression> affine =
                factors.stream().filter(factor -> factor.degree() <= 1).toList();
        List<Expression> rest =
                factors.stream().filter(factor -> factor.degree() > 1).toList();

        boolean opens = rest.size() == 1
                && affine.size() <= 1
                && (level < MAX_OPENED_LEVELS ? unshared(rest.get(0)) : rest.get(0)) instanceof Expression.Sum;
        if (opens) {
            unshared(rest.get(0))
                    .parts()
                    .forEach(part -> addTerms(
                            Expression.product(affine).times(part), weight.times(term.weight()), terms, level + 1));
        } else {
            terms.add(new Term(weight.times(term.weight()), factors));
        }
    }

    private static Bend ofQuadratic(Expression quadratic) {
        Map<Integer, Integer> places = new HashMap<>();
        RealMatrix.Builder upward = RealMatrix.builder();
        RealMatrix.Builder downward = RealMatrix.builder();
        Polynomial.of(quadratic).forEachProduct((i, j, weight) -> {
            int row = places.computeIfAbsent(i, any -> places.size());
            int column = places.computeIfAbsent(j, any -> places.size());
            upward.add(row, column, weight);
            downward.add(row, column, weight.negate());
        });
        int size = Math.max(1, places.size());
        return new Bend(
                Curvature.of(upward.build(size, size)).isProvedSemidefinite(),
                Curvature.of(downward.build(size, size)).isProvedSemidefinite());
    }

    private static Expression base(Expression factor) {
        return unshared(factor) instanceof Expression.Power power && power.exponent() instanceof Expression.Constant
                ? power.base()
                : factor;
    }

    private static Real exponent(Expression factor) {
        return unshared(factor) instanceof Expression.Power power
                        && power.exponent() instanceof Expression.Constant constant
                ? constant.value()
                : Real.ONE;
    }

    /** A fractional power is defined only where its base is not negative. */
    private boolean isNonnegative(Expression base, Real exponent) {
        return !exponent.isInteger() || range(base).lo() >= 0;
    }

    private Bend ofPower(Expression base, Real exponent) {
        Bend inner = bend(base);
        double p = exponent.doubleValue();
        if (p > 1) {
            boolean isAffine = inner.equals(Bend.AFFINE);
            return new Bend(
                    (isAffine && (p % 2 == 0 || isNonnegative(base, exponent)))
                            || (inner.isConvex() && range(base).lo() >= 0),
                    isAggregate(base, exponent));
        }
        boolean isOfConcave = inner.isConcave() && isNonnegative(base, exponent);
        return new Bend(p < 0 && isOfConcave, (p > 0 && isOfConcave) || isAggregate(base, exponent));
    }

    /** Whether it is a CES aggregate (Σ w·u^ρ)^p of concave u ≥ 0, with w &gt; 0, ρ &lt; 1, and a degree ρ·p from 0 to 1. That is concave. */
    private boolean isAggregate(Expression base, Real outer) {
        if (!(unshared(base) instanceof Expression.Sum sum)) {
            return false;
        }
        List<Term> terms = sum.terms().stream().map(Term::of).toList();
        List<Expression> powers =
                terms.stream().flatMap(term -> term.factors().stream()).toList();
        Real inner = exponent(powers.get(0));
        Real degree = inner.times(outer);
        return inner.compareTo(Real.ONE) < 0
                && degree.signum() > 0
                && degree.compareTo(Real.ONE) <= 0
                && terms.stream()
                        .allMatch(term ->
                                term.weight().signum() >= 0 && term.factors().size() <= 1)
                && powers.stream().allMatch(power -> exponent(power).equals(inner) && isOfNonnegativeConcave(power));
    }

    private boolean isOfNonnegativeConcave(Expression power) {
        return bend(base(power)).isConcave() && isNonnegative(base(power), exponent(power));
    }

    private Bend ofProduct(List<Expression> factors) {
        List<Real> exponents = factors.stream().map(Convexity::exponent).toList();
        boolean isCobbDouglas = exponents.stream().allMatch(p -> p.signum() > 0)
                && RealVector.copyOf(exponents).sum().compareTo(Real.ONE) <= 0;
        if (isCobbDouglas || exponents.stream().allMatch(p -> p.signum() < 0)) {
            return factors.stream().allMatch(this::isOfNonnegativeConcave)
                    ? new Bend(!isCobbDouglas, isCobbDouglas)
                    : Bend.UNKNOWN;
        }
        int affine = factors.get(0).degree() <= 1 ? 0 : 1;
        Expression u = factors.get(affine);
        Expression other = factors.get(1 - affine);
        if (factors.size() > 2 || u.degree() > 1) {
            return Bend.UNKNOWN;
        }
        if (unshared(other) instanceof Expression.Call call) {
            return new Bend(call.function() == Elementary.LOG && call.argument().equals(u), false);
        }
        return other.degree() > 1 && base(other).degree() <= 1
                ? ofShare(u, base(other), exponent(other))
                : Bend.UNKNOWN;
    }

    /** For u·w^p with w = k·(u + c) ≥ 0 and k &gt; 0, the second derivative has the sign of p·(2c + (p + 1)·u). */
    private Bend ofShare(Expression u, Expression w, Real p) {
        LinearForm own = Polynomial.of(u).linearPart();
        LinearForm total = Polynomial.of(w).linearPart();
        Optional<Real> ratio = own.terms().entrySet().stream()
                .findAny()
                .map(term ->
                        total.terms().getOrDefault(term.getKey(), Real.ZERO).over(term.getValue()));
        if (ratio.filter(k -> k.signum() > 0 && own.times(k).terms().equals(total.terms()))
                        .isEmpty()
                || !isNonnegative(w, p)) {
            return Bend.UNKNOWN;
        }
        Real c = total.constant().over(ratio.get()).minus(own.constant());
        Interval factor =
                Interval.of(c.plus(c)).plus(Interval.of(p.plus(Real.ONE)).times(range(u)));
        return new Bend(factor.lo() >= 0, factor.hi() <= 0).times(p.signum());
    }

    private Interval range(Expression expression) {
        if (expression instanceof Expression.Constant constant) {
            return constant.range();
        }
        if (expression instanceof Expression.Variable variable) {
            return box[variable.index()];
        }
        if (expression instanceof Expression.Shared shared) {
            shared.visitFromBelow(ranges::containsKey, part -> ranges.put(part, range(part.body)));
            return requireNonNull(ranges.get(shared));
        }
        List<Interval> parts = expression.parts().stream().map(this::range).toList();
        if (expression instanceof Expression.Sum || expression instanceof Expression.Product) {
            return parts.stream()
                    .reduce(expression instanceof Expression.Sum ? Interval::plus : Interval::times)
                    .orElseThrow();
        }
        if (expression instanceof Expression.Power power && power.exponent() instanceof Expression.Constant exponent) {
            return new Exponent(exponent).raise(parts.get(0));
        }
        if (expression instanceof Expression.Extremum extremum) {
            return extremum.greatest()
                    ? parts.get(0).max(parts.get(1))
                    : parts.get(0).min(parts.get(1));
        }
        return expression instanceof Expression.Call call ? call.function().over(parts.get(0)) : Interval.ENTIRE;
    }
}
