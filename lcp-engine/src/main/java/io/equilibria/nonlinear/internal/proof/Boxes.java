package io.equilibria.nonlinear.internal.proof;

import io.equilibria.nonlinear.internal.Interval;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Relations between boxes, each of which has an interval for every variable. */
public final class Boxes {
    private Boxes() {}

    public static boolean contains(Interval[] outer, Interval[] inner) {
        return IntStream.range(0, outer.length).allMatch(j -> outer[j].contains(inner[j]));
    }

    public static boolean meet(Interval[] first, Interval[] second) {
        return IntStream.range(0, first.length).allMatch(j -> first[j].meets(second[j]));
    }

    public static Interval[] hull(Interval[] first, Interval[] second) {
        return IntStream.range(0, first.length)
                .mapToObj(j -> first[j].hull(second[j]))
                .toArray(Interval[]::new);
    }

    public static double[] middle(Interval[] box) {
        return Arrays.stream(box).mapToDouble(Interval::mid).toArray();
    }

    public static Interval[] of(double[] point) {
        return Arrays.stream(point).mapToObj(Interval::of).toArray(Interval[]::new);
    }
}
