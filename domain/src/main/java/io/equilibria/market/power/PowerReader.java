package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a power market. */
final class PowerReader {
    private PowerReader() {}

    static PowerMarket read(Item document) {
        Fields fields = document.fields("title", "competition", "base", "load-factor", "buses", "lines", "generators");
        boolean cournot = fields.find("competition")
                .map(item -> item.choice("perfect", "cournot").equals("cournot"))
                .orElse(false);
        PowerMarket.Builder builder =
                (cournot ? PowerMarket.cournot() : PowerMarket.competitive()).title(fields.text("title"));
        fields.find("base").ifPresent(item -> item.validate(() -> builder.base(item.number())));
        Real factor = fields.number("load-factor", Real.ONE);
        for (Item item : fields.get("buses").items("bus")) {
            Fields bus = item.fields("name", "load", "demand", "angle");
            String name = bus.get("name").text();
            Real load = bus.number("load", Real.ZERO).times(factor);
            Optional<Fields> curve = bus.find("demand").map(demand -> demand.fields("intercept", "slope"));
            item.validate(() -> curve.isEmpty()
                    ? builder.bus(name, load)
                    : builder.bus(
                            name,
                            load,
                            curve.get().get("intercept").number(),
                            curve.get().get("slope").number()));
            bus.find("angle").ifPresent(angle -> builder.angle(name, angle.number()));
        }
        fields.items("lines", "line").forEach(item -> item.validate(() -> builder.line(line(item))));
        fields.items("generators", "generator")
                .forEach(item -> item.validate(() -> builder.generator(generator(item))));
        return fields.find("competition").orElse(document).validate(builder::build);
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
