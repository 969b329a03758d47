package io.equilibria.internal.choice;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Chosen;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Formulation;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.solving.Subject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An {@link OpenModel} as one LCP, in which each chosen value is a variable without a row. How q and the bounds depend on a value is
 * read off the model's LCP at two values, and tested at the ends of the ranges and at a point between.
 */
final class OpenReduction implements Reduction<Chosen<Object>> {
    private final OpenModel model;
    private final Reduction<Object> sample;
    private final int size;

    /** For each choice, the model with that value moved from the sample's, and how far. */
    private final List<Reduction<Object>> moved = new ArrayList<>();

    private final List<Real> steps = new ArrayList<>();
    private final Map<RealVector, Reduction<Object>> tests = new LinkedHashMap<>();
    private final Lcp lcp;

    OpenReduction(OpenModel model) {
        this.model = model;
        sample = reduction(model.sample);
        size = sample.lcp().size();
        int count = model.choices.size();
        for (int k = 0; k < count; k++) {
            Choice choice = model.choices.get(k);
            Real value = choice.at(Real.of(2, 3));
            int changed = k;
            steps.add(value.minus(model.samplePoint.get(k)));
            moved.add(reduction(
                    model.at(RealVector.generate(count, j -> j == changed ? value : model.samplePoint.get(j)))));
            Require.that(
                    hasSameMatrix(moved.get(k)),
                    () -> choice.path()
                            + " cannot be chosen: its value multiplies a variable, or changes which variables there are");
        }
        for (IntFunction<Real> share :
                List.<IntFunction<Real>>of(k -> Real.ZERO, k -> Real.ONE, k -> Real.of(5, 7 + 4L * k))) {
            RealVector point =
                    RealVector.generate(count, k -> model.choices.get(k).at(share.apply(k)));
            tests.put(point, reduction(model.at(point)));
        }
        // At an end the data alone may rule out any solution, and the kind then gives a stand-in for its LCP.
        tests.values().removeIf(test -> test.lcp().size() != size);
        Require.that(tests.values().stream().allMatch(this::hasSameMatrix), this::notLinear);
        lcp = build();
    }

    private static Reduction<Object> reduction(Subject<Object> subject) {
        Formulation<Object> formulation = subject.formulate();
        Require.that(formulation.asLcp().isPresent(), () -> "a value can be chosen only in a linear model");
        Require.that(
                formulation.ownObjective().isEmpty(),
                () -> "this model has a leader or an objective of its own; make the value one of its variables");
        return formulation.asReduction();
    }

    private boolean hasSameMatrix(Reduction<Object> other) {
        return other.lcp().size() == size
                && other.lcp().matrix().equals(sample.lcp().matrix());
    }

    private String notLinear() {
        return String.join(" and ", model.paths())
                + " cannot be chosen: the model is not linear in that, as where a value multiplies another or a variable";
    }

    /** Returns a number of the model as a form in the chosen values, if it is linear in them. */
    private Optional<LinearForm> dependence(Function<Reduction<Object>, Real> number) {
        Real base = number.apply(sample);
        if (!Stream.concat(Stream.of(sample), moved.stream()).map(number).allMatch(Real::isFinite)) {
            return Optional.empty();
        }
        LinearForm form = LinearForm.ZERO.plus(base);
        for (int k = 0; k < moved.size(); k++) {
            Real change = number.apply(moved.get(k)).minus(base);
            form = change.signum() == 0
                    ? form
                    : form.plus(LinearForm.variable(size + k)
                            .plus(model.samplePoint.get(k).negate())
                            .times(change.over(steps.get(k))));
        }
        LinearForm found = form;
        return Optional.of(found)
                .filter(any -> tests.entrySet().stream()
                        .allMatch(test -> found.terms().entrySet().stream()
                                .map(term -> term.getValue().times(test.getKey().get(term.getKey() - size)))
                                .reduce(found.constant(), Real::plus)
                                .equals(number.apply(test.getValue()))));
    }

    /** Returns a bound that depends on the chosen values; nothing if it is constant. */
    private Optional<LinearForm> movingBound(Function<Reduction<Object>, Real> bound) {
        boolean isConstant = Stream.concat(moved.stream(), tests.values().stream())
                .map(bound)
                .allMatch(bound.apply(sample)::equals);
        return isConstant
                ? Optional.empty()
                : Optional.of(dependence(bound).orElseThrow(() -> new IllegalArgumentException(notLinear())));
    }

