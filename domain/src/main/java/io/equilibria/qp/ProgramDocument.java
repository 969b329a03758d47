package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Names;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program as an MPS or LP file builds it up, and the document that it makes. Variables are nonnegative unless bounded. */
final class ProgramDocument {
    /** Solvers take a number of this size for infinity. */
    private static final double INFINITE = 1e20;

    String title = "";
    boolean maximizes;

    @Nullable
    Real constant;

    final Map<String, Real> costs = new LinkedHashMap<>();
    final Map<String, Real> lower = new HashMap<>();
    final Map<String, Real> upper = new LinkedHashMap<>();

    private final Names variables = new Names("variable");
    private final Map<List<Integer>, Real> quadratic = new LinkedHashMap<>();
    private final List<Node> constraints = new ArrayList<>();
    private int quadraticLine;

    /** Returns a bound, which is infinite if it is that large. */
    static Real widened(Real value) {
        if (Math.abs(value.doubleValue()) < INFINITE) {
            return value;
        }
        return value.signum() > 0 ? Real.INFINITY : Real.NEGATIVE_INFINITY;
    }

    /** Returns the number of a variable, from 1, which is new if it has not been named yet. */
    int variable(String name) {
        return 1 + (variables.contains(name) ? variables.indexOf(name, () -> name) : variables.add(name));
    }

    boolean hasVariable(String name) {
        return variables.contains(name);
    }

    void setLower(String name, Real value) {
        lower.put(name, requireReachable(value, 1, "the lower bound of " + name));
    }

    void setUpper(String name, Real value) {
        upper.put(name, requireReachable(value, -1, "the upper bound of " + name));
    }

    private static Real requireReachable(Real bound, int impossibleSign, String what) {
        Require.that(
                bound.isFinite() || bound.signum() != impossibleSign,
                () -> what + " is " + Spelling.brief(bound) + ", which no number can meet");
        return bound;
    }

    /** Adds to an entry of Q, and returns whether it had been given before. */
    boolean addQuadratic(String first, String second, Real value, int line) {
        List<Integer> position = List.of(variable(first), variable(second));
        boolean repeated = quadratic.containsKey(position);
        quadratic.merge(position, value, Real::plus);
        quadraticLine = quadraticLine == 0 ? line : quadraticLine;
        return repeated;
    }

    boolean isSymmetric() {
        return quadratic.entrySet().stream()
                .allMatch(entry -> entry.getValue()
                        .equals(quadratic.getOrDefault(
                                List.of(entry.getKey().get(1), entry.getKey().get(0)), Real.ZERO)));
    }

    int quadraticLine() {
        return quadraticLine;
    }

    void addConstraint(String name, Map<String, Real> coefficients, Real min, Real max, int line) {
        constraints.add(new Nodes(line)
                .put("name", name)
                .put("coefficients", coefficients)
                .put("min", requireReachable(min, 1, "the least value of " + name))
                .put("max", requireReachable(max, -1, "the greatest value of " + name))
                .build());
    }

    Node document() {
        List<String> names = variables.list();
        Require.that(!names.isEmpty(), () -> "the file has no variables");
        List<List<Number>> entries = quadratic.entrySet().stream()
                .map(entry ->
                        List.<Number>of(entry.getKey().get(0), entry.getKey().get(1), entry.getValue()))
                .toList();
        return new Nodes(1)
                .put("kind", "qp")
                .put("title", title)
                .put("sense", maximizes ? "maximize" : "minimize")
                .put("variables", names)
                .put("c", costs)
                .put("constant", constant)
                .put(
                        "Q",
                        new Nodes(quadraticLine)
                                .put("rows", names.size())
                                .put("columns", names.size())
                                .put("entries", entries))
                .put("constraints", constraints)
                .put("lower", Names.byName(names, j -> lower.getOrDefault(names.get(j), Real.ZERO)))
                .put("upper", upper)
                .build();
    }
}
