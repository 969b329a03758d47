package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.presolve.Presolved;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.IntegerTableau;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a presolved form, with the columns that they use and no other row does.
 *
 * <p>A block numbers its own variables: its columns, then its rows, then its part of the objective if there is one.
 */
final class Block {
    final Presolved presolved;
    /** The numbers in the standard form of its columns, of its rows, and of both. */
    final int[] columns;

    final int[] rows;
    final int[] global;
    /** The variable that is this block's part of the objective, or -1. */
    final int objective;

    final Role[] roles;
    final List<IntegerRow> integerRows = new ArrayList<>();
    final ScaledMatrix scaled;
    /** Scaled upper bounds that the model knows to hold at every solution. */
    final double[] upper;

    final VariableMaxima maxima;

    private volatile @Nullable Tableau exactTableau;
    private volatile long @Nullable [][] smallRows;

    Block(Presolved presolved, int[] columns, int[] rows, boolean optimizes) {
        this.presolved = presolved;
        this.columns = columns;
        this.rows = rows;
        global = IntStream.concat(Arrays.stream(columns), Arrays.stream(rows)).toArray();
        objective = optimizes ? global.length : -1;
        roles = new Role[global.length + (optimizes ? 1 : 0)];
        Arrays.setAll(roles, v -> v == objective ? Role.FREE : presolved.role(global[v]));
        int[] place = new int[2 * presolved.form.size()];
        Arrays.fill(place, -1);
        for (int j = 0; j < columns.length; j++) {
            place[columns[j]] = j;
        }
        Arrays.stream(rows)
                .forEach(v ->
                        integerRows.add(presolved.row(v).restrictedTo(place).inLowestTerms()));
        if (optimizes) {
            integerRows.add(
                    presolved.objective().restrictedTo(place).withoutConstant().inLowestTerms());
        }
        scaled = new ScaledMatrix(integerRows.size(), columns.length);
        fill();
        upper = new double[global.length];
        Arrays.setAll(upper, v -> ScaledMatrix.roundedUp(presolved.form.knownBound(global[v]), 1 / unit(v)));
        maxima = new VariableMaxima(this);
    }

    private void fill() {
        for (int i = 0; i < integerRows.size(); i++) {
            IntegerRow row = integerRows.get(i);
            scaled.set(i, Tableau.CONSTANTS, row.originalConstant());
            for (int k = 0; k < row.columns.length; k++) {
                scaled.set(i, row.columns[k], row.get(k));
            }
        }
        scaled.scale();
    }

    /** Whether it has a part in the objective. */
    boolean hasCosts() {
        return objective >= 0 && integerRows.get(rows.length).columns.length > 0;
    }

    /** Returns the value in the standard form of one unit of a scaled variable. */
    double unit(int variable) {
        return variable < columns.length
                ? scaled.columnScale[variable]
                : 1 / scaled.rowScale[variable - columns.length];
    }

    /** Returns the value in the standard form of one unit of a variable of the exact tableau. */
    Real exactUnit(int variable) {
        return variable < columns.length
                ? Real.ONE
                : Real.of(BigInteger.ONE, integerRows.get(variable - columns.length).scale);
    }

    /** Returns each integer row as its coefficients, constant and scale; or no rows, unless all of those fit an int. */
    long[][] smallRows() {
        long[][] built = smallRows;
        if (built == null) {
            boolean fit = integerRows.stream()
                    .allMatch(row -> Stream.concat(Arrays.stream(row.values), Stream.of(row.constant, row.scale))
                            .allMatch(value -> value.bitLength() < Integer.SIZE));
            built = fit ? integerRows.stream().map(this::small).toArray(long[][]::new) : new long[0][];
            smallRows = built;
        }
        return built;
    }

    private long[] small(IntegerRow row) {
        long[] values = new long[columns.length + 2];
        for (int k = 0; k < row.columns.length; k++) {
            values[row.columns[k]] = row.values[k].longValue();
        }
        values[columns.length] = row.constant.longValue();
        values[columns.length + 1] = row.scale.longValue();
        return values;
    }

    /** Adds a multiplier of one of its rows, lifted to the standard form. */
    void lift(int row, Real multiplier, Real[] into) {
        if (row < rows.length && multiplier.signum() != 0) {
            presolved.lift(rows[row], multiplier, into);
        }
    }

    /** Returns the whole polyhedron, not yet at a vertex. */
    Face face(boolean exact) {
        if (!exact) {
            return new Face(scaled.tableau(), roles);
        }
        Tableau original = exactTableau;
        if (original == null) {
            original = IntegerTableau.of(integerRows, columns.length);
            exactTableau = original;
        }
        Tableau copy = original.blank();
        copy.copyFrom(original);
        return new Face(copy, roles);
    }

    /** Whether doubles can carry its search: every number is in their range, and no free variable spans a line. */
    boolean suitsDoubles() {
        return scaled.isFaithful() && Arrays.stream(roles, 0, global.length).noneMatch(Role.FREE::equals);
    }
}
