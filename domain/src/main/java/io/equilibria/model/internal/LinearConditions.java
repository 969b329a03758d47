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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
            addRow(builder, lower.get(i), upper.get(i), complements.get(i));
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

    /** Returns each of the first variables as the quantity of its name. */
    public static Map<String, LinearForm> named(List<String> names) {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        names.forEach(name -> quantities.put(name, LinearForm.variable(quantities.size())));
        return quantities;
    }

    /** Adds a variable with its row. */
    public static int addRow(Lcp.Builder builder, Real lower, Real upper, LinearForm form) {
        int row = builder.variable(lower, upper, form.constant());
        form.terms().forEach((j, weight) -> builder.add(row, j, weight));
        return row;
    }

    /** Keeps a form between two sides, by rows whose variables appear nowhere. */
    public static void addRange(Lcp.Builder builder, LinearForm form, Real least, Real most) {
        if (least.isFinite()) {
            addRow(
                    builder,
                    least.equals(most) ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    form.plus(least.negate()));
        }
        if (most.isFinite() && !least.equals(most)) {
            addRow(builder, Real.ZERO, Real.INFINITY, form.times(Real.of(-1)).plus(most));
        }
    }

    /** Starts an LCP with the variables and rows of another. */
    public static Lcp.Builder copyOf(Lcp lcp) {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, lcp.size())
                .forEach(j -> builder.variable(
                        lcp.lower().get(j), lcp.upper().get(j), lcp.q().get(j)));
        lcp.matrix().forEach(builder::add);
        return builder;
    }

    /** States that a form lies between two sides at a point, against the size of its terms. */
    public static void checkRange(
            LinearForm form, RealVector x, Real least, Real most, Check check, Supplier<String> what) {
        check.between(form.at(x), least, most, sizeOfTerms(form, x), what);
    }

    static double sizeOfTerms(LinearForm form, RealVector x) {
        return Math.abs(form.constant().doubleValue())
                + form.terms().entrySet().stream()
                        .mapToDouble(term -> Math.abs(term.getValue().doubleValue() * x.doubleAt(term.getKey())))
                        .sum();
    }
}
