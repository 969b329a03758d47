package io.equilibria.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.equilibria.game.BimatrixGame;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.sparse.RowSigns;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Linear programs, solved on one thread by HiGHS through OR-Tools. The faster of its simplex and interior point methods counts. */
final class LpPeer {
    private static final double LIMIT = 60;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private LpPeer() {}

    /** Returns the greatest value of the objective that a model sets, which is −∞ if it is infeasible. */
    static Timed<Double> maximum(Consumer<MPSolver> model) {
        Loader.loadNativeLibraries();
        Timed<Double> interior = solve(model, "ipm", LIMIT);
        Timed<Double> simplex = solve(model, "simplex", interior.seconds());
        return simplex.answer().isPresent() && simplex.seconds() < interior.seconds() ? simplex : interior;
    }

    private static Timed<Double> solve(Consumer<MPSolver> model, String method, double limit) {
        MPSolver solver = MPSolver.createSolver("HIGHS_LP");
        model.accept(solver);
        solver.objective().setMaximization();
        solver.setTimeLimit((long) Math.ceil(1000 * limit));
        solver.setSolverSpecificParametersAsString("threads=1\noutput_flag=false\nsolver=" + method);
        Timed<Double> timed = Timed.once(() -> switch (MipPeers.status(solver, new MPSolverParameters())) {
            case OPTIMAL -> Optional.of(solver.objective().value());
            case INFEASIBLE -> Optional.of(Double.NEGATIVE_INFINITY);
            default -> Optional.empty();
        });
        solver.delete();
        System.err.println("HiGHS " + method + ": " + timed);
        return timed;
    }

    /**
     * Returns the least value of the linear program whose optimality conditions are a skew LCP.
     *
     * @param primal the variables of the program; each of the others is the multiplier of a constraint
     * @param isAtMost whether a multiplier's row cannot be positive
     */
    static Timed<Double> minimum(Lcp lcp, BitSet primal, IntPredicate isAtMost) {
        return maximum(solver -> {
                    Map<Integer, MPVariable> variables = new HashMap<>();
                    Map<Integer, MPConstraint> rows = new HashMap<>();
                    for (int i = 0; i < lcp.size(); i++) {
                        double constant = lcp.q().doubleAt(i);
                        if (primal.get(i)) {
                            variables.put(
                                    i,
                                    solver.makeNumVar(
                                            lcp.lower().doubleAt(i), lcp.upper().doubleAt(i), ""));
                            solver.objective().setCoefficient(variables.get(i), -constant);
                        } else if (!lcp.lower().get(i).equals(lcp.upper().get(i))) {
                            rows.put(
                                    i,
                                    solver.makeConstraint(
                                            lcp.upper().get(i).isFinite() ? -INFINITY : -constant,
                                            isAtMost.test(i) ? -constant : INFINITY));
                        }
                    }
                    lcp.matrix()
                            .forEach((i, j, value) -> Optional.ofNullable(rows.get(i))
                                    .ifPresent(row -> row.setCoefficient(variables.get(j), value.doubleValue())));
                })
                .map(value -> -value);
    }

    /** Returns the value of a zero-sum game. */
    static Timed<Double> value(RealMatrix payoffs) {
        return maximum(solver -> {
            MPVariable[] x = solver.makeNumVarArray(payoffs.rows(), 0, INFINITY);
            MPVariable value = solver.makeNumVar(-INFINITY, INFINITY, "");
            solver.objective().setCoefficient(value, 1);
            MPConstraint total = solver.makeConstraint(1, 1);
            Arrays.stream(x).forEach(probability -> total.setCoefficient(probability, 1));
            List<MPConstraint> answers = Stream.generate(() -> solver.makeConstraint(0, INFINITY))
                    .limit(payoffs.columns())
                    .toList();
            answers.forEach(answer -> answer.setCoefficient(value, -1));
            payoffs.forEach((i, j, payoff) -> answers.get(j).setCoefficient(x[i], payoff.doubleValue()));
        });
    }

    /** Returns the least value of a program whose LCP starts each of its parts with a variable; or with a multiplier, as that of a network does. */
    static Timed<Double> minimum(Lcp lcp, boolean startsWithMultiplier) {
        byte[] sides = RowSigns.ofLinearProgram(SparseMatrix.of(lcp.matrix())).orElseThrow();
        BitSet primal = new BitSet();
        IntStream.range(0, lcp.size()).forEach(i -> primal.set(i, (sides[i] < 0) == startsWithMultiplier));
        return minimum(lcp, primal, i -> !lcp.lower().get(i).isFinite());
    }

    /** Returns the most welfare of a correlated equilibrium. */
    static Timed<Double> correlated(BimatrixGame game) {
        int n = game.a().rows();
        return maximum(solver -> {
            MPVariable[] p = solver.makeNumVarArray(n * n, 0, INFINITY);
            MPConstraint total = solver.makeConstraint(1, 1);
            for (int cell = 0; cell < p.length; cell++) {
                int i = cell / n;
                int j = cell % n;
                total.setCoefficient(p[cell], 1);
                solver.objective()
                        .setCoefficient(
                                p[cell],
                                game.a().get(i, j).plus(game.b().get(i, j)).doubleValue());
                if (i != j) {
                    MPConstraint first = solver.makeConstraint(0, INFINITY);
                    MPConstraint second = solver.makeConstraint(0, INFINITY);
                    for (int k = 0; k < n; k++) {
                        first.setCoefficient(
                                p[i * n + k],
                                game.a().get(i, k).minus(game.a().get(j, k)).doubleValue());
                        second.setCoefficient(
                                p[k * n + i],
                                game.b().get(k, i).minus(game.b().get(k, j)).doubleValue());
                    }
                }
            }
        });
    }
}
