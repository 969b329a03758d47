package io.equilibria.game.strategic;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Course;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds equilibria of a game of other than two players: the pure ones by looking at every cell, and mixed ones at the ends of
 * {@link CentralPath}s. A point is the players' probabilities in turn.
 */
final class NashSearch implements Algorithm<Equilibrium> {
    /** A path fails only through rounding or by jumping to another branch. It is then tried again with new weights and shorter steps, up to this many times. */
    private static final int MAX_PATHS = 40;

    /** The values of t at which Newton's method tries to finish the path. At the last one the path's own regret is below {@link #PROMISED}. */
    private static final double[] STOPS = {1e-6, 1e-8, 1e-10, 1e-12};

    /** The regret, against the range of a player's payoffs, that Newton's method reaches; and the most that is ever given. */
    private static final double POLISHED = 1e-14;

    private static final double PROMISED = 1e-10;

    /** A strategy whose probability is this small against its payoff shortfall leaves the support. That barely changes any regret. */
    private static final double NEGLIGIBLE = 1e-9;

    /** A list follows this many families of paths, and stops at this many mixed equilibria, which must be this far apart. */
    private static final int FAMILIES = 12;

    private static final int MAX_LISTED = 100;
    private static final double APART = 1e-5;

    /** Above this t the homotopy has only the one path that leads to its starting point, so a path that gets here is abandoned. */
    private static final double CENTRE = 0.99;

    private final Tabular table;
    private final ExpectedPayoffs game;
    private final RationalProfile fractions;

    NashSearch(Tabular table) {
        this.table = table;
        game = new ExpectedPayoffs(table);
        fractions = new RationalProfile(table, game);
    }

    @Override
    public String aim() {
        return "an equilibrium of a game of " + game.players + (game.players == 1 ? " player" : " players");
    }

    @Override
    public boolean lists() {
        return true;
    }

    @Override
    public Equilibrium mapBack(RealVector x) {
        List<RealVector> mixes = fractions.mixes(x);
        return new Equilibrium(mixes, table.payoffs(mixes));
    }

    @Override
    public Outcome solve(Course course) {
        course.advance("pure", 0);
        boolean all = course.goal().type() == Goal.Type.ALL;
        boolean onlyExact = course.settings().exact().orElse(false);
        List<RealVector> found =
                new ArrayList<>(pure().limit(all ? Long.MAX_VALUE : 1).toList());
        int pure = found.size();
        SplittableRandom random = new SplittableRandom(1);
        BooleanSupplier answered = () -> found.stream().anyMatch(x -> x.isExact() || !onlyExact);
        for (int round = 0; round < MAX_PATHS && (!answered.getAsBoolean() || (all && round < FAMILIES)); round++) {
            double[] weights = random.doubles(game.size, -1, 1).map(Math::exp).toArray();
            CentralPath path = new CentralPath(game, weights, found.isEmpty() ? 1 + round : 1, course);
            if (path.startAtCentre() && path.follow(CENTRE, 1)) {
                end(path, course).ifPresent(x -> add(found, x));
            }
            if (all) {
                addNeighbours(found, pure, weights, course);
            }
        }
        List<RealVector> given =
                found.stream().filter(x -> x.isExact() || !onlyExact).toList();
        String cause = found.isEmpty()
                ? "every path to an equilibrium was lost to rounding"
                : "no equilibrium was found in fractions, and those of this game may be irrational; do not insist on an exact one";
        return course.end(given.isEmpty() ? new Termination.Failed(cause) : new Termination.Found(), given);
    }

    /** Follows the paths that lead away from the equilibria found, the new ones included. */
    private void addNeighbours(List<RealVector> found, int pure, double[] weights, Course course) {
        for (int e = Math.max(0, pure - MAX_LISTED); e < found.size() && found.size() < pure + MAX_LISTED; e++) {
            CentralPath away = new CentralPath(game, weights, 1, course);
            if (away.startBeside(found.get(e).toDoubles(), STOPS[1]) && away.follow(STOPS[2], STOPS[0])) {
                end(away, course).ifPresent(x -> add(found, x));
            }
        }
    }

    private static void add(List<RealVector> found, RealVector x) {
        if (found.stream()
                .allMatch(known -> IntStream.range(0, x.size())
                        .anyMatch(k -> Math.abs(known.doubleAt(k) - x.doubleAt(k)) > APART))) {
            found.add(x);
        }
    }

    private Stream<RealVector> pure() {
        BitSet stable = new BitSet();
        stable.set(0, table.size());
        for (int player = 0; player < game.players; player++) {
            RealVector payoffs = table.cells().get(player);
            int stride = table.stride(player);
            int count = table.count(player);
            table.cellsWith(player, 0).forEach(first -> {
                Real best = payoffs.get(first);
                for (int k = 1; k < count; k++) {
                    best = best.max(payoffs.get(first + k * stride));
                }
                for (int k = 0; k < count; k++) {
                    stable.set(
                            first + k * stride,
                            stable.get(first + k * stride)
                                    && payoffs.get(first + k * stride).equals(best));
                }
            });
        }
        return stable.stream()
                .mapToObj(table::profile)
                .map(profile -> RealVector.generate(
                        game.size, k -> Real.of(k - game.first[game.owner[k]] == profile[game.owner[k]] ? 1 : 0)));
    }

    /** Follows a path until its support can be polished into an equilibrium, or it is near enough to one itself. */
    private Optional<RealVector> end(CentralPath path, Course course) {
        for (double stop : STOPS) {
            if (!path.follow(stop, CENTRE) || path.t() > CENTRE) {
                break;
            }
            double[] guess = path.profile(1);
            Optional<double[]> polished = new Support(game, guess).polish().filter(x -> game.regret(x) <= POLISHED);
            course.trace(() -> "at t = " + Spelling.brief(Real.rounded(path.t()))
                    + (polished.isPresent() ? " Newton's method ends the path" : " the path goes on"));
            Optional<RealVector> end =
                    fractions.near(polished.orElse(guess)).or(() -> polished.map(RealVector::rounded));
            if (end.isPresent()) {
                return end;
            }
        }
        return Stream.of(path.profile(NEGLIGIBLE), path.profile(0))
                .filter(x -> game.regret(x) <= PROMISED)
                .findFirst()
                .map(RealVector::rounded);
    }
}
