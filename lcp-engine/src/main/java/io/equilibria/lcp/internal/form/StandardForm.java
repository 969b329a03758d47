package io.equilibria.lcp.internal.form;

import io.equilibria.lcp.Box;
import io.equilibria.lcp.Condition;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A problem as the dense methods see it: pairs (x, y) with y = Mx + q and x·y = 0, where each variable is nonnegative,
 * free or zero. Variable 2i is x<sub>i</sub>, and 2i + 1 is y<sub>i</sub>, so a partner is one bit away.
 *
 * <p>A variable of a mixed LCP is measured from its lower bound, or else down from its upper bound. One with two
 * different bounds gains a second pair, for the upper one. Each condition then adds a row whose x is zero.
 */
public final class StandardForm {
    public final RealMatrix matrix;
    public final RealVector q;
    /** The objective to minimise, in the variables of this form. */
    public final LinearForm objective;

    private final Role[] roles;
    private final Real[] known;
    private final boolean[] required;
    private final Shift shift;

    private StandardForm(
            RealMatrix matrix,
            RealVector q,
            LinearForm objective,
            Role[] roles,
            Real[] known,
            boolean[] required,
            Shift shift) {
        this.matrix = matrix;
        this.q = q;
        this.objective = objective;
        this.roles = roles;
        this.known = known;
        this.required = required;
        this.shift = shift;
    }

    /** The user's x is {@code origin + x}, or {@code origin - x} where flipped. */
    private record Shift(Lcp lcp, RealVector origin, BitSet flipped, List<Integer> twoSided) {
        static Shift of(Lcp lcp) {
            BitSet flipped = new BitSet();
            List<Integer> twoSided = new ArrayList<>();
            RealVector origin = RealVector.generate(lcp.size(), i -> {
                Real lower = lcp.lower().get(i);
                Real upper = lcp.upper().get(i);
                flipped.set(i, !lower.isFinite() && upper.isFinite());
                if (lower.isFinite() && upper.isFinite() && !lower.equals(upper)) {
                    twoSided.add(i);
                }
                return lower.isFinite() ? lower : upper.isFinite() ? upper : Real.ZERO;
            });
            return new Shift(lcp, origin, flipped, twoSided);
        }

        Real signed(int index, Real value) {
            return flipped.get(index) ? value.negate() : value;
        }

        LinearForm apply(LinearForm form) {
            Map<Integer, Real> terms = new HashMap<>(form.terms());
            terms.replaceAll(this::signed);
            return new LinearForm(terms, form.at(origin));
        }
    }

    public static StandardForm of(Lcp lcp, Goal goal) {
        Shift shift = Shift.of(lcp);
        int size = lcp.size() + shift.twoSided().size() + goal.conditions().size();
        Role[] roles = new Role[2 * size];
        Real[] known = new Real[2 * size];
        boolean[] required = new boolean[2 * size];
        Arrays.fill(roles, Role.NONNEGATIVE);
        Arrays.fill(known, Real.INFINITY);
        assignRoles(lcp, roles, known);

        RealMatrix.Builder matrix = RealMatrix.builder();
        boolean unchanged = size == lcp.size() && shift.flipped().isEmpty();
        if (!unchanged) {
            lcp.matrix().forEach((i, j, value) -> matrix.add(i, j, shift.signed(i, shift.signed(j, value))));
        }
        RealVector atOrigin = lcp.y(shift.origin());
        List<Real> q = new ArrayList<>(RealVector.generate(lcp.size(), i -> shift.signed(i, atOrigin.get(i))));
        for (int i : shift.twoSided()) {
            matrix.add(i, q.size(), Real.ONE).add(q.size(), i, Real.ONE.negate());
            q.add(lcp.upper().get(i).minus(lcp.lower().get(i)));
        }
        for (Condition condition : goal.conditions()) {
            int row = q.size();
            LinearForm form = shift.apply(condition.form());
            form.terms().forEach((j, weight) -> matrix.add(row, j, weight));
            q.add(form.constant());
            roles[2 * row] = Role.ZERO;
            roles[2 * row + 1] = condition.sign() == Condition.Sign.ZERO ? Role.ZERO : Role.NONNEGATIVE;
            required[2 * row + 1] = condition.sign() == Condition.Sign.POSITIVE;
        }
        return new StandardForm(
                unchanged ? lcp.matrix() : matrix.build(size, size),
                RealVector.copyOf(q),
                shift.apply(goal.objective()),
                roles,
                known,
                required,
                shift);
    }

