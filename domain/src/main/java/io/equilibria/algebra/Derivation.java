package io.equilibria.algebra;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Gradients;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.nonlinear.Conditions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Derives the Karush–Kuhn–Tucker conditions of all agents. The complement of an agent's variable is the derivative of its Lagrangian, and
 * that of a multiplier is its constraint's excess. For one use.
 */
final class Derivation {
    /** The owner by which shared constraints are named. */
    static final String SHARED = "shared";

    final List<Family> families;
    final Outputs definitions;
    final Outputs.Builder objectives = new Outputs.Builder();
    final List<Decision> decisions = new ArrayList<>();

    private final Symbols symbols;
    private final Conditions.Builder conditions;
    private final Gradients gradients = new Gradients();
    private final Map<Integer, Decision> owners = new HashMap<>();

    /** A constraint, with its multiplier. */
    private record Priced(Constraint constraint, Variable multiplier) {}

    /** An agent's variables and constraints, with the agent's indices before their own. */
    private record Problem(Agent agent, List<Variable> variables, List<Priced> constraints) {
        Problem(Agent agent) {
            this(
                    agent,
                    agent.variables.stream()
                            .map(variable -> variable.indexed(variable.indexing.within(agent.indexing)))
                            .toList(),
                    priced(
                            agent.name,
                            agent.constraints.stream()
                                    .map(constraint -> constraint.indexed(constraint.indexing.within(agent.indexing)))
                                    .toList()));
        }
    }

    Derivation(
            Declarations declarations,
            List<Agent> agents,
            Map<Variable, Formula> prices,
            List<Constraint> sharedConstraints,
            Optional<Agent> leader) {
        List<Problem> problems = agents.stream().map(Problem::new).toList();
        List<Priced> shared = priced(SHARED, sharedConstraints);
        List<Variable> variables = Stream.of(
                        leader.stream().flatMap(first -> first.variables.stream()),
                        problems.stream().flatMap(problem -> problem.variables().stream()),
                        prices.keySet().stream())
                .flatMap(part -> part)
                .toList();
        Stream<Variable> multipliers = Stream.concat(
                        problems.stream().flatMap(problem -> problem.constraints().stream()), shared.stream())
                .map(Priced::multiplier);
        symbols = new Symbols(
                declarations, Stream.concat(variables.stream(), multipliers).toList(), Set.of());
        families = variables.stream().map(symbols::family).toList();
        definitions = symbols.definitions();
        conditions = symbols.conditions();
        symbols.addComplements(prices, conditions);
        problems.forEach(this::add);
        addShared(shared);
    }

    private static List<Priced> priced(String owner, List<Constraint> constraints) {
        return IntStream.range(0, constraints.size())
                .mapToObj(k -> new Priced(constraints.get(k), constraints.get(k).multiplier(owner, k + 1)))
                .toList();
    }

    Conditions conditions() {
        return conditions.build();
    }

    /** A leader's variables have no complement, so the conditions hold wherever it puts them. */
    AgentModel.Leader leader(Agent leader) {
        Agent.Objective aim = leader.objective.orElseThrow();
        List<Polynomial> polynomials = new ArrayList<>(List.of(symbols.polynomial(
                aim.formula(),
                symbols.expand(aim.formula()),
                2,
                "the leader's objective must be linear or quadratic")));
        List<BilevelProgram.Row> rows = new ArrayList<>();
        for (Constraint constraint : leader.constraints) {
            for (Expression excess : symbols.excesses(constraint)) {
                Polynomial polynomial =
                        symbols.polynomial(constraint.text, excess, 1, "a constraint of the leader's must be linear");
                polynomials.add(polynomial);
                rows.add(new BilevelProgram.Row(
                        constraint.text.text(),
                        polynomial.linearPart(),
                        constraint.relation().isEquation()));
            }
        }
        return new AgentModel.Leader(
                polynomials.get(0).toForm(LinearForm::variable),
                aim.maximizes(),
                rows,
                polynomials.stream().allMatch(Polynomial::isExact));
    }

