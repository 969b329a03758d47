package io.equilibria.model.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionProperties {
    private static final Syntax.Scope XYZ = new Syntax.Scope() {
        @Override
        public List<String> members(String set, int place) {
            return List.of("a", "b");
        }

        @Override
        public Expression resolve(Syntax.Name name, Map<String, String> bound) {
            return Expression.variable(Math.floorMod(name.name().charAt(0) - 'x', 3));
        }
    };

    private static Expression parse(String text) {
        return Parser.expression(text).expand(XYZ, new HashMap<>());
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
        } catch (Syntax.Fault fault) {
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
