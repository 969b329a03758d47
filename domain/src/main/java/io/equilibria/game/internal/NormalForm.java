package io.equilibria.game.internal;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A game in which all players choose at once, as checks and tables need it. */
public interface NormalForm {
    List<String> players();

    List<List<String>> strategies();

    /** Returns what each of a player's pure strategies earns against the others' mixes. */
    RealVector values(int player, List<RealVector> mixes);

    /** Returns the size of the terms that each of those is made of. */
    double[] magnitudes(int player, List<RealVector> mixes);

    default RealVector payoffs(List<RealVector> mixes) {
        return RealVector.generate(mixes.size(), player -> values(player, mixes).dot(mixes.get(player)));
    }

    /** Returns the quantities welfare, payoff1 and so on, and each strategy's probability under all its names. */
    default Map<String, LinearForm> quantities(
            List<LinearForm> payoffs, BiFunction<Integer, Integer, LinearForm> probability) {
        Map<String, LinearForm> quantities = payoffQuantities(payoffs);
        Map<String, Long> owners = strategies().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        List<BiFunction<Integer, String, String>> labels = List.of(
                (player, name) -> (player + 1) + ":" + name,
                (player, name) -> players().get(player) + ":" + name,
                (player, name) -> owners.getOrDefault(name, 0L) > 1 ? (player + 1) + ":" + name : name);
        for (BiFunction<Integer, String, String> label : labels) {
            IntStream.range(0, payoffs.size())
                    .forEach(player -> IntStream.range(
                                    0, strategies().get(player).size())
                            .forEach(k -> quantities.computeIfAbsent(
                                    label.apply(player, strategies().get(player).get(k)),
                                    name -> probability.apply(player, k))));
        }
        return quantities;
    }

    /** Returns welfare, payoff1 and so on, in a map that takes more. */
    static Map<String, LinearForm> payoffQuantities(List<LinearForm> payoffs) {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        quantities.put("welfare", payoffs.stream().reduce(LinearForm.ZERO, LinearForm::plus));
        IntStream.range(0, payoffs.size())
                .forEach(player -> quantities.put("payoff" + (player + 1), payoffs.get(player)));
        return quantities;
    }

    static Table payoffTable(List<String> players, RealVector payoffs) {
        return Table.of(
                "payoffs",
                List.of("player", "payoff"),
                players.size(),
                player -> Table.row(players.get(player), payoffs.get(player)));
    }
}
