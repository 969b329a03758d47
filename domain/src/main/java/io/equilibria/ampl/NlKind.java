package io.equilibria.ampl;

import com.google.inject.Provider;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Status;
import io.equilibria.model.Chart;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Fields;
import io.equilibria.model.FormulatingKind;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.Names;
import io.equilibria.qp.QpSolution;
import io.equilibria.qp.QuadraticProgram;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads, checks and shows the models of .nl files. */
final class NlKind implements FormulatingKind<NlModel, NlModel.Solution> {
    private final Provider<Set<Kind<?, ?>>> kinds;

    @Inject
    NlKind(Provider<Set<Kind<?, ?>>> kinds) {
        this.kinds = kinds;
    }

    @Override
    public String name() {
        return "nl";
    }

    @Override
    public Class<NlModel> modelType() {
        return NlModel.class;
    }

    @Override
    public Class<NlModel.Solution> solutionType() {
        return NlModel.Solution.class;
    }

    @Override
    public boolean showsFractions() {
        return false;
    }

    @Override
    public NlModel read(Item document) {
        Fields fields = document.fields("title", "variables", "defined", "constraints", "objective", "global");
        NlProgram program = new NlProgram(fields);
        return new NlModel(
                program,
                problem(program, fields.find("global").filter(Item::flag).isPresent()),
                fields.text("title"));
    }

    private NlProblem problem(NlProgram program, boolean global) {
        if (program.optimizes() && (global || program.hasPairs())) {
            return new Mpec(program);
        }
        boolean isLinear =
                program.rows.stream().allMatch(row -> row.expression().degree() <= 1);
        if (program.optimizes() || (isLinear && !program.hasPairs())) {
            return new ConvexProgram(program, quadraticPrograms());
        }
        SquareSystem system = new SquareSystem(program);
        return isLinear ? new LinearSystem(program, system) : new NonlinearSystem(program, system);
    }

    @SuppressWarnings("unchecked") // The kind of a model class has that model's solutions.
    private Kind<QuadraticProgram, QpSolution> quadraticPrograms() {
        return (Kind<QuadraticProgram, QpSolution>) kinds.get().stream()
                .filter(kind -> kind.modelType() == QuadraticProgram.class)
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("the model is a program, but no module contributes the kind qp"));
    }

    @Override
    public Map<String, Node> restatedKeys(NlModel model) {
        return model.problem instanceof Mpec && !model.program.hasPairs() ? Map.of("global", Node.of(true)) : Map.of();
    }

    @Override
    public Formulation<NlModel.Solution> formulate(NlModel model) {
        return model.problem.formulate();
    }

    @Override
    public NlModel.Solution readSolution(NlModel model, Item solution) {
        NlModel.Solution given = solution.as(NlModel.Solution.class);
        return new NlModel.Solution(
                Names.reordered(model.program.names(), given.values()), given.objective(), given.duals());
    }

    @Override
    public void check(NlModel model, NlModel.Solution solution, Check check) {
        model.problem.check(solution, check);
    }

    @Override
    public boolean checkEvidence(NlModel model, Status status, Item evidence, Check check) {
        return model.problem.checkEvidence(status, evidence, check);
    }

    @Override
    public List<Table> tables(NlModel model, NlModel.Solution solution) {
        return List.of(
                new Table(
                        "objective",
                        List.of("objective"),
                        model.program.optimizes() ? List.of(Table.row(solution.objective())) : List.of()),
                table("values", List.of("variable", "value"), solution.values()),
                table("duals", List.of("constraint", "dual"), solution.duals()));
    }

    private static Table table(String name, List<String> columns, Map<String, Real> values) {
        return new Table(
                name,
                columns,
                values.entrySet().stream()
                        .map(entry -> Table.row(entry.getKey(), entry.getValue()))
                        .toList());
    }

    @Override
    public List<Chart> charts(NlModel model, List<NlModel.Solution> solutions, List<Component> components) {
        Map<String, Real> values = solutions.get(0).values();
        return List.of(new Chart.Bars(
                "Values",
                List.copyOf(values.keySet()),
                values.values().stream().map(Real::doubleValue).toList()));
    }
}
