package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.sheet.Column;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a power schedule: a power market without its series and ramps, and then those. */
final class ScheduleReader {
    private static final List<String> SERIES = List.of("load", "cost", "min", "capacity");
    private static final List<String> RAMPS = List.of("ramp-up", "ramp-down");

    private final Fields own;
    private final Optional<Fields> network;

    private ScheduleReader(Item document) {
        PowerReader.refuseCommitment(document);
        own = document.fields(keys("periods", "network", "storage"));
        network = own.find("network").map(ScheduleReader::network);
    }

    private static String[] keys(String... more) {
        return Stream.concat(PowerReader.KEYS.stream(), Stream.of(more)).toArray(String[]::new);
    }

    /** Puts in the network's file, and a column of a sheet for each series that names one. */
    static Node include(Node.Mapping document, Neighbours files) {
        return Nodes.replacing(document, (key, value) -> {
            if (key.equals("network") && value instanceof Node.Text name) {
                return files.model(name);
            }
            if (is(key, "load-factor")) {
                return column(value, List.of("load-factor"), files);
            }
            return (key.equals("buses") || key.equals("generators")) && value instanceof Node.Sequence list
                    ? new Node.Sequence(
                            list.items().stream()
                                    .map(item -> withColumns(item, files))
                                    .toList(),
                            list.line())
                    : value;
        });
    }

    private static boolean is(String key, String known) {
        return Spelling.canonical(key).equals(Spelling.canonical(known));
    }

    private static Node withColumns(Node item, Neighbours files) {
        return Nodes.replacing(
                item,
                (key, value) -> SERIES.contains(key)
                        ? column(value, List.of(item.findText("name").orElse(key), key), files)
                        : value);
    }

    private static Node column(Node value, List<String> headings, Neighbours files) {
        return Column.namesSheet(value) ? Column.read(files.text((Node.Text) value), headings, value.line()) : value;
    }

    private static Fields network(Item item) {
        if (item.node() instanceof Node.Text) {
            throw item.error(
                    "names a file, which only the model file can do; a scenario changes values within the network, as in network.generators.g1.cost");
        }
        Item file = item.node()
                .findText("from")
                .map(name -> item.inFile(item.node(), name))
                .orElse(item);
        file.node().findText("kind").filter(kind -> !is(kind, "power-market")).ifPresent(kind -> {
            throw item.error("is of kind " + kind + ", but must be a power-market");
        });
        return file.fields(keys("kind", "version", "from"));
    }

    static PowerSchedule read(Item document) {
        return new ScheduleReader(document).schedule(document);
    }

    private Optional<Item> value(String key) {
        return own.find(key).or(() -> network.flatMap(fields -> fields.find(key)));
    }

    private PowerSchedule schedule(Item document) {
        Map<String, List<Item>> lists =
                Stream.of("buses", "lines", "links", "generators").collect(Collectors.toMap(key -> key, this::merged));
        Function<String, List<Item>> items = key -> lists.getOrDefault(key, List.of());
        Real factor =
                network.map(fields -> fields.number("load-factor", Real.ONE)).orElse(Real.ONE);
        PowerMarket market = PowerReader.read(
                document,
                this::value,
                key -> items.apply(key).stream()
                        .map(item -> key.equals("buses") || key.equals("generators")
                                ? timeless(item, key.equals("generators"))
                                : item)
                        .toList(),
                Real.ONE);
        Item periods = own.get("periods");
        boolean named = periods.node() instanceof Node.Sequence;
        int count = named ? periods.names().size() : (int) periods.integer(1, PowerSchedule.MAX_PERIODS);
        PowerSchedule.Builder builder = periods.validate(
                () -> named ? PowerSchedule.builder(market, periods.names()) : PowerSchedule.builder(market, count));
        Optional<Item> factors = own.find("load-factor");
        factors.orElse(document)
                .validate(() -> builder.loadFactor(factors
                        .map(item -> isSeries(item.node()) ? item.vector() : Collections.nCopies(count, item.number()))
                        .orElse(Collections.nCopies(count, Real.ONE))
                        .stream()
                        .map(factor::times)
                        .toList()));
        IntStream.range(0, market.buses.size())
                .forEach(b -> addSeries(
                        builder, market.busNames.get(b), items.apply("buses").get(b)));
        IntStream.range(0, market.generators.size())
                .forEach(g -> addSeries(
                        builder,
                        market.generatorNames.get(g),
                        items.apply("generators").get(g)));
        own.items("storage", "store").forEach(item -> item.validate(() -> builder.storage(storage(item))));
        return document.validate(builder::build);
    }

