package io.equilibria.game.commitment;

import io.equilibria.game.Equilibrium;
import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.PayoffTable;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.lcp.Engine;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Concept;
import io.equilibria.model.Course;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Model;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Solves, checks and shows commitments. The leader's regret is measured against the best commitment, and not against the answer as it stands. */
final class StackelbergKind extends ProfileKind<StackelbergGame>
        implements Concept<StackelbergGame, Equilibrium>, FormulatingKind<StackelbergGame, Equilibrium> {
    private final Engine engine;

    /** The best commitment of each game in use, which solving, checking and auditing all ask for. */
    private final Map<StackelbergGame, Equilibrium> known = Collections.synchronizedMap(new WeakHashMap<>());

    @Inject
    StackelbergKind(Engine engine) {
        this.engine = engine;
    }

    @Override
    public String name() {
        return StackelbergGame.CONCEPT;
    }

    @Override
    public Class<StackelbergGame> modelType() {
        return StackelbergGame.class;
    }

    @Override
    public StackelbergGame of(Model<?> base) {
        return new StackelbergGame(base);
    }

    @Override
    public Model<?> base(StackelbergGame game) {
        return game.base;
    }

    @Override
    protected NormalForm form(StackelbergGame game) {
        return game.form;
    }

    private static Equilibrium profile(StackelbergGame game, RealVector x) {
        int rows = game.form.payoffsOf(0).rows();
        List<RealVector> mixes = List.of(x.slice(0, rows), x.slice(rows, x.size()));
        return new Equilibrium(mixes, game.form.payoffs(mixes));
    }

    @Override
    public Formulation<Equilibrium> formulate(StackelbergGame game) {
        return new Algorithm<>() {
            @Override
            public String aim() {
                return "the leader's best commitment";
            }

            @Override
            public Outcome solve(Course course) {
                course.advance("linear-programs", 0);
                RealVector best = new Commitments(
                                game.form, (lcp, exact) -> course.step(lcp, settings -> settings.withExact(exact)))
                        .best();
                known.put(game, mapBack(best));
                return course.end(new Termination.Found(), List.of(best));
            }

            @Override
            public Equilibrium mapBack(RealVector x) {
                return profile(game, x);
            }
        };
    }

    private Equilibrium bestCommitment(StackelbergGame game) {
        Equilibrium best = known.get(game);
        if (best == null) {
            best = profile(
                    game,
                    new Commitments(
                                    game.form,
                                    (lcp, exact) -> engine.solve(
                                            lcp, Goal.one(), Settings.defaults().withExact(exact), x -> {}))
                            .best());
            known.put(game, best);
        }
        return best;
    }

    @Override
    public void check(StackelbergGame game, Equilibrium equilibrium, Check check) {
        super.check(game, equilibrium, check);
        check.promise("the leader has no better commitment", true);
    }

    @Override
    protected Real best(StackelbergGame game, int player, RealVector values) {
        return player == 0 ? bestCommitment(game).payoffs().get(0) : super.best(game, player, values);
    }

    @Override
    protected String deviation(StackelbergGame game, int player, RealVector values) {
        return player == 0
                ? "committing to " + bestCommitment(game).strategies().get(0)
                : super.deviation(game, player, values);
    }

    @Override
    protected Chart picture(StackelbergGame game, Equilibrium equilibrium, int number) {
        return PayoffTable.of(game.form, equilibrium, number);
    }
}