    /** A bound that moves becomes a constraint with a multiplier of its own. */
    private Lcp build() {
        Lcp base = sample.lcp();
        Lcp.Builder builder = Lcp.builder();
        List<Runnable> constraints = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int j = i;
            Optional<LinearForm> lower = movingBound(at -> at.lcp().lower().get(j));
            Optional<LinearForm> upper = movingBound(at -> at.lcp().upper().get(j));
            LinearConditions.addRow(
                    builder,
                    lower.isPresent() ? Real.NEGATIVE_INFINITY : base.lower().get(j),
                    upper.isPresent() ? Real.INFINITY : base.upper().get(j),
                    dependence(at -> at.lcp().q().get(j)).orElseThrow(() -> new IllegalArgumentException(notLinear())));
            lower.ifPresent(bound -> constraints.add(() -> builder.couple(
                    LinearConditions.addRow(builder, Real.ZERO, Real.INFINITY, bound.times(Real.of(-1))),
                    j,
                    Real.ONE)));
            upper.ifPresent(bound -> constraints.add(() ->
                    builder.couple(LinearConditions.addRow(builder, Real.ZERO, Real.INFINITY, bound), j, Real.of(-1))));
        }
        base.matrix().forEach(builder::add);
        model.choices.forEach(choice -> builder.variable(choice.low(), choice.high(), Real.ZERO));
        constraints.forEach(Runnable::run);
        return builder.build();
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    /** Returns the LCP with each chosen value fixed. */
    Lcp heldAt(RealVector values) {
        Lcp.Builder builder = Lcp.builder();
        for (int j = 0; j < lcp.size(); j++) {
            boolean isChosen = j >= size && j < size + values.size();
            builder.variable(
                    isChosen ? values.get(j - size) : lcp.lower().get(j),
                    isChosen ? values.get(j - size) : lcp.upper().get(j),
                    lcp.q().get(j));
        }
        lcp.matrix().forEach(builder::add);
        return builder.build();
    }

    /** Returns the variable of a choice. */
    LinearForm variable(int choice) {
        return LinearForm.variable(size + choice);
    }

    @Override
    public Chosen<Object> mapBack(RealVector x) {
        RealVector values = RealVector.generate(
                moved.size(),
                k -> x.get(size + k).isExact()
                        ? x.get(size + k)
                        : Real.of(x.doubleAt(size + k))
                                .max(model.choices.get(k).low())
                                .min(model.choices.get(k).high()));
        return new Chosen<>(
                reduction(model.at(values)).mapBack(x.slice(0, size)), Names.byName(model.paths(), values::get));
    }

    /** Returns the model's quantities as functions of the chosen values too, where those are quadratic. */
    private Map<String, QuadraticForm> all(Function<Reduction<Object>, Map<String, QuadraticForm>> quantities) {
        IdentityHashMap<Reduction<Object>, Map<String, QuadraticForm>> known = new IdentityHashMap<>();
        Stream.of(List.of(sample), moved, tests.values())
                .flatMap(Collection::stream)
                .forEach(at -> known.put(at, quantities.apply(at)));
        Map<String, QuadraticForm> all = new LinkedHashMap<>();
        requireNonNull(known.get(sample)).forEach((name, form) -> {
            if (known.values().stream()
                    .allMatch(others -> others.containsKey(name)
                            && others.get(name).products().equals(form.products()))) {
                varying(at -> requireNonNull(requireNonNull(known.get(at)).get(name))
                                .linear())
                        .ifPresent(linear ->
                                all.put(name, linear.plus(new QuadraticForm(LinearForm.ZERO, form.products()))));
            }
        });
        return all;
    }

    private Optional<QuadraticForm> varying(Function<Reduction<Object>, LinearForm> form) {
        List<Optional<QuadraticForm>> terms = Stream.concat(
                        Stream.of(dependence(at -> form.apply(at).constant()).map(QuadraticForm::of)),
                        Stream.of(List.of(sample), moved, tests.values())
                                .flatMap(Collection::stream)
                                .flatMap(at -> form.apply(at).terms().keySet().stream())
                                .distinct()
                                .map(j -> dependence(
                                                at -> form.apply(at).terms().getOrDefault(j, Real.ZERO))
                                        .map(weight -> QuadraticForm.of(weight, LinearForm.variable(j)))))
                .toList();
        return terms.stream().allMatch(Optional::isPresent)
                ? Optional.of(QuadraticForm.sum(
                        terms.stream().flatMap(Optional::stream).toList()))
                : Optional.empty();
    }

    private Map<String, QuadraticForm> fromLinear() {
        return all(at -> Maps.transformValues(at.quantities(), QuadraticForm::of));
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>(Maps.transformValues(
                Maps.filterValues(fromLinear(), form -> form.products().isEmpty()), QuadraticForm::linear));
        IntStream.range(0, moved.size())
                .forEach(k -> quantities.put(model.choices.get(k).path(), variable(k)));
        return quantities;
    }

    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        Map<String, QuadraticForm> quantities = fromLinear();
        quantities.putAll(all(Reduction::quadraticQuantities));
        return quantities;
    }

    @Override
    public boolean isExact() {
        return sample.isExact();
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        return Diagnosis.of(Status.NO_SOLUTION, "there is none at any of the values that may be chosen");
    }
}
