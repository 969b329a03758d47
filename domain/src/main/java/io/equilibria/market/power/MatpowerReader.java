package io.equilibria.market.power;

import io.equilibria.common.internal.Partition;
import io.equilibria.lcp.Real;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.document.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a MATPOWER case, version 2, as a power market. Columns are numbered from 1, as in MATPOWER's manual. */
final class MatpowerReader {
    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;
    private static final int GENERATOR_COLUMNS = 21;
    private static final Map<String, String> USER_DEFINED =
            Map.of("A", "constraints", "N", "costs", "Cw", "costs", "H", "costs");
    private static final Real FULL_TURN = Real.of(360);
    // Stands for a susceptance of zero: the branch carries under a watt, and its angle limits still hold.
    private static final Real OPEN = Real.of(1_000_000_000);

    /** One row of a matrix. */
    private record Row(Item item, List<Item> cells) {
        Item cell(int column) {
            if (column > cells.size()) {
                throw item.error("has " + cells.size() + " columns, but needs " + column);
            }
            return cells.get(column - 1);
        }

        Real number(int column) {
            return cell(column).number();
        }

        String bus(int column) {
            return Long.toString(cell(column).integer(0, Integer.MAX_VALUE));
        }

        Nodes nodes() {
            return new Nodes(item.node().line());
        }
    }

    private final Map<String, Node> fields;
    private final Item root;
    /** Whether branches are modelled as in PowerModels, not as in MATPOWER. */
    private final boolean powerModels;

    private final Set<String> isolated = new HashSet<>();

    private final Source source;
    private final boolean hasAngleLimits;

    private MatpowerReader(Source source) {
        this.source = source;
        powerModels = source.option("dc-model")
                .filter("powermodels"::equalsIgnoreCase)
                .isPresent();
        fields = MatlabData.read(source);
        root = source.root(new Node.Empty(0));
        hasAngleLimits = version() > 1;
    }

    static Node read(Source source) {
        return new MatpowerReader(source).market();
    }

    /** In version 1 a branch's columns 12 and 13 hold results. MATPOWER assumes it where generators have few columns. */
    private long version() {
        if (fields.containsKey("version")) {
            return field("version").integer(1, 2);
        }
        if (rows("gen").stream().anyMatch(row -> row.cells().size() < GENERATOR_COLUMNS)
                && rows("branch").stream().anyMatch(row -> row.cells().size() > 12)) {
            source.warn(
                    0,
                    "the case has no mpc.version, and is read as version 2, with angle limits; MATPOWER would take it for version 1");
        }
        return 2;
    }

    /** MATPOWER's optimal power flow always applies user constraints and costs, and its extensions only on request. */
    private void examineOtherFields() {
        fields.forEach((name, value) -> {
            boolean empty =
                    value instanceof Node.Sequence matrix && matrix.items().isEmpty();
            if (!empty && USER_DEFINED.containsKey(name)) {
                throw field(name)
                        .error("holds user-defined " + USER_DEFINED.get(name)
                                + ", which change the dispatch and are not supported");
            }
            if (!empty
                    && name.matches(
                            "(if|reserves|softlims|userfcn|user_constraints|user_costs|dc(bus|branch)|(bus|branch|conv)dc|storage|switch)(\\..*)?")) {
                source.warn(value.line(), "'mpc." + name + "' belongs to an extension of the format, and is left out");
            }
        });
    }

    private Node market() {
        examineOtherFields();

        rows("bus").stream()
                .filter(row -> row.cell(2).integer(1, ISOLATED) == ISOLATED)
                .forEach(row -> isolated.add(row.bus(1)));
        List<Node> lines = lines();
        List<Node> links = fields.containsKey("dcline") ? links() : List.of();
        return new Nodes(1)
                .put("kind", "power-market")
                .put("title", fields.get("function"))
                .put("base", field("baseMVA").node())
                .put("buses", buses(lines))
                .put("lines", lines)
                .put("links", links.isEmpty() ? null : links)
                .put("generators", generators())
                .build();
    }

