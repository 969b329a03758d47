package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.internal.exact.IntegerRow;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.Face;
import io.equilibria.lcp.internal.tableau.IntegerTableau;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import io.equilibria.lcp.internal.tableau.Tableau;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a standard form, with the columns that they use and no other row does.
 *
 * <p>A block numbers its own variables: its columns, then its rows, then its part of the objective if there is one.
 */
final class Block {
    final int[] columns;
    final int[] rows;
    /** The variable that is this block's part of the objective, or -1. */
    final int objective;
    /** The number in the standard form of each variable but the objective. */
    final int[] global;

    final Role[] roles;
    final ScaledMatrix scaled;
    /** Scaled upper bounds that hold at every solution. */
    final double[] upper;

    private final StandardForm form;
    private final int[] place;
    private final Map<Integer, Real> costs = new TreeMap<>();
    private volatile @Nullable List<IntegerRow> integerRows;
    private volatile @Nullable Tableau exactTableau;

    Block(StandardForm form, int[] columns, int[] rows, boolean optimizes) {
        this.form = form;
        this.columns = columns;
        this.rows = rows;
        global = IntStream.concat(
                        Arrays.stream(columns).map(j -> 2 * j),
                        Arrays.stream(rows).map(i -> 2 * i + 1))
                .toArray();
        objective = optimizes ? global.length : -1;
        roles = new Role[global.length + (optimizes ? 1 : 0)];
        Arrays.setAll(roles, v -> v == objective ? Role.FREE : form.role(global[v]));
        place = new int[form.size()];
        Arrays.fill(place, -1);
        for (int j = 0; j < columns.length; j++) {
            place[columns[j]] = j;
        }
        form.objective.terms().forEach((j, weight) -> {
            if (optimizes && place[j] >= 0 && weight.signum() != 0) {
                costs.put(place[j], weight);
            }
        });
        scaled = new ScaledMatrix(roles.length - columns.length, columns.length);
        fill();
        upper = new double[global.length];
        Arrays.setAll(upper, v -> ScaledMatrix.roundedUp(form.knownBound(global[v]), 1 / unit(v)));
    }

    private void fill() {
        RealMatrix matrix = form.matrix;
        for (int i = 0; i < rows.length; i++) {
            scaled.set(i, Tableau.CONSTANTS, form.q.get(rows[i]));
            for (int k = matrix.rowStart(rows[i]); k < matrix.rowStart(rows[i] + 1); k++) {
                if (place[matrix.column(k)] >= 0) {
                    scaled.set(i, place[matrix.column(k)], matrix.entries().get(k));
                }
            }
        }
        costs.forEach((j, weight) -> scaled.set(rows.length, j, weight));
        scaled.scale();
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
                : Real.of(BigInteger.ONE, integerRows().get(variable - columns.length).scale);
    }

    List<IntegerRow> integerRows() {
        List<IntegerRow> built = integerRows;
        if (built == null) {
            Stream<IntegerRow> own =
                    Arrays.stream(rows).mapToObj(i -> form.integerRow(i).restrictedTo(place));
            built = Stream.concat(own, objective < 0 ? Stream.empty() : Stream.of(IntegerRow.of(costs, Real.ZERO)))
                    .toList();
            integerRows = built;
        }
        return built;
    }

    /** Returns the whole polyhedron, not yet at a vertex. */
    Face face(boolean exact) {
        if (!exact) {
            return new Face(scaled.tableau(), roles);
        }
        Tableau original = exactTableau;
        if (original == null) {
            original = IntegerTableau.of(integerRows(), columns.length);
            exactTableau = original;
        }
        Tableau copy = original.blank();
        copy.copyFrom(original);
        return new Face(copy, roles);
    }
}
