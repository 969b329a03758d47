package io.equilibria.algebra;

import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.QuadraticForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import io.equilibria.model.Omissible;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Gradients;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A leader and a follower. The leader chooses its variables first, under a linear or quadratic objective and linear constraints. The
 * follower then solves a linear or convex quadratic program in which those are data, and breaks ties in the leader's favour.
 */
public final class BilevelProgram implements Model<BilevelProgram.Solution> {
    final List<String> names;
    final List<Family> families;
    final Outputs definitions;

    /** The labels of the follower's multipliers, and what each stands for, where they have names. */
    final Map<String, Expression> namedMultipliers = new LinkedHashMap<>();

    final BitSet ofFollower;
    final RealVector lower;
    final RealVector upper;
    final QuadraticForm objective;
    final boolean maximizes;
    /** For each variable of the follower's, the slope in it of what the follower minimises; zero for the leader's. */
    final List<LinearForm> gradient;

    final List<Row> leaderRows;
    final List<Row> followerRows;
    private final String title;
    private boolean hasRationalCoefficients = true;

    /** Whether no bound and no coefficient was irrational, and so replaced by its decimal. */
    final boolean isExact;

    /**
     * A choice of the leader's with the follower's answer.
     *
     * @param values each variable's value, by name
     * @param objective the leader's objective
     * @param multipliers for each of the follower's constraints, what tightening it costs the follower. They prove its answer optimal
     * @param definitions the value of each definition, by name
     */
    public record Solution(
            Map<String, Real> values,
            Real objective,
            List<Real> multipliers,
            @Omissible Map<String, Real> definitions) {
        /** Creates a solution without definitions. */
        public Solution(Map<String, Real> values, Real objective, List<Real> multipliers) {
            this(values, objective, multipliers, Map.of());
        }
    }

    /** A form that is at least zero, or is zero. */
    record Row(String text, LinearForm excess, boolean isEquation) {}

    private BilevelProgram(Builder built) {
        title = built.title;
        List<Constraint> constraints = built.follower.constraints;
        List<Variable> multipliers = IntStream.range(0, constraints.size())
                .mapToObj(k -> constraints.get(k).multiplier("follower", k + 1))
                .toList();
        // The list of multipliers prices an equation's left side, and its name prices the right.
        Set<String> negated = constraints.stream()
                .filter(constraint -> constraint.relation().isEquation())
                .flatMap(constraint -> constraint.name.stream())
                .collect(Collectors.toSet());
        Symbols symbols = new Symbols(
                built.declarations,
                Stream.concat(built.variables.keySet().stream(), multipliers.stream())
                        .toList(),
                negated);
        families = built.variables.keySet().stream().map(symbols::family).toList();
        names = families.stream().flatMap(family -> family.labels().stream()).toList();
        ofFollower = new BitSet();
        built.variables.forEach((variable, follows) -> ofFollower.set(
                symbols.first(variable),
                symbols.first(variable) + symbols.family(variable).size(),
                follows));
        Require.that(!ofFollower.isEmpty(), () -> "the follower has no variable");
        definitions = symbols.definitions();
        constraints.stream()
                .flatMap(constraint -> constraint.name.stream())
                .forEach(name -> namedMultipliers.putAll(symbols.meanings(name)));
        List<Symbols.Range> ranges = built.variables.keySet().stream()
                .flatMap(variable -> symbols.ranges(variable).stream())
                .toList();
        lower = RealVector.generate(names.size(), j -> ranges.get(j).lower().decimal());
        upper = RealVector.generate(names.size(), j -> ranges.get(j).upper().decimal());
        Agent.Objective aim = built.leader.aim("leader");
        objective = polynomial(
                        aim.formula(),
                        symbols.expand(aim.formula()),
                        2,
                        "the leader's objective must be linear or quadratic",
                        symbols)
                .toForm(LinearForm::variable);
        maximizes = aim.maximizes();
        gradient = gradient(built.follower.aim("follower"), symbols);
        leaderRows = built.leader.constraints.stream()
                .flatMap(constraint -> rows(constraint, symbols, false))
                .toList();
        followerRows = constraints.stream()
                .flatMap(constraint -> rows(constraint, symbols, true))
                .toList();
        isExact = hasRationalCoefficients
                && ranges.stream()
                        .allMatch(range ->
                                range.lower().isRational() && range.upper().isRational());
    }

    private Polynomial polynomial(Formula formula, Expression expression, int degree, String rule, Symbols symbols) {
        Polynomial polynomial = symbols.polynomial(formula, expression, degree, rule);
        hasRationalCoefficients &= polynomial.isExact();
        return polynomial;
    }

    private void requireNoMultiplier(Formula formula, Expression expression, Symbols symbols) {
        new Gradients()
                .variablesOf(expression).stream()
                        .filter(j -> j >= names.size())
                        .findFirst()
                        .ifPresent(j -> {
                            throw formula.error()
                                    .apply("the follower's own problem cannot hold its multiplier "
                                            + symbols.nameOf(j));
                        });
    }

