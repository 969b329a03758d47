package io.equilibria.model.internal;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Scale;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Diagnosis;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Linear complementarity conditions that a kind states in its own terms, and their check by the rule of {@link Scale}. */
public final class LinearConditions {
    /** Rounding a coefficient can make a singular problem unsolvable. */
    public static final Diagnosis UNSOLVABLE_WHEN_ROUNDED = Diagnosis.of(
            Status.FAILED, "there is no solution once the irrational numbers are rounded, which proves nothing");

    private LinearConditions() {}

    /** Returns the conditions in which each form is the complement of the variable with its number. */
    public static Lcp of(List<LinearForm> complements, RealVector lower, RealVector upper) {
        Lcp.Builder builder = Lcp.builder();
        for (int i = 0; i < complements.size(); i++) {
            int row = builder.variable(
                    lower.get(i), upper.get(i), complements.get(i).constant());
            complements.get(i).terms().forEach((j, weight) -> builder.add(row, j, weight));
        }
        return builder.build();
    }

    /** States that a point meets the conditions, and returns their complements there. */
    public static RealVector check(Lcp conditions, RealVector x, IntFunction<String> names, Check check) {
        RealVector y = conditions.y(x);
        Scale scale = Scale.of(conditions);
        double[] rows = scale.ofRows(conditions.matrix(), x, conditions.q());
        double[] columns = scale.ofColumns(conditions.matrix(), x, rows);
        IntStream.range(0, x.size())
                .forEach(i -> check.optimal(
                        x.get(i),
                        conditions.lower().get(i),
                        conditions.upper().get(i),
                        columns[i],
                        y.get(i),
                        rows[i],
                        () -> names.apply(i)));
        return y;
    }

    /** Returns an LCP without a solution, for a model whose data alone rule an equilibrium out. */
    public static Lcp impossible() {
        return Lcp.of(RealMatrix.of(new double[][] {{0}}), RealVector.of(-1));
    }

    /** Returns the form that is the sum of some variables. */
    public static LinearForm sumOf(IntStream variables) {
        return new LinearForm(variables.boxed().collect(Collectors.toMap(v -> v, v -> Real.ONE)), Real.ZERO);
    }
}
