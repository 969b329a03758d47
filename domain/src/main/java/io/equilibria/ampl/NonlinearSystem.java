package io.equilibria.ampl;

import com.google.common.base.Suppliers;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Formulation;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.nonlinear.NonlinearModel;
import io.equilibria.model.internal.nonlinear.SolutionFormulas;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.solver.NonlinearSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A {@link SquareSystem} with nonlinear conditions. */
final class NonlinearSystem implements NlProblem {
    /** A variable with an equation may miss its bounds by this share of its size, which is what rounding can do to a root on a bound. */
    private static final double BOUND_TOLERANCE = 1e-12;

    private final NlProgram program;
    private final List<String> names;
    private final SquareSystem system;
    private final Conditions conditions;
    private final Supplier<Tape> values;

    NonlinearSystem(NlProgram program, SquareSystem system) {
        this.program = program;
        this.system = system;
        names = program.names();
        conditions = system.conditions(false);
        values = Suppliers.memoize(() -> new Tape(system.values, conditions.size()));
    }

    /**
     * Where equations have bounded variables, Newton's method first keeps within those bounds, since they often guard a function's domain.
     * A point counts only if the equations hold there too.
     */
    @Override
    public Formulation<NlModel.Solution> formulate() {
        NonlinearModel<NlModel.Solution> model = new NonlinearModel<>(
                        conditions, this::mapBack, new SolutionFormulas<>(this::point, this::numbers, this::obstacle))
                .withQuantities(this::quantities);
        if (!system.hasSideBounds()) {
            return model;
        }
        Interval[] box = IntStream.range(0, conditions.size())
                .mapToObj(j -> new Interval(
                        Interval.of(system.column(j).lower()).lo(),
                        Interval.of(system.column(j).upper()).hi()))
                .toArray(Interval[]::new);
        return model.withKnownBox(box)
                .withCritic(this::objection)
                .withAlternative(new NonlinearModel.Alternative(system.conditions(true), x -> x, x -> x));
    }

    private Optional<NonlinearSolver.Objection> objection(double[] x) {
        Check check = new Check(Check.TOLERANCE);
        conditions.check(RealVector.rounded(x), check);
        Check bounds = new Check(BOUND_TOLERANCE);
        checkBounds(x, bounds);
        return Stream.concat(check.faults().stream(), bounds.faults().stream())
                .findFirst()
                .map(fault -> new NonlinearSolver.Objection(fault, Optional.empty()));
    }

    private void checkBounds(double[] x, Check check) {
        system.unpaired.stream().forEach(j -> {
            NlProgram.Column column = system.column(j);
            check.between(
                    Real.rounded(x[j]),
                    Real.rounded(column.lower().doubleValue()),
                    Real.rounded(column.upper().doubleValue()),
                    Math.abs(x[j]) + conditions.problem().typicalValues[j],
                    () -> column.name() + " is out of bounds");
        });
    }

    /** The proof is about the equations, and cannot tell on which side of a bound their root lies if it is next to one. */
    private Optional<String> obstacle(NlModel.Solution solution) {
        double[] x = point(solution).toDoubles();
        return system.unpaired.stream()
                .filter(j -> Math.min(
                                x[j] - system.column(j).lower().doubleValue(),
                                system.column(j).upper().doubleValue() - x[j])
                        <= Check.TOLERANCE * Math.abs(x[j]) + BOUND_TOLERANCE * conditions.problem().typicalValues[j])
                .mapToObj(j -> "the root of the equations is at a bound of "
                        + system.column(j).name() + ", and may lie just beyond it")
                .findFirst();
    }

    private NlModel.Solution mapBack(RealVector x) {
        double[] all = values.get().at(x.toDoubles()).values();
        return new NlModel.Solution(
                Names.byName(names, j -> Real.rounded(all[j])), program.constantObjective(), Map.of());
    }

    private RealVector point(NlModel.Solution solution) {
        RealVector all = Names.exactlyInOrder(names, solution.values());
        return RealVector.generate(conditions.size(), j -> all.get(system.kept[j]));
    }

    private List<Expression> numbers() {
        return Stream.concat(system.values.stream(), program.objective.stream()).toList();
    }

    private Map<String, Expression> quantities() {
        Map<String, Expression> quantities = new LinkedHashMap<>();
        names.forEach(name -> quantities.put(name, system.values.get(quantities.size())));
        return quantities;
    }

    @Override
    public void check(NlModel.Solution solution, Check check) {
        RealVector x = point(solution);
        conditions.check(x, check);
        checkBounds(x.toDoubles(), check);
        IntervalSystem.Terms derived = values.get().at(x.toDoubles());
        RealVector all = Names.inOrder(names, solution.values());
        for (int j = 0; j < names.size(); j++) {
            String name = names.get(j);
            if (Double.isFinite(derived.values()[j])) {
                check.zero(
                        "reported",
                        Real.rounded(all.doubleAt(j) - derived.values()[j]),
                        derived.termSizes()[j],
                        () -> "the equation of " + name + " does not hold");
            }
        }
        if (program.withObjective(solution).objective().doubleValue()
                != program.constantObjective().doubleValue()) {
            check.fail("the objective is misreported");
        }
        if (check.tolerance() == 0) {
            check.fail("a solution of this model can be checked only to a tolerance, such as --tolerance 1e-6");
        }
    }
}
