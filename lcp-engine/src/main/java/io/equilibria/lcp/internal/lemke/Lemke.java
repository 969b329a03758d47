package io.equilibria.lcp.internal.lemke;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Answer;
import io.equilibria.lcp.internal.confirm.ProposalCheck;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.DoubleTableau;
import io.equilibria.lcp.internal.tableau.IntegerTableau;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Lemke's complementary pivoting (1965) on y = Mx + q + z·1, with a free variable split into two nonnegative ones.
 *
 * <p>The tableau's variables are the m of x, then z, then the m of y.
 *
 * <p>It stays beside the sparse {@code Homotopy} because on a dense matrix a tableau is faster than updated factors (benchmark {@code twins}), and because the same code pivots in integers.
 */
public final class Lemke {
    /** How long a path in doubles may be. Most take fewer pivots than there are variables; a very long one has lost its way. */
    public enum Patience {
        AS_A_TRIAL(100, 20),
        ALONE(1000, 200);

        private final int least;
        private final long perVariable;

        Patience(int least, long perVariable) {
            this.least = least;
            this.perVariable = perVariable;
        }
    }

    private final StandardForm form;
    private final ProposalCheck proposals;
    private final WorkMeter meter;
    // The pair of the standard form behind each x; its complement if the x is the negative part of a free variable.
    private final int[] source;
    private final int size;
    private final RealMatrix matrix;
    private final RealVector q;

    public Lemke(StandardForm form, ProposalCheck proposals, WorkMeter meter) {
        this.form = form;
        this.proposals = proposals;
        this.meter = meter;
        source = IntStream.range(0, form.size())
                .filter(i -> form.role(2 * i + 1) != Role.FREE)
                .flatMap(i -> form.role(2 * i) == Role.FREE ? IntStream.of(i, ~i) : IntStream.of(i))
                .toArray();
        size = source.length;
        boolean unchanged = size == form.size() && !form.hasFreeX();
        matrix = unchanged
                ? form.matrix
                : RealMatrix.generate(size, size, (i, j) -> signed(i, signed(j, form.matrix.get(pair(i), pair(j)))));
        q = RealVector.generate(size, i -> signed(i, form.q.get(pair(i))));
    }

    private int pair(int index) {
        return source[index] < 0 ? ~source[index] : source[index];
    }

    private Real signed(int index, Real value) {
        return source[index] < 0 ? value.negate() : value;
    }

    /** Pivots in doubles, and returns what can be confirmed. */
    public Optional<Answer> solveRounded(Patience patience) {
        long pivots = patience.least + patience.perVariable * size;
        ScaledMatrix scaled = ScaledMatrix.of(matrix, q);
        double[][] columns = Arrays.copyOf(scaled.columns, size + 1);
        columns[size] = new double[size];
        Arrays.fill(columns[size], 1);
        Tableau tableau = new DoubleTableau(columns, scaled.constants);
        if (follow(tableau, pivots) != size) {
            return Optional.empty();
        }
        BitSet basic = new BitSet();
        IntStream.range(0, size).forEach(j -> basic.set(j, tableau.rowOf(j) >= 0));
        if (proposals.triesExact(basic.cardinality())) {
            RealVector x = proposals.solveBasis(matrix, q, basic, j -> Real.ZERO);
            return proposals
                    .exact(x == null ? null : form.toUser(merged(x::get)))
                    .map(Answer::solution);
        }
        IntFunction<Real> x = j -> entry(tableau, j, Tableau.CONSTANTS).times(Real.rounded(scaled.columnScale[j]));
        return proposals.rounded(form.toUser(merged(x)).toDoubles()).map(Answer::solution);
    }

    /** Pivots in integers to the end of the path. A ray there is an answer only if it proves infeasibility. */
    public Optional<Answer> solveExactly() {
        List<IntegerRow> rows = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Map<Integer, Real> terms = new TreeMap<>(Map.of(size, Real.ONE));
            for (int k = matrix.rowStart(i); k < matrix.rowStart(i + 1); k++) {
                terms.put(matrix.column(k), matrix.entries().get(k));
            }
            rows.add(IntegerRow.of(terms, q.get(i)));
        }
        Tableau tableau = IntegerTableau.of(rows, size + 1);
        int last = follow(tableau, Long.MAX_VALUE);
        if (last == size) {
            return proposals
                    .exact(form.toUser(merged(j -> entry(tableau, j, Tableau.CONSTANTS))))
                    .map(Answer::solution);
        }
        return proposals.ray(
                form.directionToUser(merged(j -> j == last ? Real.ONE : entry(tableau, j, tableau.columnOf(last)))));
    }

    /** Returns z if the path ends at a solution, else the variable that was to enter next. */
    private int follow(Tableau tableau, long pivots) {
        int zRow = Lexicographic.leaving(tableau, size, 1, Tableau.NONE);
        if (zRow == Tableau.NONE || tableau.sign(zRow, Tableau.CONSTANTS) >= 0) {
            return size;
        }
        int entering = size;
        int row = zRow;
        for (long step = 0; row != Tableau.NONE && step < pivots; step++) {
            int leaving = tableau.basic(row);
            tableau.pivot(row, tableau.columnOf(entering), meter);
            if (leaving == size) {
                return size;
            }
            entering = leaving < size ? leaving + size + 1 : leaving - size - 1;
            row = Lexicographic.leaving(tableau, tableau.columnOf(entering), -1, zRow);
        }
        return entering;
    }

    private static Real entry(Tableau tableau, int variable, int column) {
        return tableau.rowOf(variable) < 0 ? Real.ZERO : tableau.real(tableau.rowOf(variable), column);
    }

    /** Puts split variables together again. */
    private IntFunction<Real> merged(IntFunction<Real> x) {
        Real[] values = new Real[form.size()];
        Arrays.fill(values, Real.ZERO);
        for (int j = 0; j < size; j++) {
            values[pair(j)] = values[pair(j)].plus(signed(j, x.apply(j)));
        }
        return i -> values[i];
    }
}
