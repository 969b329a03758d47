package io.equilibria.algebra;

import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.sheet.Column;
import io.equilibria.model.internal.sheet.LongSheet;
import io.equilibria.model.internal.sheet.SheetReader;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what the algebraic kinds share: sets, parameters, definitions, variables and constraints. */
final class AlgebraReader {
    private static final Pattern RANGE = Pattern.compile("([-+]?\\d{1,15}) *\\.\\. *([-+]?\\d{1,15})");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(\\.?inf|infinity|∞)");
    private static final Set<String> KEYS_OF_SPARSE_FORM = Set.of("values", "default", "file", "from");

    private AlgebraReader() {}

    /** Reads the sheets that sets and parameters name. A wide one needs the sets, to tell numbered headings from values. */
    static Node include(Node.Mapping given, Neighbours files) {
        Node document = replacing(
                given,
                "sets",
                set -> fileOf(set)
                        .map(file -> LongSheet.members(files.text(file), file.line()))
                        .orElse(set));
        List<Set<String>> sets = new ArrayList<>();
        try {
            for (Item set : document.find("sets")
                    .map(declared -> Item.root(declared, "").entries().values())
                    .orElse(List.of())) {
                sets.add(members(set).stream().flatMap(List::stream).collect(Collectors.toSet()));
            }
        } catch (IllegalArgumentException e) {
            // Reading the model reports a faulty set, with its file and line.
            return document;
        }
        UnaryOperator<Node> wide = value -> Column.namesSheet(value)
                ? SheetReader.of(files.text((Node.Text) value), false).table(value.line(), sets)
                : value;
        return replacing(
                document,
                "parameters",
                parameter -> fileOf(parameter)
                        .map(file ->
                                withValues((Node.Mapping) parameter, LongSheet.values(files.text(file), file.line())))
                        .orElseGet(() -> Nodes.replacing(
                                wide.apply(parameter),
                                (key, value) -> key.equals("values") ? wide.apply(value) : value)));
    }

    private static Node replacing(Node document, String section, UnaryOperator<Node> change) {
        return Nodes.replacing(
                document,
                (key, value) ->
                        key.equals(section) ? Nodes.replacing(value, (name, given) -> change.apply(given)) : value);
    }

    private static Optional<Node.Text> fileOf(Node node) {
        return node.find("file")
                .filter(file -> file instanceof Node.Text name && name.text().matches("(?s).*\\.\\p{L}\\w*"))
                .map(Node.Text.class::cast);
    }

    /** Puts a file's values in place of its name, so that a scenario can change them. */
    private static Node withValues(Node.Mapping parameter, Node values) {
        return new Node.Mapping(
                parameter.entries().stream()
                        .flatMap(entry -> entry.key().equalsIgnoreCase("file")
                                ? Stream.of(
                                        new Node.Entry("values", values, entry.line()),
                                        new Node.Entry("from", entry.value(), entry.line()))
                                : Stream.of(entry))
                        .toList(),
                parameter.line());
    }

    static void declare(Fields fields, AlgebraBuilder<?> builder) {
        builder.title(fields.text("title"));
        entries(fields, "sets").forEach((name, set) -> set.validate(() -> builder.tuples(name, members(set))));
        Set<String> members = builder.declarations.members();
        entries(fields, "parameters")
                .forEach((name, item) -> item.validate(() -> builder.parameter(name, parameter(item, members))));
        entries(fields, "definitions")
                .forEach((name, item) -> item.validate(() -> builder.define(definition(name, item))));
    }

    static Map<String, Item> entries(Fields fields, String key) {
        return fields.find(key).map(Item::entries).orElse(Map.of());
    }

