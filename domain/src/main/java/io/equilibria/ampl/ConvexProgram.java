package io.equilibria.ampl;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Check;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;
import io.equilibria.model.Kind;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Reals;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.qp.QpSolution;
import io.equilibria.qp.QuadraticProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A .nl file that holds a linear or convex quadratic program, which the kind {@code qp} solves and checks. */
final class ConvexProgram implements NlProblem {
    private final NlProgram program;
    private final Kind<QuadraticProgram, QpSolution> kind;
    private final QuadraticProgram quadratic;
    private final List<String> rowNames;
    private final List<LinearForm> rows = new ArrayList<>();
    private final Polynomial objective;
    private boolean isExact;

    ConvexProgram(NlProgram program, Kind<QuadraticProgram, QpSolution> kind) {
        this.program = program;
        this.kind = kind;
        List<String> names = program.names();
        rowNames = program.rows.stream().map(NlProgram.Row::name).toList();
        objective = program.quadraticObjective();
        isExact = objective.isExact();
        QuadraticProgram.Builder builder =
                QuadraticProgram.builder().constant(objective.linearPart().constant());
        program.columns.forEach(column -> builder.variable(column.name(), column.lower(), column.upper()));
        objective.linearPart().terms().forEach((j, weight) -> builder.linear(names.get(j), weight));
        objective.forEachProduct((i, j, weight) -> builder.product(names.get(i), names.get(j), weight));
        program.rows.forEach(row -> addRow(builder, row, names));
        quadratic = (program.maximizes ? builder.maximize() : builder).build();
    }

    private void addRow(QuadraticProgram.Builder builder, NlProgram.Row row, List<String> names) {
        Polynomial polynomial = NlProgram.linearBody(row);
        isExact &= polynomial.isExact();
        LinearForm form = polynomial.linearPart();
        rows.add(form);
        Map<String, Real> coefficients = new HashMap<>();
        form.terms().forEach((j, weight) -> coefficients.put(names.get(j), weight));
        builder.constraint(
                row.name(),
                coefficients,
                row.lower().minus(form.constant()),
                row.upper().minus(form.constant()));
    }

    @Override
    public Formulation<NlModel.Solution> formulate() {
        Reduction<QpSolution> reduction = kind.reduce(quadratic);
        return new Reduction<>() {
            @Override
            public Lcp lcp() {
                return reduction.lcp();
            }

            @Override
            public NlModel.Solution mapBack(RealVector x) {
                QpSolution solution = reduction.mapBack(x);
                return new NlModel.Solution(
                        Names.byName(program.names(), solution.x()::get),
                        program.objective.isPresent() ? solution.objective() : Real.INFINITY,
                        Names.byName(rowNames, solution.duals()::get));
            }

            @Override
            public Map<String, LinearForm> quantities() {
                return reduction.quantities();
            }

            @Override
            public boolean isExact() {
                return isExact && reduction.isExact();
            }

            @Override
            public Diagnosis diagnose(Termination termination, Solver solver) {
                return isExact ? reduction.diagnose(termination, solver) : LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
            }
        };
    }

    @Override
    public void check(NlModel.Solution solution, Check check) {
        RealVector x = Names.exactlyInOrder(program.names(), solution.values());
        RealVector duals = Names.exactlyInOrder(rowNames, solution.duals());
        Real[] reducedCosts = Reals.zeros(x.size());
        objective.linearPart().terms().forEach((j, weight) -> reducedCosts[j] = weight);
        objective.forEachProduct((i, j, weight) -> {
            reducedCosts[i] = reducedCosts[i].plus(weight.times(x.get(j)));
            reducedCosts[j] = reducedCosts[j].plus(weight.times(x.get(i)));
        });
        IntStream.range(0, rows.size())
                .forEach(i -> rows.get(i)
                        .terms()
                        .forEach((j, weight) -> reducedCosts[j] = reducedCosts[j].minus(weight.times(duals.get(i)))));
        Real value = solution.objective().isFinite() ? solution.objective() : objective.at(x);
        kind.check(quadratic, new QpSolution(x, value, duals, RealVector.copyOf(Arrays.asList(reducedCosts))), check);
    }

    @Override
    public boolean checkEvidence(Status status, Item evidence, Check check) {
        return isExact && kind.checkEvidence(quadratic, status, evidence, check);
    }
}
