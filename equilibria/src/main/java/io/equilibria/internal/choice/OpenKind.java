package io.equilibria.internal.choice;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Chosen;
import io.equilibria.model.Component;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Subject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks and shows a solution of an {@link OpenModel} as its own kind does, on the model with the chosen values. */
final class OpenKind implements Kind<Model<Chosen<Object>>, Chosen<Object>> {
    private static OpenModel open(Model<Chosen<Object>> model) {
        return (OpenModel) model;
    }

    @Override
    public String name() {
        return "choose";
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal cannot name type arguments.
    public Class<Model<Chosen<Object>>> modelType() {
        return (Class<Model<Chosen<Object>>>) (Class<?>) OpenModel.class;
    }

    @Override
    @SuppressWarnings("unchecked") // A class literal cannot name type arguments.
    public Class<Chosen<Object>> solutionType() {
        return (Class<Chosen<Object>>) (Class<?>) Chosen.class;
    }

    @Override
    public Model<Chosen<Object>> read(Item document) {
        throw document.error("choose is a key of a model of another kind");
    }

    @Override
    public Optional<String> concept(Model<Chosen<Object>> model) {
        return open(model).sample.concept();
    }

    @Override
    public Map<String, Node> restatedKeys(Model<Chosen<Object>> model) {
        return Map.of(
                "choose",
                Node.of(open(model).choices.stream().map(Choice::toString).toList()));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }

    @Override
    public Reduction<Chosen<Object>> reduce(Model<Chosen<Object>> model) {
        return new OpenReduction(open(model));
    }

    @Override
    public Chosen<Object> readSolution(Model<Chosen<Object>> model, Item solution) {
        Item given = Optional.ofNullable(solution.entries().get("chosen"))
                .orElseThrow(() -> solution.error("the key 'chosen' is missing"));
        Map<String, Real> chosen = new LinkedHashMap<>();
        given.entries().forEach((path, value) -> chosen.put(path, value.number()));
        Subject<Object> fixed = given.validate(() -> open(model).at(chosen));
        Node.Mapping all = (Node.Mapping) solution.node();
        Item rest = solution.changedTo(new Node.Mapping(
                all.entries().stream()
                        .filter(entry -> !entry.key().equals("chosen"))
                        .toList(),
                all.line()));
        return new Chosen<>(fixed.kind().readSolution(fixed.model(), rest), chosen);
    }

    @Override
    public void check(Model<Chosen<Object>> model, Chosen<Object> solution, Check check) {
        for (Choice choice : open(model).choices) {
            Real value = requireNonNull(solution.chosen().get(choice.path()));
            check.between(
                    value,
                    choice.low(),
                    choice.high(),
                    Math.abs(value.doubleValue()),
                    () -> choice.path() + " is outside its range");
        }
        Subject<Object> fixed = open(model).at(solution.chosen());
        fixed.kind().check(fixed.model(), solution.solution(), check);
    }

    @Override
    public List<Table> tables(Model<Chosen<Object>> model, Chosen<Object> solution) {
        Table chosen = new Table(
                "chosen",
                List.of("chosen", "value"),
                solution.chosen().entrySet().stream()
                        .map(entry -> Table.row(entry.getKey(), entry.getValue()))
                        .toList());
        return Stream.concat(Stream.of(chosen), open(model).at(solution.chosen()).tables(solution.solution()).stream())
                .toList();
    }

    @Override
    public List<Chart> charts(Model<Chosen<Object>> model, List<Chosen<Object>> solutions, List<Component> components) {
        Subject<Object> fixed = open(model).at(solutions.get(0).chosen());
        return fixed.kind().charts(fixed.model(), List.of(solutions.get(0).solution()), List.of());
    }
}
