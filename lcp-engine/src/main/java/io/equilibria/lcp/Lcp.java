package io.equilibria.lcp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A linear complementarity problem: find x ≥ 0 with y = Mx + q ≥ 0 and x·y = 0.
 *
 * <p>With other bounds on x it is a mixed problem: y<sub>i</sub> &gt; 0 only where x<sub>i</sub> is at its lower bound,
 * and y<sub>i</sub> &lt; 0 only at its upper bound. The row of a free variable is then an equation. Immutable.
 */
public final class Lcp {
    private final RealMatrix matrix;
    private final RealVector q;
    private final RealVector lower;
    private final RealVector upper;
    private final @Nullable Box known;
    private final Hints hints;

    /** What steers a method, and no proof relies on. */
    private record Hints(
            @Nullable Box guessed,
            @Nullable RealVector covering,
            @Nullable RealVector near) {}

    private Lcp(RealMatrix matrix, RealVector q, RealVector lower, RealVector upper, @Nullable Box known, Hints hints) {
        this.matrix = matrix;
        this.q = q;
        this.lower = lower;
        this.upper = upper;
        this.known = known;
        this.hints = hints;
    }

    /** Returns the standard problem (M, q). */
    public static Lcp of(RealMatrix matrix, RealVector q) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException("M must be square, but is " + matrix.rows() + " by " + matrix.columns());
        }
        if (q.size() != matrix.rows()) {
            throw new IllegalArgumentException(
                    "q has length " + q.size() + ", but M is " + matrix.rows() + " by " + matrix.rows());
        }
        if (!q.isExact()) {
            throw new IllegalArgumentException("q must be finite and exact");
        }
        return new Lcp(
                matrix,
                q,
                RealVector.generate(q.size(), i -> Real.ZERO),
                RealVector.generate(q.size(), i -> Real.INFINITY),
                null,
                new Hints(null, null, null));
    }

    /** Starts a problem that is put together variable by variable. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the mixed problem with these bounds on x, which may be infinite. */
    public Lcp withBounds(RealVector lower, RealVector upper) {
        requireSize("lower", lower);
        requireSize("upper", upper);
        for (int i = 0; i < size(); i++) {
            Real low = lower.get(i);
            Real high = upper.get(i);
            boolean valid = (low.isExact() || low.equals(Real.NEGATIVE_INFINITY))
                    && (high.isExact() || high.equals(Real.INFINITY));
            if (!valid || low.compareTo(high) > 0) {
                throw new IllegalArgumentException(
                        "variable " + (i + 1) + " has lower bound " + low + " and upper bound " + high);
            }
        }
        return new Lcp(matrix, q, lower, upper, known, hints);
    }

    /** Returns the problem with a box that the caller has proved to hold every solution. Proofs rely on it. */
    public Lcp withKnownBox(Box box) {
        requireSize("the box", box.x());
        return new Lcp(matrix, q, lower, upper, box, hints);
    }

    /** Returns the problem with a box in which the bilinear method looks first. No proof relies on it. */
    public Lcp withGuessedBox(Box box) {
        requireSize("the box", box.x());
        return new Lcp(matrix, q, lower, upper, known, new Hints(box, hints.covering(), hints.near()));
    }

    /**
     * Returns the problem with a covering vector, which {@link LcpSolver} takes as a setting.
     *
     * @deprecated Use {@link Settings#withCovering}.
     */
    @Deprecated(since = "1.1.0")
    public Lcp withCovering(RealVector vector) {
        requireSize("the covering vector", vector);
        RealVector checked = Settings.defaults().withCovering(vector).covering().orElseThrow();
        return new Lcp(matrix, q, lower, upper, known, new Hints(hints.guessed(), checked, hints.near()));
    }

    /**
     * Returns the problem with a point to pivot from, which {@link LcpSolver} takes as a setting.
     *
     * @deprecated Use {@link Settings#withPivotStart}.
     */
    @Deprecated(since = "1.1.0")
    public Lcp near(RealVector point) {
        requireSize("the point", point);
        return new Lcp(matrix, q, lower, upper, known, new Hints(hints.guessed(), hints.covering(), point));
    }

    /** Returns settings with what the deprecated methods have put into this problem, where they have nothing of their own. */
    Settings withHints(Settings settings) {
        Settings covered = hints.covering() == null || settings.covering().isPresent()
                ? settings
                : settings.withCovering(hints.covering());
        Settings all = hints.near() == null || settings.pivotStart().isPresent()
                ? covered
                : covered.withPivotStart(hints.near());
        all.covering().ifPresent(vector -> requireSize("the covering vector", vector));
        all.pivotStart().ifPresent(point -> requireSize("the point", point));
        return all;
    }

    private void requireSize(String name, RealVector vector) {
        if (vector.size() != size()) {
            throw new IllegalArgumentException(name + " has length " + vector.size() + ", but q has " + size());
        }
    }

    /** Returns the number of variables. */
    public int size() {
        return q.size();
    }

    /** Returns M. */
    public RealMatrix matrix() {
        return matrix;
    }

    /** Returns q. */
    public RealVector q() {
        return q;
    }

    /** Returns the lower bounds on x. */
    public RealVector lower() {
        return lower;
    }

    /** Returns the upper bounds on x. */
    public RealVector upper() {
        return upper;
    }

    /** Returns the box that is known to hold every solution. */
    public Optional<Box> knownBox() {
        return Optional.ofNullable(known);
    }

    /** Returns the box in which to look first. */
    public Optional<Box> guessedBox() {
        return Optional.ofNullable(hints.guessed());
    }

    /**
     * Returns the covering vector that was given to {@link #withCovering}.
     *
     * @deprecated Use {@link Settings#covering}.
     */
    @Deprecated(since = "1.1.0")
    public Optional<RealVector> covering() {
        return Optional.ofNullable(hints.covering());
    }

    /**
     * Returns the point that was given to {@link #near}.
     *
     * @deprecated Use {@link Settings#pivotStart}.
     */
    @Deprecated(since = "1.1.0")
    public Optional<RealVector> nearPoint() {
        return Optional.ofNullable(hints.near());
    }

    /** Whether a variable has the usual bounds, 0 and infinity. */
    public boolean isStandard(int variable) {
        return lower.get(variable).signum() == 0 && !upper.get(variable).isFinite();
    }

    /** Returns y = Mx + q. */
    public RealVector y(RealVector x) {
        RealVector product = matrix.times(x);
        return RealVector.generate(size(), i -> product.get(i).plus(q.get(i)));
    }

    /** Collects variables and entries of M. Not safe to share between threads. */
    public static final class Builder {
        private final RealMatrix.Builder matrix = RealMatrix.builder();
        private final List<Real> q = new ArrayList<>();
        private final List<Real> lower = new ArrayList<>();
        private final List<Real> upper = new ArrayList<>();

        private Builder() {}

        /** Adds a variable, with the constant term of its row, and returns its index. */
        public int variable(Real lowerBound, Real upperBound, Real constant) {
            lower.add(lowerBound);
            upper.add(upperBound);
            q.add(constant);
            return q.size() - 1;
        }

        /** Adds to an entry of M. */
        public void add(int row, int column, Real value) {
            matrix.add(row, column, value);
        }

        /** Puts a variable into the constraint of a multiplier, and the multiplier, negated, into the variable's row. */
        public void couple(int multiplier, int variable, Real coefficient) {
            matrix.add(multiplier, variable, coefficient);
            matrix.add(variable, multiplier, coefficient.negate());
        }

        /** Returns the problem. */
        public Lcp build() {
            return of(matrix.build(q.size(), q.size()), RealVector.copyOf(q))
                    .withBounds(RealVector.copyOf(lower), RealVector.copyOf(upper));
        }
    }
}
