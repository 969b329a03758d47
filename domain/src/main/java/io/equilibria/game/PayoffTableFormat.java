package io.equilibria.game;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.sheet.SheetReader;
import java.util.List;

/** A spreadsheet's table of payoff pairs. */
final class PayoffTableFormat implements Format {

    @Override
    public String name() {
        return "a table of payoff pairs";
    }

    @Override
    public List<String> endings() {
        return List.of("csv", "tsv");
    }

    @Override
    public boolean recognises(Source source) {
        return SheetReader.holdsPairs(source);
    }

    @Override
    public Node read(Source source) {
        SheetReader sheet = SheetReader.of(source, true);
        return new Nodes(1)
                .put("kind", "bimatrix")
                .put("title", sheet.title())
                .put("payoffs", sheet.table(1))
                .build();
    }

    @Override
    public boolean isLastResort() {
        return true;
    }
}
