package io.equilibria.game.tree;

import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Settings;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the best equilibrium of a tree of two players, or one that meets conditions, without searching play that cannot change the outcome.
 * The engine gets a smaller tree if the question is about payoffs alone, and conditions that keep some point of every equilibrium but tighten its bounds.
 */
final class OutcomeSearch {
    private final SequenceForm whole;
    private final Course course;
    private final Goal goal;

    OutcomeSearch(SequenceForm whole, Course course) {
        this.whole = whole;
        this.course = course;
        goal = course.goal();
    }

    /** A certificate must be about the tree's own LCP. A constant-sum game has one outcome, and needs no search. */
    static boolean suits(SequenceForm form, Course course) {
        Settings settings = course.settings();
        return course.goal().type() != Goal.Type.ALL
                && !course.goal().equals(Goal.one())
                && course.goal().products().isEmpty()
                && !form.isConstantSum
                && settings.method() == Method.AUTO
                && settings.certificate().isEmpty()
                && settings.shares() == 1;
    }

    Outcome solve() {
        Optional<RealVector> plain = BackwardInduction.solve(
                        whole.shape, course, piece -> TreeReduction.solvePiece(piece, course))
                .map(found -> whole.solutionOf(found.behaviour()))
                .filter(x -> x.isExact() && goal.conditions().stream().allMatch(condition -> condition.holdsAt(x)));
        plain.ifPresent(course::found);
        if (plain.isPresent() && goal.type() == Goal.Type.ONE) {
            return course.end(new Termination.Found(), List.of(plain.get()));
        }
        Outcome outcome = search(plain);
        // The search leaves out what is no better than the plain equilibrium.
        if (plain.isEmpty() || !outcome.solutions().isEmpty()) {
            return outcome;
        }
        return course.end(
                outcome.status() == Status.NO_SOLUTION ? new Termination.Found() : outcome.termination(),
                List.of(plain.get()));
    }

    private Outcome search(Optional<RealVector> plain) {
        boolean isAboutPayoffs = Stream.concat(
                        Stream.of(goal.objective()), goal.conditions().stream().map(Condition::form))
                .allMatch(this::isAboutPayoffs);
        SettledSubgames settled = isAboutPayoffs ? new SettledSubgames(whole.shape, course) : null;
        SequenceForm form = settled == null ? whole : new SequenceForm(settled.rest.shape());
        course.trace(() -> "the search is in a tree of " + form.shape.size() + " nodes");
        UnaryOperator<LinearForm> restated = given -> isAboutPayoffs ? inPayoffs(given, form::payoff) : given;
        List<Condition> conditions = new ArrayList<>(dominantMoves(form));
        for (Condition condition : goal.conditions()) {
            conditions.add(new Condition(restated.apply(condition.form()), condition.sign()));
            withinReach(condition.form().times(Real.of(-1)), form).ifPresent(conditions::add);
        }
        withinReach(goal.objective(), form).ifPresent(conditions::add);
        LinearForm objective = restated.apply(goal.objective());
        plain.ifPresent(x -> conditions.add(
                new Condition(objective.times(Real.of(-1)).plus(goal.objective().at(x)), Condition.Sign.NONNEGATIVE)));
        return course.answer(
                form.lcp(),
                new Goal(goal.type(), objective, conditions),
                form.covered(course.settings()).withExact(true),
                x -> whole.solutionOf(settled == null ? form.behaviourAt(x) : settled.whole(form.behaviourAt(x))));
    }

    private boolean isAboutPayoffs(LinearForm form) {
        return Set.of(whole.rootValue(0), whole.rootValue(1))
                .containsAll(form.terms().keySet());
    }

    /** Writes a function of the payoffs with other forms in their place. */
    private LinearForm inPayoffs(LinearForm form, IntFunction<LinearForm> payoff) {
        LinearForm sum = LinearForm.ZERO.plus(form.constant());
        for (int player = 0; player < 2; player++) {
            LinearForm value = payoff.apply(player)
                    .times(Real.of(-1))
                    .plus(whole.payoff(player).constant());
            sum = sum.plus(value.times(form.terms().getOrDefault(whole.rootValue(player), Real.ZERO)));
        }
        return sum;
    }

    /** Returns that a function of the payoffs is no lower than the players could make it together, if they saw everything. */
    private Optional<Condition> withinReach(LinearForm function, SequenceForm form) {
        if (!isAboutPayoffs(function) || function.terms().isEmpty()) {
            return Optional.empty();
        }
        Shape shape = form.shape;
        LinearForm weights = inPayoffs(function, LinearForm::variable);
        List<List<Integer>> children = shape.children();
        Real[] least = new Real[shape.size()];
        for (int node = shape.size() - 1; node >= 0; node--) {
            List<Integer> next = children.get(node);

            least[node] = switch (shape.set[node]) {
                case Shape.LEAF -> weights.at(shape.payoffsAt(node));
                case Shape.CHANCE ->
                    Reals.sum(next.size(), k -> shape.odds.get(next.get(k)).times(least[next.get(k)]));
                default ->
                    Collections.min(next.stream().map(child -> least[child]).toList());
            };
        }
        return Optional.of(
                new Condition(inPayoffs(function, form::payoff).plus(least[0].negate()), Condition.Sign.NONNEGATIVE));
    }

    /**
     * Returns that a move is a best one, for each move that is never worse than the others at its information set. Without that the set's value
     * could be raised in every relaxation, until the search had split its moves. Only a player's last moves are compared, whose rows hold no other value.
     */
    private static List<Condition> dominantMoves(SequenceForm form) {
        List<Condition> conditions = new ArrayList<>();
        Shape shape = form.shape;
        for (int player = 0; player < 2; player++) {
            BitSet continued = new BitSet();
            Arrays.stream(shape.setsOf[player]).forEach(h -> continued.set(shape.entry[h]));
            for (int h : shape.setsOf[player]) {
                if (continued
                        .get(shape.first[h], shape.first[h] + shape.width[h])
                        .isEmpty()) {
                    List<LinearForm> rows = IntStream.range(0, shape.width[h])
                            .mapToObj(a -> form.shortfall(shape.owner[h], shape.first[h] + a))
                            .toList();
                    rows.stream()
                            .filter(row -> rows.stream()
                                    .allMatch(other -> isNeverNegative(other.plus(row.times(Real.of(-1))))))
                            .findFirst()
                            .ifPresent(row -> conditions.add(new Condition(row, Condition.Sign.ZERO)));
                }
            }
        }
        return conditions;
    }

    private static boolean isNeverNegative(LinearForm form) {
        return form.constant().signum() >= 0 && form.terms().values().stream().allMatch(factor -> factor.signum() >= 0);
    }
}