    private static void assignRoles(Lcp lcp, Role[] roles, Real[] known) {
        Box box = lcp.knownBox().orElseGet(() -> Box.unbounded(lcp.size()));
        for (int i = 0; i < lcp.size(); i++) {
            Real lower = lcp.lower().get(i);
            Real upper = lcp.upper().get(i);
            if (lcp.isStandard(i)) {
                known[2 * i] = box.x().get(i);
                known[2 * i + 1] = box.y().get(i);
                roles[2 * i] = known[2 * i].signum() == 0 ? Role.ZERO : Role.NONNEGATIVE;
                roles[2 * i + 1] = known[2 * i + 1].signum() == 0 ? Role.ZERO : Role.NONNEGATIVE;
            } else if (lower.equals(upper)) {
                roles[2 * i] = Role.ZERO;
                roles[2 * i + 1] = Role.FREE;
            } else if (lower.isFinite() && upper.isFinite()) {
                known[2 * i] = upper.minus(lower);
            } else if (!lower.isFinite() && !upper.isFinite()) {
                roles[2 * i] = Role.FREE;
                roles[2 * i + 1] = Role.ZERO;
            }
        }
    }

    /**
     * Returns the form whose points are the solutions of a monotone problem, given one of them, x̄. The partner of each
     * positive variable is zero; and unless M is skew, a row for each of the user's variables says (M + Mᵀ)(x − x̄) = 0.
     */
    public StandardForm beside(RealVector x, RealMatrix symmetric) {
        int added = symmetric.entries().isEmpty() ? 0 : x.size();
        int size = size() + added;
        RealMatrix.Builder rows = RealMatrix.builder();
        matrix.forEach(rows::add);
        symmetric.forEach((i, j, value) ->
                rows.add(size() + i, j, shift.signed(i, shift.signed(j, value.plus(value)))));
        RealVector level = symmetric.times(
                RealVector.generate(x.size(), j -> shift.origin().get(j).minus(x.get(j))));
        Role[] narrowed = Arrays.copyOf(rolesBeside(x), 2 * size);
        Real[] bounds = Arrays.copyOf(known, 2 * size);
        Arrays.fill(narrowed, roles.length, 2 * size, Role.ZERO);
        Arrays.fill(bounds, roles.length, 2 * size, Real.ZERO);
        RealVector constants = RealVector.generate(
                size,
                i -> i < size()
                        ? q.get(i)
                        : shift.signed(i - size(), level.get(i - size()).times(Real.of(2))));
        return new StandardForm(
                rows.build(size, size),
                constants,
                objective,
                narrowed,
                bounds,
                Arrays.copyOf(required, 2 * size),
                shift);
    }

    /** Returns the pair that stands for the upper bound of one of the user's variables, or -1 if there is none. */
    public int upperPair(int index) {
        int rank = Collections.binarySearch(shift.twoSided(), index);
        return rank < 0 ? -1 : shift.lcp().size() + rank;
    }

    /** Returns the problem whose solutions are the rays of the solution set that leave a given solution. */
    public StandardForm raysFrom(RealVector x) {
        int size = size();
        Role[] narrowed = Arrays.copyOf(rolesBeside(x), 2 * size + 2);
        narrowed[2 * size] = Role.ZERO;
        narrowed[2 * size + 1] = Role.NONNEGATIVE;
        // The last row rules out the ray of length zero: the nonnegative variables sum to at least 1.
        RealMatrix.Builder extended = RealMatrix.builder();
        matrix.forEach((i, j, value) -> {
            extended.add(i, j, value);
            extended.add(size, j, narrowed[2 * i + 1] == Role.NONNEGATIVE ? value : Real.ZERO);
        });
        for (int j = 0; j < size; j++) {
            extended.add(size, j, narrowed[2 * j] == Role.NONNEGATIVE ? Real.ONE : Real.ZERO);
        }
        Real[] none = new Real[narrowed.length];
        Arrays.fill(none, Real.INFINITY);
        RealVector constants = RealVector.generate(size + 1, i -> Real.of(i == size ? -1 : 0));
        return new StandardForm(
                extended.build(size + 1, size + 1),
                constants,
                LinearForm.ZERO,
                narrowed,
                none,
                new boolean[narrowed.length],
                shift);
    }

