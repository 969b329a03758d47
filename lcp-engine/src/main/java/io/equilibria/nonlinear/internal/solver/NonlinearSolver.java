package io.equilibria.nonlinear.internal.solver;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.NonlinearProblem;
import io.equilibria.nonlinear.internal.RelativeResiduals;
import io.equilibria.nonlinear.internal.Selection;
import io.equilibria.nonlinear.internal.newton.Newton;
import io.equilibria.nonlinear.internal.newton.Starts;
import io.equilibria.nonlinear.internal.search.BoxSearch;
import io.equilibria.nonlinear.internal.search.NonlinearRun;
import io.equilibria.nonlinear.internal.search.Root;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a question about a nonlinear problem. One solution is sought by Newton's method from several starts. Where a finite box
 * holds all solutions, a {@link BoxSearch} lists them all, finds the best, or proves that there is none. For one call.
 */
public final class NonlinearSolver {
    private static final int MAX_ITERATIONS = 300;

    /** Starts are cheap for a small problem. For a large one a random start rarely helps, so their number falls with its size. */
    private static final int MAX_STARTS = 60;

    private static final int MIN_STARTS = 5;
    private static final int VARIABLES_IN_ALL_STARTS = 6000;

    /** Where nobody asked for a complete search, it gets this many nodes, divided by the entries of the Jacobian. */
    private static final long SIDE_SEARCH_EFFORT = 200_000;

    /** An infinite side of the box is searched up to this multiple of its variable's typical size. */
    private static final double ASSUMED_REACH = 1e3;

    /** How many conditions a failure names. */
    private static final int WORST_NAMED = 3;

    /** Why a point that meets the conditions is still no solution of the model, and where to start next if that is known. */
    public record Objection(String reason, Optional<double[]> next) {}

    /**
     * What a model knows beside its conditions.
     *
     * @param box holds every solution
     * @param names the name of each variable, for messages
     * @param critic may object to a point, if the conditions are only necessary ones
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Context(Interval[] box, List<String> names, Function<double[], Optional<Objection>> critic) {}

    private final NonlinearProblem problem;
    private final Context context;
    private final NonlinearRun run;
    private final WorkMeter meter;
    private final Consumer<RealVector> found;
    private final List<double[]> ends = new ArrayList<>();
    private final Set<String> objections = new LinkedHashSet<>();
    private @Nullable BoxSearch search;

    private List<double[]> points = List.of();

    public NonlinearSolver(
            NonlinearProblem problem,
            Context context,
            Selection selection,
            Settings settings,
            Consumer<RealVector> found) {
        this.problem = problem;
        this.context = context;
        this.found = found;
        run = new NonlinearRun(problem, selection, settings, x -> {
            if (isAcceptable(x)) {
                found.accept(RealVector.rounded(x));
            }
        });
        meter = new WorkMeter(run);
    }

    /** Runs Newton's method once, from a start, for a caller that has a good one. */
    public Optional<double[]> solveFrom(double[] start) {
        try (meter) {
            return new Newton(problem, start, run, meter).solve(MAX_ITERATIONS);
        } catch (Stop stop) {
            return Optional.empty();
        }
    }

    public Outcome solve() {
        Termination termination;
        try (meter) {
            termination = answer();
        } catch (Stop stop) {
            points = select(run.roots());
            termination = new Termination.Stopped(stop.limit(), bound());
        }
        List<RealVector> solutions = points.stream()
                .map(RealVector::rounded)
                .sorted(Comparator.reverseOrder())
                .toList();
        if (run.selection.type() == Goal.Type.ONE) {
            solutions.forEach(found);
        }
        return new Outcome(termination, solutions, run.statistics());
    }

    private Termination answer() {
        boolean bounded = Arrays.stream(context.box()).allMatch(Interval::isFinite);
        boolean isPlain =
                run.selection.type() == Goal.Type.ONE && run.selection.signs().isEmpty();
        if (isPlain) {
            points = fromStarts(x -> true).stream().toList();
            if (!points.isEmpty()) {
                return new Termination.Found();
            }
            if (!bounded || !objections.isEmpty()) {
                return new Termination.Failed(failure());
            }
        }
        return bounded ? searchWholeBox(isPlain) : listWhatIsFound();
    }

    /** Runs Newton's method from one start after another, until a solution is enough for the caller. */
    private Optional<double[]> fromStarts(Predicate<double[]> isEnough) {
        run.begin("newton");
        Starts starts = new Starts(problem);
        int count = Math.max(MIN_STARTS, Math.min(MAX_STARTS, VARIABLES_IN_ALL_STARTS / Math.max(1, problem.size)));
        Optional<double[]> next = run.settings
                .start()
                .filter(start -> start.size() == problem.size)
                .map(RealVector::toDoubles);
        for (int k = next.isPresent() ? -1 : 0; k < count; k++) {
            int number = k;
            run.checkpoint();
            run.trace(() -> number < 0 ? "from the last scenario's solution" : "from start " + (number + 1));
            Newton newton = new Newton(problem, next.orElseGet(() -> starts.get(number)), run, meter);
            Optional<double[]> solution = newton.solve(MAX_ITERATIONS);
            Optional<Objection> objection = solution.flatMap(context.critic());
            if (objection.isEmpty() && solution.filter(isEnough).isPresent()) {
                return solution;
            }
            objection.ifPresent(any -> run.trace(any::reason));
            // The same objection again means a cycle, which only a new start leaves.
            next = objection.filter(any -> objections.add(any.reason())).flatMap(Objection::next);
            ends.add(newton.best());
        }
        return Optional.empty();
    }

