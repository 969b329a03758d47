package io.equilibria.game.commitment;

import io.equilibria.game.internal.Pairwise;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.Reals;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Finds the best commitment by one linear program for each answer j of the follower (Conitzer and Sandholm): the most of x·A<sub>j</sub> over
 * the mixes x to which j is a best reply.
 *
 * <p>Nothing rests on the solver. For any y ≥ 0, no such mix earns more than the largest entry of A<sub>j</sub> + Σ y<sub>l</sub>·(B<sub>j</sub> −
 * B<sub>l</sub>), and that bound is computed exactly from the program's multipliers. So doubles dismiss most answers.
 */
final class Commitments {
    /** A linear program in doubles is asked to beat a value this share of the leader's payoff range below the incumbent, so that rounding cannot hide a tie. */
    private static final Real MARGIN = Real.of(1, 1_000_000);

    private final Pairwise game;

    /** The payoffs of the leader and of the follower, with the leader's strategies as rows. */
    private final RealMatrix a;

    private final RealMatrix b;
    private final RealMatrix leaders;
    private final BiFunction<Lcp, Boolean, Outcome> solver;
    private final int rows;
    private final int columns;
    private RealVector mix = RealVector.of();
    private int answer;
    private Real value = Real.NEGATIVE_INFINITY;

    /** Takes what solves an LCP, exactly or not. */
    Commitments(Pairwise game, BiFunction<Lcp, Boolean, Outcome> solver) {
        this.game = game;
        a = game.payoffsOf(0);
        b = game.payoffsOf(1).transpose();
        this.solver = solver;
        leaders = a.transpose();
        rows = a.rows();
        columns = a.columns();
    }

    /** Returns the leader's mix, and then the follower's pure answer. */
    RealVector best() {
        IntStream.range(0, rows)
                .forEach(i -> offer(RealVector.generate(rows, k -> Real.of(k == i ? 1 : 0)), a.row(i), b.row(i)));
        Real margin = MARGIN.times(Real.of(Reals.largest(a.entries())));
        List<Real> tops = IntStream.range(0, columns)
                .mapToObj(j -> Collections.max(leaders.row(j)))
                .toList();
        for (int j : IntStream.range(0, columns)
                .boxed()
                .sorted(Comparator.comparing(tops::get).reversed())
                .toList()) {
            if (tops.get(j).compareTo(value) > 0
                    && solver.apply(program(j, value.minus(margin)), false).solutions().stream()
                            .noneMatch(x -> isDismissed(j, x))) {
                solveExactly(j);
            }
        }
        return RealVector.generate(rows + columns, k -> k < rows ? mix.get(k) : Real.of(k - rows == answer ? 1 : 0));
    }

    private void solveExactly(int j) {
        RealVector x = solver.apply(program(j, value), true).solutions().stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the linear program of a commitment was not solved"));
        Real sum = x.slice(0, rows).sum();
        if (sum.signum() > 0) {
            RealVector candidate = RealVector.generate(rows, i -> x.get(i).over(sum));
            offer(candidate, leaders.times(candidate), game.payoffsOf(1).times(candidate));
        }
        if (!isDismissed(j, x)) {
            throw new IllegalStateException("the multipliers of a commitment do not bound it");
        }
    }

    /** Takes a mix if it is the best so far, given what each answer to it pays the two players. */
    private void offer(RealVector candidate, RealVector toLeader, RealVector toFollower) {
        Real most = Collections.max(toFollower);
        for (int j = 0; j < columns; j++) {
            if (toFollower.get(j).equals(most) && toLeader.get(j).compareTo(value) > 0) {
                mix = candidate;
                answer = j;
                value = toLeader.get(j);
            }
        }
    }

    /** The variables are x; the weight of a sure payoff, which keeps the program feasible; a multiplier for their sum; and y. */
    private Lcp program(int j, Real sure) {
        Lcp.Builder builder = Lcp.builder();
        leaders.row(j).forEach(payoff -> builder.variable(Real.ZERO, Real.INFINITY, payoff.negate()));
        builder.variable(Real.ZERO, Real.INFINITY, sure.negate());
        int total = builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, Real.of(-1));
        IntStream.rangeClosed(0, rows).forEach(i -> builder.couple(total, i, Real.ONE));
        IntStream.range(0, columns)
                .forEach(l -> builder.variable(Real.ZERO, l == j ? Real.ZERO : Real.INFINITY, Real.ZERO));
        for (int i = 0; i < rows; i++) {
            RealVector payoffs = b.row(i);
            for (int l = 0; l < columns; l++) {
                builder.couple(total + 1 + l, i, payoffs.get(j).minus(payoffs.get(l)));
            }
        }
        return builder.build();
    }

    private boolean isDismissed(int j, RealVector solution) {
        RealVector y = RealVector.generate(columns, l -> {
            Real multiplier = solution.get(rows + 2 + l).max(Real.ZERO);
            return multiplier.isExact() ? multiplier : Real.ofBinary(multiplier.doubleValue());
        });
        Real sum = y.sum();
        RealVector others = b.times(y);
        return IntStream.range(0, rows)
                .allMatch(i -> a.get(i, j)
                                .plus(sum.times(b.get(i, j)))
                                .minus(others.get(i))
                                .compareTo(value)
                        <= 0);
    }
}