    private Role[] rolesBeside(RealVector x) {
        Role[] narrowed = roles.clone();
        support(x).stream().forEach(variable -> narrowed[variable ^ 1] = Role.ZERO);
        return narrowed;
    }

    /** Returns the nonnegative variables that are positive at one of the user's solutions. */
    public BitSet support(RealVector userX) {
        Lcp lcp = shift.lcp();
        RealVector userY = lcp.y(userX);
        List<Real> x = new ArrayList<>(RealVector.generate(
                lcp.size(),
                i -> shift.signed(i, userX.get(i).minus(shift.origin().get(i)))));
        shift.twoSided().forEach(i -> x.add(userY.get(i).negate().max(Real.ZERO)));
        x.addAll(Collections.nCopies(size() - x.size(), Real.ZERO));
        RealVector product = matrix.times(RealVector.copyOf(x));
        BitSet support = new BitSet();
        for (int i = 0; i < size(); i++) {
            support.set(2 * i, roles[2 * i] == Role.NONNEGATIVE && x.get(i).signum() > 0);
            support.set(
                    2 * i + 1,
                    roles[2 * i + 1] == Role.NONNEGATIVE
                            && product.get(i).plus(q.get(i)).signum() > 0);
        }
        return support;
    }

    /** Returns the number of pairs. */
    public int size() {
        return q.size();
    }

    public Role role(int variable) {
        return roles[variable];
    }

    /** Returns an upper bound on a variable that holds at every solution. */
    public Real knownBound(int variable) {
        return known[variable];
    }

    /** Whether a strict condition requires the variable to be positive. */
    public boolean isRequired(int variable) {
        return required[variable];
    }

    public boolean hasFreeX() {
        return IntStream.range(0, size()).anyMatch(i -> roles[2 * i] == Role.FREE);
    }

    /** Whether the known bounds leave the user's x no direction to grow in. */
    public boolean isKnownBounded() {
        return IntStream.range(0, shift.lcp().size())
                .allMatch(i -> roles[2 * i] == Role.ZERO || known[2 * i].isFinite());
    }

    /** Maps an x of this form to the user's variables. */
    public RealVector toUser(IntFunction<Real> x) {
        return RealVector.generate(
                shift.lcp().size(), i -> shift.origin().get(i).plus(shift.signed(i, x.apply(i))));
    }

    /** Maps a direction of this form to the user's variables. */
    public RealVector directionToUser(IntFunction<Real> direction) {
        return RealVector.generate(shift.lcp().size(), i -> shift.signed(i, direction.apply(i)));
    }

    /** Returns the multipliers with which this form's rows are contradictory, given the user's infeasibility ray. */
    public RealVector multipliers(RealVector ray) {
        return RealVector.generate(
                size(), i -> i < ray.size() ? shift.signed(i, ray.get(i)).negate() : Real.ZERO);
    }

    /** Returns the multipliers that a proof writes into an array of zeros, one for each row. */
    public RealVector evidence(Consumer<Real[]> multipliers) {
        Real[] evidence = new Real[size()];
        Arrays.fill(evidence, Real.ZERO);
        multipliers.accept(evidence);
        return RealVector.copyOf(Arrays.asList(evidence));
    }

    /** Returns the form with other roles. */
    public StandardForm withRoles(IntFunction<Role> role) {
        return new StandardForm(
                matrix,
                q,
                objective,
                IntStream.range(0, roles.length).mapToObj(role).toArray(Role[]::new),
                known,
                required,
                shift);
    }

    public static String name(int variable) {
        return (variable % 2 == 0 ? "x" : "y") + (variable / 2 + 1);
    }

    /** Returns the form in which each strict condition may also hold with equality. */
    public StandardForm closure() {
        return new StandardForm(matrix, q, objective, roles, known, new boolean[required.length], shift);
    }

    /** Returns the form whose solutions share a convex face of the solution set with a given solution. */
    public StandardForm facesThrough(RealVector x) {
        Role[] narrowed = rolesBeside(x);
        return withRoles(variable -> narrowed[variable]);
    }
}
