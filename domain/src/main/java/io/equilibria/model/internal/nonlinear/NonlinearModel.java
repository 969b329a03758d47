package io.equilibria.model.internal.nonlinear;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Course;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.proof.DomainEdge;
import io.equilibria.nonlinear.internal.proof.Existence;
import io.equilibria.nonlinear.internal.proof.ExistenceProof;
import io.equilibria.nonlinear.internal.solver.NonlinearSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The formulation of a model as nonlinear {@link Conditions}. A kind sets what it knows beside them before it returns this.
 *
 * @param <S> the model's solution
 */
public final class NonlinearModel<S> implements Algorithm<S> {
    /** Unless it is asked for, a proof is made for up to this many variables that are not at a bound. Its cost grows with their square. */
    private static final int MAX_ENCLOSED_BY_DEFAULT = 2500;

    /** A wider enclosure means that a reported value jumps at the solution, and says nothing useful. */
    private static final double MAX_RADIUS = 1e-2;

    public final Conditions conditions;
    private final Function<RealVector, S> back;
    private final SolutionFormulas<S> formulas;
    private final Supplier<Tape> numbers;
    private Supplier<Map<String, Expression>> quantities = Map::of;
    private Function<double[], Optional<NonlinearSolver.Objection>> critic = x -> Optional.empty();
    private UnaryOperator<Interval[]> narrowing = UnaryOperator.identity();
    private @Nullable Alternative alternative;

    /** Other conditions with the same solutions, which suit Newton's method better; and the maps between their points and this model's. */
    public record Alternative(Conditions conditions, UnaryOperator<RealVector> to, UnaryOperator<RealVector> from) {}

    public NonlinearModel(Conditions conditions, Function<RealVector, S> back, SolutionFormulas<S> formulas) {
        this.conditions = conditions;
        this.back = back;
        this.formulas = formulas;
        numbers = Suppliers.memoize(() -> new Tape(formulas.numbers().get(), conditions.size()));
    }

    /** Names the functions of the variables that a user can optimise or put conditions on. */
    public NonlinearModel<S> withQuantities(Supplier<Map<String, Expression>> named) {
        quantities = Suppliers.memoize(named::get);
        return this;
    }

    public NonlinearModel<S> withLinearQuantities(Supplier<Map<String, LinearForm>> named) {
        return withQuantities(
                () -> Maps.transformValues(named.get(), form -> Expression.of(form, Expression::variable)));
    }

    /** Lets the kind object to a point, where the conditions are necessary but not sufficient. */
    public NonlinearModel<S> withCritic(Function<double[], Optional<NonlinearSolver.Objection>> objections) {
        critic = objections;
        return this;
    }

    /** Gives a box that the kind has proved to hold every solution. */
    public NonlinearModel<S> withKnownBox(Interval[] box) {
        narrowing = bounds -> box;
        return this;
    }

    public NonlinearModel<S> withAlternative(Alternative other) {
        alternative = other;
        return this;
    }

    @Override
    public String aim() {
        return "a solution of a nonlinear model";
    }

