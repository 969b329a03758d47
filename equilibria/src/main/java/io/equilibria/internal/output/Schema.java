package io.equilibria.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.equilibria.model.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;

/** Puts the JSON Schema of model files together from the shared definitions and each kind's own part. */
public final class Schema {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Schema() {}

    public static String of(Collection<Kind<?, ?>> kinds) {
        ObjectNode schema = parse(Resources.text("model.schema.json"));
        ArrayNode names = schema.withArray("/properties/kind/enum");
        for (Kind<?, ?> kind : kinds) {
            names.add(kind.name());
            kind.schema().ifPresent(part -> add(schema, kind.name(), part));
        }
        return schema.toPrettyString().replace("\r", "") + "\n";
    }

    /** A kind's own definitions get its name in front, so that two kinds can use the same word. */
    private static void add(ObjectNode schema, String kind, String text) {
        String renamed = text;
        for (Map.Entry<String, JsonNode> definition : parse(text).path("$defs").properties()) {
            renamed = renamed.replace(
                    "\"#/$defs/" + definition.getKey() + "\"", "\"#/$defs/" + kind + "." + definition.getKey() + "\"");
        }
        ObjectNode part = parse(renamed);
        part.path("$defs")
                .properties()
                .forEach(definition -> schema.withObjectProperty("$defs")
                        .set(kind + "." + definition.getKey(), definition.getValue()));
        part.remove("$defs");
        part.withObjectProperty("properties")
                .put("kind", true)
                .put("choose", true)
                .put("$schema", true)
                .put("$comment", true)
                .putObject("version")
                .put("const", 1);
        ObjectNode rule = schema.withArrayProperty("allOf").addObject();
        rule.withObject("/if/properties/kind").put("const", kind);
        rule.set("then", part.put("additionalProperties", false));
    }

    private static ObjectNode parse(String text) {
        try {
            return JSON.readValue(text, ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
