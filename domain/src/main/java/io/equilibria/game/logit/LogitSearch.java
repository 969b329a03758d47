package io.equilibria.game.logit;

import com.google.common.primitives.Doubles;
import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.game.internal.agents.Fractions;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Algorithm;
import io.equilibria.model.Check;
import io.equilibria.model.Course;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the point of the branch that a model asks for. A point is lambda, the logarithms of the probabilities, and then the forks. */
record LogitSearch(LogitGame model, Agents agents) implements Algorithm<LogitEquilibrium> {
    /** A branch that is lost is walked again with shorter steps. Even the first are short, since a jump to another branch would go unnoticed. */
    private static final List<Double> CAUTIONS = List.of(3.0, 12.0, 48.0);

    /** How far from the last point of a walk its end is looked for. Near a double root the distance falls only with the square root of lambda. */
    private static final List<Double> DISTANCES = List.of(1e-8, 1e-6, 1e-4, 1e-3, 1e-2);

    @Override
    public String aim() {
        return "a logit equilibrium on the principal branch";
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public Outcome solve(Course course) {
        Require.that(
                !course.settings().exact().orElse(false),
                () -> aim() + " is numerical, and cannot be had in exact fractions");
        double[] counts = agents.counts(model);
        LogitSystem system = new LogitSystem(agents.game.form());
        course.advance("path", 0);
        for (double caution : CAUTIONS) {
            Branch branch = new Branch(system, caution, () -> course.advance("path", 1));
            Optional<Branch.Point> found = model.lambda.isFinite()
                    ? branch.at(model.lambda.doubleValue())
                    : counts.length > 0 ? branch.likeliest(counts) : branch.end();
            Optional<Outcome> outcome = found.flatMap(point -> Double.isFinite(point.lambda())
                    ? Optional.of(end(new Termination.Found(), point, course))
                    : atEnd(point, branch, system.game, course));
            if (outcome.isPresent()) {
                return outcome.get();
            }
            course.trace(() -> "the branch is lost at lambda = " + branch.here().lambda());
        }
        return course.end(
                new Termination.Failed("the branch was lost to rounding"
                        + (model.lambda.isFinite() ? " before this lambda; without lambda its end is given" : "")),
                List.of());
    }

    /** The last point of a walk stands if it is an equilibrium. Where the branch nears its end too slowly for that, simple fractions near it are tried. */
    private Optional<Outcome> atEnd(Branch.Point last, Branch branch, AgentForm form, Course course) {
        List<RealVector> reached = form.split(
                RealVector.rounded(Arrays.stream(last.logs()).map(Math::exp).toArray()));
        if (isEquilibrium(reached, Check.TOLERANCE / 100) && branch.hasEnded()) {
            return Optional.of(end(new Termination.Found(), last, course));
        }
        Stream<List<RealVector>> guesses = DISTANCES.stream()
                .map(distance -> reached.stream()
                        .map(mix -> Fractions.near(mix, distance))
                        .toList())
                .filter(guess -> isEquilibrium(guess, 0));
        String cause = "rounding hides the branch beyond lambda = "
                + Spelling.brief(Real.rounded(branch.here().lambda()))
                + ", so its end is taken to be the equilibrium next to that point";
        return Stream.concat(guesses, Stream.of(reached).filter(profile -> isEquilibrium(profile, Check.TOLERANCE)))
                .findFirst()
                .map(profile -> end(
                        new Termination.Undecided(cause, List.of(), Real.NEGATIVE_INFINITY),
                        new Branch.Point(
                                last.lambda(),
                                Arrays.stream(Reals.joined(profile).toDoubles())
                                        .map(Math::log)
                                        .toArray(),
                                last.forks()),
                        course));
    }

    private boolean isEquilibrium(List<RealVector> profile, double tolerance) {
        Check check = new Check(tolerance);
        agents.game.checkEquilibrium(profile, check);
        return check.faults().isEmpty();
    }

    private static Outcome end(Termination termination, Branch.Point point, Course course) {
        return course.end(
                termination,
                List.of(RealVector.rounded(
                        Doubles.concat(new double[] {point.lambda()}, point.logs(), Doubles.toArray(point.forks())))));
    }

    @Override
    public LogitEquilibrium mapBack(RealVector x) {
        int[] widths =
                agents.all.stream().mapToInt(agent -> agent.moves().size()).toArray();
        int end = 1 + Arrays.stream(widths).sum();
        double[] logs = x.slice(1, end).toDoubles();
        double[] counts = agents.counts(model);
        List<RealVector> profile = Reals.split(
                RealVector.rounded(Arrays.stream(logs).map(Math::exp).toArray()), widths);
        boolean isTree = agents.game.isTree();
        return new LogitEquilibrium(
                isTree ? List.of() : profile,
                isTree ? agents.byPlayer(profile) : List.of(),
                agents.game.payoffs(profile),
                x.get(0),
                counts.length == 0 ? Real.INFINITY : Real.rounded(Branch.logLikelihood(logs, counts)),
                x.slice(end, x.size()).stream()
                        .map(fork -> Real.rounded(Spelling.decimal(fork, 6).doubleValue()))
                        .toList());
    }
}
