package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Searches all of one firm's outputs for a better profit, unless its first-order conditions are known to suffice.
 *
 * <p>They do where no marginal cost falls and revenue is concave. With an elasticity above −1 revenue is concave only while it
 * rises, which is enough if no marginal cost is negative. Otherwise boxes of outputs are halved: marginal costs are monotone and
 * marginal revenue has one turning point, so a box's corners bound the slopes of the profit, and those bound the profit.
 */
final class BestResponse {
    private static final int MAX_BOXES = 200_000;

    /** A plant without a capacity is examined up to this multiple of the market's size. */
    private static final double REACH = 1e9;

    /** Outputs that pay a firm better. */
    record Deviation(CournotMarket.Firm firm, RealVector outputs, double gain) {
        String words() {
            return "firm " + firm.name() + " gains " + Spelling.brief(Real.rounded(gain)) + " by producing "
                    + Spelling.brief(outputs.sum()) + " instead";
        }
    }

    private record Box(RealVector low, RealVector high, double bound) {}

    private final CournotMarket.Firm firm;
    private final Demand demand;
    private final double[] firstCosts;
    private final double others;
    private final double volume;
    private final double profit;
    private final double allowed;
    private final PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.bound()));
    private double[] best;
    private double bestProfit;
    private boolean settled = true;

    BestResponse(Production production, CournotMarket.Firm firm, double tolerance) {
        this.firm = firm;
        demand = production.market().demand;
        firstCosts = firm.plantIndices()
                .mapToDouble(k -> production.marginalCost(k, Real.ZERO).doubleValue())
                .toArray();
        best = production.outputsOf(firm).toDoubles();
        double total = production.outputs().sum().doubleValue();
        others = Math.max(0, total - Arrays.stream(best).sum());
        // The model's own unit, which a point without output cannot shrink.
        volume = production.market().scale().typicalVolume();
        profit = profit(best);
        bestProfit = profit;
        allowed = tolerance * production.market().scale().money(demand.priceAt(total)) * (total > 0 ? total : volume);
        if (!isKnown()) {
            search();
        }
    }

    Optional<Deviation> deviation() {
        return bestProfit > profit + allowed
                ? Optional.of(new Deviation(firm, RealVector.rounded(best), bestProfit - profit))
                : Optional.empty();
    }

    /** Whether no outputs are left unexamined. */
    boolean isSettled() {
        return settled;
    }

    /** Whether the form of its profit shows that the first-order conditions suffice. */
    boolean isKnown() {
        if (firm.behaviour() != CournotMarket.Behaviour.COURNOT
                || (demand.elastic().isEmpty() && firm.plants().stream().noneMatch(Plant::isCurved))) {
            return true;
        }
        boolean inelastic = demand.elastic()
                .filter(curve -> curve.elasticity().doubleValue() > -1)
                .isPresent();
        return firm.plants().stream().allMatch(plant -> plant.slope().signum() >= 0)
                && (!inelastic || (others > 0 && Arrays.stream(firstCosts).allMatch(cost -> cost >= 0)));
    }

    private void search() {
        consider(
                new double[best.length],
                firm.plants().stream()
                        .mapToDouble(plant ->
                                Math.min(REACH * volume, plant.capacity().doubleValue()))
                        .toArray());
        for (int count = 0; !boxes.isEmpty() && boxes.element().bound() > bestProfit + allowed; count++) {
            if (count == MAX_BOXES) {
                settled = false;
                return;
            }
            Box box = boxes.remove();
            int widest = IntStream.range(0, best.length)
                    .boxed()
                    .max(Comparator.comparingDouble(
                            k -> box.high().doubleAt(k) - box.low().doubleAt(k)))
                    .orElseThrow();
            double[] cutLow = box.low().toDoubles();
            double[] cutHigh = box.high().toDoubles();
            cutLow[widest] = (cutLow[widest] + cutHigh[widest]) / 2;
            cutHigh[widest] = cutLow[widest];
            consider(box.low().toDoubles(), cutHigh);
            consider(cutLow, box.high().toDoubles());
        }
    }

    /** Where the profit only rises or only falls with a plant's output, the box shrinks to one of its faces. */
    private void consider(double[] low, double[] high) {
        double least = Arrays.stream(low).sum();
        double most = Arrays.stream(high).sum();
        DoubleSummaryStatistics revenue = DoubleStream.of(least, most, Math.max(least, Math.min(most, turningPoint())))
                .map(this::marginalRevenue)
                .summaryStatistics();
        double[] middle = new double[low.length];
        double rise = 0;
        for (int k = 0; k < low.length; k++) {
            double first = firstCosts[k] + firm.plants().get(k).rise(low[k]);
            double last = firstCosts[k] + firm.plants().get(k).rise(high[k]);
            double up = revenue.getMax() - Math.min(first, last);
            double down = revenue.getMin() - Math.max(first, last);
            if (down > 0) {
                low[k] = high[k];
            } else if (up < 0) {
                high[k] = low[k];
            }
            middle[k] = (low[k] + high[k]) / 2;
            rise += high[k] > low[k] ? Math.max(up, -down) * (high[k] - low[k]) / 2 : 0;
        }
        double value = profit(middle);
        if (value > bestProfit) {
            bestProfit = value;
            best = middle;
        }
        if (!(value + rise <= bestProfit + allowed)) {
            boxes.add(new Box(RealVector.rounded(low), RealVector.rounded(high), value + rise));
        }
    }

    /** Marginal revenue falls until the firm's share is 2e / (e − 1), and then rises. */
    private double turningPoint() {
        double elasticity =
                demand.elastic().map(curve -> curve.elasticity().doubleValue()).orElse(-1.0);
        return elasticity > -1 ? -2 * elasticity * others / (1 + elasticity) : 0;
    }

    private double marginalRevenue(double own) {
        double total = Math.max(others + own, volume / REACH / REACH);
        double price = demand.priceAt(total);
        double share = others == 0 ? 1 : own / total;
        return demand.elastic().isPresent()
                ? price * (1 + share / demand.elastic().get().elasticity().doubleValue())
                : price + demand.slope().doubleValue() * own;
    }

    private double profit(double[] outputs) {
        double own = Arrays.stream(outputs).sum();
        double earned = own > 0 ? own * demand.priceAt(others + own) : 0;
        for (int k = 0; k < outputs.length; k++) {
            Plant plant = firm.plants().get(k);
            earned -= outputs[k]
                    * (firstCosts[k] + plant.rise(outputs[k]) / (plant.power().doubleValue() + 1));
        }
        return earned;
    }
}
