package io.equilibria.game.logit;

import io.equilibria.game.internal.NormalForm;
import io.equilibria.game.internal.ProfileKind;
import io.equilibria.game.internal.Tabular;
import io.equilibria.game.internal.agents.AgentGame;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Concept;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Model;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.sheet.Column;
import io.equilibria.model.internal.sheet.CountSheet;
import io.equilibria.model.internal.spelling.Spelling;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The concept {@code logit}: how its keys are read, and how its solutions are found, checked and shown. */
final class LogitKind implements Concept<LogitGame, LogitEquilibrium>, FormulatingKind<LogitGame, LogitEquilibrium> {
    private final Set<AgentGame.Adapter> adapters;

    @Inject
    LogitKind(Set<AgentGame.Adapter> adapters) {
        this.adapters = adapters;
    }

    @Override
    public String name() {
        return LogitGame.CONCEPT;
    }

    @Override
    public Class<LogitGame> modelType() {
        return LogitGame.class;
    }

    @Override
    public Class<LogitEquilibrium> solutionType() {
        return LogitEquilibrium.class;
    }

    @Override
    public boolean showsFractions() {
        return false;
    }

    @Override
    public LogitGame of(Model<?> base) {
        return LogitGame.of(base);
    }

    @Override
    public Model<?> base(LogitGame model) {
        return model.base;
    }

    @Override
    public Set<String> keys() {
        return Set.of("lambda", "observed");
    }

    @Override
    public Node include(Node.Mapping document, Neighbours files) {
        return Nodes.replacing(
                document,
                (key, value) -> Spelling.canonical(key).equals("observed") && Column.namesSheet(value)
                        ? CountSheet.read(files.text((Node.Text) value), value.line())
                        : value);
    }

    @Override
    public LogitGame read(Model<?> base, Item options) {
        LogitGame game = of(base);
        Fields fields = options.fields("lambda", "observed");
        Optional<Item> lambda = fields.find("lambda");
        Item observed = fields.find("observed").orElse(null);
        if (observed == null) {
            return lambda.map(item -> item.validate(() -> game.atLambda(item.number())))
                    .orElse(game);
        }
        if (lambda.isPresent()) {
            throw lambda.get().error("give either lambda, or observed counts to fit it to, but not both");
        }
        Agents agents = agents(game);
        return observed.validate(() -> {
            List<RealVector> counts = Observations.read(observed, agents);
            agents.inOrder(counts, "counts");
            return game.fittedTo(counts);
        });
    }

    private Agents agents(LogitGame model) {
        return new Agents(adapters.stream()
                .flatMap(adapter -> adapter.adapt(model.base).stream())
                .findFirst()
                .orElseGet(() -> new TableAgents(Tabular.of(ProfileKind.strategicForm(model.base, name())))));
    }

    @Override
    public Formulation<LogitEquilibrium> formulate(LogitGame model) {
        return new LogitSearch(model, agents(model));
    }

    @Override
    public void check(LogitGame model, LogitEquilibrium solution, Check check) {
        new LogitCheck(model, agents(model), check).check(solution);
    }

    @Override
    public List<Table> tables(LogitGame model, LogitEquilibrium solution) {
        Agents agents = agents(model);
        List<List<Node>> branch = new ArrayList<>();
        branch.add(Table.row(
                "lambda", solution.lambda().isFinite() ? solution.lambda() : "infinite: the end of the branch"));
        if (!model.observed.isEmpty()) {
            branch.add(Table.row("log-likelihood", solution.logLikelihood()));
        }
        solution.forks().forEach(fork -> branch.add(Table.row("the branch forks at lambda", fork)));
        return List.of(
                new Table("branch", List.of("quantity", "value"), branch),
                play(model, agents, solution),
                NormalForm.payoffTable(agents.game.players(), solution.payoffs()));
    }

    private static Table play(LogitGame model, Agents agents, LogitEquilibrium solution) {
        boolean isTree = agents.game.isTree();
        List<String> columns = new ArrayList<>(
                isTree
                        ? List.of("player", "information set", "move", "probability")
                        : List.of("player", "strategy", "probability"));
        if (!model.observed.isEmpty()) {
            columns.addAll(List.of("count", "frequency"));
        }
        List<RealVector> profile = agents.profileOf(solution);
        List<List<Node>> rows = new ArrayList<>();
        for (int k = 0; k < profile.size(); k++) {
            AgentGame.Agent agent = agents.all.get(agents.listed.get(k));
            for (int move = 0; move < agent.moves().size(); move++) {
                List<Node> row = new ArrayList<>(Table.row(agents.game.players().get(agent.player())));
                row.addAll(isTree ? Table.row(agent.name()) : List.of());
                row.addAll(Table.row(
                        agent.moves().get(move),
                        profile.get(agents.listed.get(k)).get(move)));
                if (!model.observed.isEmpty()) {
                    RealVector counts = model.observed.get(k);
                    row.addAll(Table.row(
                            counts.get(move),
                            counts.sum().signum() > 0 ? counts.get(move).over(counts.sum()) : null));
                }
                rows.add(row);
            }
        }
        return new Table(isTree ? "behaviour" : "strategies", columns, rows);
    }

    @Override
    public List<Chart> charts(LogitGame model, List<LogitEquilibrium> solutions, List<Component> components) {
        return new BranchPlot(model, agents(model), solutions.get(0)).charts();
    }
}
