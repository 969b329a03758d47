package io.equilibria.quadratic.internal;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quadratic program with complementarity constraints: a {@link Goal} over an LCP, as equations, slacks that are at least zero, and pairs
 * of slacks of which one is zero. The LCP's variables come first. Then comes a multiplier for each upper bound beside a lower one, and
 * last a variable for each sum that is a factor of a product.
 */
public final class Qpcc {
    public static final int NO_PARTNER = -1;

    public final List<LinearForm> equations = new ArrayList<>();
    public final List<LinearForm> slacks = new ArrayList<>();
    public final List<Integer> partners = new ArrayList<>();

    /** The row of each of the LCP's variables, with fixed variables put in; none where it constrains nothing or forms no pair. */
    public final Map<Integer, LinearForm> rows = new TreeMap<>();

    /** The goal's objective, with fixed variables put in. */
    public final Quadratic given;

    private final Lcp lcp;
    private final Goal goal;
    private final Map<Integer, LinearForm> fixed = new HashMap<>();
    private final Map<Integer, Integer> upperMultipliers = new TreeMap<>();
    private Quadratic objective;
    private boolean isConvex;
    private int size;

    public Qpcc(Lcp lcp, Goal goal) {
        this.lcp = lcp;
        this.goal = goal;
        size = lcp.size();
        List<Map<Integer, Real>> terms =
                Stream.<Map<Integer, Real>>generate(HashMap::new).limit(size).toList();
        BitSet used = new BitSet();
        lcp.matrix().forEach((i, j, value) -> {
            terms.get(i).put(j, value);
            used.set(j);
        });
        Stream.of(
                        Stream.of(goal.objective()),
                        goal.conditions().stream().map(Condition::form),
                        goal.products().stream().flatMap(product -> Stream.of(product.first(), product.second())))
                .flatMap(forms -> forms)
                .forEach(form -> form.terms().keySet().forEach(used::set));
        // A variable that appears nowhere only makes its row an inequality, and may as well rest at its bound.
        IntPredicate rests = j -> !used.get(j)
                && lcp.lower().get(j).isFinite() != lcp.upper().get(j).isFinite();
        IntStream.range(0, size)
                .filter(j ->
                        rests.test(j) || lcp.lower().get(j).equals(lcp.upper().get(j)))
                .forEach(j -> fixed.put(j, LinearForm.ZERO.plus(anchor(j))));
        for (int i = 0; i < lcp.size(); i++) {
            LinearForm row =
                    Substitution.apply(new LinearForm(terms.get(i), lcp.q().get(i)), fixed);
            if (fixed.containsKey(i)) {
                equations.add(offset(i));
            }
            if (rests.test(i)) {
                addSlack(lcp.lower().get(i).isFinite() ? row : negated(row));
            } else if (!fixed.containsKey(i)) {
                addVariable(i, row);
            }
        }
        goal.conditions().forEach(condition -> {
            if (condition.sign() == Condition.Sign.ZERO) {
                equations.add(condition.form());
            } else {
                addSlack(condition.form());
            }
        });
        given = Quadratic.of(goal.wholeObjective()).substituted(fixed);
        objective = given;
    }

    private static LinearForm negated(LinearForm form) {
        return form.times(Real.of(-1));
    }

    /** Returns the bound from which a variable is measured. */
    private Real anchor(int j) {
        return lcp.lower().get(j).isFinite()
                ? lcp.lower().get(j)
                : lcp.upper().get(j).isFinite() ? lcp.upper().get(j) : Real.ZERO;
    }

    private LinearForm offset(int j) {
        return LinearForm.variable(j).plus(anchor(j).negate());
    }

    private void addVariable(int i, LinearForm row) {
        boolean hasLower = lcp.lower().get(i).isFinite();
        Optional<LinearForm> room =
                Optional.of(lcp.upper().get(i)).filter(Real::isFinite).map(negated(LinearForm.variable(i))::plus);
        if (row.equals(LinearForm.ZERO)) {
            Stream.concat(Stream.of(offset(i)).filter(any -> hasLower), room.stream())
                    .forEach(this::addSlack);
            return;
        }
        rows.put(i, row);
        if (hasLower && room.isPresent()) {
            upperMultipliers.put(i, size);
            addPair(offset(i), row.plus(LinearForm.variable(size)));
            addPair(LinearForm.variable(size++), room.get());
        } else if (hasLower || room.isPresent()) {
            addPair(room.orElseGet(() -> offset(i)), hasLower ? row : negated(row));
        } else {
            equations.add(row);
        }
    }

    private void addSlack(LinearForm form) {
        slacks.add(Substitution.apply(form, Map.of()));
        partners.add(NO_PARTNER);
    }

    private void addPair(LinearForm first, LinearForm second) {
        partners.addAll(List.of(slacks.size() + 1, slacks.size()));
        slacks.addAll(List.of(first, second));
    }

    /** Returns the objective plus a multiple of each x·y, measured from its bound. On the solutions that changes nothing. */
    public Quadratic withIdentity(RealVector weights) {
        Quadratic sum = given.substituted(Map.of());
        rows.forEach((i, row) -> {
            if (weights.get(i).signum() != 0) {
                sum.add(offset(i), row, weights.get(i));
                Optional.ofNullable(upperMultipliers.get(i))
                        .ifPresent(w -> sum.add(
                                LinearForm.variable(w),
                                weights.get(i).times(lcp.upper().get(i).minus(anchor(i)))));
            }
        });
        return sum;
    }

    /** Settles the objective. It is called once, before any node is made. */
    public void useIdentity(RealVector weights) {
        objective = withIdentity(weights);
        isConvex = objective.isConvex();
        if (!isConvex && weights.stream().allMatch(weight -> weight.signum() == 0)) {
            // The envelope of a product of two sums is far tighter than those of all its terms.
            Map<LinearForm, LinearForm> lifted = new HashMap<>();
            UnaryOperator<LinearForm> single = sum -> sum.terms().size() <= 1
                    ? sum
                    : lifted.computeIfAbsent(sum, any -> {
                        equations.add(sum.plus(negated(LinearForm.variable(size))));
                        return LinearForm.variable(size++);
                    });
            objective = new Quadratic().add(goal.objective(), Real.ONE);
            goal.products()
                    .forEach(product ->
                            objective.add(single.apply(product.first()), single.apply(product.second()), Real.ONE));
        }
    }

    public Quadratic objective() {
        return objective;
    }

    public boolean isConvex() {
        return isConvex;
    }

    public int size() {
        return size;
    }

    /** Returns the LCP with the multipliers of upper bounds as variables, for an objective that has become linear in them. */
    public Lcp withUpperMultipliers() {
        Lcp.Builder builder = Lcp.builder();
        IntStream.range(0, lcp.size())
                .forEach(j -> builder.variable(
                        lcp.lower().get(j),
                        upperMultipliers.containsKey(j)
                                ? Real.INFINITY
                                : lcp.upper().get(j),
                        lcp.q().get(j)));
        lcp.matrix().forEach(builder::add);
        upperMultipliers
                .keySet()
                .forEach(j -> builder.couple(
                        j,
                        builder.variable(Real.ZERO, Real.INFINITY, lcp.upper().get(j)),
                        Real.ONE));
        return builder.build();
    }

    public Goal linearGoal() {
        return new Goal(Goal.Type.BEST, objective.linearPart(), goal.conditions());
    }
}