    @Override
    public boolean lists() {
        return true;
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public S mapBack(RealVector x) {
        return back.apply(x);
    }

    @Override
    public List<String> coordinates() {
        return conditions.names;
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> forms = new LinkedHashMap<>();
        quantities.get().keySet().forEach(name -> forms.put(name, LinearForm.variable(forms.size())));
        return forms;
    }

    @Override
    public RealVector quantitiesAt(RealVector x) {
        return RealVector.rounded(new Tape(List.copyOf(quantities.get().values()), conditions.size())
                .at(x.toDoubles())
                .values());
    }

    public Selection selection(Goal goal) {
        List<Expression> named = goal.equals(Goal.one())
                ? List.of()
                : List.copyOf(quantities.get().values());
        Function<LinearForm, Expression> written = form -> Expression.of(form, named::get);
        Expression objective = Expression.sum(Stream.concat(
                        Stream.of(written.apply(goal.objective())),
                        goal.products().stream()
                                .map(product -> written.apply(product.first()).times(written.apply(product.second()))))
                .toList());
        List<Expression> rows = Stream.concat(
                        Stream.of(objective),
                        goal.conditions().stream().map(Condition::form).map(written))
                .toList();
        return new Selection(
                goal.type(),
                new Tape(rows, conditions.size()),
                goal.conditions().stream().map(Condition::sign).toList());
    }

    /** Returns a box that holds every solution that meets the conditions. They can make an infinite side finite. */
    public Interval[] box(Selection selection) {
        Interval[] whole = narrowing.apply(conditions.problem().box());
        Interval[] narrowed = whole.clone();
        return selection.signs().isEmpty()
                        || selection
                                .quantities()
                                .contract(narrowed, selection.targets())
                                .isEmpty()
                ? whole
                : IntStream.range(0, whole.length)
                        .mapToObj(j -> whole[j].isFinite() ? whole[j] : narrowed[j])
                        .toArray(Interval[]::new);
    }

    @Override
    public void requireAnswerable(Goal goal, Settings settings) {
        Algorithm.super.requireAnswerable(goal, settings);
        Require.that(
                !settings.exact().orElse(false), () -> aim() + " is numerical, and cannot be had in exact fractions");
        if (goal.type() == Goal.Type.BEST) {
            Interval[] box = box(selection(goal));
            IntStream.range(0, box.length)
                    .forEach(j -> Require.that(
                            box[j].isFinite(),
                            () -> "the best solution of a nonlinear model is found by searching a finite box, but "
                                    + conditions.names.get(j) + " has no finite bounds; give it some"));
        }
    }

    @Override
    public Outcome solve(Course course) {
        Alternative other = alternative;
        if (other != null && course.goal().equals(Goal.one())) {
            Settings settings = course.settings()
                    .start()
                    .filter(start -> start.size() == conditions.size())
                    .map(other.to())
                    .map(course.settings()::withStart)
                    .orElse(course.settings());
            Outcome outcome = solver(
                            other.conditions(),
                            x -> objection(
                                    other.from().apply(RealVector.rounded(x)).toDoubles()),
                            settings)
                    .solve();
            if (outcome.status() != Status.FAILED) {
                List<RealVector> points =
                        outcome.solutions().stream().map(other.from()).toList();
                points.forEach(course::found);
                return new Outcome(outcome.termination(), points, outcome.statistics());
            }
        }
        Selection selection = selection(course.goal());
        return new NonlinearSolver(
                        conditions.problem(),
                        new NonlinearSolver.Context(box(selection), conditions.names, this::objection),
                        selection,
                        course.settings(),
                        course::found)
                .solve();
    }

    /** Returns a solver for any one solution of some conditions. */
    public static NonlinearSolver solver(
            Conditions conditions, Function<double[], Optional<NonlinearSolver.Objection>> critic, Settings settings) {
        NonlinearProblem problem = conditions.problem();
        return new NonlinearSolver(
                problem,
                new NonlinearSolver.Context(problem.box(), conditions.names, critic),
                new Selection(Goal.Type.ONE, new Tape(List.of(Expression.of(0)), problem.size), List.of()),
                settings,
                x -> {});
    }

    /** Returns the variables at a solution. */
    public double[] pointOf(S solution) {
        return formulas.point().apply(solution).toDoubles();
    }

    @Override
    public Optional<Enclosure> enclose(S solution, Settings settings) {
        Optional<String> obstacle = settings.enclosure().orElse(true)
                ? formulas.obstacle().apply(solution)
                : Optional.of("the proof was waived");
        return Optional.of(obstacle.<Enclosure>map(reason -> new Enclosure.Unproved(reason, Double.NaN))
                .orElseGet(() -> prove(solution, settings)));
    }

    private Enclosure prove(S solution, Settings settings) {
        long deadline = settings.timeLimit()
                .map(limit -> Math.min(limit.toSeconds(), Integer.MAX_VALUE) * 1_000_000_000 + limit.toNanosPart())
                .orElse(Long.MAX_VALUE);
        long started = System.nanoTime();
        ExistenceProof proof = new ExistenceProof(conditions.problem(), pointOf(solution), work -> {
            if (Thread.currentThread().isInterrupted() || System.nanoTime() - started > deadline) {
                throw new CancellationException();
            }
        });
        if (settings.enclosure().isEmpty() && proof.unknowns() > MAX_ENCLOSED_BY_DEFAULT) {
            return new Enclosure.Unproved(
                    "more than " + MAX_ENCLOSED_BY_DEFAULT
                            + " variables are between their bounds, so the proof is made only with --enclosure",
                    Double.NaN);
        }
        try {
            Existence existence = proof.enclose();
            return existence instanceof Existence.Unproved unproved
                    ? new Enclosure.Unproved(unproved.reason(), unproved.errorEstimate())
                    : measure(solution, ((Existence.Proved) existence).box());
        } catch (CancellationException e) {
            return new Enclosure.Unproved("a limit stopped the proof", Double.NaN);
        }
    }

    /** Returns how far the solution's numbers can be from their values at any point of a box. */
    private Enclosure measure(S solution, Interval[] box) {
        return enclosure(
                Node.of(solution).numbers().filter(Real::isFinite).toList(),
                numbers.get().over(box).values());
    }

    /** Returns how far some numbers can be from true values, which are known to lie in the given ranges. */
    public static Enclosure enclosure(List<Real> reported, Interval[] ranges) {
        double radius = reported.size() == ranges.length ? 0 : Double.NaN;
        for (int k = 0; k < Math.min(reported.size(), ranges.length); k++) {
            double value = reported.get(k).doubleValue();
            // A printed decimal differs from its double by less than one unit in the last place.
            radius = Math.max(
                    radius,
                    Math.nextUp((ranges[k].distanceFrom(value) + 2 * Math.ulp(value)) / Math.max(1, Math.abs(value))));
        }
        return radius <= MAX_RADIUS
                ? new Enclosure.Proved(radius)
                : new Enclosure.Unproved(
                        "a value that is derived from the variables is not continuous there, or is lost to cancellation",
                        Double.NaN);
    }

    private Optional<NonlinearSolver.Objection> objection(double[] x) {
        return edgeFault(x)
                .map(fault -> new NonlinearSolver.Objection(fault, Optional.empty()))
                .or(() -> critic.apply(x));
    }

    /** Says why a point that seems to meet the conditions may do so only in a limit; see {@link DomainEdge}. */
    public Optional<String> edgeFault(double[] x) {
        return DomainEdge.unprovedVariable(conditions.problem(), x).stream()
                .mapToObj(j -> conditions.names.get(j) + " = " + x[j]
                        + " is next to a value at which a condition is undefined, and no solution can be proved there")
                .findFirst();
    }
}
