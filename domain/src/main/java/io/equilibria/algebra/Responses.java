package io.equilibria.algebra;

import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Check;
import io.equilibria.model.internal.expression.ExactValues;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.BestResponse;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.spelling.Spelling;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.solver.NonlinearSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether each agent's choice is its best response, at a point that meets the conditions of an {@link AgentModel}. */
final class Responses {
    /** An agent's stationary points are listed exactly within this many nodes, a few seconds. */
    private static final long MAX_NODES = 100_000;

    /** A gain below this share of the objective's terms is rounding error. */
    private static final double ROUNDING = 1e-12;

    private static final String CLAIM = "each agent's choice is a best response";

    private final AgentModel model;
    private final Conditions conditions;
    private final Engine engine;

    Responses(AgentModel model, Engine engine) {
        this.model = model;
        this.engine = engine;
        conditions = model.system.conditions;
    }

    private BestResponse.Problem problem(Decision decision, RealVector x) {
        return decision.facing(x, conditions, j -> conditions.problem().typicalValues[j]);
    }

    /** Returns an agent whose objective is not concave by its form, if there is one. */
    Optional<String> notConcave(RealVector x) {
        return model.decisions.stream()
                .filter(decision -> !decision.isConcaveAt(x, conditions))
                .map(Decision::name)
                .findFirst();
    }

    /** Returns why a point is no equilibrium, with the point after that agent's move. */
    Optional<NonlinearSolver.Objection> objection(RealVector x) {
        for (Decision decision : model.decisions) {
            try {
                Optional<BestResponse.Deviation> deviation =
                        response(decision, x, Check.TOLERANCE).deviation();
                if (deviation.isPresent()) {
                    double[] next = x.toDoubles();
                    IntStream.range(0, decision.own().size())
                            .forEach(k -> next[decision.own().get(k)] =
                                    deviation.get().choice().doubleAt(k));
                    return Optional.of(
                            new NonlinearSolver.Objection(words(decision, deviation.get()), Optional.of(next)));
                }
            } catch (ArithmeticException e) {
                return Optional.of(new NonlinearSolver.Objection(undefined(decision), Optional.empty()));
            }
        }
        return Optional.empty();
    }

    private static String undefined(Decision decision) {
        return "the objective of " + decision.name() + " is not defined there";
    }

    private String words(Decision decision, BestResponse.Deviation deviation) {
        List<String> choice = IntStream.range(0, decision.own().size())
                .mapToObj(k -> conditions.names.get(decision.own().get(k)) + " = "
                        + Spelling.brief(deviation.choice().get(k)))
                .toList();
        return decision.name() + " gains " + Spelling.brief(deviation.gain()) + " by choosing " + Spelling.list(choice)
                + " instead";
    }

    private BestResponse response(Decision decision, RealVector x, double tolerance) {
        BestResponse.Problem problem = problem(decision, x);
        return exactly(decision, problem, x).orElseGet(() -> BestResponse.ofStationary(problem, tolerance));
    }

    /** Within finite bounds the best choice is a stationary point. If the conditions are linear, the engine lists those exactly. */
    private Optional<BestResponse> exactly(Decision decision, BestResponse.Problem problem, RealVector x) {
        if (!model.system.isExact
                || !x.isExact()
                || !Arrays.stream(problem.box()).allMatch(Interval::isFinite)
                || problem.isConcave()) {
            return Optional.empty();
        }
        Outcome outcome = engine.solve(
                decision.optimality(problem, conditions).linear.orElseThrow(),
                Goal.all(),
                Settings.defaults().withExact(true).withThreads(1).withNodeLimit(MAX_NODES),
                any -> {});
        Real now = new ExactValues(
                        RealVector.copyOf(decision.own().stream().map(x::get).toList()))
                .of(problem.cost());
        return Optional.of(outcome)
                .filter(listed -> listed.termination() instanceof Termination.Complete)
                .map(listed -> BestResponse.exact(listed.solutions().stream()
                        .map(choice -> new BestResponse.Deviation(
                                choice.slice(0, decision.own().size()),
                                now.minus(new ExactValues(choice).of(problem.cost()))))
                        .filter(deviation -> deviation.gain().signum() > 0)
                        .max(Comparator.comparing(BestResponse.Deviation::gain))));
    }

    void check(RealVector given, Check check) {
        RealVector x = check.tolerance() == 0 ? given : RealVector.rounded(given.toDoubles());
        boolean isShown = true;
        for (Decision decision : model.decisions) {
            try {
                BestResponse response = response(decision, x, Math.max(Check.TOLERANCE, check.tolerance()));
                response.deviation().ifPresent(deviation -> check.fail(words(decision, deviation)));
                if (response.basis() == BestResponse.Basis.LOCAL_SEARCH) {
                    isShown = false;
                    check.leaveUnproved(
                            "the problem of " + decision.name()
                                    + " is not concave by its form, and the search for a better response did not end, so only local optimality is shown");
                } else if (response.basis() == BestResponse.Basis.WHOLE_SEARCH && check.tolerance() == 0) {
                    check.leaveUnproved("the problem of " + decision.name()
                            + " is not concave, and its best response is shown only to a tolerance of 1e-6");
                }
            } catch (ArithmeticException e) {
                check.fail(undefined(decision));
            }
        }
        check.promise(CLAIM, isShown);
    }

    /** Returns the most that an agent is found to gain by changing its choice alone; NaN if its objective is undefined. */
    Real regret(Decision decision, RealVector point) {
        try {
            BestResponse.Problem problem = problem(decision, RealVector.rounded(point.toDoubles()));
            Tape cost = new Tape(List.of(problem.cost()), decision.own().size());
            Conditions optimality = decision.optimality(problem, conditions).conditions;
            double now = cost.at(problem.choice()).values()[0];
            double byNewton =
                    NonlinearModel.solver(optimality, x -> Optional.empty(), Settings.defaults())
                            .solve()
                            .solutions()
                            .stream()
                            .mapToDouble(best -> now
                                    - cost.at(best.slice(0, decision.own().size())
                                                    .toDoubles())
                                            .values()[0])
                            .findFirst()
                            .orElse(Double.NaN);
            double bySearch = problem.isConcave() && !Double.isNaN(byNewton)
                    ? 0
                    : BestResponse.ofAny(problem, Check.TOLERANCE)
                            .deviation()
                            .map(deviation -> deviation.gain().doubleValue())
                            .orElse(0.0);
            double noise = ROUNDING * cost.at(problem.choice()).termSizes()[0];
            return Real.rounded(Double.isNaN(now) ? now : Math.max(bySearch, byNewton > noise ? byNewton : 0));
        } catch (ArithmeticException e) {
            return Real.rounded(Double.NaN);
        }
    }
}
