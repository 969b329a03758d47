package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.model.Model;
import io.equilibria.model.Omissible;
import java.util.Map;

/**
 * A model that AMPL, Pyomo or JuMP has written as a .nl file: a complementarity problem, a square system of equations, or a linear or
 * quadratic program, perhaps with linear pairs. Read it with {@code Equilibria.read}. Immutable.
 */
public final class NlModel implements Model<NlModel.Solution> {
    final NlProgram program;
    final NlProblem problem;
    private final String title;

    /**
     * A solution.
     *
     * @param values each variable's value, by its name in the .col file, or else by x1, x2 and so on
     * @param objective the objective's value; if there is none, results leave it out
     * @param duals for a program, the objective's rate of change with each constraint's binding bound
     */
    public record Solution(
            Map<String, Real> values,
            @Omissible Real objective,
            @Omissible Map<String, Real> duals) {}

    NlModel(NlProgram program, NlProblem problem, String title) {
        this.program = program;
        this.problem = problem;
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }
}