    private long sideSearchNodes() {
        return SIDE_SEARCH_EFFORT / (problem.size + problem.functions.pattern().entries());
    }

    private Termination searchWholeBox(boolean isLastResort) {
        BoxSearch boxes = new BoxSearch(run, context.box());
        search = boxes;
        if (isLastResort
                && run.settings.timeLimit().isEmpty()
                && run.settings.certificate().isEmpty()) {
            boxes.searchUpTo(sideSearchNodes(), meter);
        } else {
            boxes.searchAll(meter);
        }
        points = select(boxes.roots());
        List<Interval[]> undecided = boxes.undecided();
        if (run.selection.type() == Goal.Type.ONE && !points.isEmpty()) {
            return new Termination.Found();
        }
        if (!boxes.isFinished()) {
            return new Termination.Failed(failure());
        }
        if (!undecided.isEmpty()) {
            return new Termination.Undecided(
                    (undecided.size() == 1 ? "one region" : undecided.size() + " regions")
                            + " could be neither excluded nor shown to hold a single solution; a solution there would be singular, degenerate, not isolated, or on the edge of a condition or a domain",
                    undecided.stream().map(NonlinearSolver::region).toList(),
                    bound());
        }
        if (points.isEmpty()) {
            return new Termination.Exhausted();
        }
        return run.selection.type() == Goal.Type.ALL ? new Termination.Complete(false) : new Termination.Found();
    }

    private static Termination.Region region(Interval[] box) {
        return new Termination.Region(
                RealVector.rounded(Arrays.stream(box).mapToDouble(Interval::lo).toArray()),
                RealVector.rounded(Arrays.stream(box).mapToDouble(Interval::hi).toArray()));
    }

    /** Without a finite box nothing can be excluded. Newton's method runs from every start, and a part of the box is searched for a while. */
    private Termination listWhatIsFound() {
        Predicate<double[]> isEnough = x -> {
            Root root = Root.at(problem, x, meter);
            // Points without a proof may lie on a continuum, and one of them is enough.
            if (root.isIsolated() || run.roots().stream().allMatch(Root::isIsolated)) {
                run.offer(root);
            }
            return run.selection.type() == Goal.Type.ONE && !run.roots().isEmpty();
        };
        if (fromStarts(isEnough).isEmpty()) {
            Interval[] part = IntStream.range(0, problem.size)
                    .mapToObj(j -> context.box()[j].intersect(
                            Interval.around(problem.clamp(j, 0), ASSUMED_REACH * problem.typicalValues[j])))
                    .toArray(Interval[]::new);
            List<Root> byNewton = run.roots();
            BoxSearch boxes = new BoxSearch(run, part);
            boxes.searchUpTo(sideSearchNodes(), meter);
            points = select(Stream.concat(
                            byNewton.stream(),
                            boxes.roots().stream()
                                    .filter(root ->
                                            byNewton.stream().noneMatch(known -> known.isSameAs(root, problem))))
                    .toList());
        } else {
            points = select(run.roots());
        }
        if (points.isEmpty()) {
            return new Termination.Failed(
                    run.selection.signs().isEmpty()
                            ? failure()
                            : "no solution was found that meets the conditions, which does not prove that there is none");
        }
        int unbounded = IntStream.range(0, problem.size)
                .filter(j -> !context.box()[j].isFinite())
                .findFirst()
                .orElseThrow();
        return run.selection.type() == Goal.Type.ONE
                ? new Termination.Found()
                : new Termination.Undecided(
                        context.names().get(unbounded) + " has no finite bounds, so other solutions cannot be excluded",
                        List.of(),
                        Real.NEGATIVE_INFINITY);
    }

    private boolean isAcceptable(double[] x) {
        return context.critic().apply(x).isEmpty();
    }

    /** Returns those of some solutions that answer the question. Of equally good ones the first is the best. */
    private List<double[]> select(List<Root> roots) {
        Stream<double[]> acceptable = roots.stream().map(Root::x).filter(this::isAcceptable);
        return switch (run.selection.type()) {
            case ALL -> acceptable.toList();
            case ONE -> acceptable.limit(1).toList();
            case BEST ->
                acceptable.min(Comparator.comparingDouble(this::objective)).stream()
                        .toList();
        };
    }

    private double objective(double[] x) {
        return run.selection.quantities().at(x).values()[0];
    }

    private Real bound() {
        double best = points.stream().mapToDouble(this::objective).min().orElse(Double.POSITIVE_INFINITY);
        return search == null ? Real.NEGATIVE_INFINITY : Real.rounded(Math.min(best, search.openBound()));
    }

    private String failure() {
        if (!objections.isEmpty()) {
            return "no solution was found, which does not prove that there is none. The necessary conditions can be met, but then "
                    + objections.iterator().next();
        }
        RelativeResiduals best = ends.stream()
                .map(end -> RelativeResiduals.at(problem, end))
                .min(Comparator.comparingDouble(RelativeResiduals::worst))
                .orElseThrow();
        String worst = IntStream.range(0, problem.size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -best.of(i)))
                .limit(WORST_NAMED)
                .map(i -> context.names().get(i) + " = " + (float) best.point()[i] + ", whose complement is "
                        + (Double.isNaN(best.value(i)) ? "not defined" : Float.toString((float) best.value(i))))
                .collect(Collectors.joining("; "));
        return "Newton's method settled on no solution from " + ends.size()
                + " starts, which does not prove that there is none. At the best point the worst conditions are "
                + worst;
    }
}
