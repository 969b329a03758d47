package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Table;
import io.equilibria.model.internal.expression.ExactValues;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.nonlinear.internal.IntervalSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Named expressions whose values a solution reports: definitions, or the agents' objectives. One that is undefined there is left out. */
final class Outputs {
    /** An irrational value is reported in the digits of a double, even beside fractions. */
    private static final double ROUNDING = 1e-12;

    final List<Family> families;
    final Map<String, Expression> expressions;
    private final Map<Integer, Tape> tapes = new ConcurrentHashMap<>();

    /** Collects them. */
    static final class Builder {
        private final List<Family> families = new ArrayList<>();
        private final Map<String, Expression> expressions = new LinkedHashMap<>();

        void add(Family family, List<Expression> values) {
            if (values.stream().anyMatch(value -> value.degree() > 0)) {
                families.add(family);
            }
            IntStream.range(0, values.size())
                    .filter(k -> !Symbols.isInfinite(values.get(k)))
                    .forEach(k -> expressions.put(family.labels().get(k), values.get(k)));
        }

        Outputs build() {
            return new Outputs(families, expressions);
        }
    }

    private Outputs(List<Family> families, Map<String, Expression> expressions) {
        this.families = families;
        this.expressions = expressions;
    }

    private IntervalSystem.Terms terms(RealVector x) {
        return tapes.computeIfAbsent(x.size(), size -> new Tape(List.copyOf(expressions.values()), size))
                .at(x.toDoubles());
    }

    Map<String, Real> at(RealVector x) {
        Iterator<Real> values = (x.isExact()
                        ? expressions.values().stream().map(new ExactValues(x)::of)
                        : Arrays.stream(terms(x).values()).mapToObj(Real::rounded))
                .iterator();
        Map<String, Real> named = new LinkedHashMap<>();
        expressions.keySet().forEach(name -> named.put(name, values.next()));
        named.values().removeIf(value -> !value.isFinite());
        return named;
    }

    /** Returns the values that a solution from elsewhere gives, in order, with the others computed in rounded numbers. */
    Map<String, Real> completed(Map<String, Real> given, RealVector x) {
        Map<String, Real> all = at(RealVector.rounded(x.toDoubles()));
        all.putAll(given);
        return all;
    }

    void check(Map<String, Real> reported, RealVector x, Check check) {
        IntervalSystem.Terms terms = terms(x);
        ExactValues exact = new ExactValues(x);
        reported.keySet().stream()
                .filter(name -> !expressions.containsKey(name))
                .forEach(name -> check.fail(name + " is no part of the model"));
        int k = 0;
        for (Map.Entry<String, Expression> output : expressions.entrySet()) {
            Real given = reported.get(output.getKey());
            double scale = terms.termSizes()[k];
            Real rounded = Real.rounded(terms.values()[k++]);
            if (given != null) {
                Real expected = check.tolerance() == 0 && given.isExact() ? exact.of(output.getValue()) : rounded;
                boolean isRounding = !expected.isExact()
                        && Math.abs(expected.doubleValue() - given.doubleValue()) <= ROUNDING * scale;
                if (!expected.isFinite()) {
                    check.fail(output.getKey() + " is not defined there");
                } else if (!isRounding) {
                    check.zero(
                            "reported",
                            expected.minus(given),
                            scale,
                            () -> output.getKey() + " should be " + Spelling.brief(expected));
                }
            }
        }
    }

    static Stream<Table> table(String name, String heading, Map<String, Real> values) {
        return values.isEmpty()
                ? Stream.empty()
                : Stream.of(new Table(
                        name,
                        List.of(heading, "value"),
                        values.entrySet().stream()
                                .map(entry -> Table.row(entry.getKey(), entry.getValue()))
                                .toList()));
    }
}
