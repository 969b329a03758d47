package io.equilibria.benchmarks;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.equilibria.game.strategic.StrategicGame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * PHCpack's black-box solver, run on each support that conditional dominance leaves. It is spared the supports in which only two players mix,
 * which are linear, and those with more equations for one player than the others have probabilities, which a generic game cannot solve.
 */
final class PhcPeer {
    private static final double LIMIT = 60;

    /** A root counts as real, and an unplayed strategy as no better, to within this. */
    private static final double TOLERANCE = 1e-8;

    private static final Pattern COORDINATE = Pattern.compile("x(\\d+)_(\\d+) : +(\\S+) +(\\S+)");

    private final StrategicGame game;
    private final int players;

    PhcPeer(StrategicGame game) {
        this.game = game;
        players = game.players().size();
    }

    /** Returns the number of equilibria in which three or more players mix, and the time of PHCpack's processes alone. */
    Timed<Long> count() {
        long found = 0;
        double seconds = 0;
        for (List<List<Integer>> support : Lists.cartesianProduct(
                game.strategies().stream().map(own -> subsets(own.size())).toList())) {
            int free = support.stream().mapToInt(own -> own.size() - 1).sum();
            if (support.stream().filter(own -> own.size() > 1).count() > 2
                    && support.stream().allMatch(own -> 2 * (own.size() - 1) <= free)
                    && !isDominated(support)) {
                Timed<Long> run = solve(support, free);
                found += run.answer().orElse(0L);
                seconds += run.seconds();
            }
        }
        return new Timed<>(Optional.of(found), seconds);
    }

    private static List<List<Integer>> subsets(int count) {
        return IntStream.range(1, 1 << count)
                .mapToObj(bits ->
                        BitSet.valueOf(new long[] {bits}).stream().boxed().toList())
                .toList();
    }

    /** Returns the others' profiles, each with the player's first strategy of the support. */
    private static List<List<Integer>> others(List<List<Integer>> support, int player) {
        List<List<Integer>> fixed = new ArrayList<>(support);
        fixed.set(player, support.get(player).subList(0, 1));
        return Lists.cartesianProduct(fixed);
    }

    private double payoff(int player, int strategy, List<Integer> profile) {
        int[] played = Ints.toArray(profile);
        played[player] = strategy;
        return game.payoff(player, played).doubleValue();
    }

    private IntStream strategies(int player) {
        return IntStream.range(0, game.strategies().get(player).size());
    }

    private boolean isDominated(List<List<Integer>> support) {
        return IntStream.range(0, players)
                .anyMatch(player -> support.get(player).stream()
                        .anyMatch(own -> strategies(player)
                                .anyMatch(rival -> others(support, player).stream()
                                        .allMatch(profile ->
                                                payoff(player, rival, profile) > payoff(player, own, profile)))));
    }

    /** Each player's first probability is what the others leave. */
    private static String probability(int player, int strategy, List<Integer> own) {
        return strategy != own.get(0)
                ? "x" + player + "_" + strategy
                : own.stream()
                        .skip(1)
                        .map(other -> " - x" + player + "_" + other)
                        .collect(Collectors.joining("", "(1", ")"));
    }

    private Timed<Long> solve(List<List<Integer>> support, int free) {
        StringBuilder system = new StringBuilder(free + "\n");
        for (int player = 0; player < players; player++) {
            for (int strategy :
                    support.get(player).subList(1, support.get(player).size())) {
                for (List<Integer> profile : others(support, player)) {
                    double gain =
                            (payoff(player, strategy, profile) - payoff(player, profile.get(player), profile)) / 1000;
                    system.append(String.format(Locale.ROOT, "\n %s %.3f", gain < 0 ? "-" : "+", Math.abs(gain)));
                    for (int other = 0; other < players; other++) {
                        system.append(
                                other == player || support.get(other).size() == 1
                                        ? ""
                                        : "*" + probability(other, profile.get(other), support.get(other)));
                    }
                }
                system.append(";\n");
            }
        }
        Path in = Processes.file(".phc", system.toString());
        Path out = Path.of(in + ".out");
        out.toFile().deleteOnExit();
        return Processes.run(LIMIT, "phc", "-b", in.toString(), out.toString())
                .map(printed -> roots(in, support).filter(this::isEquilibrium).count());
    }

    /** PHCpack appends its solutions to the input. Returns the real ones, as each player's probabilities. */
    private Stream<double[][]> roots(Path file, List<List<Integer>> support) {
        return Arrays.stream(Processes.text(file).split("the solution for t", -1))
                .skip(1)
                .flatMap(solution -> {
                    double[][] mixes = game.strategies().stream()
                            .map(own -> new double[own.size()])
                            .toArray(double[][]::new);
                    List<MatchResult> values =
                            COORDINATE.matcher(solution).results().toList();
                    values.forEach(value -> mixes[Integer.parseInt(value.group(1))][Integer.parseInt(value.group(2))] =
                            Double.parseDouble(value.group(3)));
                    IntStream.range(0, players)
                            .forEach(player -> mixes[player][support.get(player).get(0)] =
                                    1 - Arrays.stream(mixes[player]).sum());
                    boolean isInside =
                            values.stream().allMatch(value -> Math.abs(Double.parseDouble(value.group(4))) < TOLERANCE)
                                    && IntStream.range(0, players)
                                            .allMatch(player -> support.get(player).stream()
                                                    .allMatch(strategy -> mixes[player][strategy] > 0));
                    return Stream.<double[][]>of(mixes).filter(any -> isInside);
                });
    }

    private boolean isEquilibrium(double[][] mixes) {
        List<List<Integer>> all = IntStream.range(0, players)
                .mapToObj(player -> strategies(player).boxed().toList())
                .toList();
        return IntStream.range(0, players).allMatch(player -> {
            double[] values = strategies(player)
                    .mapToDouble(strategy -> others(all, player).stream()
                            .mapToDouble(profile -> IntStream.range(0, players)
                                    .mapToDouble(other -> other == player
                                            ? payoff(player, strategy, profile)
                                            : mixes[other][profile.get(other)])
                                    .reduce(1, (a, b) -> a * b))
                            .sum())
                    .toArray();
            return Doubles.max(values)
                            - strategies(player)
                                    .mapToDouble(strategy -> values[strategy] * mixes[player][strategy])
                                    .sum()
                    < 1000 * TOLERANCE;
        });
    }
}
