package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Item;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns points of output and total cost into the lines whose greatest is that cost. */
final class CostCurve {
    /** A marginal cost may fall by this share of itself from one segment to the next and still count as convex. */
    private static final double CONVEXITY_TOLERANCE = 1e-6;
    /** A number with fewer digits after the point than this, and fewer in all than the next, is taken as meant. */
    private static final int MIN_DECIMALS = 2;

    private static final int MIN_DIGITS = 5;

    private record Point(Real output, Real cost) {
        Real slopeTo(Point next) {
            return next.cost.minus(cost).over(next.output.minus(output));
        }
    }

    private CostCurve() {}

    static List<Generator.Piece> pieces(Item item) {
        RealMatrix table = item.matrix();
        if (table.columns() != 2 || table.rows() < 2) {
            throw item.error("must be two or more pairs [output, cost]");
        }
        List<Point> given = IntStream.range(0, table.rows())
                .mapToObj(k -> new Point(table.get(k, 0), table.get(k, 1)))
                .toList();
        if (IntStream.range(1, given.size())
                .anyMatch(k -> given.get(k).output().compareTo(given.get(k - 1).output()) <= 0)) {
            throw item.error("the outputs must rise from point to point");
        }
        boolean convex = IntStream.range(2, given.size())
                .noneMatch(k -> falls(given.get(k - 2), given.get(k - 1), given.get(k), CONVEXITY_TOLERANCE));
        List<Point> points = convex ? given : straightened(given, item);
        return IntStream.range(1, points.size())
                .mapToObj(k -> line(points.get(k - 1), points.get(k)))
                .toList();
    }

    private static boolean falls(Point first, Point middle, Point last, double allowed) {
        Real slope = middle.slopeTo(last);
        return first.slopeTo(middle).minus(slope).doubleValue() > allowed * Math.abs(slope.doubleValue());
    }

    private static Generator.Piece line(Point from, Point to) {
        Real slope = from.slopeTo(to);
        return new Generator.Piece(to.cost().minus(slope.times(to.output())), slope);
    }

    /** Returns the lower convex hull, if no point lies further above it than the rounding of the points explains. */
    private static List<Point> straightened(List<Point> points, Item item) {
        List<Point> hull = new ArrayList<>();
        for (Point point : points) {
            while (hull.size() > 1 && falls(hull.get(hull.size() - 2), hull.get(hull.size() - 1), point, 0)) {
                hull.remove(hull.size() - 1);
            }
            hull.add(point);
        }
        for (int k = 1, next = 1; k < points.size(); k++) {
            Point point = points.get(k);
            Generator.Piece piece = line(hull.get(next - 1), hull.get(next));
            List<Point> three = List.of(hull.get(next - 1), point, hull.get(next));
            double allowed = lastDigit(three.stream().map(Point::cost))
                    + Math.abs(piece.cost().doubleValue())
                            * lastDigit(three.stream().map(Point::output));
            if (point.cost().minus(piece.at(point.output())).doubleValue() > allowed) {
                throw item.error("the cost is not convex: its slope falls at point " + (k + 1));
            }
            next += point.equals(hull.get(next)) ? 1 : 0;
        }
        item.warn(
                "a cost is convex only within the rounding of its points, and those that lie a hair too high are left out");
        return hull;
    }

    /** Returns the largest unit of the last digit among those numbers that look rounded. */
    private static double lastDigit(Stream<Real> values) {
        return values.map(value -> Spelling.decimal(value, 17))
                .filter(decimal ->
                        decimal.scale() >= MIN_DECIMALS || (decimal.scale() > 0 && decimal.precision() >= MIN_DIGITS))
                .mapToDouble(decimal -> decimal.ulp().doubleValue())
                .max()
                .orElse(0);
    }
}
