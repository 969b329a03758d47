package io.equilibria.internal.sweep;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.sheet.Sheet;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads the axes of a scenario file. */
final class Axes {
    static final long MAX_COUNT = 1_000_000_000_000L;

    private static final int DRAWN_DIGITS = 9;

    private Axes() {}

    /** The base model comes first, as the case named "base". */
    static Axis cases(Item item) {
        List<String> names = new ArrayList<>(List.of("base"));
        List<Map<String, Node>> settings = new ArrayList<>(List.of(Map.of()));
        Map<String, Item> paths = new LinkedHashMap<>();
        item.entries().forEach((name, changes) -> {
            if (name.equals("base")) {
                throw changes.error("is the name of the unchanged model, which always comes first");
            }
            Map<String, Node> values = new LinkedHashMap<>();
            changes.entries().forEach((path, value) -> values.put(path, value.node()));
            changes.entries().forEach(paths::putIfAbsent);
            names.add(name);
            settings.add(values);
        });
        return new Axis(names.size(), paths, k -> settings.get((int) k), k -> names.get((int) k));
    }

    static Axis grid(String path, Item item) {
        if (item.node() instanceof Node.Sequence list) {
            if (list.items().isEmpty()) {
                throw item.error("has no values");
            }
            return new Axis(
                    list.items().size(),
                    Map.of(path, item),
                    k -> Map.of(path, list.items().get((int) k)),
                    null);
        }
        Fields range = item.fields("from", "to", "count", "step");
        Real from = range.get("from").number();
        Real length = range.get("to").number().minus(from);
        if (range.find("count").isPresent() == range.find("step").isPresent()) {
            throw item.error("needs either a count or a step");
        }
        Real step = range.find("step")
                .map(Item::number)
                .orElseGet(() -> length.over(Real.of(range.get("count").integer(2, MAX_COUNT) - 1)));
        if (step.signum() == 0
                || step.signum() * length.signum() < 0
                || length.over(step).compareTo(Real.of(MAX_COUNT)) > 0) {
            throw item.error("has a step that does not lead from its start to its end");
        }
        return new Axis(
                length.over(step).longValue() + 1,
                Map.of(path, item),
                k -> Map.of(
                        path,
                        new Node.Numeric(
                                from.plus(step.times(Real.of(k))), item.node().line())),
                null);
    }

    /** Each draw has its own generator, seeded from the seed, its position and its path. */
    static Axis random(Item item) {
        Fields fields = item.fields("count", "seed", "draws");
        long seed = fields.get("seed").integer(Long.MIN_VALUE, Long.MAX_VALUE);
        Map<String, Function<Random, Node>> draws = new LinkedHashMap<>();
        fields.get("draws").entries().forEach((path, distribution) -> draws.put(path, distribution(distribution)));
        return new Axis(
                fields.get("count").integer(1, MAX_COUNT),
                fields.get("draws").entries(),
                k -> {
                    Map<String, Node> values = new LinkedHashMap<>();
                    draws.forEach((path, draw) ->
                            values.put(path, draw.apply(new Random(mixed(mixed(mixed(seed) + k) + path.hashCode())))));
                    return values;
                },
                null);
    }

    private static long mixed(long seed) {
        return new SplittableRandom(seed).nextLong();
    }

    private static Function<Random, Node> distribution(Item item) {
        Fields fields = item.fields("uniform", "normal", "integers", "choice");
        if (item.entries().size() != 1) {
            throw item.error("must be one of uniform, normal, integers and choice");
        }
        Item given = item.entries().values().iterator().next();
        List<Item> parameters = given.items("parameter");
        if (fields.find("choice").isPresent() && !parameters.isEmpty()) {
            return random -> parameters.get(random.nextInt(parameters.size())).node();
        }
        if (parameters.size() != 2) {
            throw given.error("must be two numbers: the ends, or the mean and the standard deviation");
        }
        double first = parameters.get(0).number().doubleValue();
        double second = parameters.get(1).number().doubleValue();
        boolean normal = fields.find("normal").isPresent();
        if (normal ? second < 0 : second < first) {
            throw given.error(normal ? "has a negative standard deviation" : "has its ends in the wrong order");
        }
        if (fields.find("integers").isPresent()) {
            long least = parameters.get(0).integer(-1_000_000_000, 1_000_000_000);
            int count = (int) (parameters.get(1).integer(least, 1_000_000_000) - least + 1);
            return random -> Node.of(least + random.nextInt(count));
        }
        return random -> Node.of(Spelling.decimal(
                Real.rounded(
                        normal
                                ? first + second * random.nextGaussian()
                                : first + (second - first) * random.nextDouble()),
                DRAWN_DIGITS));
    }

    /** The headings are paths, and perhaps "name". An empty cell leaves the base model's value. */
    static Axis rows(String text, String source) {
        Sheet sheet = Sheet.of(text, source);
        List<Node.Sequence> rows = sheet.rows();
        if (rows.size() < 2) {
            throw new InputException(source, 0, "the file needs a row of paths, and a row for each scenario");
        }
        Node.Sequence header = rows.get(0);
        List<String> columns = IntStream.range(0, header.items().size())
                .mapToObj(j -> Sheet.cell(header, j))
                .toList();
        Item where = Item.root(header, source);
        where.validate(() -> Names.of("column", columns, columns.size(), ""));
        rows.stream().filter(row -> row.items().size() > columns.size()).forEach(row -> {
            throw new InputException(
                    source,
                    row.line(),
                    "the row has " + row.items().size() + " cells, for " + columns.size() + " headings");
        });
        int named = IntStream.range(0, columns.size())
                .filter(j -> columns.get(j).equalsIgnoreCase("name"))
                .findFirst()
                .orElse(-1);
        UnaryOperator<String> numerals = sheet.numerals(rows.stream()
                .skip(1)
                .flatMap(row -> IntStream.range(0, row.items().size())
                        .filter(j -> j != named)
                        .mapToObj(row.items()::get)));
        Map<String, Item> paths = new LinkedHashMap<>();
        IntStream.range(0, columns.size()).filter(j -> j != named).forEach(j -> paths.put(columns.get(j), where));
        return new Axis(
                rows.size() - 1L,
                paths,
                k -> {
                    Node.Sequence row = rows.get((int) k + 1);
                    Map<String, Node> values = new LinkedHashMap<>();
                    IntStream.range(0, columns.size())
                            .filter(j -> j != named && !Sheet.cell(row, j).isEmpty())
                            .forEach(j ->
                                    values.put(columns.get(j), new Node.Text(numerals.apply(Sheet.cell(row, j)), 0)));
                    return values;
                },
                named < 0 ? null : k -> Sheet.cell(rows.get((int) k + 1), named));
    }
}
