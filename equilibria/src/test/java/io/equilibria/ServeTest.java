package io.equilibria;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.equilibria.internal.cli.Console;
import io.equilibria.internal.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ServeTest {
    private static final String GAME = "{'kind': 'bimatrix', 'A': [[3, 0], [0, 2]], 'B': [[2, 0], [0, 3]]}";

    /** Sends lines with single quotes for double ones, and returns the replies by their ids. */
    private static Map<String, JsonNode> serve(String... lines) throws IOException {
        StringWriter out = new StringWriter();
        byte[] in = String.join("\n", lines).replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        assertThat(Main.run(new Console(new ByteArrayInputStream(in), out, Writer.nullWriter()), "serve"))
                .isZero();
        Map<String, JsonNode> replies = new HashMap<>();
        for (String line : out.toString().lines().toList()) {
            JsonNode reply = new ObjectMapper().readTree(line);
            replies.put(reply.get("id").asText(), reply);
        }
        return replies;
    }

    @Test
    void eachRequestGetsItsReplyWhateverCameBefore() throws IOException {
        Map<String, JsonNode> replies = serve(
                "not JSON",
                "{'id': 1, 'command': 'solve', 'model': " + GAME
                        + ", 'options': {'minimize': 'welfare', 'set': {'A.1.1': 4}}}",
                "{'id': 2, 'command': 'solve', 'model': 'inspection.yaml', 'folder': '../examples/models', 'options': {'exact': false}}",
                "{'id': 3, 'command': 'verify', 'model': " + GAME + ", 'result': {'strategies': [[1, 0], [0, 1]]}}",
                "{'id': 4, 'command': 'solve', 'model': " + GAME + ", 'options': {'al': true}}",
                "{'id': 5, 'command': 'solve', 'model': [",
                "{'id': 6, 'command': 'show', 'of': 99, 'as': 'text'}");

        assertThat(replies.get("").get("error").asText()).contains("not valid JSON");
        assertThat(replies.get("1").get("exactObjective").asText()).isEqualTo("38/15");
        assertThat(replies.get("2").at("/result/solutions/0").has("exact")).isFalse();
        assertThat(replies.get("2").at("/result/status").asText()).isEqualTo("solved");
        assertThat(replies.get("3").get("faults")).isNotEmpty();
        assertThat(replies.get("4").get("error").asText()).contains("'al' is no option of solve");
        assertThat(replies.get("5").get("cause").asText()).isEqualTo("input");
        assertThat(replies.get("6").has("text")).isFalse();
    }

    @Test
    void aSearchThatWouldTakeDaysCanBeStopped() throws IOException {
        Random random = new Random(1);
        Supplier<String> matrix = () -> Stream.generate(
                        () -> Arrays.toString(random.ints(90, 0, 1_000_000).toArray()))
                .limit(90)
                .toList()
                .toString();
        Map<String, JsonNode> replies = serve(
                "{'id': 1, 'command': 'solve', 'options': {'all': true}, 'model': {'kind': 'bimatrix', 'A': "
                        + matrix.get() + ", 'B': " + matrix.get() + "}}",
                "{'command': 'stop', 'of': 1}");

        assertThat(replies.get("1").at("/result/status").asText()).isEqualTo("limit");
    }
}
