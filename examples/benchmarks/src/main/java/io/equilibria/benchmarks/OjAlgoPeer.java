package io.equilibria.benchmarks;

import static java.util.Objects.requireNonNull;

import io.equilibria.DcModel;
import io.equilibria.internal.Library;
import io.equilibria.internal.format.Loader;
import io.equilibria.lcp.Real;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Solves a QPS file with ojAlgo, in a process of its own so that it can be stopped. */
public final class OjAlgoPeer {
    static final double LIMIT = 10;

    private OjAlgoPeer() {}

    /** Returns the optimum, and the time of the solve alone. */
    static Timed<Double> solve(Path file) {
        Timed<String> run = Processes.java(LIMIT + 2, OjAlgoPeer.class, file.toString());
        List<String> lines = run.answer()
                .orElse("")
                .lines()
                .filter(line -> line.startsWith("optimum "))
                .toList();
        if (lines.isEmpty()) {
            return new Timed<>(Optional.empty(), LIMIT);
        }
        String[] words = lines.get(0).split(" ", -1);
        return new Timed<>(Optional.of(Double.parseDouble(words[1])), Double.parseDouble(words[2]));
    }

    /** A solve that takes over a second is timed once; a shorter one is timed warm. */
    public static void main(String[] args) {
        Map<String, Item> document = Library.load()
                .document(new Loader(), Path.of(args[0]), DcModel.MATPOWER)
                .entries();
        Supplier<Timed<Optimisation.Result>> attempt = () -> {
            ExpressionsBasedModel model = model(key -> Optional.ofNullable(document.get(key)));
            return Timed.once(() -> Optional.of(model.minimise()));
        };
        Timed<Optimisation.Result> first = attempt.get();
        Timed<Optimisation.Result> timed =
                first.seconds() > 1 ? first : Timed.warm(attempt).value();
        double constant = document.containsKey("constant")
                ? document.get("constant").number().doubleValue()
                : 0;
        if (timed.value().getState().isOptimal()) {
            System.out.println("optimum " + (timed.value().getValue() + constant) + " " + timed.seconds());
        }
        System.exit(0);
    }

    private static ExpressionsBasedModel model(Function<String, Optional<Item>> document) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Map<String, Variable> variables = new HashMap<>();
        document.apply("variables").orElseThrow().names().forEach(name -> variables.put(name, model.addVariable(name)));
        Function<String, Variable> named = name -> requireNonNull(variables.get(name));
        document.apply("lower")
                .orElseThrow()
                .entries()
                .forEach((name, bound) -> finite(bound, Real.NEGATIVE_INFINITY).ifPresent(named.apply(name)::lower));
        document.apply("upper")
                .orElseThrow()
                .entries()
                .forEach((name, bound) -> finite(bound, Real.INFINITY).ifPresent(named.apply(name)::upper));
        Expression objective = model.addExpression().weight(1);
        document.apply("c")
                .orElseThrow()
                .entries()
                .forEach((name, cost) ->
                        objective.set(named.apply(name), cost.number().doubleValue()));
        document.apply("Q")
                .orElseThrow()
                .matrix()
                .forEach((i, j, value) -> objective.set(i, j, value.doubleValue() / 2));
        for (Item item : document.apply("constraints").orElseThrow().items("constraint")) {
            Fields constraint = item.fields("name", "coefficients", "min", "max");
            Expression row = model.addExpression();
            constraint
                    .numbers("coefficients")
                    .forEach((name, value) -> row.set(named.apply(name), value.doubleValue()));
            finite(constraint.get("min"), Real.NEGATIVE_INFINITY).ifPresent(row::lower);
            finite(constraint.get("max"), Real.INFINITY).ifPresent(row::upper);
        }
        return model;
    }

    private static OptionalDouble finite(Item bound, Real infinity) {
        return bound.bound(infinity).isFinite()
                ? OptionalDouble.of(bound.number().doubleValue())
                : OptionalDouble.empty();
    }
}
