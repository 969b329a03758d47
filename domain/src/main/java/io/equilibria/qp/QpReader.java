package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads a program. A list over the variables may also be a mapping by their names, which leaves out the zeros. */
final class QpReader {
    private final QuadraticProgram.Builder builder = QuadraticProgram.builder();
    private final Fields fields;
    private final List<String> names;

    private QpReader(Item document) {
        fields = document.fields(
                "title", "sense", "variables", "Q", "c", "constant", "constraints", "lower", "upper", "global");
        Optional<Item> given = fields.find("variables");
        List<String> listed = given.map(Item::names).orElse(List.of());
        int count = given.isPresent()
                ? listed.size()
                : fields.find("c")
                        .or(() -> fields.find("Q").isPresent() ? Optional.empty() : Optional.of(fields.get("c")))
                        .map(QpReader::length)
                        .orElseGet(() -> fields.get("Q").matrix().rows());
        names = given.orElse(document).validate(() -> Names.of("variable", listed, count, "x"));
    }

    private static int length(Item c) {
        if (isByName(c)) {
            throw c.error("is given by name, so 'variables' must list the names");
        }
        return c.vector().size();
    }

    private static boolean isByName(Item item) {
        return item.node() instanceof Node.Mapping
                && !(item.node().find("values").orElse(item.node()) instanceof Node.Sequence);
    }

    static QuadraticProgram read(Item document) {
        QpReader reader = new QpReader(document);
        reader.readVariables();
        reader.readObjective();
        List<Item> constraints = reader.fields.items("constraints", "constraint");
        for (int i = 0; i < constraints.size(); i++) {
            reader.readConstraint(constraints.get(i), i + 1);
        }
        return reader.fields.find("Q").orElse(document).validate(reader.builder::build);
    }

    private void readVariables() {
        Map<String, Real> lower = bounds("lower", Real.NEGATIVE_INFINITY);
        Map<String, Real> upper = bounds("upper", Real.INFINITY);
        names.forEach(name -> builder.variable(
                name, lower.getOrDefault(name, Real.NEGATIVE_INFINITY), upper.getOrDefault(name, Real.INFINITY)));
    }

    private Map<String, Real> bounds(String key, Real infinity) {
        Optional<Item> found = fields.find(key);
        if (found.isEmpty()) {
            return Map.of();
        }
        Item item = found.get();
        if (item.node() instanceof Node.Text || item.node() instanceof Node.Numeric) {
            return Names.byName(names, j -> item.bound(infinity));
        }
        Map<String, Real> bounds = byVariable(item, entry -> entry.bound(infinity));
        Names known = new Names("variable");
        names.forEach(known::add);
        bounds.keySet().forEach(name -> item.validate(() -> known.indexOf(name, () -> key)));
        return bounds;
    }

    private Map<String, Real> byVariable(Item item, Function<Item, Real> number) {
        Map<String, Real> values = new LinkedHashMap<>();
        if (isByName(item)) {
            item.entries().forEach((name, entry) -> values.put(name, number.apply(entry)));
            return values;
        }
        List<Real> list = item.node() instanceof Node.Mapping
                ? item.vector()
                : item.items("entry").stream().map(number).toList();
        if (list.size() != names.size()) {
            throw item.error("has " + list.size() + (list.size() == 1 ? " entry" : " entries") + ", but there are "
                    + names.size() + " variables");
        }
        return Names.byName(names, list::get);
    }

    private void readObjective() {
        fields.find("global").filter(Item::flag).ifPresent(any -> builder.global());
        builder.title(fields.text("title")).constant(fields.number("constant", Real.ZERO));
        if (fields.find("sense")
                .map(sense -> sense.choice("minimize", "maximize", "min", "max").startsWith("max"))
                .orElse(false)) {
            builder.maximize();
        }
        fields.find("c")
                .ifPresent(c -> byVariable(c, Item::number)
                        .forEach((name, value) -> c.validate(() -> builder.linear(name, value))));
        fields.find("Q").ifPresent(q -> q.validate(() -> builder.quadratic(q.matrix())));
    }

    private void readConstraint(Item item, int number) {
        Fields constraint = item.fields("name", "coefficients", "min", "max", "equals");
        boolean ranged =
                constraint.find("min").isPresent() || constraint.find("max").isPresent();
        if (ranged == constraint.find("equals").isPresent()) {
            throw item.error("needs either 'equals', or one or both of 'min' and 'max'");
        }
        Real least = constraint.number("equals", constraint.bound("min", Real.NEGATIVE_INFINITY));
        Real most = constraint.number("equals", constraint.bound("max", Real.INFINITY));
        String name = constraint.find("name").map(Item::text).orElse("constraint " + number);
        item.validate(
                () -> builder.constraint(name, byVariable(constraint.get("coefficients"), Item::number), least, most));
    }
}
