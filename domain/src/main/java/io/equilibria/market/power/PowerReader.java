package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.Demand;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a power market. */
final class PowerReader {
    static final List<String> KEYS =
            List.of("title", "competition", "base", "load-factor", "buses", "lines", "links", "generators");

    private static final Pattern COMMITMENT =
            Pattern.compile("(?i)commit|^start|shut.?down|min(imum)?.?(up|down)|(up|down).?time|no.?load|stand.?by");

    /** A bus as it is written. */
    private record Site(String name, Real load, Optional<Demand> demand, Optional<Real> angle) {}

    private PowerReader() {}

    static PowerMarket read(Item document) {
        Fields fields = document.fields(KEYS.toArray(String[]::new));
        return read(
                document,
                fields::find,
                key -> key.equals("buses") ? fields.get(key).items("bus") : fields.items(key, noun(key)),
                fields.number("load-factor", Real.ONE));
    }

    /** Returns what messages call an item of a list. */
    static String noun(String key) {
        return key.equals("buses") ? "bus" : key.substring(0, key.length() - 1);
    }

    /** Reads a market whose single values, and whose lists, may come from several places. */
    static PowerMarket read(
            Item document,
            Function<String, Optional<Item>> values,
            Function<String, List<Item>> lists,
            Real loadFactor) {
        boolean cournot = values.apply("competition")
                .map(item -> item.choice("perfect", "cournot").equals("cournot"))
                .orElse(false);
        PowerMarket.Builder builder = cournot ? PowerMarket.cournot() : PowerMarket.competitive();
        values.apply("title").ifPresent(item -> builder.title(item.text()));
        values.apply("base").ifPresent(item -> item.validate(() -> builder.base(item.number())));
        for (Item item : lists.apply("buses")) {
            Site site = item.once(Site.class, PowerReader::site);
            item.validate(() ->
                    builder.add(site.name(), new PowerMarket.Bus(site.load().times(loadFactor), site.demand())));
            site.angle().ifPresent(angle -> builder.angle(site.name(), angle));
        }
        lists.apply("lines")
                .forEach(item -> item.validate(() -> builder.line(item.once(Line.class, PowerReader::line))));
        lists.apply("links").forEach(item -> item.validate(() -> builder.link(link(item))));
        lists.apply("generators")
                .forEach(item ->
                        item.validate(() -> builder.generator(item.once(Generator.class, PowerReader::generator))));
        return values.apply("competition").orElse(document).validate(builder::build);
    }

    private static Site site(Item item) {
        Fields bus = item.fields("name", "load", "demand", "angle");
        String name = bus.get("name").text();
        return new Site(
                name,
                bus.number("load", Real.ZERO),
                bus.find("demand").map(curve -> Demand.read(curve, () -> "demand at bus " + name)),
                bus.find("angle").map(Item::number));
    }

    /** Names the keys of other tools that ask for plants to be switched on and off. */
    static void refuseCommitment(Item item) {
        if (item.node() instanceof Node.Mapping mapping) {
            mapping.entries().stream()
                    .filter(entry -> COMMITMENT.matcher(entry.key()).find())
                    .findFirst()
                    .ifPresent(entry -> {
                        throw item.part(entry.value(), entry::key)
                                .error(
                                        "is unit commitment, which needs whole-number decisions and is not a complementarity problem; fix what runs with min and capacity, or use a MIP solver");
                    });
        }
    }

    private static Link link(Item item) {
        Fields fields = item.fields("name", "from", "to", "min", "max", "loss", "standing-loss");
        Link link = new Link(
                fields.get("from").text(),
                fields.get("to").text(),
                fields.find("min").map(min -> min.bound(Real.NEGATIVE_INFINITY)).orElse(Real.ZERO),
                fields.bound("max", Real.INFINITY),
                fields.number("loss", Real.ZERO),
                fields.number("standing-loss", Real.ZERO));
        if (link.min().signum() < 0 && link.loss().signum() > 0) {
            item.warn(
                    "a link with a loss may run backwards, and then gains what it would lose, as in MATPOWER; for losses either way, write one link for each");
        }
        return link;
    }

    private static Line line(Item item) {
        Fields line = item.fields("name", "from", "to", "reactance", "limit", "shift", "min-angle", "max-angle");
        return new Line(
                line.get("from").text(),
                line.get("to").text(),
                line.get("reactance").number(),
                line.bound("limit", Real.INFINITY),
                line.number("shift", Real.ZERO),
                line.bound("min-angle", Real.NEGATIVE_INFINITY),
                line.bound("max-angle", Real.INFINITY));
    }

    private static Generator generator(Item item) {
        refuseCommitment(item);
        Fields fields = item.fields("name", "bus", "cost", "slope", "constant", "points", "min", "capacity", "firm");
        Optional<Item> points = fields.find("points");
        if (points.isPresent()
                && Stream.of("cost", "slope", "constant")
                        .anyMatch(key -> fields.find(key).isPresent())) {
            throw item.error("has both points and a cost; give one of them");
        }
        List<Generator.Piece> pieces = points.map(CostCurve::pieces)
                .orElseGet(() -> List.of(new Generator.Piece(
                        fields.number("constant", Real.ZERO), fields.get("cost").number())));
        return new Generator(
                fields.get("name").text(),
                fields.get("bus").text(),
                fields.text("firm"),
                pieces,
                fields.number("slope", Real.ZERO),
                fields.number("min", Real.ZERO),
                fields.bound("capacity", Real.INFINITY));
    }
}
