package io.equilibria.lcp.internal.homotopy;

import io.equilibria.lcp.Lcp;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The path of {@link Homotopy} in exact arithmetic, from a basis that doubles could not settle.
 *
 * <p>It follows y = Mx + q + t·d from t = 1, where d makes a point of short decimals near that basis a solution. Each
 * pivot solves the basis afresh, which is dear; but a basis that is nearly right needs few. Variable i is x<sub>i</sub>,
 * n is t, and n + 1 + i is y<sub>i</sub>.
 *
 * <p>It shares no pivoting code with {@link Homotopy}, since it has neither factors to update nor tolerances, and it cannot use an integer tableau, which would be dense.
 */
final class ExactHomotopy {
    /** The start keeps this relative distance from each bound, times a random factor that breaks ties. */
    private static final double MARGIN = 1e-9;

    /** The start is rounded to this precision, since more digits would only lengthen every exact solve. */
    private static final MathContext SHORT = new MathContext(15);

    private final Lcp lcp;
    private final WorkMeter meter;
    private final int size;
    private final List<IntegerRow> rows;
    /** The basic x, and t if it is basic. */
    private final BitSet unknown;
    /** The rows whose y is nonbasic, and so zero. */
    private final BitSet tight;
    /** The value of each nonbasic x and of t; zero for the basic ones. */
    private final Real[] resting;

    private int entering;
    private int direction = -1;

    /** A variable that meets a bound after the entering one has moved by {@code room / rate}, in some common unit. */
    private record Blocker(int variable, Real bound, int direction, BigInteger room, BigInteger rate) {
        int compareTo(Blocker other) {
            return room.multiply(other.rate).compareTo(other.room.multiply(rate));
        }
    }

    /** Starts from the user's x, with as many of the wanted variables basic as are independent. */
    ExactHomotopy(Lcp lcp, RealVector x, BitSet wanted, WorkMeter meter) {
        this.lcp = lcp;
        this.meter = meter;
        size = lcp.size();
        entering = size;
        unknown = regularPart(wanted);
        tight = (BitSet) unknown.clone();
        Random random = new Random(size);
        RealVector start = RealVector.generate(
                size,
                i -> unknown.get(i)
                        ? inside(x.doubleAt(i), lcp.lower().get(i), lcp.upper().get(i), random)
                        : x.get(i));
        resting = new Real[size + 1];
        Arrays.setAll(resting, i -> i == size ? Real.ONE : unknown.get(i) ? Real.ZERO : start.get(i));
        RealVector y = lcp.y(start);
        rows = IntStream.range(0, size)
                .mapToObj(i -> row(i, startOfY(i, y.doubleAt(i), random).minus(y.get(i))))
                .toList();
    }

    private BitSet regularPart(BitSet wanted) {
        BitSet basic = (BitSet) wanted.clone();
        while (true) {
            int[] members = basic.stream().toArray();
            int[] place = Integers.places(basic, size);
            List<IntegerRow> principal = basic.stream()
                    .mapToObj(i ->
                            MatrixRows.inIntegers(lcp.matrix(), i, Real.ZERO).restrictedTo(place))
                    .toList();
            BitSet independent =
                    ExactSystem.of(principal, members.length, meter::work).independentColumns();
            if (independent.cardinality() == members.length) {
                return basic;
            }
            basic.clear();
            independent.stream().forEach(k -> basic.set(members[k]));
        }
    }

    private Real startOfY(int i, double value, Random random) {
        return tight.get(i) ? Real.ZERO : inside(value, bound(size + 1 + i, -1), bound(size + 1 + i, 1), random);
    }

    private static Real inside(double guess, Real lower, Real upper, Random random) {
        Real value = Double.isFinite(guess) ? Real.of(new BigDecimal(guess, SHORT)) : Real.ZERO;
        Real margin = value.abs().plus(Real.ONE).times(Real.of(MARGIN));
        if (lower.isFinite() && upper.isFinite()) {
            margin = margin.min(upper.minus(lower).over(Real.of(8)));
        }
        margin = margin.times(Real.of(random.nextInt(1_000_000, 2_000_000), 1_000_000));
        return value.max(lower.plus(margin)).min(upper.minus(margin));
    }

