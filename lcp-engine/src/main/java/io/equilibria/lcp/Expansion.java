package io.equilibria.lcp;

import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.exact.ExactSystem;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.exact.Quotients;
import io.equilibria.lcp.internal.fractions.Integers;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns the solution of an LCP whose q is a polynomial in ε, at one ε, into a solution for every ε that is small enough. */
public final class Expansion {
    private Expansion() {}

    /**
     * Returns the coefficients of the powers of ε in x, if the zeros of the given solution hold for all small ε.
     *
     * @param lcp the problem at one ε, with the usual bounds
     * @param x an exact basic solution of it
     * @param q the coefficients of the powers of ε in q, from the constant up
     */
    public static Optional<List<RealVector>> of(Lcp lcp, RealVector x, List<RealVector> q) {
        int[] signs = Residuals.signsOfY(lcp, x);
        int[] tight =
                IntStream.range(0, signs.length).filter(i -> signs[i] == 0).toArray();
        BitSet positive = new BitSet();
        IntStream.range(0, signs.length).forEach(j -> positive.set(j, x.get(j).signum() > 0));
        int[] place = Integers.places(positive, signs.length);
        List<IntegerRow> rows = Arrays.stream(tight)
                .mapToObj(i -> MatrixRows.inIntegers(lcp.matrix(), i, Real.ZERO).restrictedTo(place))
                .toList();
        ExactSystem system = ExactSystem.of(rows, positive.cardinality(), work -> {});
        List<RealVector> xs = new ArrayList<>();
        List<RealVector> ys = new ArrayList<>();
        for (RealVector constants : q) {
            BigInteger common = Integers.commonDenominator(constants);
            Quotients solved = system.solve(k ->
                            Integers.numerator(constants.get(tight[k]), common).multiply(rows.get(k).scale))
                    .spread(place);
            xs.add(RealVector.of(solved.numerators, solved.denominator.multiply(common)));
            ys.add(Lcp.of(lcp.matrix(), constants).y(xs.get(xs.size() - 1)));
        }
        boolean holds = IntStream.range(0, signs.length)
                .allMatch(i -> sign(xs, i) >= 0 && sign(ys, i) >= 0 && sign(xs, i) * sign(ys, i) == 0);
        return holds ? Optional.of(List.copyOf(xs)) : Optional.empty();
    }

    /** For small ε, a polynomial has the sign of its lowest term. */
    private static int sign(List<RealVector> coefficients, int index) {
        return coefficients.stream()
                .mapToInt(power -> power.get(index).signum())
                .filter(sign -> sign != 0)
                .findFirst()
                .orElse(0);
    }
}
