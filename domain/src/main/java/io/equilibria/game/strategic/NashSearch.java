package io.equilibria.game.strategic;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.CentralPath;
import io.equilibria.game.internal.agents.ExpectedPayoffs;
import io.equilibria.game.internal.supports.Incentives;
import io.equilibria.game.internal.supports.Indifference;
import io.equilibria.game.internal.supports.RationalProfile;
import io.equilibria.game.internal.supports.Support;
import io.equilibria.game.internal.supports.SupportSearch;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Component;
import io.equilibria.model.Course;
import io.equilibria.model.Enclosure;
import io.equilibria.model.internal.Enumeration;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds equilibria of a game of other than two players. Any one is a pure one or the end of a {@link CentralPath}, and every other question
 * goes to a {@link SupportSearch}. A point is the players' probabilities in turn, and its quantities are the payoffs and then the point.
 */
final class NashSearch implements Enumeration<Equilibrium>, SupportSearch.Origin {
    /** The values of μ at which Newton's method tries to finish the path. At the last one the path's own regret is below {@link #PROMISED}. */
    private static final double[] STOPS = {1e-6, 1e-8, 1e-10, 1e-12};

    /** The regret, in the unit of a player's payoffs, that Newton's method reaches; and the most that is ever given. */
    private static final double POLISHED = 1e-13;

    private static final double PROMISED = 1e-10;

    /** A strategy whose probability is this small against its payoff shortfall leaves the support. That barely changes any regret. */
    private static final double NEGLIGIBLE = 1e-9;

    private final Tabular table;
    private final ExpectedPayoffs game;
    private final Incentives incentives;
    private @Nullable SupportSearch search;

    NashSearch(Tabular table) {
        this.table = table;
        game = new ExpectedPayoffs(table);
        incentives = new Incentives(table);
    }

    @Override
    public String aim() {
        return "an equilibrium of a game of " + game.agents + (game.agents == 1 ? " player" : " players");
    }

    @Override
    public Equilibrium mapBack(RealVector x) {
        List<RealVector> mixes = game.split(x);
        return new Equilibrium(mixes, table.payoffs(mixes));
    }

    @Override
    public RealVector pointOf(Equilibrium solution) {
        return pointOf(solution.strategies());
    }

    @Override
    public RealVector pointOf(List<RealVector> mixes) {
        return Reals.joined(mixes);
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return table.quantities(
                IntStream.range(0, game.agents).mapToObj(LinearForm::variable).toList(),
                (player, k) -> LinearForm.variable(game.agents + game.first[player] + k));
    }

    @Override
    public RealVector quantitiesAt(RealVector x) {
        return Reals.joined(List.of(table.payoffs(game.split(x)), x));
    }

    @Override
    public Real quantity(int index, int cell) {
        if (index < game.agents) {
            return table.cells().get(index).get(cell);
        }
        int player = game.owner[index - game.agents];
        return Real.of(game.first[player] + table.profile(cell)[player] == index - game.agents ? 1 : 0);
    }

    @Override
    public List<String> coordinates() {
        return IntStream.range(0, game.size)
                .mapToObj(k -> table.players().get(game.owner[k]) + ":"
                        + table.strategies().get(game.owner[k]).get(k - game.first[game.owner[k]]))
                .toList();
    }

    @Override
    public List<Component> components(List<RealVector> points) {
        return search == null ? List.of() : search.components(points);
    }

    /** An exact equilibrium needs none. A result's decimals are read as fractions, so it is told by having no regret at all. */
    @Override
    public Optional<Enclosure> enclose(Equilibrium solution, Settings settings) {
        List<RealVector> mixes = solution.strategies();
        if (!settings.enclosure().orElse(true)
                || (pointOf(mixes).isExact() && new RationalProfile(table, game).isEquilibrium(mixes))) {
            return Optional.empty();
        }
        return Optional.of(new Indifference(incentives, Support.of(table, mixes)).enclose(solution));
    }

    @Override
    public Outcome solve(Course course) {
        if (!course.goal().equals(Goal.one())) {
            search = new SupportSearch(table, this, course);
            return search.solve();
        }
        course.advance("pure", 0);
        boolean onlyExact = course.settings().exact().orElse(false);
        Optional<RealVector> found = pure().findFirst()
                .or(() -> IntStream.range(0, CentralPath.MAX_PATHS)
                        .mapToObj(attempt -> end(new CentralPath(game, attempt, course), course))
                        .flatMap(Optional::stream)
                        .filter(x -> x.isExact() || !onlyExact)
                        .findFirst());
        return course.end(
                found.isEmpty() ? CentralPath.failure(course) : new Termination.Found(),
                found.stream().toList());
    }

    private Stream<RealVector> pure() {
        BitSet stable = new BitSet();
        stable.set(0, table.size());
        for (int player = 0; player < game.agents; player++) {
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
            if (!path.followTo(stop)) {
                break;
            }
            List<RealVector> guess = game.split(RealVector.rounded(path.profile(1)));
            Optional<List<RealVector>> polished = new Indifference(incentives, Support.of(table, guess))
                    .polish(guess)
                    .filter(mixes -> game.regret(pointOf(mixes).toDoubles()) <= POLISHED);
            course.trace(() -> "at μ = " + Spelling.brief(Real.rounded(path.mu()))
                    + (polished.isPresent() ? " Newton's method ends the path" : " the path goes on"));
            Optional<List<RealVector>> end = new RationalProfile(table, game)
                    .near(polished.orElse(guess))
                    .findFirst()
                    .or(() -> polished);
            if (end.isPresent()) {
                return end.map(this::pointOf);
            }
        }
        return Stream.of(path.profile(NEGLIGIBLE), path.profile(0))
                .filter(x -> game.regret(x) <= PROMISED)
                .findFirst()
                .map(RealVector::rounded);
    }
}