    private static List<List<String>> members(Item set) {
        if (set.node() instanceof Node.Sequence) {
            return set.items("member").stream()
                    .map(member -> member.node() instanceof Node.Sequence
                            ? member.items("part").stream().map(Item::text).toList()
                            : List.of(member.text()))
                    .toList();
        }
        Matcher range = RANGE.matcher(set.text().strip());
        return range.matches()
                ? Declarations.range(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)))
                : Declarations.range(1, set.integer(0, Declarations.MAX_SET_SIZE));
    }

    /** A mapping of values and a default is the sparse form, unless one of those words is a member. */
    private static Parameter parameter(Item item, Set<String> members) {
        boolean isSparse = item.node() instanceof Node.Mapping mapping
                && !mapping.entries().isEmpty()
                && mapping.entries().stream().allMatch(entry -> KEYS_OF_SPARSE_FORM.contains(entry.key()))
                && (mapping.find("default").isPresent()
                        || mapping.find("values")
                                .filter(Node.Mapping.class::isInstance)
                                .isPresent())
                && (mapping.find("values").isPresent() ? !members.contains("values") : !members.contains("default"));
        if (!isSparse) {
            return Parameter.of(item, Optional.empty());
        }
        Fields fields = item.fields("values", "default", "from");
        Item values = fields.find("values")
                .orElseGet(() -> item.part(new Node.Empty(item.node().line()), () -> "values"));
        Parameter parameter = Parameter.of(values, fields.find("default").map(Parameter::number));
        if (parameter.otherwise().isPresent() && values.node() instanceof Node.Mapping) {
            parameter.values().keySet().stream()
                    .flatMap(List::stream)
                    .filter(key -> !members.contains(key))
                    .findFirst()
                    .ifPresent(key -> item.warn("'" + key + "' is no member of any set, so its values are not used"
                            + Spelling.advice(key, members)));
        }
        return parameter;
    }

    private static Definition definition(String name, Item item) {
        if (!(item.node() instanceof Node.Mapping)) {
            return new Definition(name, Indexing.NONE, Formula.of(item));
        }
        Fields fields = item.fields("for", "if", "value");
        return new Definition(name, indexing(name, fields), Formula.of(fields.get("value")));
    }

    static Indexing indexing(String owner, Fields fields) {
        Indexing indexing = Indexing.NONE;
        for (Map.Entry<String, Item> index : entries(fields, "for").entrySet()) {
            indexing = indexing.over(index.getKey(), index.getValue().text(), owner);
        }
        return fields.find("if").map(Formula::of).map(indexing::where).orElse(indexing);
    }

    static Variable variable(String name, Fields fields) {
        Variable variable = Variable.named(name).indexed(indexing(name, fields));
        for (Variable.Key key : Variable.Key.values()) {
            Optional<Item> item =
                    fields.find(key.name().toLowerCase(Locale.ROOT)).filter(given -> !isNoBound(given, key));
            variable = item.isPresent() ? variable.with(key, Formula.of(item.get())) : variable;
        }
        return variable;
    }

    static boolean isInfinity(String text) {
        return INFINITY.matcher(text).matches();
    }

    private static boolean isNoBound(Item item, Variable.Key key) {
        return key != Variable.Key.START
                && isInfinity(item.text())
                && !item.bound(key == Variable.Key.LOWER ? Real.NEGATIVE_INFINITY : Real.INFINITY)
                        .isFinite();
    }

    /** Reads the variables that have a complement. */
    static void complemented(Map<String, Item> variables, BiFunction<Variable, Formula, ?> add) {
        variables.forEach((name, item) -> {
            Fields keys = item.fields("for", "if", "lower", "upper", "start", "complement");
            item.validate(() -> add.apply(variable(name, keys), Formula.of(keys.get("complement"))));
        });
    }

    /** Reads the variables that someone chooses. */
    static void chosen(Fields owner, Function<Variable, ?> add) {
        entries(owner, "variables")
                .forEach((name, item) -> item.validate(() -> add.apply(
                        item.isEmpty()
                                ? Variable.named(name)
                                : variable(name, item.fields("for", "if", "lower", "upper", "start")))));
    }

    static void constraints(Fields owner, String key, Function<Constraint, ?> add) {
        owner.items(key, "constraint").forEach(item -> item.validate(() -> add.apply(constraint(item))));
    }

    private static Constraint constraint(Item item) {
        if (!(item.node() instanceof Node.Mapping)) {
            return new Constraint(Optional.empty(), Indexing.NONE, Formula.of(item));
        }
        Fields fields = item.fields("name", "for", "if", "holds");
        return new Constraint(
                fields.find("name").map(Item::text),
                indexing("the constraint", fields),
                Formula.of(fields.get("holds")));
    }

    static Agent.Objective objective(Item owner, Fields fields) {
        boolean maximizes = fields.find("maximize").isPresent();
        if (maximizes == fields.find("minimize").isPresent()) {
            throw owner.error("needs either 'minimize' or 'maximize'");
        }
        return new Agent.Objective(Formula.of(fields.get(maximizes ? "maximize" : "minimize")), maximizes);
    }
}
