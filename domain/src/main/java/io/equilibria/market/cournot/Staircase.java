package io.equilibria.market.cournot;

import io.equilibria.lcp.Real;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A supply curve of straight pieces, which may be flat or upright. Below its first corner and above its last the quantity stays.
 *
 * @param corners the corners, in which neither the price nor the quantity ever falls
 */
record Staircase(List<Corner> corners) {
    record Corner(Real price, Real quantity) {}

    /** Returns a plant's marginal cost, up to a quantity that is never reached. */
    static Staircase of(Plant plant, Real beyond) {
        Real most = plant.capacity().min(beyond);
        return new Staircase(List.of(
                new Corner(plant.cost(), Real.ZERO), new Corner(plant.cost().plus(plant.rise(most)), most)));
    }

    /** Adds the quantities at each price. */
    static Staircase sum(List<Staircase> curves) {
        if (curves.size() == 1) {
            return curves.get(0);
        }
        Staircase first = sum(curves.subList(0, curves.size() / 2));
        Staircase second = sum(curves.subList(curves.size() / 2, curves.size()));
        return new Staircase(Stream.concat(first.corners.stream(), second.corners.stream())
                .map(Corner::price)
                .distinct()
                .sorted()
                .flatMap(price -> Stream.of(false, true)
                        .map(most ->
                                new Corner(price, first.quantityAt(price, most).plus(second.quantityAt(price, most)))))
                .distinct()
                .toList());
    }

    /** Returns the curve with each corner moved, in a way that keeps or reverses their order. */
    Staircase map(UnaryOperator<Corner> move) {
        return new Staircase(corners.stream()
                .map(move)
                .sorted(Comparator.comparing(Corner::price).thenComparing(Corner::quantity))
                .toList());
    }

    /** Returns the curve with its axes exchanged. */
    Staircase inverse() {
        return map(corner -> new Corner(corner.quantity(), corner.price()));
    }

    /** Returns the least or the most that is supplied at a price. */
    Real quantityAt(Real price, boolean most) {
        int next = 0;
        for (int end = corners.size(); next < end; ) {
            int middle = (next + end) >>> 1;
            int order = corners.get(middle).price().compareTo(price);
            if (order < 0 || (most && order == 0)) {
                next = middle + 1;
            } else {
                end = middle;
            }
        }
        if (next == 0 || next == corners.size()) {
            return corners.get(Math.max(0, next - 1)).quantity();
        }
        Corner from = corners.get(next - 1);
        Corner to = corners.get(next);
        return from.quantity()
                .plus(to.quantity()
                        .minus(from.quantity())
                        .times(price.minus(from.price()))
                        .over(to.price().minus(from.price())));
    }
}
