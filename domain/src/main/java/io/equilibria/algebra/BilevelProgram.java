package io.equilibria.algebra;

import io.equilibria.lcp.Curvature;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.Model;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Parser;
import io.equilibria.model.internal.expression.Polynomial;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A leader and a follower. The leader chooses its variables first, under a linear objective and linear constraints. The
 * follower then solves a linear or convex quadratic program in which those are data, and breaks ties in the leader's favour.
 */
public final class BilevelProgram implements Model<BilevelProgram.Solution> {
    final List<String> names;
    final List<Symbols.Family> families;
    final BitSet ofFollower;
    final RealVector lower;
    final RealVector upper;
    final LinearForm objective;
    final boolean maximizes;
    /** For each variable of the follower's, the slope in it of what the follower minimises; zero for the leader's. */
    final List<LinearForm> gradient;

    final List<Constraint> leaderRows;
    final List<Constraint> followerRows;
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
     */
    public record Solution(Map<String, Real> values, Real objective, List<Real> multipliers) {}

    /** A form that is at least zero, or is zero. */
    record Constraint(String text, LinearForm excess, boolean isEquation) {}

    private BilevelProgram(Builder built) {
        Symbols symbols = built.symbols;
        title = built.title;
        names = symbols.names();
        families = symbols.families();
        ofFollower = (BitSet) built.ofFollower.clone();
        Require.that(!ofFollower.isEmpty(), () -> "the follower has no variable");
        List<Symbols.Range> ranges = families.stream()
                .flatMap(family -> symbols.ranges(family).stream())
                .toList();
        lower = RealVector.generate(names.size(), j -> ranges.get(j).lower().decimal());
        upper = RealVector.generate(names.size(), j -> ranges.get(j).upper().decimal());
        Formula aim = built.leader.aim("leader");
        objective = polynomial(
                        aim,
                        1,
                        "the leader's objective must be linear",
                        () -> symbols.expand(Parser.expression(aim.text())))
                .linearPart();
        maximizes = built.leader.maximizes;
        gradient = gradient(built.follower.aim("follower"), Real.of(built.follower.maximizes ? -1 : 1), symbols);
        leaderRows = built.leader.constraints.stream()
                .map(formula -> constraint(formula, symbols))
                .toList();
        followerRows = built.follower.constraints.stream()
                .map(formula -> constraint(formula, symbols))
                .toList();
        isExact = hasRationalCoefficients
                && ranges.stream()
                        .allMatch(range ->
                                range.lower().isRational() && range.upper().isRational());
    }

    private Polynomial polynomial(Formula formula, int degree, String rule, Supplier<Expression> read) {
        Expression expression = formula.attempt(read);
        expression.partAbove(degree).ifPresent(term -> {
            throw formula.error().apply(rule + ", but has the term " + Spelling.shortened(term.show(names::get)));
        });
        Polynomial polynomial = Polynomial.of(expression);
        hasRationalCoefficients &= polynomial.isExact();
        return polynomial;
    }

    private Constraint constraint(Formula formula, Symbols symbols) {
        Parser.Relation relation = formula.attempt(() -> Parser.relation(formula.text()));
        return new Constraint(
                formula.text(),
                polynomial(formula, 1, "a constraint must be linear", () -> symbols.expand(relation.excess()))
                        .linearPart(),
                relation.isEquation());
    }

    private List<LinearForm> gradient(Formula aim, Real sign, Symbols symbols) {
        Polynomial cost = polynomial(
                aim,
                2,
                "the follower's objective must be linear or quadratic",
                () -> symbols.expand(Parser.expression(aim.text())).times(sign));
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
        private final BitSet ofFollower = new BitSet();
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
        private final List<Formula> constraints = new ArrayList<>();
        private @Nullable Formula aim;
        private boolean maximizes;

        private Side(Builder owner, boolean follows) {
            this.owner = owner;
            this.follows = follows;
        }

        /** Adds a variable that this side chooses. Its bounds are part of this side's problem. */
        public Side variable(Variable variable) {
            Symbols.Family family = owner.symbols.addVariable(variable);
            owner.ofFollower.set(family.first(), family.first() + family.count(), follows);
            return this;
        }

        /** Sets an objective to make least. */
        public Side minimize(String objective) {
            return aim(Formula.of(objective, "the objective"), false);
        }

        /** Sets an objective to make greatest. */
        public Side maximize(String objective) {
            return aim(Formula.of(objective, "the objective"), true);
        }

        /** Adds a constraint, such as {@code x + y <= 4}. */
        public Side subjectTo(String constraint) {
            return subjectTo(Formula.of(constraint, "constraint " + (constraints.size() + 1)));
        }

        Side subjectTo(Formula constraint) {
            constraints.add(constraint);
            return this;
        }

        Side aim(Formula objective, boolean greatest) {
            aim = objective;
            maximizes = greatest;
            return this;
        }

        private Formula aim(String who) {
            if (aim == null) {
                throw new IllegalArgumentException("the " + who + " needs an objective to minimize or maximize");
            }
            return aim;
        }
    }
}
