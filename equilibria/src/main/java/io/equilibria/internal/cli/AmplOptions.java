package io.equilibria.internal.cli;

import io.equilibria.internal.change.Change;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Settings;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options of the AMPL protocol: {@code key=value} or {@code key value}. A later one replaces an earlier one. */
final class AmplOptions {
    private static final Pattern WORD = Pattern.compile("\"[^\"]*+\"|'[^']*+'|=|[^\\s=]++");
    private static final List<String> KEYS = List.of(
            "time_limit",
            "node_limit",
            "threads",
            "method",
            "exact",
            "enclosure",
            "trace",
            "global",
            "convergence_tolerance",
            "output",
            "wantsol");

    /** Newton's method always reaches this relative residual, and mostly the level of rounding. */
    private static final double TOLERANCE_REACHED = 1e-10;

    private final Map<String, String> values = new LinkedHashMap<>();

    AmplOptions(List<String> words) {
        for (int k = 0; k < words.size(); k++) {
            String key = words.get(k).toLowerCase(Locale.ROOT).replace('-', '_');
            boolean assigned = k + 1 < words.size() && words.get(k + 1).equals("=");
            k += assigned ? 1 : 0;
            boolean startsNext = k + 2 < words.size() && words.get(k + 2).equals("=");
            values.put(key, k + 1 < words.size() && (assigned || !startsNext) ? words.get(++k) : "yes");
        }
    }

    /** Splits a text into words and equals signs, and takes the quotes off. JuMP leaves them around texts. */
    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().replaceFirst("^([\"'])(.*)\\1$", "$2"))
                .toList();
    }

    private Optional<Item> find(String key) {
        return Optional.ofNullable(values.get(key))
                .map(value -> Item.root(new Node.Text(value, 0), "the option " + key));
    }

    private Optional<Boolean> flag(String key) {
        return find(key)
                .map(item -> List.of("yes", "true", "1").contains(item.choice("yes", "no", "true", "false", "1", "0")));
    }

    Settings settings() {
        SearchOptions search = new SearchOptions();
        search.seconds =
                find("time_limit").map(item -> item.number().doubleValue()).orElse(null);
        search.nodes =
                find("node_limit").map(item -> item.integer(1, Long.MAX_VALUE)).orElse(Long.MAX_VALUE);
        search.threads = find("threads")
                .map(item -> (int) item.integer(1, Integer.MAX_VALUE))
                .orElse(null);
        search.method = find("method")
                .map(item -> Method.valueOf(
                        item.choice("auto", "bilinear", "enumerative", "lemke").toUpperCase(Locale.ROOT)))
                .orElse(Method.AUTO);
        search.exact = flag("exact").orElse(false);
        search.rounded = !flag("exact").orElse(true);
        search.enclosure = flag("enclosure").orElse(null);
        return search.settings();
    }

    List<Change> changes() {
        return flag("global").orElse(false) ? List.of(Change.parse("global=true")) : List.of();
    }

    boolean traces() {
        return flag("trace").orElse(false);
    }

    List<String> warnings() {
        Stream<String> skipped = values.keySet().stream()
                .filter(key -> !KEYS.contains(key))
                .map(key -> "the option '" + key + "' has no meaning here, and is skipped"
                        + Spelling.match(key, KEYS)
                                .map(known -> "; did you mean '" + known + "'?")
                                .orElse(""));
        Stream<String> tooTight =
                find("convergence_tolerance").filter(item -> item.number().doubleValue() < TOLERANCE_REACHED).stream()
                        .map(
                                any ->
                                        "a convergence_tolerance below 1e-10 is not sure to be met; the message gives the accuracy that was reached");
        return Stream.concat(skipped, tooTight).toList();
    }
}