    private Stream<Row> rows(Constraint constraint, Symbols symbols, boolean follows) {
        Formula formula = constraint.text;
        Family family = Family.of(
                constraint.name.orElse(
                        formula.text() + (constraint.indexing.loops().isEmpty() ? "" : " at ")),
                symbols.domain(constraint.indexing, "a constraint"));
        List<Expression> excesses = symbols.excesses(constraint);
        boolean isEquation = constraint.relation().isEquation();
        if (follows) {
            requireNoMultiplier(formula, Expression.sum(excesses), symbols);
        }
        return IntStream.range(0, excesses.size())
                .mapToObj(k -> new Row(
                        family.labels().get(k),
                        polynomial(formula, excesses.get(k), 1, "a constraint must be linear", symbols)
                                .linearPart(),
                        isEquation));
    }

    private List<LinearForm> gradient(Agent.Objective objective, Symbols symbols) {
        Formula aim = objective.formula();
        Expression written = symbols.expand(aim);
        requireNoMultiplier(aim, written, symbols);
        Polynomial cost = polynomial(
                aim,
                written.times(Real.of(objective.maximizes() ? -1 : 1)),
                2,
                "the follower's objective must be linear or quadratic",
                symbols);
        List<Map<Integer, Real>> slopes = Stream.<Map<Integer, Real>>generate(HashMap::new)
                .limit(names.size())
                .toList();
        RealMatrix.Builder own = RealMatrix.builder();
        cost.forEachProduct((i, j, value) -> {
            slopes.get(i).merge(j, value, Real::plus);
            slopes.get(j).merge(i, value, Real::plus);
            own.add(i, j, ofFollower.get(i) && ofFollower.get(j) ? value : Real.ZERO);
        });
        Curvature curvature = Curvature.of(own.build(names.size(), names.size()));
        if (!curvature.isProvedSemidefinite()) {
            String along = curvature
                    .negativeDirection()
                    .map(direction -> ": it bends the wrong way along "
                            + Spelling.list(ofFollower.stream()
                                    .filter(j -> direction.get(j).signum() != 0)
                                    .mapToObj(names::get)
                                    .toList()))
                    .orElse(", as far as can be proved");
            throw aim.error().apply("the follower's problem is not convex" + along);
        }
        Map<Integer, Real> linear = cost.linearPart().terms();
        return IntStream.range(0, names.size())
                .mapToObj(j -> ofFollower.get(j)
                        ? new LinearForm(slopes.get(j), linear.getOrDefault(j, Real.ZERO))
                        : LinearForm.ZERO)
                .toList();
    }

    /** Starts a program. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public String title() {
        return title;
    }

    /** Collects sets and parameters, and each side's problem. */
    public static final class Builder extends AlgebraBuilder<Builder> {
        /** Each variable, and whether it is the follower's. */
        private final Map<Variable, Boolean> variables = new LinkedHashMap<>();

        private final Side leader = new Side(this, false);
        private final Side follower = new Side(this, true);

        private Builder() {}

        @Override
        Builder self() {
            return this;
        }

        /** Returns the leader's problem, to be filled in. */
        public Side leader() {
            return leader;
        }

        /** Returns the follower's problem, to be filled in. */
        public Side follower() {
            return follower;
        }

        /** Returns the program. */
        public BilevelProgram build() {
            return new BilevelProgram(this);
        }
    }

    /** The leader's or the follower's problem. Its expressions may name the variables of both. */
    public static final class Side {
        private final Builder owner;
        private final boolean follows;
        private final List<Constraint> constraints = new ArrayList<>();
        private Agent.@Nullable Objective aim;

        private Side(Builder owner, boolean follows) {
            this.owner = owner;
            this.follows = follows;
        }

        /** Adds a variable that this side chooses. Its bounds are part of this side's problem. */
        public Side variable(Variable variable) {
            owner.declarations.claim(variable.name, variable.indexing);
            owner.variables.put(variable, follows);
            return this;
        }

        /** Sets an objective to make least. */
        public Side minimize(String objective) {
            return aim(new Agent.Objective(Formula.of(objective, "the objective"), false));
        }

        /** Sets an objective to make greatest. */
        public Side maximize(String objective) {
            return aim(new Agent.Objective(Formula.of(objective, "the objective"), true));
        }

        /** Adds a constraint, such as {@code x + y <= 4}. */
        public Side subjectTo(String constraint) {
            return subjectTo(new Constraint(
                    Optional.empty(), Indexing.NONE, Formula.of(constraint, "constraint " + (constraints.size() + 1))));
        }

        /** Adds a constraint that may have indices and a name. In the leader's problem the name of a follower's stands for its multiplier. */
        public Side subjectTo(Constraint constraint) {
            owner.declarations.claim(constraint);
            constraints.add(constraint);
            return this;
        }

        Side aim(Agent.Objective objective) {
            aim = objective;
            return this;
        }

        private Agent.Objective aim(String who) {
            if (aim == null) {
                throw new IllegalArgumentException("the " + who + " needs an objective to minimize or maximize");
            }
            return aim;
        }
    }
}
