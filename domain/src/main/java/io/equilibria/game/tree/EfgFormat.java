package io.equilibria.game.tree;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** Gambit's extensive form. */
final class EfgFormat implements Format {
    private static final Pattern START = Pattern.compile("\\A\\s*+EFG\\s", Pattern.CASE_INSENSITIVE);

    @Override
    public String name() {
        return "Gambit's extensive form";
    }

    @Override
    public List<String> endings() {
        return List.of("efg");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(START);
    }

    @Override
    public Node read(Source source) {
        return EfgReader.read(source);
    }
}
