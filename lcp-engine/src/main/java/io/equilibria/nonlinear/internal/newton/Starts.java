package io.equilibria.nonlinear.internal.newton;

import io.equilibria.nonlinear.internal.NonlinearProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The points from which Newton's method starts. All but one are in proportion to the variables' typical sizes, and so the same in any units. */
public final class Starts {
    private final NonlinearProblem problem;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] own;

    /** The model's own start; that with typical sizes in place of zeros and bounds; the typical sizes alone; and ones in place of zeros. */
    private final List<double[]> fixed = new ArrayList<>();

    public Starts(NonlinearProblem problem) {
        this.problem = problem;
        IntToDoubleFunction typical = j -> problem.typicalValues[j];
        IntPredicate isInformative = j ->
                problem.start[j] != 0 && problem.start[j] > problem.lower[j] && problem.start[j] < problem.upper[j];
        own = filled(typical, j -> true);
        for (double[] start : List.of(
                own, filled(typical, isInformative), filled(typical, j -> false), filled(j -> 1, isInformative))) {
            if (fixed.stream().noneMatch(earlier -> Arrays.equals(earlier, start))) {
                fixed.add(start);
            }
        }
    }

    /** Returns the start with a number. After the first few they are seeded points, ever further from the model's own. */
    public double[] get(int number) {
        return number < fixed.size() ? fixed.get(number) : drawn(number - fixed.size() + 1);
    }

    /** Gives each variable a size, as far as that leaves it the same distance within its bounds; or the model's own start, where that is to be kept. */
    private double[] filled(IntToDoubleFunction size, IntPredicate keepsGiven) {
        return IntStream.range(0, problem.size)
                .mapToDouble(j -> {
                    if (!Double.isNaN(problem.start[j]) && keepsGiven.test(j)) {
                        return problem.clamp(j, problem.start[j]);
                    }
                    double inside = Math.min(size.applyAsDouble(j), (problem.upper[j] - problem.lower[j]) / 2);
                    return Math.max(
                            problem.lower[j] + inside, Math.min(problem.upper[j] - inside, size.applyAsDouble(j)));
                })
                .toArray();
    }

    /** A variable with two bounds is uniform between them. Any other changes its distance from its bound, or from zero, by a factor. */
    private double[] drawn(int round) {
        double spread = Math.log(1.0 + round);
        return IntStream.range(0, problem.size)
                .mapToDouble(j -> {
                    double lower = problem.lower[j];
                    double upper = problem.upper[j];
                    double factor = Math.exp(spread * random.nextDouble(-1, 1));
                    double typical = problem.typicalValues[j];
                    if (Double.isFinite(lower) && Double.isFinite(upper)) {
                        return lower + (upper - lower) * random.nextDouble();
                    }
                    if (Double.isFinite(lower)) {
                        return lower + factor * (own[j] > lower ? own[j] - lower : typical);
                    }
                    if (Double.isFinite(upper)) {
                        return upper - factor * (own[j] < upper ? upper - own[j] : typical);
                    }
                    return (own[j] == 0 ? typical : own[j]) * (round > 2 && random.nextInt(3) == 0 ? -factor : factor);
                })
                .toArray();
    }
}
