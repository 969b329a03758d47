package io.equilibria.game;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** Gambit's files of games in strategic form. */
final class NfgFormat implements Format {
    private static final Pattern START = Pattern.compile("\\A\\s*+NFG ");

    @Override
    public String name() {
        return "Gambit's strategic form";
    }

    @Override
    public List<String> endings() {
        return List.of("nfg");
    }

    @Override
    public boolean recognises(Source source) {
        return source.startMatches(START);
    }

    @Override
    public Node read(Source source) {
        return NfgReader.read(source);
    }
}
