package io.equilibria.algebra;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Check;
import io.equilibria.model.Course;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The equilibria of agents whose conditions are linear, but whose objectives are not all concave. The engine lists the extreme solutions
 * of the conditions, and those are kept at which no agent has a better response.
 */
final class StationaryPoints implements Algorithm<AgentModel.Solution> {
    /** Showing that the solutions are isolated compares each with each, so it is done for at most this many. */
    private static final int MAX_COMPARED = 500;

    private final Reduction<AgentModel.Solution> conditions;
    private final Responses responses;

    StationaryPoints(Reduction<AgentModel.Solution> conditions, Responses responses) {
        this.conditions = conditions;
        this.responses = responses;
    }

    @Override
    public String aim() {
        return "an equilibrium of agents whose objectives are not concave";
    }

    @Override
    public boolean lists() {
        return true;
    }

    @Override
    public AgentModel.Solution mapBack(RealVector x) {
        return conditions.mapBack(x);
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return conditions.quantities();
    }

    @Override
    public Map<String, QuadraticForm> quadraticQuantities() {
        return conditions.quadraticQuantities();
    }

    @Override
    public boolean isExact() {
        return conditions.isExact();
    }

    @Override
    public Outcome solve(Course course) {
        Goal goal = course.goal();
        if (goal.type() == Goal.Type.ONE) {
            Outcome first = course.list(conditions.lcp(), goal);
            if (first.solutions().stream().anyMatch(x -> responses.objection(x).isEmpty())) {
                return end(course, new Termination.Found(), first.solutions());
            }
        }
        Outcome all = course.list(
                conditions.lcp(), goal.conditions().stream().reduce(Goal.all(), Goal::where, (first, second) -> first));
        List<String> objections = new ArrayList<>();
        List<RealVector> kept = new ArrayList<>();
        all.solutions()
                .forEach(x -> responses
                        .objection(x)
                        .ifPresentOrElse(objection -> objections.add(objection.reason()), () -> kept.add(x)));
        List<RealVector> chosen = goal.type() == Goal.Type.ALL
                ? kept
                : kept.stream().min(Comparator.comparing(goal.wholeObjective()::at)).stream()
                        .toList();
        if (all.status() == Status.NO_SOLUTION || all.status() == Status.FAILED) {
            return end(course, all.termination(), List.of());
        }
        if (areIsolated(all) || (goal.type() == Goal.Type.ONE && !kept.isEmpty())) {
            return end(
                    course,
                    kept.isEmpty()
                            ? new Termination.Exhausted()
                            : goal.type() == Goal.Type.ALL ? new Termination.Complete(false) : new Termination.Found(),
                    chosen);
        }
        String cause = "the stationary points form a continuum, of which only the extreme ones were examined"
                + objections.stream()
                        .limit(1)
                        .map(reason -> "; at one of those " + reason)
                        .collect(Collectors.joining());
        return end(course, new Termination.Undecided(cause, List.of(), Real.NEGATIVE_INFINITY), chosen);
    }

    private static Outcome end(Course course, Termination termination, List<RealVector> points) {
        points.forEach(course::found);
        return course.end(termination, points);
    }

    /** Two extreme solutions are joined by others just if their midpoint is a solution. */
    private boolean areIsolated(Outcome all) {
        List<RealVector> points = all.solutions();
        return all.termination().equals(new Termination.Complete(false))
                && points.size() <= MAX_COMPARED
                && IntStream.range(0, points.size())
                        .allMatch(k -> points.subList(0, k).stream().noneMatch(other -> {
                            Check check = new Check(0);
                            LinearConditions.check(
                                    conditions.lcp(),
                                    RealVector.generate(
                                            other.size(),
                                            j -> other.get(j)
                                                    .plus(points.get(k).get(j))
                                                    .times(Reals.HALF)),
                                    j -> "",
                                    check);
                            return check.faults().isEmpty();
                        }));
    }
}
