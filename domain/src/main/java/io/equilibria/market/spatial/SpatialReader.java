package io.equilibria.market.spatial;

import io.equilibria.lcp.Real;
import io.equilibria.market.internal.CurveForm;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a spatial market. */
final class SpatialReader {
    private SpatialReader() {}

    static SpatialMarket read(Item document) {
        Fields fields = document.fields("title", "goods", "regions", "routes", "quotas");
        List<String> goods = names(fields, "goods");
        SpatialMarket.Builder builder = fields.find("goods")
                .orElse(document)
                .validate(() -> SpatialMarket.builder(goods.toArray(String[]::new)))
                .title(fields.text("title"));
        for (Item item : fields.get("regions").items("region")) {
            Fields region = item.fields("name", "supply", "demand");
            item.validate(() -> builder.regionByGood(
                    region.get("name").text(), curves(region, "supply", goods), curves(region, "demand", goods)));
        }
        fields.items("routes", "route")
                .forEach(item -> item.validate(() -> builder.route(item.once(Route.class, SpatialReader::route))));
        for (Item item : fields.items("quotas", "quota")) {
            Fields quota = item.fields("name", "from", "to", "goods", "limit");
            item.validate(() -> builder.quota(new Quota(
                    quota.get("name").text(),
                    names(quota, "from"),
                    names(quota, "to"),
                    names(quota, "goods"),
                    quota.get("limit").number())));
        }
        return fields.get("regions").validate(builder::build);
    }

    private static List<String> names(Fields fields, String key) {
        return fields.find(key)
                .map(item -> item.node() instanceof Node.Sequence ? item.names() : List.of(item.text()))
                .orElse(List.of());
    }

    private static Map<String, Curve> curves(Fields region, String side, List<String> goods) {
        Map<String, Curve> curves = new LinkedHashMap<>();
        region.find(side)
                .map(item -> goods.isEmpty() ? Map.of("", item) : item.entries())
                .orElse(Map.of())
                .forEach((good, item) -> curves.put(good, item.once(Curve.class, SpatialReader::curve)));
        return curves;
    }

    private static Curve curve(Item item) {
        Fields fields = CurveForm.fields(item, "capacity", "cross");
        CurveForm form = CurveForm.of(item, fields);
        Curve curve = item.validate(() -> switch (form) {
            case PRICE -> Curve.linear(fields.get("intercept").number(), fields.number("slope", Real.ZERO));
            case RESPONSE ->
                Curve.responding(
                        fields.get("quantity").number(), fields.get("response").number());
            case ELASTICITY ->
                Curve.elastic(
                        fields.get("elasticity").number(),
                        fields.get("price").number(),
                        fields.get("quantity").number());
            case FIXED -> Curve.fixed(fields.get("quantity").number());
        });
        if (form != CurveForm.FIXED) {
            return item.validate(() ->
                    curve.withCapacity(fields.bound("capacity", Real.INFINITY)).withCross(fields.numbers("cross")));
        }
        if (fields.find("capacity").isPresent() || fields.find("cross").isPresent()) {
            throw item.error(
                    "is either a fixed quantity or a curve, but not both; a curve has a response, which may be 0");
        }
        return curve;
    }

    private static Route route(Item item) {
        Fields route = item.fields("name", "from", "to", "good", "cost", "slope", "capacity", "tariff", "ad-valorem");
        return new Route(
                route.get("from").text(),
                route.get("to").text(),
                route.text("good"),
                route.get("cost").number(),
                route.number("slope", Real.ZERO),
                route.bound("capacity", Real.INFINITY),
                route.number("tariff", Real.ZERO),
                route.number("ad-valorem", Real.ZERO));
    }
}
