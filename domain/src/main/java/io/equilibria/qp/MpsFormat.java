package io.equilibria.qp;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** MPS, with the quadratic sections of QPS. */
final class MpsFormat implements Format {
    private static final Pattern ROWS = Pattern.compile("(?m)^ROWS[ \\t]*$");

    @Override
    public String name() {
        return "MPS";
    }

    @Override
    public List<String> endings() {
        return List.of("mps", "qps");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(ROWS);
    }

    @Override
    public Node read(Source source) {
        return MpsReader.read(source);
    }
}
