package io.equilibria.model;

import io.equilibria.lcp.Real;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Finds where a reported document differs from the one that follows from it. */
final class Agreement {
    /** A derived number may be a small difference of large ones. So its scale includes this share of the largest number in the document. */
    private static final double SHARE_OF_LARGEST = 1e-6;

    /** Receives each pair of numbers, and each difference in shape or text. */
    interface Judge {
        void numbers(Real expected, Real actual, double scale, String path);

        void mismatch(String path);
    }

    private final Judge judge;
    private final double floor;

    private Agreement(Node expected, Judge judge) {
        this.judge = judge;
        double largest = expected.numbers()
                .mapToDouble(value -> Math.abs(value.doubleValue()))
                .max()
                .orElse(0);
        floor = Math.min(1, largest) + SHARE_OF_LARGEST * largest;
    }

    static void compare(Node expected, Node actual, Judge judge) {
        new Agreement(expected, judge).compare(expected, actual, "");
    }

    private void compare(Node expected, Node actual, String path) {
        if (expected instanceof Node.Numeric a && actual instanceof Node.Numeric b) {
            judge.numbers(a.value(), b.value(), floor + Math.abs(a.value().doubleValue()), path);
        } else if (expected instanceof Node.Sequence a
                && actual instanceof Node.Sequence b
                && a.items().size() == b.items().size()) {
            for (int i = 0; i < a.items().size(); i++) {
                compare(a.items().get(i), b.items().get(i), path + "[" + (i + 1) + "]");
            }
        } else if (expected instanceof Node.Mapping a && actual instanceof Node.Mapping b) {
            UnaryOperator<String> within = key -> path.isEmpty() ? key : path + "." + key;
            Map<String, Node> others = new LinkedHashMap<>();
            b.entries().forEach(entry -> others.put(entry.key(), entry.value()));
            for (Node.Entry entry : a.entries()) {
                Node other = others.remove(entry.key());
                compare(entry.value(), other == null ? new Node.Empty(0) : other, within.apply(entry.key()));
            }
            others.keySet().forEach(key -> judge.mismatch(within.apply(key)));
        } else if (!expected.equals(actual)) {
            judge.mismatch(path.isEmpty() ? "the solution" : path);
        }
    }
}
