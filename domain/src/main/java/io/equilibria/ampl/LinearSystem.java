package io.equilibria.ampl;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.lcp.Termination;
import io.equilibria.model.Check;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Formulation;
import io.equilibria.model.Reduction;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.nonlinear.Conditions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link SquareSystem} whose conditions are all linear, as an LCP. The bounds of a variable that has an equation are rows of their
 * own, each with a last variable that appears nowhere.
 */
final class LinearSystem implements NlProblem, Reduction<NlModel.Solution> {
    private final NlProgram program;
    private final SquareSystem system;
    private final List<LinearForm> values;
    private final boolean isExact;
    private final Lcp lcp;

    LinearSystem(NlProgram program, SquareSystem system) {
        this.program = program;
        this.system = system;
        values = system.values.stream()
                .map(value -> Polynomial.of(value).linearPart())
                .toList();
        List<Polynomial> complements =
                system.complements.stream().map(Polynomial::of).toList();
        isExact = complements.stream().allMatch(Polynomial::isExact);
        List<LinearForm> rows =
                new ArrayList<>(complements.stream().map(Polynomial::linearPart).toList());
        system.unpaired.stream().forEach(j -> {
            NlProgram.Column column = system.column(j);
            if (column.lower().isFinite()) {
                rows.add(LinearForm.variable(j).plus(column.lower().negate()));
            }
            if (column.upper().isFinite()) {
                rows.add(LinearForm.variable(j).times(Real.of(-1)).plus(column.upper()));
            }
        });
        Conditions conditions = system.conditions(false);
        lcp = LinearConditions.of(
                rows,
                RealVector.generate(rows.size(), j -> j < conditions.size() ? conditions.lower.get(j) : Real.ZERO),
                RealVector.generate(rows.size(), j -> j < conditions.size() ? conditions.upper.get(j) : Real.INFINITY));
    }

    @Override
    public Formulation<NlModel.Solution> formulate() {
        return this;
    }

    @Override
    public Lcp lcp() {
        return lcp;
    }

    @Override
    public NlModel.Solution mapBack(RealVector x) {
        return new NlModel.Solution(
                Names.byName(program.names(), j -> values.get(j).at(x)), program.constantObjective(), Map.of());
    }

    @Override
    public Map<String, LinearForm> quantities() {
        Map<String, LinearForm> quantities = new LinkedHashMap<>();
        program.names().forEach(name -> quantities.put(name, values.get(quantities.size())));
        return quantities;
    }

    @Override
    public boolean isExact() {
        return isExact;
    }

    @Override
    public Diagnosis diagnose(Termination termination, Solver solver) {
        return isExact ? Diagnosis.of(Status.NO_SOLUTION, "") : LinearConditions.UNSOLVABLE_WHEN_ROUNDED;
    }

    /** The last variables can grow without end where the model's own cannot. */
    @Override
    public boolean reachesBeyond(List<RealVector> vertices, Solver solver) {
        return lcp.size() == system.kept.length
                || IntStream.range(0, 2 * system.kept.length)
                        .mapToObj(k -> Goal.minimize(LinearForm.variable(k / 2).times(Real.of(k % 2 == 0 ? 1 : -1))))
                        .anyMatch(goal -> solver.solve(lcp, goal).status() != Status.SOLVED);
    }

    @Override
    public void check(NlModel.Solution solution, Check check) {
        RealVector all = Names.exactlyInOrder(program.names(), solution.values());
        int size = system.kept.length;
        RealVector x = RealVector.generate(lcp.size(), j -> j < size ? all.get(system.kept[j]) : Real.ZERO);
        LinearConditions.check(
                lcp,
                x,
                j -> j < size ? system.column(j).name() : "a variable is out of its bounds: their price",
                check);
        check.reports(mapBack(x), program.withObjective(solution));
    }
}
