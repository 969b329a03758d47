package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Elementary;
import io.equilibria.model.internal.expression.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The operators of a .nl file, each in terms of the expressions that the engine has. A truth value is 1 or 0. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum NlOperator {
    PLUS(0, 2, Expression::sum),
    MINUS(1, Expression::minus),
    TIMES(2, 2, Expression::product),
    DIVIDE(3, Expression::over),
    REMAINDER(4, (a, b) -> remainder(a.shared(), b.shared())),
    POWER(5, (a, b) -> a.power(b)),
    LESS(6, (a, b) -> a.minus(b).max(Expression.of(0))),
    MIN(11, NlOperator.COUNTED, operands -> Expression.extremum(false, operands)),
    MAX(12, NlOperator.COUNTED, operands -> Expression.extremum(true, operands)),
    FLOOR(13, Elementary.FLOOR),
    CEILING(14, 1, x -> negated(negated(x.get(0)).apply(Elementary.FLOOR))),
    ABS(15, Elementary.ABS),
    NEGATE(16, 1, x -> negated(x.get(0))),
    OR(20, (a, b) -> a.choose(Expression.of(1), truth(b))),
    AND(21, (a, b) -> a.choose(truth(b), Expression.of(0))),
    BELOW(22, (a, b) -> exceeds(b, a)),
    AT_MOST(23, (a, b) -> not(exceeds(a, b))),
    EQUAL(24, (a, b) -> not(a.minus(b))),
    AT_LEAST(28, (a, b) -> not(exceeds(b, a))),
    ABOVE(29, NlOperator::exceeds),
    UNEQUAL(30, (a, b) -> truth(a.minus(b))),
    NOT(34, 1, x -> not(x.get(0))),
    IF(35, 3, x -> x.get(0).choose(x.get(1), x.get(2))),
    TANH(37, Elementary.TANH),
    TAN(38, Elementary.TAN),
    SQRT(39, 1, x -> x.get(0).power(Reals.HALF)),
    SINH(40, Elementary.SINH),
    SIN(41, Elementary.SIN),
    LOG10(42, 1, x -> log(x.get(0)).over(log(Expression.of(10)))),
    LOG(43, Elementary.LOG),
    EXP(44, Elementary.EXP),
    COSH(45, 1, x -> cosh(x.get(0).shared())),
    COS(46, Elementary.COS),
    ATANH(47, 1, x -> atanh(x.get(0).shared())),
    ATAN2(48, (y, x) -> atan2(y.shared(), x.shared())),
    ATAN(49, Elementary.ATAN),
    ASINH(50, 1, x -> asinh(x.get(0).shared())),
    ASIN(51, Elementary.ASIN),
    ACOSH(52, 1, x -> logOfSumWithRoot(x.get(0).shared(), -1)),
    ACOS(53, 1, x -> pi().times(Reals.HALF).minus(x.get(0).apply(Elementary.ASIN))),
    SUM(54, NlOperator.COUNTED, Expression::sum),
    QUOTIENT(55, (a, b) -> truncated(a.over(b).shared())),
    /** Its operands are slopes with the breakpoints between them, and last the argument. */
    PIECEWISE_LINEAR(64, NlOperator.COUNTED, NlOperator::piecewiseLinear),
    ALL(
            70,
            NlOperator.COUNTED,
            x -> not(Expression.sum(x.stream().map(NlOperator::not).toList()))),
    ANY(
            71,
            NlOperator.COUNTED,
            x -> truth(Expression.sum(x.stream().map(NlOperator::truth).toList())));

    /** The number of operands of an operator that is followed by its count. */
    private static final int COUNTED = -1;

    private static final Map<Integer, NlOperator> BY_CODE =
            Arrays.stream(values()).collect(Collectors.toMap(operator -> operator.code, operator -> operator));
    private static final Map<Integer, String> UNSUPPORTED = Map.of(
            56,
            "precision",
            57,
            "round",
            58,
            "trunc",
            59,
            "count",
            60,
            "numberof",
            65,
            "a symbolic if",
            72,
            "implies",
            73,
            "iff",
            74,
            "alldiff");

    private final int code;
    private final int operands;
    private final Function<List<Expression>, Expression> meaning;

    NlOperator(int code, int operands, Function<List<Expression>, Expression> meaning) {
        this.code = code;
        this.operands = operands;
        this.meaning = meaning;
    }

    NlOperator(int code, BinaryOperator<Expression> meaning) {
        this(code, 2, x -> meaning.apply(x.get(0), x.get(1)));
    }

    NlOperator(int code, Elementary function) {
        this(code, 1, x -> x.get(0).apply(function));
    }

    static Optional<NlOperator> withCode(int code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    static String refusal(int code) {
        return "the operator "
                + (UNSUPPORTED.containsKey(code) ? UNSUPPORTED.get(code) + " (o" + code + ")" : "o" + code)
                + " is not supported";
    }

    boolean isCounted() {
        return operands == COUNTED;
    }

    /** Returns how many operands follow, given the count in the file if it has one. */
    long operands(int count) {
        return this == PIECEWISE_LINEAR ? 2L * count : isCounted() ? count : operands;
    }

    Expression of(List<Expression> given) {
        Require.that(!given.isEmpty() || this == SUM, () -> "the operator o" + code + " has no operands");
        return meaning.apply(given);
    }

    private static Expression negated(Expression x) {
        return x.times(Real.of(-1));
    }

    private static Expression log(Expression x) {
        return x.apply(Elementary.LOG);
    }

    private static Expression pi() {
        return Expression.of(1).apply(Elementary.ATAN).times(Real.of(4));
    }

    private static Expression truth(Expression x) {
        return x.choose(Expression.of(1), Expression.of(0));
    }

    private static Expression not(Expression x) {
        return x.choose(Expression.of(0), Expression.of(1));
    }

    private static Expression exceeds(Expression a, Expression b) {
        return a.minus(b).apply(Elementary.POSITIVE);
    }

    private static Expression truncated(Expression x) {
        return exceeds(Expression.of(0), x)
                .choose(negated(negated(x).apply(Elementary.FLOOR)), x.apply(Elementary.FLOOR));
    }

    private static Expression remainder(Expression a, Expression b) {
        return a.minus(b.times(truncated(a.over(b).shared())));
    }

    private static Expression cosh(Expression x) {
        return x.apply(Elementary.EXP).plus(negated(x).apply(Elementary.EXP)).times(Reals.HALF);
    }

    private static Expression atanh(Expression x) {
        return log(Expression.of(1).plus(x))
                .minus(log(Expression.of(1).minus(x)))
                .times(Reals.HALF);
    }

    private static Expression logOfSumWithRoot(Expression x, int shift) {
        return log(x.plus(x.power(Real.of(2)).plus(Expression.of(shift)).power(Reals.HALF)));
    }

    /** Far below zero the plain formula cancels, so the function's symmetry is used there. */
    private static Expression asinh(Expression x) {
        return exceeds(Expression.of(-1), x)
                .choose(negated(logOfSumWithRoot(negated(x).shared(), 1)), logOfSumWithRoot(x, 1));
    }

    /** The half-angle formula, which holds everywhere but on the negative axis. */
    private static Expression atan2(Expression y, Expression x) {
        Expression shifted = x.power(Real.of(2))
                .plus(y.power(Real.of(2)))
                .power(Reals.HALF)
                .plus(x)
                .shared();
        Expression onAxis = exceeds(Expression.of(0), x).times(pi());
        if (shifted.equals(Expression.of(0))) {
            return onAxis;
        }
        return shifted.choose(y.over(shifted).apply(Elementary.ATAN).times(Real.of(2)), onAxis);
    }

    /** The function is zero at zero, and its slope changes at each breakpoint. */
    private static Expression piecewiseLinear(List<Expression> operands) {
        Expression x = operands.get(operands.size() - 1).shared();
        List<Expression> terms = new ArrayList<>(List.of(operands.get(0).times(x)));
        for (int k = 1; k + 2 < operands.size(); k += 2) {
            Expression breakpoint = operands.get(k);
            terms.add(operands.get(k + 1)
                    .minus(operands.get(k - 1))
                    .times(x.max(breakpoint).minus(breakpoint.max(Expression.of(0)))));
        }
        return Expression.sum(terms);
    }
}
