package io.equilibria.ampl;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Check;
import io.equilibria.model.Formulation;
import io.equilibria.model.internal.LinearConditions;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Optimum;
import io.equilibria.model.internal.PlainReduction;
import io.equilibria.model.internal.expression.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A linear or quadratic objective over linear constraints and linear complementarity constraints. It is the best solution of an LCP. */
final class Mpec implements NlProblem {
    private final NlProgram program;
    private final List<String> names;
    private final QuadraticForm objective;
    private final List<LinearForm> bodies = new ArrayList<>();
    private boolean isExact;

    Mpec(NlProgram program) {
        this.program = program;
        names = program.names();
        Polynomial aim = program.quadraticObjective();
        objective = aim.toForm(LinearForm::variable);
        isExact = aim.isExact();
        for (NlProgram.Row row : program.rows) {
            Polynomial body = NlProgram.linearBody(row);
            isExact &= body.isExact();
            bodies.add(body.linearPart());
        }
    }

    /** Returns the bound of a pair's variable on one side, or none if the pair does not name that side. */
    private Real pairedBound(NlProgram.Row row, boolean lower) {
        NlProgram.Column column = program.columns.get(row.partner());
        boolean isNamed = row.sides().equals("both") || row.sides().equals(lower ? "lower" : "upper");
        return lower ? (isNamed ? column.lower() : Real.NEGATIVE_INFINITY) : isNamed ? column.upper() : Real.INFINITY;
    }

    /** A variable's first pair is its own row. A further one goes with a copy of the variable, and a bound that a pair does not name is a constraint. */
    private Lcp lcp() {
        if (program.columns.stream().anyMatch(column -> column.lower().compareTo(column.upper()) > 0)) {
            return LinearConditions.impossible();
        }
        Map<Integer, Integer> firstPairs = new HashMap<>();
        IntStream.range(0, bodies.size())
                .filter(i -> program.rows.get(i).partner() >= 0)
                .forEach(i -> firstPairs.putIfAbsent(program.rows.get(i).partner(), i));
        Lcp.Builder builder = Lcp.builder();
        for (int j = 0; j < names.size(); j++) {
            Integer pair = firstPairs.get(j);
            if (pair == null) {
                builder.variable(
                        program.columns.get(j).lower(), program.columns.get(j).upper(), Real.ZERO);
            } else {
                addPair(builder, pair);
            }
        }
        for (int i = 0; i < bodies.size(); i++) {
            NlProgram.Row row = program.rows.get(i);
            if (row.partner() < 0) {
                LinearConditions.addRange(builder, bodies.get(i), row.lower(), row.upper());
            } else if (firstPairs.containsValue(i)) {
                NlProgram.Column column = program.columns.get(row.partner());
                LinearConditions.addRange(
                        builder,
                        LinearForm.variable(row.partner()),
                        pairedBound(row, true).isFinite() ? Real.NEGATIVE_INFINITY : column.lower(),
                        pairedBound(row, false).isFinite() ? Real.INFINITY : column.upper());
            } else {
                LinearConditions.addRange(
                        builder,
                        new LinearForm(Map.of(addPair(builder, i), Real.ONE, row.partner(), Real.of(-1)), Real.ZERO),
                        Real.ZERO,
                        Real.ZERO);
            }
        }
        return builder.build();
    }

    private int addPair(Lcp.Builder builder, int row) {
        return LinearConditions.addRow(
                builder,
                pairedBound(program.rows.get(row), true),
                pairedBound(program.rows.get(row), false),
                bodies.get(row));
    }

    @Override
    public Formulation<NlModel.Solution> formulate() {
        Lcp lcp = lcp();
        boolean hasVariables = lcp.size() >= names.size();
        return new Optimum<>(
                new PlainReduction<>(
                        lcp,
                        x -> new NlModel.Solution(Names.byName(names, x::get), objective.at(x), Map.of()),
                        () -> hasVariables ? LinearConditions.named(names) : Map.of(),
                        isExact),
                hasVariables ? objective : QuadraticForm.of(LinearForm.ZERO),
                program.maximizes,
                "a program with complementarity constraints",
                "no point meets the constraints");
    }

    /** That nothing is better is a claim about all solutions, which a certificate proves. */
    @Override
    public void check(NlModel.Solution solution, Check check) {
        RealVector x = Names.exactlyInOrder(names, solution.values());
        for (int j = 0; j < names.size(); j++) {
            NlProgram.Column column = program.columns.get(j);
            LinearConditions.checkRange(
                    LinearForm.variable(j),
                    x,
                    column.lower(),
                    column.upper(),
                    check,
                    () -> column.name() + " is out of bounds");
        }
        for (int i = 0; i < bodies.size(); i++) {
            NlProgram.Row row = program.rows.get(i);
            boolean isPair = row.partner() >= 0;
            Real least = !isPair
                    ? row.lower()
                    : x.get(row.partner()).compareTo(pairedBound(row, false)) >= 0 ? Real.NEGATIVE_INFINITY : Real.ZERO;
            Real most = !isPair
                    ? row.upper()
                    : x.get(row.partner()).compareTo(pairedBound(row, true)) <= 0 ? Real.INFINITY : Real.ZERO;
            LinearConditions.checkRange(
                    bodies.get(i), x, least, most, check, () -> "the constraint " + row.name() + " does not hold");
        }
        if (solution.objective().isFinite()) {
            Optimum.checkValue(objective, x, solution.objective(), check);
        }
    }
}
