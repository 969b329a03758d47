package io.equilibria.game.internal.supports;

import com.google.common.base.Suppliers;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.PayoffScale;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.nonlinear.internal.simplices.Multilinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The conditions of an equilibrium with a given support: a player's first strategy there earns as much as its others there, and no less than the rest. */
public final class Incentives {
    /** Bounds the rounding of a scaled payoff, and of the difference of two, against their sizes. */
    private static final double ROUNDING = 0x1p-49;

    final Tabular table;
    private final List<PayoffScale> scales;
    private final Supplier<double[][]> rounded;

    public Incentives(Tabular table) {
        this.table = table;
        scales = table.cells().stream().map(PayoffScale::of).toList();
        rounded = Suppliers.memoize(() -> IntStream.range(0, scales.size())
                .mapToObj(player -> table.cells().get(player).stream()
                        .mapToDouble(scales.get(player)::rounded)
                        .toArray())
                .toArray(double[][]::new));
    }

    List<Requirement> of(Support support) {
        List<Requirement> requirements = new ArrayList<>();
        for (int player = 0; player < support.played.length; player++) {
            int[] cells = support.cellsWithout(player);
            for (int strategy = 0; strategy < table.count(player); strategy++) {
                if (strategy != support.played[player][0]) {
                    requirements.add(against(support, player, strategy, cells));
                }
            }
        }
        return requirements;
    }

    private Requirement against(Support support, int player, int strategy, int[] cells) {
        int own = support.played[player][0] * table.stride(player);
        int other = strategy * table.stride(player);
        RealVector payoffs = table.cells().get(player);
        boolean isPlayed = support.plays(player, strategy);
        return new Requirement(
                support,
                isPlayed ? Condition.Sign.ZERO : Condition.Sign.NONNEGATIVE,
                corner -> payoffs.get(cells[corner] + own)
                        .minus(payoffs.get(cells[corner] + other))
                        .over(scales.get(player).unit()),
                () -> {
                    double[] scaled = rounded.get()[player];
                    double[] corners = new double[cells.length];
                    double size = 0;
                    for (int c = 0; c < cells.length; c++) {
                        corners[c] = scaled[cells[c] + own] - scaled[cells[c] + other];
                        size = Math.max(size, Math.abs(scaled[cells[c] + own]) + Math.abs(scaled[cells[c] + other]));
                    }
                    return new Multilinear(corners, ROUNDING * size + Double.MIN_NORMAL, isPlayed);
                });
    }

    /** Returns a user's condition, given its value in each cell of the table. */
    static Requirement condition(Support support, IntFunction<Real> inCell, Condition.Sign sign) {
        int[] cells = support.cells();
        return new Requirement(support, sign, corner -> inCell.apply(cells[corner]), () -> {
            double[] corners = Arrays.stream(cells)
                    .mapToDouble(cell -> inCell.apply(cell).doubleValue())
                    .toArray();
            return new Multilinear(
                    corners,
                    ROUNDING * Arrays.stream(corners).map(Math::abs).max().orElseThrow() + Double.MIN_NORMAL,
                    sign == Condition.Sign.ZERO);
        });
    }
}
