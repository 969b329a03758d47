package io.equilibria.market.power;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** MATPOWER's case files. */
final class MatpowerFormat implements Format {
    private static final Pattern FIELD = Pattern.compile("(?m)^ *+\\w++\\.(baseMVA|bus) *=");

    @Override
    public String name() {
        return "a MATPOWER case";
    }

    @Override
    public List<String> endings() {
        return List.of("m");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(FIELD);
    }

    @Override
    public Node read(Source source) {
        return MatpowerReader.read(source);
    }
}
