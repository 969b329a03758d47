package io.equilibria.game.tree;

import io.equilibria.game.internal.agents.CentralPath;
import io.equilibria.game.internal.agents.Fractions;
import io.equilibria.game.internal.agents.PayoffScale;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Course;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * An equilibrium of a tree in which three or more players move, as the limit of a {@link CentralPath}. That limit is sequential. What falls
 * with a power of μ towards the end of the path is taken to be zero in it.
 */
final class PathLimit {
    /** The values of μ at which the limit is read off. At the last ones the path's own regret is below {@link #PROMISED}. */
    private static final double[] STOPS = {1e-4, 1e-7, 1e-10, 1e-12, 1e-13};

    /** The most that a player may gain in a numerical answer, against the range of its payoffs or ten times their unit, whichever is less. */
    private static final double PROMISED = 2e-11;

    /** A probability that falls at least with this power of μ has the limit zero. The powers are fractions with small denominators. */
    private static final double VANISHING = 0.1;

    /** Numerical beliefs must be consistent to this, which is well within what the final check allows. */
    private static final double CONSISTENT = 1e-8;

    private final Shape shape;
    private final TreeAgents game;
    private final boolean isSequential;
    private final Course course;

    /** The answer is held to a sequential equilibrium's conditions, or only to those of Nash. */
    PathLimit(Shape shape, boolean isSequential, Course course) {
        this.shape = shape;
        this.isSequential = isSequential;
        this.course = course;
        game = new TreeAgents(shape);
    }

    Optional<Assessment> solve() {
        boolean onlyExact = course.settings().exact().orElse(false);
        return IntStream.range(0, CentralPath.MAX_PATHS)
                .mapToObj(attempt -> end(new CentralPath(game, attempt, course), onlyExact))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Assessment> end(CentralPath path, boolean onlyExact) {
        double[] before = {};
        double muBefore = 0;
        Optional<Assessment> mixed = Optional.empty();
        for (double stop : STOPS) {
            if (!path.followTo(stop)) {
                break;
            }
            if (path.mu() == muBefore) {
                continue;
            }
            course.trace(() -> "a subgame with " + game.agents + " information sets, at μ = "
                    + Spelling.brief(Real.rounded(path.mu())));
            double[] logs = path.logs();
            if (before.length > 0) {
                Assessment limit = limit(before, logs, VANISHING * Math.log(muBefore / path.mu()));
                Optional<Assessment> found = inFractions(limit)
                        .or(() -> Optional.of(limit).filter(any -> !onlyExact && holds(limit, false)));
                if (found.isPresent()) {
                    return found;
                }
                Assessment asItIs = limit(logs, logs, 1);
                mixed = !onlyExact && holds(asItIs, false) ? Optional.of(asItIs) : mixed;
            }
            before = logs;
            muBefore = path.mu();
        }
        return mixed;
    }

    /** Returns the assessment at a point, without the probabilities whose logarithms have fallen by more than so much since an earlier one. */
    private Assessment limit(double[] before, double[] logs, double fall) {
        List<double[]> believedBefore = game.beliefLogs(before);
        List<double[]> believed = game.beliefLogs(logs);
        return new Assessment(
                IntStream.range(0, game.agents)
                        .mapToObj(h -> lasting(
                                Arrays.copyOfRange(before, game.first[h], game.first[h + 1]),
                                Arrays.copyOfRange(logs, game.first[h], game.first[h + 1]),
                                fall))
                        .toList(),
                IntStream.range(0, game.agents)
                        .mapToObj(h -> lasting(believedBefore.get(h), believed.get(h), fall))
                        .toList());
    }

    private static RealVector lasting(double[] before, double[] logs, double fall) {
        double greatest = Arrays.stream(logs).max().orElseThrow();
        double[] kept = IntStream.range(0, logs.length)
                .mapToDouble(k -> logs[k] < greatest && before[k] - logs[k] > fall ? 0 : Math.exp(logs[k]))
                .toArray();
        double sum = Arrays.stream(kept).sum();
        return RealVector.rounded(
                sum == 0
                        ? kept
                        : Arrays.stream(kept)
                                .map(probability -> probability / sum)
                                .toArray());
    }

    private Optional<Assessment> inFractions(Assessment rounded) {
        return Fractions.DISTANCES.stream()
                .map(distance -> rounded.map(probabilities -> Fractions.near(probabilities, distance)))
                .filter(guess -> guess.behaviour().stream()
                        .allMatch(
                                probabilities -> Collections.min(probabilities).signum() >= 0))
                .filter(guess -> holds(guess.map(probabilities -> RealVector.rounded(probabilities.toDoubles())), false)
                        && holds(guess, true))
                .findFirst();
    }

    private boolean holds(Assessment assessment, boolean exactly) {
        Play play = new Play(shape, assessment.behaviour());
        BiPredicate<Real, Integer> isSmall = (gain, set) -> {
            PayoffScale scale = game.scales.get(set);
            return gain.signum() <= 0
                    || (!exactly
                            && gain.over(scale.unit()).doubleValue()
                                    <= PROMISED * Math.min(10, Math.max(1, scale.spread())));
        };
        if (!Arrays.stream(shape.movers())
                .allMatch(player -> isSmall.test(play.regret(player), shape.setsOf[player][0]))) {
            return false;
        }
        if (!isSequential) {
            return true;
        }
        Real[] gains = play.gainsByBeliefs(assessment.beliefs(), play.values());
        return IntStream.range(0, gains.length).allMatch(h -> isSmall.test(gains[h], h))
                && new BeliefConsistency(play, assessment.beliefs(), exactly ? 0 : CONSISTENT)
                        .holds(lcp -> course.step(lcp, settings -> settings.withExact(true)));
    }
}
