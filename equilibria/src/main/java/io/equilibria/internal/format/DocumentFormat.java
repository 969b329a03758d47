package io.equilibria.internal.format;

import io.equilibria.model.Format;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.List;
import java.util.regex.Pattern;

/** The two formats that spell a document out, and so serve every kind. */
enum DocumentFormat implements Format {
    JSON("\\A\\s*+\\{\\s*+\""),
    YAML("(?im)(^[{ \"']*+|, *+)kind[\"' ]*+:");

    @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
    private final Pattern sign;

    DocumentFormat(String sign) {
        this.sign = Pattern.compile(sign);
    }

    @Override
    public List<String> endings() {
        return this == JSON ? List.of("json") : List.of("yaml", "yml");
    }

    @Override
    public boolean recognises(Source source) {
        return sign.matcher(source.text()).find();
    }

    @Override
    public Node read(Source source) {
        return DocumentReader.read(source.text(), source.name(), this == JSON, true);
    }
}
