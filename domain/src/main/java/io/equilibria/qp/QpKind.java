package io.equilibria.qp;

import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Node;
import io.equilibria.model.Reduction;
import io.equilibria.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The kind {@code qp}: how its models are read, formulated, checked and shown. */
final class QpKind implements Kind<QuadraticProgram, QpSolution> {
    @Override
    public String name() {
        return "qp";
    }

    @Override
    public Class<QuadraticProgram> modelType() {
        return QuadraticProgram.class;
    }

    @Override
    public Class<QpSolution> solutionType() {
        return QpSolution.class;
    }

    @Override
    public QuadraticProgram read(Item document) {
        return QpReader.read(document);
    }

    @Override
    public Reduction<QpSolution> reduce(QuadraticProgram program) {
        return program.isGlobal && QpEvidence.crossedBounds(program).isEmpty()
                ? GlobalProgram.of(program)
                : new QpReduction(program, Optional.empty());
    }

    @Override
    public Map<String, Node> restatedKeys(QuadraticProgram program) {
        return program.isGlobal ? Map.of("global", Node.of(true)) : Map.of();
    }

    @Override
    public void check(QuadraticProgram program, QpSolution solution, Check check) {
        QpCheck.optimal(program, solution, check);
    }

    @Override
    public boolean checkEvidence(QuadraticProgram program, Status status, Item evidence, Check check) {
        if (status == Status.INFEASIBLE) {
            QpEvidence.check(program, evidence.as(QpEvidence.Infeasible.class), check);
        } else if (status == Status.UNBOUNDED) {
            QpEvidence.check(program, evidence.as(QpEvidence.Unbounded.class), check);
        }
        return status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    }

    @Override
    public Map<String, List<List<String>>> axes(QuadraticProgram program) {
        List<List<String>> list = List.of(program.variables);
        return Map.of(
                "c",
                list,
                "lower",
                list,
                "upper",
                list,
                "coefficients",
                list,
                "Q",
                List.of(program.variables, program.variables));
    }

    @Override
    public List<Table> tables(QuadraticProgram program, QpSolution solution) {
        RealVector activities = program.rows.times(solution.x());
        return List.of(
                new Table("objective", List.of("objective"), List.of(Table.row(solution.objective()))),
                Table.of(
                        "variables",
                        List.of("variable", "value", "reduced cost"),
                        program.variables.size(),
                        j -> Table.row(
                                program.variables.get(j),
                                solution.x().get(j),
                                solution.reducedCosts().get(j))),
                Table.of(
                        "constraints",
                        List.of("constraint", "value", "dual"),
                        activities.size(),
                        i -> Table.row(
                                program.constraints.get(i),
                                activities.get(i),
                                solution.duals().get(i))));
    }

    @Override
    public boolean showsFractions() {
        return false;
    }
}
