package io.equilibria.market.internal;

import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which a model file may write a curve. */
public enum CurveForm {
    PRICE("intercept", "slope"),
    RESPONSE("response", "quantity"),
    ELASTICITY("elasticity", "price", "quantity"),
    FIXED("quantity");

    private static final List<String> KEYS =
            List.of("intercept", "slope", "quantity", "response", "elasticity", "price");

    @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
    private final List<String> keys;

    CurveForm(String... keys) {
        this.keys = List.of(keys);
    }

    /** Returns a curve's keys: those of any form, and some more. */
    public static Fields fields(Item curve, String... more) {
        return curve.fields(Stream.concat(KEYS.stream(), Stream.of(more)).toArray(String[]::new));
    }

    /** Returns the form of a curve, which may not have the keys of two. */
    public static CurveForm of(Item curve, Fields fields) {
        List<String> given =
                KEYS.stream().filter(key -> fields.find(key).isPresent()).toList();
        return Stream.of(PRICE, FIXED, RESPONSE, ELASTICITY)
                .filter(form -> form.keys.containsAll(given))
                .findFirst()
                .orElseThrow(
                        () -> curve.error(
                                "has " + Spelling.list(given)
                                        + ", but is either a fixed quantity or one form of curve: {intercept, slope} for the price, or {quantity, response} or {elasticity, price, quantity} for the quantity"));
    }

    public static Elastic elastic(Fields fields) {
        return Elastic.of(
                fields.get("elasticity").number(),
                fields.get("price").number(),
                fields.get("quantity").number());
    }
}