    private Item field(String name) {
        Node node = fields.get(name);
        if (node == null) {
            throw root.error("the case has no mpc." + name);
        }
        return root.part(node, () -> "mpc." + name);
    }

    /** MATLAB refuses ragged rows, and here they would shift the columns. Only costs may differ in length. */
    private List<Row> rows(String name) {
        List<Item> items = field(name).items("row");
        if (!items.isEmpty() && !name.endsWith("cost")) {
            field(name).grid();
        }
        return items.stream().map(item -> new Row(item, item.items("column"))).toList();
    }

    private List<Node> buses(List<Node> lines) {
        List<Row> rows = rows("bus").stream()
                .filter(row -> row.cell(2).integer(1, ISOLATED) != ISOLATED)
                .toList();
        Map<String, Real> angles = heldAngles(rows, lines);
        return rows.stream()
                .<Node>map(row -> row.nodes()
                        .put("name", row.bus(1))
                        .put("load", row.number(3).plus(row.number(5)))
                        .put("angle", angles.get(row.bus(1)))
                        .build())
                .toList();
    }

    /** One reference bus only says where angles are counted from. Several on an island also fix the flows between them. */
    private Map<String, Real> heldAngles(List<Row> buses, List<Node> lines) {
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, buses.size()).forEach(b -> numbers.put(buses.get(b).bus(1), b));
        Partition islands = new Partition(buses.size());
        for (Node line : lines) {
            line.findText("from")
                    .map(numbers::get)
                    .ifPresent(from -> line.findText("to").map(numbers::get).ifPresent(to -> islands.join(from, to)));
        }
        Map<Integer, List<Row>> references = IntStream.range(0, buses.size())
                .filter(b -> buses.get(b).cell(2).integer(1, ISOLATED) == REFERENCE)
                .boxed()
                .collect(Collectors.groupingBy(islands::least, Collectors.mapping(buses::get, Collectors.toList())));
        Map<String, Real> angles = new HashMap<>();
        for (List<Row> group : references.values()) {
            for (Row row : group) {
                Real angle = !powerModels && row.cells().size() >= 9 ? row.number(9) : Real.ZERO;
                if (group.size() > 1) {
                    angles.put(row.bus(1), angle);
                } else if (angle.signum() != 0) {
                    row.item()
                            .warn(
                                    "the angle of the reference bus '" + row.bus(1)
                                            + "' is left out: angles count from the first bus of each island, which changes nothing else");
                }
            }
        }
        return angles;
    }

    private List<Node> lines() {
        List<Node> lines = new ArrayList<>();
        for (Row row : rows("branch")) {
            if (row.number(11).signum() <= 0 || isolated.contains(row.bus(1)) || isolated.contains(row.bus(2))) {
                continue;
            }
            line(row).ifPresent(lines::add);
        }
        return lines;
    }

    /** Returns a branch in service, unless it is open and has no angle limits, and so has no effect at all. */
    private Optional<Node> line(Row row) {
        Real rating = row.cell(6).bound(Real.INFINITY);
        Real reactance = reactance(row);
        boolean absent = !hasAngleLimits || row.cells().size() < 13;
        Real least = absent ? Real.ZERO : row.cell(12).bound(Real.NEGATIVE_INFINITY);
        Real most = absent ? Real.ZERO : row.cell(13).bound(Real.INFINITY);
        boolean limited = least.signum() != 0 || most.signum() != 0;
        Real minAngle = limited && least.compareTo(FULL_TURN.negate()) > 0 ? least : null;
        Real maxAngle = limited && most.compareTo(FULL_TURN) < 0 ? most : null;
        if (reactance.equals(OPEN) && minAngle == null && maxAngle == null) {
            return Optional.empty();
        }
        return Optional.of(row.nodes()
                .put("from", row.bus(1))
                .put("to", row.bus(2))
                .put("reactance", reactance)
                .put("limit", rating.signum() == 0 ? null : rating)
                .put("shift", !powerModels ? row.number(10) : null)
                .put("min-angle", minAngle)
                .put("max-angle", maxAngle)
                .build());
    }

    private List<Node> links() {
        List<Row> rows = rows("dcline");
        List<Row> costs = fields.containsKey("dclinecost") ? rows("dclinecost") : List.of();
        List<Node> links = new ArrayList<>();
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            if (row.number(3).signum() <= 0 || isolated.contains(row.bus(1)) || isolated.contains(row.bus(2))) {
                continue;
            }
            if (k < costs.size() && !isFree(costs.get(k))) {
                throw costs.get(k).item().error("gives a DC line a cost, which is not supported; set it to 0");
            }
            links.add(row.nodes()
                    .put("from", row.bus(1))
                    .put("to", row.bus(2))
                    .put("min", sentLimit(row, row.cell(10).bound(Real.NEGATIVE_INFINITY)))
                    .put("max", sentLimit(row, row.cell(11).bound(Real.INFINITY)))
                    .put("standing-loss", row.number(16))
                    .put("loss", row.number(17))
                    .build());
        }
        return links;
    }

    /** MATPOWER's toggle_dcline applies a negative limit to the flow at the "to" bus. Returns the limit on the flow at the "from" bus. */
    private static Real sentLimit(Row line, Real limit) {
        Real kept = Real.ONE.minus(line.number(17));
        return limit.signum() >= 0 || !limit.isFinite() || kept.signum() <= 0
                ? limit
                : limit.plus(line.number(16)).over(kept);
    }

    /** The costs stand from column 5 on; among points, in every second column. */
    private static boolean isFree(Row cost) {
        int step = cost.cell(1).integer(1, 2) == 1 ? 2 : 1;
        return IntStream.iterate(4 + step, column -> column <= cost.cells().size(), column -> column + step)
                .allMatch(column -> cost.number(column).signum() == 0);
    }

    private Real reactance(Row row) {
        Real x = row.number(4);
        if (powerModels && x.signum() == 0 && row.number(3).signum() != 0) {
            return OPEN;
        }
        if (!powerModels || x.signum() == 0) {
            return row.number(9).signum() == 0 ? x : x.times(row.number(9));
        }
        return row.number(3).times(row.number(3)).over(x).plus(x);
    }

    private List<Node> generators() {
        List<Row> rows = rows("gen");
        List<Row> costs = rows("gencost");
        if (costs.size() != rows.size() && costs.size() != 2 * rows.size()) {
            throw field("gencost").error("has " + costs.size() + " rows, for " + rows.size() + " generators");
        }
        List<Node> generators = new ArrayList<>();
        for (int g = 0; g < rows.size(); g++) {
            Row row = rows.get(g);
            if (row.number(8).signum() > 0 && !isolated.contains(row.bus(1))) {
                Nodes generator = row.nodes()
                        .put("name", "g" + (g + 1))
                        .put("bus", row.bus(1))
                        .put("min", row.number(10))
                        .put("capacity", row.cell(9).bound(Real.INFINITY));
                generators.add(withCost(generator, costs.get(g)).build());
            }
        }
        return generators;
    }

    private static Nodes withCost(Nodes generator, Row row) {
        int count = (int) row.cell(4).integer(0, row.cells().size());
        if (row.cell(1).integer(1, 2) == 1) {
            List<Node> points = IntStream.range(0, count)
                    .mapToObj(k -> Node.of(List.of(row.number(5 + 2 * k), row.number(6 + 2 * k))))
                    .toList();
            return generator.put(
                    "points", new Node.Sequence(points, row.item().node().line()));
        }
        IntFunction<Real> coefficient = power -> power < count ? row.number(4 + count - power) : Real.ZERO;
        if (IntStream.range(3, count).anyMatch(power -> coefficient.apply(power).signum() != 0)) {
            throw row.item()
                    .error("is a polynomial of degree above 2, which no linear complementarity problem can hold");
        }
        return generator
                .put("constant", coefficient.apply(0))
                .put("cost", coefficient.apply(1))
                .put("slope", coefficient.apply(2).times(Real.of(2)));
    }
}
