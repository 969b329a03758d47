package io.equilibria.game.strategic;

import io.equilibria.model.Course;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * Follows the profiles x at which each strategy's probability times its shortfall s is t·w, for fixed weights w that sum to 1 for each player:
 *
 * <pre>(1 − t)·value(x) + s = v,   Σx = 1,   x·s = t·w</pre>
 *
 * <p>At t = 1 the only solution is x = w, and at any t no regret exceeds t / (1 − t). For almost all weights the solutions form smooth
 * curves (Sard's theorem), so the one from t = 1 can only lead to t = 0, whatever ties the game has. The other curves join equilibria in pairs.
 *
 * <p>The coordinates are ½ log(x/s), v and log t. In them every bend is about equally wide, however small t is, and the end is straight.
 */
final class CentralPath {
    private static final double FIRST_STEP = 0.1;
    private static final double LEAST_STEP = 1e-9;
    private static final double MOST_STEP = 8;

    /** A step is taken if Newton's method then moves this little, and shrinks by this factor each time, and the direction turns this little. */
    private static final double MOST_CORRECTION = 0.4;

    private static final double CONTRACTION = 0.5;
    private static final double LEAST_COSINE = 0.85;

    /** A correction this small ends Newton's method. It is what rounding allows until t is about 1e-12. */
    private static final double ON_PATH = 1e-3;

    private static final int MOST_CORRECTIONS = 8;

    /** So many steps for each strategy mean that the path has jumped to a closed curve. */
    private static final int STEPS_PER_STRATEGY = 100;

    private final Expectations game;
    private final Course course;
    private final double[] weights;
    private final double care;
    private final int last;
    private final double[] x;
    private final double[] shortfalls;
    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj right;
    private final DMatrixRMaj solution;
    private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);
    private double[] point;
    private double[] direction;
    private double orientation;
    private double step = FIRST_STEP;
    private long stepsLeft;

    /**
     * Prepares a path.
     *
     * @param care from 1 up, how much shorter its steps are
     */
    CentralPath(Expectations game, double[] weights, double care, Course course) {
        this.game = game;
        this.course = course;
        this.weights = game.normalised(weights);
        this.care = care;
        last = game.size + game.players;
        x = new double[game.size];
        shortfalls = new double[game.size];
        jacobian = new DMatrixRMaj(last + 1, last + 1);
        right = new DMatrixRMaj(last + 1, 1);
        solution = new DMatrixRMaj(last + 1, 1);
        point = new double[last + 1];
        direction = new double[last + 1];
        stepsLeft = (long) (care * STEPS_PER_STRATEGY * (last + 10));
    }

    /** Starts at t = 1, and returns whether it is on the path. */
    boolean startAtCentre() {
        Arrays.setAll(point, k -> k < game.size ? Math.log(weights[k]) / 2 : k < last ? 1 : 0);
        return start(-1);
    }

    /** Starts beside an equilibrium, away from it, and returns whether a path was found there. */
    boolean startBeside(double[] equilibrium, double t) {
        game.evaluate(equilibrium);
        for (int player = 0; player < game.players; player++) {
            double best = Arrays.stream(game.values, game.first[player], game.first[player + 1])
                    .max()
                    .orElseThrow();
            point[game.size + player] = best;
            for (int k = game.first[player]; k < game.first[player + 1]; k++) {
                double middle = Math.sqrt(t * weights[k]);
                point[k] = Math.log(Math.max(equilibrium[k], middle) / middle)
                        - Math.log(Math.max(best - game.values[k], middle) / middle);
            }
        }
        point[last] = Math.log(t);
        return start(1);
    }

    private boolean start(int way) {
        direction[last] = way;
        boolean onPath = false;
        for (int round = 0; round < MOST_CORRECTIONS && !onPath; round++) {
            onPath = correct(point, true) < ON_PATH;
        }
        direction = tangent();
        orientation = determinantSign();
        return onPath;
    }

    double t() {
        return Math.exp(point[last]);
    }

    /** Returns the profile, without the strategies that are less likely than a share of their shortfall. */
    double[] profile(double share) {
        place(point);
        return game.normalised(IntStream.range(0, x.length)
                .mapToDouble(k -> x[k] < share * shortfalls[k] ? 0 : x[k])
                .toArray());
    }

    /** Goes on until t is below one value or above another, and returns whether it came there. */
    boolean follow(double below, double above) {
        while (t() >= below && t() <= above) {
            if (stepsLeft-- <= 0 || step < LEAST_STEP) {
                return false;
            }
            course.advance("path", 1);
            step = Math.min(MOST_STEP / care, step * advance());
        }
        return true;
    }

    /** Tries one step, and returns the factor for the next. A changed sign of the determinant shows a jump to another curve. */
    private double advance() {
        double[] next = new double[point.length];
        Arrays.setAll(next, k -> point[k] + step * direction[k]);
        double first = correct(next, true);
        double moved = first;
        if (!(first <= MOST_CORRECTION / care)) {
            return 0.5;
        }
        for (int round = 0; moved > ON_PATH; round++) {
            double again = correct(next, round % 2 == 0);
            if (round == MOST_CORRECTIONS || !(again <= CONTRACTION * moved)) {
                return 0.5;
            }
            moved = again;
        }
        double[] onward = tangent();
        double cosine = IntStream.range(0, onward.length)
                .mapToDouble(k -> onward[k] * direction[k])
                .sum();
        if (!(1 - cosine <= (1 - LEAST_COSINE) / care) || determinantSign() != orientation) {
            return 0.5;
        }
        point = next;
        direction = onward;
        // The correction grows with the square of the step, and is steered to half of what is allowed.
        return Math.min(2, Math.sqrt(MOST_CORRECTION / care / 2 / first));
    }

    private void place(double[] at) {
        double t = Math.exp(at[last]);
        for (int k = 0; k < x.length; k++) {
            double middle = Math.sqrt(t * weights[k]);
            double ratio = Math.exp(at[k]);
            x[k] = middle * ratio;
            shortfalls[k] = middle / ratio;
        }
    }

    /** Takes a step of Newton's method across the direction, and returns its length. */
    private double correct(double[] at, boolean refactor) {
        double t = Math.exp(at[last]);
        place(at);
        game.evaluate(x);
        right.zero();
        Arrays.fill(right.data, game.size, last, -1);
        for (int k = 0; k < x.length; k++) {
            right.data[k] = (1 - t) * game.values[k] + shortfalls[k] - at[game.size + game.owner[k]];
            right.data[game.size + game.owner[k]] += x[k];
        }
        if (refactor) {
            factor(t);
        }
        solver.solve(right, solution);
        Arrays.setAll(at, k -> at[k] - solution.data[k]);
        // Unlike normF, this keeps a NaN.
        return NormOps_DDRM.fastNormF(solution);
    }

    private void factor(double t) {
        jacobian.zero();
        for (int k = 0; k < x.length; k++) {
            double sum = 0;
            for (int l = 0; l < x.length; l++) {
                double entry = (1 - t) * game.slopes[k][l] * x[l];
                jacobian.unsafe_set(k, l, entry);
                sum += entry;
            }
            int sumRow = game.size + game.owner[k];
            jacobian.unsafe_set(k, k, -shortfalls[k]);
            jacobian.unsafe_set(k, sumRow, -1);
            jacobian.unsafe_set(k, last, (sum + shortfalls[k]) / 2 - t * game.values[k]);
            jacobian.unsafe_set(sumRow, k, x[k]);
            jacobian.add(sumRow, last, x[k] / 2);
        }
        System.arraycopy(direction, 0, jacobian.data, last * (last + 1), last + 1);
        solver.setA(jacobian);
    }

    private double[] tangent() {
        right.zero();
        right.data[last] = 1;
        solver.solve(right, solution);
        NormOps_DDRM.normalizeF(solution);
        return solution.data.clone();
    }

    /** The determinant itself may be too small for a double, but its zero keeps the sign. */
    private double determinantSign() {
        return Math.copySign(1, factors.computeDeterminant().real);
    }
}
