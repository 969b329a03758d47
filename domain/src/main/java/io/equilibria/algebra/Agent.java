package io.equilibria.algebra;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Someone who chooses some variables for an objective, and takes all others as given; or one for each combination of some indices. Immutable. */
public final class Agent {
    final String name;
    final Indexing indexing;
    final List<Variable> variables;
    final List<Constraint> constraints;
    final Optional<Objective> objective;

    record Objective(Formula formula, boolean maximizes) {}

    Agent(
            String name,
            Indexing indexing,
            List<Variable> variables,
            List<Constraint> constraints,
            Optional<Objective> objective) {
        this.name = name;
        this.indexing = indexing;
        this.variables = variables;
        this.constraints = constraints;
        this.objective = objective;
    }

    /** Returns an agent without variables or an objective. */
    public static Agent named(String name) {
        return new Agent(name, Indexing.NONE, List.of(), List.of(), Optional.empty());
    }

    /** Returns it with one more index, such as {@code t}; or with several that run over a set of tuples, such as {@code (i, j)}. */
    public Agent over(String index, String set) {
        return indexed(indexing.over(index, set, name));
    }

    /** Returns it with a condition on its indices, such as {@code i != j}. It exists only where that holds. */
    public Agent where(String condition) {
        return indexed(indexing.where(Formula.of(condition, "the condition of " + name)));
    }

    private Agent indexed(Indexing other) {
        return new Agent(name, other, variables, constraints, objective);
    }

    /** Returns it with one more variable to choose. The agent's own indices come before the variable's. */
    public Agent choosing(Variable variable) {
        return new Agent(
                name,
                indexing,
                Stream.concat(variables.stream(), Stream.of(variable)).toList(),
                constraints,
                objective);
    }

    /** Returns it with one more constraint, which may hold others' variables. The agent's own indices come before the constraint's. */
    public Agent subjectTo(Constraint constraint) {
        return new Agent(
                name,
                indexing,
                variables,
                Stream.concat(constraints.stream(), Stream.of(constraint)).toList(),
                objective);
    }

    /** Returns it with an objective to make greatest. */
    public Agent maximizing(String expression) {
        return aiming(expression, true);
    }

    /** Returns it with an objective to make least. */
    public Agent minimizing(String expression) {
        return aiming(expression, false);
    }

    private Agent aiming(String expression, boolean maximizes) {
        return new Agent(
                name,
                indexing,
                variables,
                constraints,
                Optional.of(new Objective(Formula.of(expression, "the objective of " + name), maximizes)));
    }
}