    private IntegerRow row(int i, Real covering) {
        RealMatrix matrix = lcp.matrix();
        Map<Integer, Real> terms = new TreeMap<>(Map.of(size, covering));
        for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
            terms.put(matrix.column(k), matrix.entries().get(k));
        }
        return IntegerRow.of(terms, lcp.q().get(i));
    }

    /** Returns the bound that a variable moves towards. A y may leave zero only on the side that its x allows. */
    private Real bound(int variable, int towards) {
        if (variable == size) {
            return towards < 0 ? Real.ZERO : Real.INFINITY;
        }
        if (variable < size) {
            return (towards < 0 ? lcp.lower() : lcp.upper()).get(variable);
        }
        int partner = variable - size - 1;
        boolean allowed = resting[partner].equals(bound(partner, -towards));
        return allowed ? Real.INFINITY.times(Real.of(towards)) : Real.ZERO;
    }

    /** Returns the solution or the ray at the end of the path, not yet checked; nothing if the pivots ran out. */
    Optional<Answer> follow(long pivots) {
        for (long step = 0; step < pivots; step++) {
            meter.pivot(size);
            int[] equations = tight.stream().toArray();
            int[] place = Integers.places(unknown, size + 1);
            ExactSystem system = factor(equations, place);
            Quotients rates = rates(system, equations, place);
            Blocker blocker = firstBlocker(point(system, equations, place), rates);
            if (blocker == null) {
                return Optional.of(new Answer(rates.direction(size), true));
            }
            exchange(blocker);
            if (blocker.variable() == size) {
                return Optional.of(Answer.solution(solution()));
            }
        }
        return Optional.empty();
    }

    private ExactSystem factor(int[] equations, int[] place) {
        return ExactSystem.of(
                Arrays.stream(equations)
                        .mapToObj(i -> rows.get(i).restrictedTo(place))
                        .toList(),
                equations.length,
                meter::work);
    }

    private RealVector solution() {
        int[] equations = tight.stream().toArray();
        int[] place = Integers.places(unknown, size + 1);
        return RealVector.generate(size, point(factor(equations, place), equations, place)::get);
    }

    /** Returns x and t at the basis. */
    private Quotients point(ExactSystem system, int[] equations, int[] place) {
        return system.complete(Arrays.stream(equations).mapToObj(rows::get).toList(), place, Arrays.asList(resting));
    }

    /** Returns how fast x and t change as the entering variable moves. */
    private Quotients rates(ExactSystem system, int[] equations, int[] place) {
        BigInteger sign = BigInteger.valueOf(direction);
        BigInteger[] unit = new BigInteger[size + 1];
        Arrays.setAll(unit, j -> j == entering ? sign : BigInteger.ZERO);
        Quotients rates = system.solve(k -> equations[k] == entering - size - 1
                        ? sign.negate()
                        : rows.get(equations[k]).at(unit, BigInteger.ZERO))
                .spread(place);
        if (entering <= size) {
            rates.numerators[entering] = sign.multiply(rates.denominator);
        }
        return rates;
    }

    /** The ratio test. A tie goes to t, which ends the path. */
    private @Nullable Blocker firstBlocker(Quotients point, Quotients rates) {
        Blocker first = null;
        for (int variable = 0; variable <= 2 * size; variable++) {
            Blocker blocker = blocker(variable, point, rates);
            if (blocker != null && (first == null || blocker.compareTo(first) < (variable == size ? 1 : 0))) {
                first = blocker;
            }
        }
        return first;
    }

    private @Nullable Blocker blocker(int variable, Quotients point, Quotients rates) {
        int row = variable - size - 1;
        if (row >= 0 && tight.get(row)) {
            return null;
        }
        BigInteger rate = row < 0 ? rates.numerators[variable] : rows.get(row).at(rates.numerators, BigInteger.ZERO);
        Real bound = rate.signum() == 0 ? Real.INFINITY : bound(variable, rate.signum());
        if (!bound.isFinite()) {
            return null;
        }
        meter.work(rate.bitLength());
        BigInteger value = row < 0 ? point.numerators[variable] : rows.get(row).at(point.numerators, point.denominator);
        BigInteger room = bound.numerator().multiply(point.denominator).subtract(value.multiply(bound.denominator()));
        return new Blocker(
                variable, bound, rate.signum(), room.abs(), rate.abs().multiply(bound.denominator()));
    }

    private void exchange(Blocker leaving) {
        if (entering <= size) {
            unknown.set(entering);
            resting[entering] = Real.ZERO;
        } else {
            tight.clear(entering - size - 1);
        }
        int variable = leaving.variable();
        if (variable <= size) {
            unknown.clear(variable);
            resting[variable] = leaving.bound();
        } else {
            tight.set(variable - size - 1);
        }
        entering = variable <= size ? variable + size + 1 : variable - size - 1;
        direction = -leaving.direction();
    }
}
