package io.equilibria.internal.output;

import io.equilibria.internal.format.Json;
import io.equilibria.lcp.Box;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.model.Node;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes an LCP and its box as a model file. */
public final class LcpFile {
    private static final int MAX_ALWAYS_DENSE_SIZE = 30;

    private LcpFile() {}

    public static String of(Lcp lcp, Box box, String title) {
        StringBuilder text = new StringBuilder("kind: lcp\nversion: 1\n");
        text.append(title.isEmpty() ? "" : "title: " + Json.text(Node.of(TextReport.safe(title)), false) + "\n")
                .append("M:\n");
        RealMatrix matrix = lcp.matrix();
        int n = lcp.size();
        if (n <= MAX_ALWAYS_DENSE_SIZE || matrix.entries().size() > 0.2 * n * n) {
            IntStream.range(0, n).forEach(i -> text.append("  - ").append(list(matrix.row(i))));
        } else {
            text.append("  rows: " + n + "\n  columns: " + n + "\n  entries:\n");
            matrix.forEach((i, j, value) ->
                    text.append("    - ").append(list(List.of(Real.of(i + 1L), Real.of(j + 1L), value))));
        }
        text.append("q: ").append(list(lcp.q()));
        if (!IntStream.range(0, n).allMatch(lcp::isStandard)) {
            text.append("lower: ").append(list(lcp.lower())).append("upper: ").append(list(lcp.upper()));
        }
        return text.append("box:\n  x: ")
                .append(list(box.x()))
                .append("  y: ")
                .append(list(box.y()))
                .toString();
    }

    private static String list(List<Real> values) {
        return values.stream()
                .map(value -> value.isFinite() ? value.toString() : "null")
                .collect(Collectors.joining(", ", "[", "]\n"));
    }
}
