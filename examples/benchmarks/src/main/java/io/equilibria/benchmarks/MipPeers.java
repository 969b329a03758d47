package io.equilibria.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Mixed-integer programs, solved on one thread by HiGHS and SCIP through OR-Tools. The faster of the two counts. */
final class MipPeers {
    static final double LIMIT = 120;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private MipPeers() {}

    /** The second solver gets no more time than the first took. */
    private static Timed<Double> faster(Function<MPSolver, BooleanSupplier> model) {
        Loader.loadNativeLibraries();
        Timed<Double> scip = solve("SCIP", model, LIMIT);
        Timed<Double> highs = solve("HIGHS", model, scip.seconds());
        return highs.answer().isPresent() && highs.seconds() < scip.seconds() ? highs : scip;
    }

    /** The model returns a check of the solver's point. A point that fails it counts as no answer within the limit. */
    private static Timed<Double> solve(String name, Function<MPSolver, BooleanSupplier> model, double limit) {
        MPSolver solver = MPSolver.createSolver(name);
        BooleanSupplier holds = model.apply(solver);
        solver.objective().setMaximization();
        solver.setTimeLimit((long) Math.ceil(1000 * limit));
        if (name.equals("HIGHS")) {
            solver.setSolverSpecificParametersAsString("threads=1\nmip_rel_gap=1e-7\noutput_flag=false");
        }
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-7);
        Timed<Double> timed = Timed.once(() ->
                isSolved(solver, parameters) ? Optional.of(solver.objective().value()) : Optional.empty());
        boolean wrong = timed.answer().isPresent() && !holds.getAsBoolean();
        solver.delete();
        System.err.println(name + ": " + timed + (wrong ? ", which is wrong" : ""));
        if (timed.answer().isEmpty() && timed.seconds() < limit / 2) {
            throw new IllegalStateException(name + " failed");
        }
        return timed.answer().isPresent() && !wrong ? timed : new Timed<>(Optional.empty(), limit);
    }

    /** When HiGHS runs out of time, OR-Tools throws on a status that its Java enum lacks. */
    static boolean isSolved(MPSolver solver, MPSolverParameters parameters) {
        return status(solver, parameters) == MPSolver.ResultStatus.OPTIMAL;
    }

    static MPSolver.ResultStatus status(MPSolver solver, MPSolverParameters parameters) {
        try {
            return solver.solve(parameters);
        } catch (IllegalArgumentException e) {
            return MPSolver.ResultStatus.NOT_SOLVED;
        }
    }

    /**
     * Returns the least objective of a linear bilevel program by big-M constraints on the follower's optimality conditions.
     * Every variable is in [0, 10]; the leader's come first. The bound on the multipliers is a guess, as it must be.
     */
    static Timed<Double> bilevel(int[] leaderCosts, int[] followerCosts, int[][] rows, int[] limits) {
        int n = followerCosts.length;
        double multiplierBound = 1000;
        return faster(solver -> {
                    MPVariable[] z = solver.makeNumVarArray(2 * n, 0, 10);
                    IntStream.range(0, 2 * n).forEach(j -> solver.objective().setCoefficient(z[j], -leaderCosts[j]));
                    MPConstraint[] stationary = Arrays.stream(followerCosts)
                            .mapToObj(cost -> solver.makeConstraint(-cost, -cost))
                            .toArray(MPConstraint[]::new);
                    for (int i = 0; i < 3 * n; i++) {
                        int own = n + i % n;
                        int sign = i < 2 * n ? -1 : 1;
                        int[] row = i < n
                                ? rows[i]
                                : IntStream.range(0, 2 * n)
                                        .map(j -> j == own ? sign : 0)
                                        .toArray();
                        int limit = i < n ? limits[i] : Math.max(0, 10 * sign);
                        MPVariable multiplier = solver.makeNumVar(0, 1, "");
                        IntStream.range(0, n)
                                .forEach(j -> stationary[j].setCoefficient(multiplier, multiplierBound * row[n + j]));
                        for (MPConstraint slack : addPair(
                                solver,
                                multiplier,
                                limit
                                        - 10.0
                                                * Arrays.stream(row)
                                                        .filter(entry -> entry < 0)
                                                        .sum())) {
                            slack.setBounds(slack.lb() - limit, slack.ub() - limit);
                            IntStream.range(0, 2 * n).forEach(j -> slack.setCoefficient(z[j], -row[j]));
                        }
                    }
                    return () -> true;
                })
                .map(value -> -value);
    }

    /** Returns the best welfare by the big-M program of Sandholm, Gilpin and Conitzer (2005). */
    static Timed<Double> bestWelfare(BimatrixGame game) {
        return faster(solver -> {
            MPVariable[] x = solver.makeNumVarArray(game.a().rows(), 0, 1);
            MPVariable[] y = solver.makeNumVarArray(game.a().columns(), 0, 1);
            addPlayer(solver, game.a(), x, y);
            addPlayer(solver, game.b().transpose(), y, x);
            return () -> true;
        });
    }

    /** A binary variable says whether a strategy is played. If it is, its regret is zero. */
    private static void addPlayer(MPSolver solver, RealMatrix payoffs, MPVariable[] own, MPVariable[] other) {
        double most = Math.max(0, Collections.max(payoffs.entries()).doubleValue());
        double least = Math.min(0, Collections.min(payoffs.entries()).doubleValue());
        MPVariable payoff = solver.makeNumVar(least, most, "");
        solver.objective().setCoefficient(payoff, 1);
        MPConstraint total = solver.makeConstraint(1, 1);
        for (int i = 0; i < own.length; i++) {
            total.setCoefficient(own[i], 1);
            MPConstraint[] regrets = addPair(solver, own[i], most - least);
            for (MPConstraint regret : regrets) {
                regret.setCoefficient(payoff, 1);
                for (int j = 0; j < other.length; j++) {
                    regret.setCoefficient(other[j], -payoffs.get(i, j).doubleValue());
                }
            }
        }
    }

    /** Returns two rows to fill with one expression, which then lies from 0 to a bound and is complementary to x. */
    private static MPConstraint[] addPair(MPSolver solver, MPVariable x, double bound) {
        MPVariable positive = solver.makeBoolVar("");
        MPConstraint link = solver.makeConstraint(-INFINITY, 0);
        link.setCoefficient(x, 1);
        link.setCoefficient(positive, -1);
        MPConstraint ceiling = solver.makeConstraint(-INFINITY, bound);
        ceiling.setCoefficient(positive, bound);
        return new MPConstraint[] {solver.makeConstraint(0, INFINITY), ceiling};
    }

    private static boolean solves(Lcp lcp, RealVector x) {
        RealVector y = lcp.y(x);
        return IntStream.range(0, x.size()).allMatch(i -> Math.abs(Math.min(x.doubleAt(i), y.doubleAt(i))) < 1e-3);
    }

    /** Returns whether there is a solution by Pardalos and Rosen (1988): the greatest α with 0 ≤ Mx + αq ≤ 1 − z, x ≤ z. */
    static Timed<Boolean> isSolvable(Lcp lcp) {
        return faster(solver -> {
                    MPVariable[] x = solver.makeNumVarArray(lcp.size(), 0, 1);
                    // Any positive α gives a solution. Capping it lets the solver stop at its first one, as ours does.
                    MPVariable alpha = solver.makeNumVar(0, 1e-4, "");
                    solver.objective().setCoefficient(alpha, 1e4);
                    for (int i = 0; i < x.length; i++) {
                        for (MPConstraint row : addPair(solver, x[i], 1)) {
                            row.setCoefficient(alpha, lcp.q().doubleAt(i));
                            for (int j = 0; j < x.length; j++) {
                                row.setCoefficient(x[j], lcp.matrix().get(i, j).doubleValue());
                            }
                        }
                    }
                    return () -> alpha.solutionValue() < 1e-7
                            || solves(
                                    lcp,
                                    RealVector.generate(
                                            x.length, j -> Real.rounded(x[j].solutionValue() / alpha.solutionValue())));
                })
                .map(value -> value > 1e-3);
    }
}
