package io.equilibria.model.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.algebra.Formulas;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.language.Fault;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionProperties {
    private static Expression parse(String text) {
        return Formulas.inXyz(text);
    }

    private static double value(Expression expression, double... x) {
        return new Tape(List.of(expression), 3).at(Arrays.copyOf(x, 3)).values()[0];
    }

    private static String drawn(Random random, int depth, boolean polynomial) {
        if (depth == 0) {
            return random.nextBoolean() ? "" + "xyz".charAt(random.nextInt(3)) : "" + random.nextInt(1, 30) / 10.0;
        }
        String left = drawn(random, depth - 1, polynomial);
        String right = drawn(random, random.nextInt(depth), polynomial);
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "-A * B",
                "(A)^2",
                "A / (1 + (B)^2)",
                "(1 + (A)^2)^(B / 9)",
                "exp(A / 20)",
                "log(2 + (A)^2)",
                "sqrt(1 + (A)^2)");
        return forms.get(random.nextInt(polynomial ? 4 : forms.size()))
                .replace("A", left)
                .replace("B", right);
    }

    @Property(tries = 1000, seed = "1")
    void derivativesAgreeWithCentralDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Expression expression = parse(drawn(random, 3, false));
        double[] x = random.doubles(3, -2, 2).toArray();
        double[] slopes = new double[3];
        Tape tape = new Tape(List.of(Expression.of(1), expression), 3);
        double[] jacobian = tape.at(x).jacobian();
        IntStream.range(0, jacobian.length).forEach(k -> slopes[tape.pattern().columnOf[k]] = jacobian[k]);

        for (int j = 0; j < 3; j++) {
            double[] up = x.clone();
            double[] down = x.clone();
            up[j] += 1e-6;
            down[j] -= 1e-6;
            assertThat(slopes[j])
                    .isCloseTo(
                            (value(expression, up) - value(expression, down)) / 2e-6,
                            within(1e-6 * (1 + Math.abs(slopes[j]) + Math.abs(value(expression, x)))));
        }
    }

    @Property(tries = 1000, seed = "2")
    void multiplyingOutKeepsTheValue(@ForAll long seed) {
        Random random = new Random(seed);
        Expression expression = parse(drawn(random, 3, true));
        Assume.that(expression.degree() <= 2);
        RealVector x = RealVector.generate(3, j -> Real.of(random.nextInt(-9, 10)));
        Polynomial polynomial = Polynomial.of(expression);
        List<Real> terms = new ArrayList<>(List.of(polynomial.linearPart().at(x)));
        polynomial.forEachProduct(
                (i, j, weight) -> terms.add(weight.times(x.get(i)).times(x.get(j))));

        assertThat(polynomial.isExact()).isTrue();
        assertThat(RealVector.copyOf(terms).sum().doubleValue())
                .isCloseTo(value(expression, x.toDoubles()), within(1e-6));
    }

    @Property(tries = 500, seed = "4")
    void symbolicDerivativesAndPrintedTextsAgreeWithTheTape(@ForAll long seed) {
        Random random = new Random(seed);
        Expression shared = parse(drawn(random, 2, false)).shared();
        Expression expression = Expression.product(
                Stream.generate(() -> parse(drawn(random, 1, false)).plus(shared))
                        .limit(random.nextInt(1, 8))
                        .toList());
        double[] x = random.doubles(3, -1, 1).toArray();
        Tape tape = new Tape(List.of(expression), 3);
        Map<Integer, List<Expression>> gradient = new Gradients().of(expression, Set.of(0, 1, 2), kink -> kink);
        Printer printer = new Printer(j -> "xyz".substring(j, j + 1), Real::toString, any -> Optional.empty());

        for (int k = 0; k < tape.pattern().entries(); k++) {
            Expression derivative = Expression.sum(gradient.get(tape.pattern().columnOf[k]));
            double slope = tape.at(x).jacobian()[k];
            assertThat(value(parse(printer.print(derivative)), x))
                    .isCloseTo(
                            slope,
                            within(1e-9 * new Tape(List.of(derivative), 3).at(x).termSizes()[0]));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    x^2 - 2 * x * y + y^2                 | true
    x^2 - 3 * x * y + y^2                 | false
    -x^0.3 * y^0.7                        | true
    -x^0.4 * y^0.7                        | false
    -(2 * x^-1 + y^-1)^-1                 | true
    -(x^0.5 + y^0.5)^2.1                  | false
    x * log(x) - log(min(x, y)) + exp(z)  | true
    -(x + y) / (x + y + 3)                | true
    -(x + y) / (x + 2 * y + 3)            | false
    -x * (x + 1)^-2                       | false
    abs(x - y) + max(x^2, 1 / y)          | true
    x * y                                 | false
    """)
    void convexityIsProvedForTheUsualForms(String text, boolean isConvex) {
        assertThat(Convexity.isProved(
                        parse(text), new Interval[] {Interval.NONNEGATIVE, Interval.NONNEGATIVE, Interval.ENTIRE}))
                .isEqualTo(isConvex);
    }

    @Test
    void whatIsProvedConvexLiesBelowItsChords() {
        Random random = new Random(5);
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "-A",
                "A * B",
                "A / (B)",
                "(A)^2",
                "(A)^3",
                "(A)^0.5",
                "(A)^-0.5",
                "(A)^1.5",
                "log(A)",
                "exp(A / 9)",
                "min(A, B)",
                "max(A, B)",
                "abs(A)",
                "A",
                "A");
        Interval[] box = {new Interval(0, 3), new Interval(0.5, 2), new Interval(-2, 2)};
        int proved = 0;
        for (int k = 0; k < 6000; k++) {
            String text = "A";
            for (int level = 0; level < 3; level++) {
                text = Pattern.compile("[AB]").matcher(text).replaceAll(any -> forms.get(random.nextInt(forms.size())));
            }
            text = Pattern.compile("[AB]")
                    .matcher(text)
                    .replaceAll(any -> List.of("x", "y", "z", "(x + 1)", "(x + y)", "(2 - y / 3)")
                            .get(random.nextInt(6)));
            Expression expression = parse(text);
            for (int chord = Convexity.isProved(expression, box) ? 20 : 0; chord > 0; chord--) {
                double[] from = Arrays.stream(box)
                        .mapToDouble(side -> random.nextDouble(side.lo(), side.hi()))
                        .toArray();
                double[] to = Arrays.stream(box)
                        .mapToDouble(side -> random.nextDouble(side.lo(), side.hi()))
                        .toArray();
                double mean = (value(expression, from) + value(expression, to)) / 2;
                double middle = value(
                        expression,
                        IntStream.range(0, 3)
                                .mapToDouble(j -> (from[j] + to[j]) / 2)
                                .toArray());
                assertThat(middle > mean + 1e-9 * (1 + Math.abs(mean))).as(text).isFalse();
                proved += chord == 1 ? 1 : 0;
            }
        }
        assertThat(proved).isGreaterThan(500);
    }

    @Property(tries = 20_000, seed = "3")
    void anyTextGivesAnExpressionOrAFaultWithAPlace(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "x",
                "0",
                "9",
                "1e308",
                "1e99999999999",
                ".",
                "(",
                ")",
                "[",
                "]",
                ",",
                "'",
                "+",
                "-",
                "*",
                "/",
                "^",
                "exp(",
                "log(",
                "sum(",
                " for i in s",
                " if ",
                " else ",
                " in s",
                " and ",
                "not ",
                "min(",
                "first(s)",
                " ",
                "é",
                "<=");
        StringBuilder text = new StringBuilder(drawn(random, 2, false));
        for (int k = random.nextInt(4); k >= 0; k--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(2), pieces.get(random.nextInt(pieces.size())));
        }
        try {
            assertThat(parse(text.toString()).degree()).isBetween(0, Expression.HIGHER);
        } catch (Fault fault) {
            assertThat(fault.describe(text.toString())).startsWith("at ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -2^2                          | -4
        2^3^2                         | 512
        2^-1 * 3                      | 3/2
        1 - 2 - 3                     | -4
        8 / 4 / 2                     | 1
        0.1 + 0.2                     | 3/10
        sqrt(9/4) + exp(0) + log(1)   | 5/2
        sum(2 for i in s for j in s)  | 8
        """)
    void constantsAreExact(String text, String value) {
        assertThat(parse(text)).isEqualTo(Expression.of(Real.parse(value)));
    }

    @Test
    void nestingAndPowersHaveLimits() {
        assertThatThrownBy(() -> parse("(".repeat(100_000))).hasMessageContaining("limit of 100 levels");
        assertThatThrownBy(() -> parse("9^9^9^9")).hasMessageContaining("no finite number");
        assertThat(value(parse("x" + " * x".repeat(50_000)), 1)).isEqualTo(1);
    }
}
