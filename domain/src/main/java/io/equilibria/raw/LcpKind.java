package io.equilibria.raw;

import io.equilibria.lcp.Box;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.LinearConditions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads, checks and shows a raw LCP, which is its own reduction. */
final class LcpKind implements Kind<LcpModel, LcpModel.Solution> {
    @Override
    public String name() {
        return "lcp";
    }

    @Override
    public Class<LcpModel> modelType() {
        return LcpModel.class;
    }

    @Override
    public Class<LcpModel.Solution> solutionType() {
        return LcpModel.Solution.class;
    }

    @Override
    public LcpModel read(Item document) {
        Fields fields = document.fields("title", "M", "q", "lower", "upper", "box", "objective", "sense");
        RealMatrix matrix = fields.get("M").matrix();
        Lcp plain = fields.get(matrix.rows() == matrix.columns() ? "q" : "M")
                .validate(() -> Lcp.of(matrix, fields.get("q").vector()));
        RealVector lower = fields.find("lower")
                .map(item -> bounds(item, Real.NEGATIVE_INFINITY))
                .orElse(plain.lower());
        RealVector upper =
                fields.find("upper").map(item -> bounds(item, Real.INFINITY)).orElse(plain.upper());
        Lcp bounded = fields.find("lower")
                .or(() -> fields.find("upper"))
                .orElse(document)
                .validate(() -> plain.withBounds(lower, upper));
        Lcp lcp = fields.find("box")
                .map(box -> box.validate(() -> bounded.withGuessedBox(box(box.fields("x", "y")))))
                .orElse(bounded);
        Optional<Boolean> maximizes = fields.find("sense")
                .map(sense -> sense.choice("minimize", "maximize").equals("maximize"));
        Optional<Item> objective =
                maximizes.isPresent() ? Optional.of(fields.get("objective")) : fields.find("objective");
        return objective
                .orElse(document)
                .validate(() -> new LcpModel(lcp, objective.map(Item::vector), maximizes, fields.text("title")));
    }

    private static Box box(Fields sides) {
        return new Box(bounds(sides.get("x"), Real.INFINITY), bounds(sides.get("y"), Real.INFINITY));
    }

    private static RealVector bounds(Item list, Real infinity) {
        return RealVector.copyOf(
                list.items("entry").stream().map(entry -> entry.bound(infinity)).toList());
    }

    @Override
    public Reduction<LcpModel.Solution> reduce(LcpModel model) {
        return new Reduction<>() {
            @Override
            public Lcp lcp() {
                return model.lcp();
            }

            @Override
            public LcpModel.Solution mapBack(RealVector x) {
                return new LcpModel.Solution(x, model.lcp().y(x));
            }

            @Override
            public Map<String, LinearForm> quantities() {
                Map<String, LinearForm> quantities = new LinkedHashMap<>();
                model.objective.ifPresent(weights -> quantities.put("objective", LinearForm.of(weights)));
                IntStream.range(0, model.lcp().size())
                        .forEach(i -> quantities.put("x" + (i + 1), LinearForm.variable(i)));
                return quantities;
            }

            @Override
            public Optional<Map.Entry<String, Boolean>> ownObjective() {
                return model.maximizes.map(maximizes -> Map.entry("objective", maximizes));
            }
        };
    }

    @Override
    public LcpModel.Solution readSolution(LcpModel model, Item solution) {
        Fields fields = solution.fields("x", "y");
        RealVector x = fields.get("x").vector();
        return new LcpModel.Solution(
                x,
                fields.find("y")
                        .map(Item::vector)
                        .orElseGet(() -> solution.validate(() -> model.lcp().y(x))));
    }

    @Override
    public void check(LcpModel model, LcpModel.Solution solution, Check check) {
        check.reports(LinearConditions.check(model.lcp(), solution.x(), i -> "x" + (i + 1), check), solution.y());
    }

    @Override
    public List<Table> tables(LcpModel model, LcpModel.Solution solution) {
        return List.of(Table.of(
                "variables",
                List.of("i", "x", "y"),
                model.lcp().size(),
                i -> Table.row(
                        Integer.toString(i + 1),
                        solution.x().get(i),
                        solution.y().get(i))));
    }
}
