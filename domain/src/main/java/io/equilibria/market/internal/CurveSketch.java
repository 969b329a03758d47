package io.equilibria.market.internal;

import io.equilibria.model.Chart;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws a curve for a chart. */
public final class CurveSketch {
    /** A curve without a top is drawn up to this multiple of the price. */
    public static final double CEILING = 3;

    private static final int SEGMENTS = 40;

    private CurveSketch() {}

    /** Returns points of a price as a function of the quantity, without those above a ceiling. */
    public static List<Chart.Point> of(DoubleUnaryOperator price, double most, double ceiling) {
        return IntStream.rangeClosed(0, SEGMENTS)
                .mapToDouble(k -> most * k / SEGMENTS)
                .mapToObj(quantity -> new Chart.Point(quantity, price.applyAsDouble(quantity)))
                .filter(point -> point.y() <= ceiling)
                .toList();
    }
}