    private void add(Problem problem) {
        Agent.Objective objective = problem.agent().objective.orElseThrow();
        Family agents = Family.of(problem.agent().name, symbols.domain(problem.agent().indexing, problem.agent().name));
        List<Expression> written = symbols.expand(objective.formula(), agents);
        objectives.add(agents, written);
        List<Set<Integer>> own = Stream.<Set<Integer>>generate(LinkedHashSet::new)
                .limit(agents.size())
                .toList();
        List<List<Decision.Limit>> limits = Stream.<List<Decision.Limit>>generate(ArrayList::new)
                .limit(agents.size())
                .toList();
        problem.variables()
                .forEach(variable ->
                        forEachMember(variable, (agent, k) -> own.get(agent).add(symbols.first(variable) + k)));
        for (Priced priced : problem.constraints()) {
            List<Decision.Limit> all = limits(priced);
            forEachMember(priced.multiplier(), (agent, k) -> limits.get(agent).add(all.get(k)));
        }
        for (int k = 0; k < agents.size(); k++) {
            Set<Integer> variables = own.get(k);
            Expression ownTerms = Expression.sum((written.get(k) instanceof Expression.Sum sum
                            ? sum.terms()
                            : List.of(written.get(k)))
                    .stream().filter(term -> gradients.holds(term, variables)).toList());
            Decision decision = new Decision(
                    agents.labels().get(k),
                    List.copyOf(variables),
                    ownTerms.times(Real.of(objective.maximizes() ? -1 : 1)),
                    limits.get(k));
            addStationarity(gradients, decision.name(), decision.cost(), decision.limits(), variables, conditions);
            variables.forEach(variable -> owners.put(variable, decision));
            decisions.add(decision);
        }
    }

    /** Acts on the number of each member's agent, and the member's own. */
    private void forEachMember(Variable variable, BiConsumer<Integer, Integer> action) {
        List<Integer> agents = symbols.family(variable).domain().parents();
        IntStream.range(0, agents.size()).forEach(k -> action.accept(agents.get(k), k));
    }

    /** An equation's excess is its right side less its left, so that its multiplier is what a larger right side gains. */
    private List<Decision.Limit> limits(Priced priced) {
        boolean isEquation = priced.constraint().relation().isEquation();
        List<Expression> excesses = symbols.excesses(priced.constraint());
        List<Decision.Limit> limits = IntStream.range(0, excesses.size())
                .mapToObj(k -> new Decision.Limit(
                        symbols.first(priced.multiplier()) + k,
                        excesses.get(k).times(Real.of(isEquation ? -1 : 1)),
                        isEquation))
                .toList();
        limits.forEach(limit -> conditions.add(limit.multiplier(), limit.excess()));
        return limits;
    }

    /** All agents meet a shared constraint at the same multiplier, so it is derived once for all of them. */
    private void addShared(List<Priced> shared) {
        List<Decision.Limit> limits =
                shared.stream().flatMap(priced -> limits(priced).stream()).toList();
        addStationarity(gradients, SHARED, Expression.of(0), limits, owners.keySet(), conditions);
        for (Decision.Limit limit : limits) {
            Set<Decision> bound = Collections.newSetFromMap(new IdentityHashMap<>());
            gradients.variablesOf(limit.excess()).stream()
                    .filter(owners::containsKey)
                    .forEach(variable -> bound.add(requireNonNull(owners.get(variable))));
            bound.forEach(decision -> decision.limits().add(limit));
        }
    }

    /** Adds the derivatives of a Lagrangian to the complements of some variables. Each kink adds a variable for its weight. */
    static void addStationarity(
            Gradients gradients,
            String owner,
            Expression cost,
            List<Decision.Limit> limits,
            Set<Integer> variables,
            Conditions.Builder conditions) {
        Expression lagrangian = Expression.sum(Stream.concat(
                        Stream.of(cost),
                        limits.stream()
                                .map(limit -> Expression.product(List.of(
                                        Expression.of(-1), Expression.variable(limit.multiplier()), limit.excess()))))
                .toList());
        List<Integer> kinks = new ArrayList<>();
        gradients
                .of(lagrangian, variables, complement -> {
                    int weight =
                            conditions.variable(owner + ".kink" + (kinks.size() + 1), Real.ZERO, Real.ONE, Double.NaN);
                    conditions.add(weight, complement);
                    kinks.add(weight);
                    return Expression.variable(weight);
                })
                .forEach((variable, terms) -> terms.forEach(term -> conditions.add(variable, term)));
    }
}
