package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The same conditions with each variable and each function in a unit of its own, a power of ten from 1e-9 to 1e9. */
public final class OtherUnits {
    public final Conditions conditions;
    private final int[] exponents;

    public OtherUnits(Conditions original, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        exponents = random.ints(original.size(), -9, 10).toArray();
        IdentityHashMap<Expression.Shared, Expression> done = new IdentityHashMap<>();
        Conditions.Builder builder = new Conditions.Builder();
        for (int j = 0; j < original.size(); j++) {
            Real factor = power(exponents[j]);
            builder.variable(
                    original.names.get(j),
                    original.lower.get(j).times(factor),
                    original.upper.get(j).times(factor),
                    original.problem().start[j] * factor.doubleValue());
            builder.add(
                    j,
                    original.complements
                            .get(j)
                            .substituted(k -> Expression.variable(k).times(power(-exponents[k])), done)
                            .times(power(random.nextInt(-9, 10))));
        }
        conditions = builder.build();
    }

    private static Real power(int exponent) {
        return Real.parse("1e" + exponent);
    }

    public double[] toOriginal(double[] x) {
        return IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] / power(exponents[j]).doubleValue())
                .toArray();
    }
}
