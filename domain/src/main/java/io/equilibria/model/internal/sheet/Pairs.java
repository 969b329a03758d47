package io.equilibria.model.internal.sheet;

import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.Arrays;

/** Splits a cell such as {@code 3,2}, {@code (3, 2)} or {@code 1,5; 2,5} into its payoffs. */
public final class Pairs {
    private Pairs() {}

    /** Returns the parts. Where a semicolon, a bar or a comma with a space parts them, other commas are decimal marks. */
    public static Node.Sequence split(Node.Text cell) {
        String text = Spelling.numeral(cell.text());
        boolean enclosed = text.length() > 1
                && ((text.startsWith("(") && text.endsWith(")")) || (text.startsWith("[") && text.endsWith("]")));
        String inner = (enclosed ? text.substring(1, text.length() - 1) : text).strip();
        String separator = inner.contains(";") || inner.contains("|") ? "[;|]" : inner.contains(", ") ? ", " : ",";
        return new Node.Sequence(
                Arrays.stream(inner.split(separator, -1))
                        .<Node>map(part -> new Node.Text(part.strip().replace(',', '.'), cell.line()))
                        .toList(),
                cell.line());
    }
}