    /** Returns the network's items and then the schedule's own. A bus or generator with the name of one of the network's amends it. */
    private List<Item> merged(String key) {
        List<Item> items = new ArrayList<>(
                network.map(fields -> fields.items(key, PowerReader.noun(key))).orElse(List.of()));
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, items.size())
                .forEach(k -> items.get(k).node().findText("name").ifPresent(name -> places.put(name, k)));
        for (Item item : own.items(key, PowerReader.noun(key))) {
            Optional<Integer> place = item.node().findText("name").map(places::remove);
            if (place.isEmpty()
                    && network.isPresent()
                    && key.equals("generators")
                    && item.node().find("bus").isEmpty()) {
                throw item.error("is not in service in the network, and a new one needs a bus");
            }
            if (place.isPresent()) {
                items.set(place.get(), amended(items.get(place.get()), item));
            } else {
                items.add(item);
            }
        }
        return items;
    }

    private static Item amended(Item old, Item changes) {
        Set<String> keys = changes.entries().keySet();
        Stream<Node.Entry> kept = ((Node.Mapping) old.node())
                .entries().stream()
                        .filter(entry -> Spelling.match(entry.key(), keys).isEmpty());
        return changes.inFile(
                new Node.Mapping(
                        Stream.concat(kept, ((Node.Mapping) changes.node()).entries().stream())
                                .toList(),
                        changes.node().line()),
                changes.source());
    }

    private static boolean isSeries(Node node) {
        return node instanceof Node.Sequence;
    }

    /** Returns a bus or generator with the first value of each series, and without ramps. */
    private static Item timeless(Item item, boolean ramped) {
        if (!(item.node() instanceof Node.Mapping mapping)) {
            return item;
        }
        Node plain = new Node.Mapping(
                mapping.entries().stream()
                        .filter(entry ->
                                !ramped || Spelling.match(entry.key(), RAMPS).isEmpty())
                        .toList(),
                mapping.line());
        return item.inFile(
                Nodes.replacing(
                        plain,
                        (key, value) -> SERIES.contains(key) && value instanceof Node.Sequence list
                                ? list.items().stream().findFirst().orElse(Node.of(0))
                                : value),
                item.source());
    }

    private static void addSeries(PowerSchedule.Builder builder, String name, Item item) {
        Map<String, Real> ramps = new HashMap<>();
        item.entries().forEach((key, value) -> {
            Spelling.match(key, RAMPS).ifPresent(ramp -> {
                if (ramps.put(ramp, value.bound(Real.INFINITY)) != null) {
                    throw item.error("the key '" + key + "' is repeated");
                }
            });
            Spelling.match(key, SERIES)
                    .filter(any -> isSeries(value.node()))
                    .ifPresent(series -> value.validate(() -> switch (series) {
                        case "load" -> builder.load(name, value.vector());
                        case "cost" -> builder.cost(name, value.vector());
                        case "min" -> builder.min(name, value.vector());
                        default ->
                            builder.capacity(
                                    name,
                                    value.items("period").stream()
                                            .map(entry -> entry.bound(Real.INFINITY))
                                            .toList());
                    }));
        });
        if (ramps.values().stream().anyMatch(Real::isFinite)) {
            item.validate(() -> builder.ramps(
                    name,
                    ramps.getOrDefault("ramp-up", Real.INFINITY),
                    ramps.getOrDefault("ramp-down", Real.INFINITY)));
        }
    }

    private static Storage storage(Item item) {
        Fields fields = item.fields("name", "bus", "energy", "power", "efficiency", "initial");
        return new Storage(
                fields.get("name").text(),
                fields.get("bus").text(),
                fields.get("energy").number(),
                fields.get("power").number(),
                fields.number("efficiency", Real.ONE),
                fields.number("initial", Real.ZERO));
    }
}
