package io.equilibria.game.correlated;

import com.google.common.base.Suppliers;
import io.equilibria.game.internal.Tabular;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The correlated equilibria as the solutions of a monotone LCP: the optimality conditions of a linear program without an objective.
 *
 * <p>The variables are the probability p of each cell; a multiplier for Σp = 1; and one for each player, advice and other strategy,
 * whose row is what following that advice gains over the other. With all multipliers zero, p may be any equilibrium.
 */
final class IncentiveConstraints implements Reduction<CorrelatedEquilibrium> {
    private final Tabular game;
    private final Supplier<Lcp> lcp;

    IncentiveConstraints(Tabular game) {
        this.game = game;
        lcp = Suppliers.memoize(() -> program(LinearForm.ZERO, List.of()));
    }

    /** Returns the optimality conditions for the least value of a form, under conditions that are not strict. */
    Lcp program(LinearForm objective, List<Condition> conditions) {
        Lcp.Builder builder = Lcp.builder();
        RealVector costs =
                RealVector.generate(game.size(), cell -> objective.terms().getOrDefault(cell, Real.ZERO));
        // As Σp = 1, a shift of all costs changes nothing; and with none negative the dual simplex method can start.
        Real least = Collections.min(costs);
        costs.forEach(cost -> builder.variable(Real.ZERO, Real.INFINITY, cost.minus(least)));
        int total = builder.variable(Real.NEGATIVE_INFINITY, Real.INFINITY, Real.of(-1));
        IntStream.range(0, game.size()).forEach(cell -> builder.couple(total, cell, Real.ONE));
        for (int player = 0; player < game.players().size(); player++) {
            for (int advice = 0; advice < game.count(player); advice++) {
                addAdvice(builder, player, advice);
            }
        }
        for (Condition condition : conditions) {
            int row = builder.variable(
                    condition.sign() == Condition.Sign.ZERO ? Real.NEGATIVE_INFINITY : Real.ZERO,
                    Real.INFINITY,
                    condition.form().constant());
            condition.form().terms().forEach((cell, weight) -> builder.couple(row, cell, weight));
        }
        return builder.build();
    }

    private void addAdvice(Lcp.Builder builder, int player, int advice) {
        RealVector payoffs = game.cells().get(player);
        int[] cells = game.cellsWith(player, advice).toArray();
        for (int other = 0; other < game.count(player); other++) {
            if (other != advice) {
                int row = builder.variable(Real.ZERO, Real.INFINITY, Real.ZERO);
                int shift = (other - advice) * game.stride(player);
                for (int cell : cells) {
                    builder.couple(row, cell, payoffs.get(cell).minus(payoffs.get(cell + shift)));
                }
            }
        }
    }

    @Override
    public Lcp lcp() {
        return lcp.get();
    }

    @Override
    public Optional<Map.Entry<String, Boolean>> preferredObjective() {
        return Optional.of(Map.entry("welfare", true));
    }

    /** The best equilibrium for a linear objective is a single linear program, unless it needs a certificate or a search that the user has named. */
    @Override
    public Outcome solve(Course course) {
        Goal goal = course.goal();
        Settings settings = course.settings();
        boolean searches = settings.method() != Method.LEMKE
                && (settings.method() != Method.AUTO || settings.certificate().isPresent());
        if (goal.type() != Goal.Type.BEST || searches || !goal.products().isEmpty()) {
            return Reduction.super.solve(course);
        }
        Lcp program = program(goal.objective(), goal.conditions());
        course.advance("linear-program", 0);
        Outcome outcome = course.step(
                program, chosen -> settings.exact().map(chosen::withExact).orElse(chosen));
        int size = program.size() - goal.conditions().size();
        return course.end(
                outcome.termination() instanceof Termination.Ray ? new Termination.Exhausted() : outcome.termination(),
                outcome.solutions().stream()
                        .map(x -> RealVector.generate(size, k -> k < game.size() ? x.get(k) : Real.ZERO))
                        .toList());
    }

    @Override
    public CorrelatedEquilibrium mapBack(RealVector x) {
        return CorrelatedEquilibrium.of(game, x.slice(0, game.size()));
    }

    List<LinearForm> payoffs() {
        return game.cells().stream().map(LinearForm::of).toList();
    }

    @Override
    public Map<String, LinearForm> quantities() {
        return game.quantities(payoffs(), (player, k) -> LinearConditions.sumOf(game.cellsWith(player, k)));
    }

    /** Only multipliers can grow without end. */
    @Override
    public boolean reachesBeyond(List<RealVector> vertices, Solver solver) {
        return false;
    }
}
