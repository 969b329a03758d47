package io.equilibria.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes documents as JSON, the same in every locale. */
public final class Json {
    public static final JsonFactory FACTORY = JsonFactory.builder()
            // As Python and editors write it.
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private Json() {}

    public static String text(Node node, boolean pretty) {
        StringWriter out = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            if (pretty) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator("");
                json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                        .withArrayIndenter(null)
                        .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(node, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static void write(Node node, JsonGenerator json) throws IOException {
        if (node instanceof Node.Mapping mapping) {
            json.writeStartObject();
            for (Node.Entry entry : mapping.entries()) {
                json.writeFieldName(entry.key());
                write(entry.value(), json);
            }
            json.writeEndObject();
        } else if (node instanceof Node.Sequence sequence) {
            json.writeStartArray();
            for (Node item : sequence.items()) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (node instanceof Node.Text text) {
            json.writeString(text.text());
        } else if (node instanceof Node.Flag flag) {
            json.writeBoolean(flag.value());
        } else if (node instanceof Node.Numeric numeric && numeric.value().isFinite()) {
            json.writeNumber(numeral(numeric.value()));
        } else {
            json.writeNull();
        }
    }

    /** Returns the decimal of the nearest double; or 17 digits, for an exact number beyond the range of doubles. */
    public static String numeral(Real value) {
        double rounded = value.doubleValue();
        if (value.signum() != 0 && !(Math.abs(rounded) >= Double.MIN_NORMAL && Double.isFinite(rounded))) {
            return Spelling.decimal(value, 17).toString();
        }
        return rounded == Math.rint(rounded) && Math.abs(rounded) < 1e15
                ? Long.toString((long) rounded)
                : NumberOutput.toString(rounded, true);
    }
}
