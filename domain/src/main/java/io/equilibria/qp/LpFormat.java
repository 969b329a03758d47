package io.equilibria.qp;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** CPLEX's LP format. */
final class LpFormat implements Format {
    private static final Pattern SENSE = Pattern.compile("(?im)^ *+(min|max)(imi[sz]e|imum)?\\s");
    private static final Pattern SECTION =
            Pattern.compile("(?im)^ *+(s\\.t\\.|st|end)[ \\t]*$|\\s(subject\\s++to|such\\s++that)\\s");

    @Override
    public String name() {
        return "CPLEX LP";
    }

    @Override
    public List<String> endings() {
        return List.of("lp");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(SENSE) && source.startMatches(SECTION);
    }

    @Override
    public Node read(Source source) {
        return LpReader.read(source);
    }
}
