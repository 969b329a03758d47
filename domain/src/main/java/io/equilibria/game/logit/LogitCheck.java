package io.equilibria.game.logit;

import io.equilibria.game.internal.Regret;
import io.equilibria.game.internal.agents.AgentForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The conditions of a logit equilibrium at one lambda, or of the Nash equilibrium at the end. */
record LogitCheck(LogitGame model, Agents agents, Check check) {
    /** The logarithm of the least probability that a double holds with all its digits. */
    private static final double UNDERFLOW = Math.log(Double.MIN_NORMAL);

    /** Beliefs may rest on probabilities that have underflowed, and those on other such beliefs, to this depth. */
    private static final int MAX_ROUNDS = 30;

    /** Up to this product of lambda and a payoff unit, rounding moves a response by far less than the tolerance, even through a belief. */
    private static final double LARGE = 1e3;

    void check(LogitEquilibrium solution) {
        List<RealVector> profile = agents.profileOf(solution);
        IntStream.range(0, profile.size())
                .forEach(agent -> Regret.checkDistribution(
                        profile.get(agent), () -> "the play of " + agents.describe(agent), check));
        check.reports(Map.of("payoffs", agents.game.payoffs(profile)), Map.of("payoffs", solution.payoffs()));
        if (model.observed.isEmpty() && solution.lambda().doubleValue() != model.lambda.doubleValue()) {
            check.fail("lambda is " + words(solution.lambda()) + ", but the model's is " + words(model.lambda)
                    + "; give the same lambda or observed counts as when solving");
        } else if (solution.lambda().signum() < 0) {
            check.fail("lambda is negative");
        }
        if (!check.faults().isEmpty()) {
            return;
        }
        double[] logs = Arrays.stream(Reals.joined(profile).toDoubles())
                .map(probability -> Math.log(Math.max(0, probability)))
                .toArray();
        if (solution.lambda().isFinite()) {
            responses(logs, solution.lambda().doubleValue());
        } else {
            agents.game.checkEquilibrium(profile, check);
        }
        if (!model.observed.isEmpty()) {
            check.reports(
                    Map.of("logLikelihood", Real.rounded(Branch.logLikelihood(logs, agents.counts(model)))),
                    Map.of("logLikelihood", solution.logLikelihood()));
        }
        check.promise(
                model.observed.isEmpty()
                        ? "it is the " + (model.lambda.isFinite() ? "first such point" : "end")
                                + " of the branch from uniform play"
                        : "it is the likeliest point of the branch from uniform play",
                false);
    }

    private static String words(Real lambda) {
        return lambda.isFinite() ? Spelling.brief(lambda) : "infinite";
    }

    /**
     * States that each probability is the logit response, and fills in the logarithms of those that have underflowed. A large lambda magnifies
     * rounding, so a move is also right if its odds are those of a payoff that is off by the tolerance.
     */
    private void responses(double[] logs, double lambda) {
        LogitSystem system = new LogitSystem(agents.game.form());
        AgentForm game = system.game;
        int[] lost =
                IntStream.range(0, logs.length).filter(k -> logs[k] < UNDERFLOW).toArray();
        Arrays.stream(lost).forEach(k -> logs[k] = UNDERFLOW);
        double[] odds = odds(system, logs, lambda);
        for (int round = 0; round < MAX_ROUNDS && lost.length > 0; round++) {
            for (int k : lost) {
                logs[k] = Math.min(UNDERFLOW, odds[k]);
            }
            odds = odds(system, logs, lambda);
        }
        double[] response = odds.clone();
        game.normaliseLogs(response);
        for (int k = 0; k < logs.length; k++) {
            int agent = game.owner[k];
            String move = agents.all.get(agent).moves().get(k - game.first[agent]);
            double inPayoffs = Math.abs(logs[k] - odds[k]) / Math.max(1, system.precision(agent, lambda));
            double inProbability = Math.abs(Math.exp(logs[k]) - Math.exp(response[k]));
            check.zero(
                    "response",
                    Real.rounded(
                            system.precision(agent, lambda) > LARGE
                                    ? Math.min(inPayoffs, inProbability)
                                    : inProbability),
                    1,
                    () -> "the probability of '" + move + "' for " + agents.describe(agent)
                            + " is not the logit response");
        }
    }

    /** Returns the logarithm that each probability should have, given that of its agent's likeliest move. */
    private static double[] odds(LogitSystem system, double[] logs, double lambda) {
        AgentForm game = system.game;
        game.evaluate(logs, false);
        double[] odds = new double[logs.length];
        for (int agent = 0; agent < game.agents; agent++) {
            int best = IntStream.range(game.first[agent], game.first[agent + 1])
                    .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                    .orElseThrow();
            for (int k = game.first[agent]; k < game.first[agent + 1]; k++) {
                odds[k] = logs[best] + system.precision(agent, lambda) * (game.values[k] - game.values[best]);
            }
        }
        return odds;
    }
}
