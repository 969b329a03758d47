package io.equilibria.lcp.internal.tableau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.control.WorkMeters;
import io.equilibria.lcp.internal.form.Role;
import io.equilibria.lcp.internal.matrix.MatrixRows;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TableauProperties {
    private final WorkMeter meter = WorkMeters.unlimited();

    /** Rows y = Mx + q, in both kinds of tableau. */
    private record Rows(RealMatrix matrix, RealVector q) {
        static Rows draw(Random random, int range) {
            RealMatrix matrix = RealMatrix.generate(
                    1 + random.nextInt(7), 1 + random.nextInt(7), (i, j) -> Real.of(random.nextInt(-range, range + 1)));
            return new Rows(matrix, RealVector.generate(matrix.rows(), i -> Real.of(random.nextInt(-2, 6))));
        }

        Tableau exact() {
            return IntegerTableau.of(
                    IntStream.range(0, q.size())
                            .mapToObj(i -> MatrixRows.inIntegers(matrix, i, q.get(i)))
                            .toList(),
                    matrix.columns());
        }

        Tableau rounded() {
            RealMatrix transpose = matrix.transpose();
            return new DoubleTableau(
                    IntStream.range(0, transpose.rows())
                            .mapToObj(j -> transpose.row(j).toDoubles())
                            .toArray(double[][]::new),
                    q.toDoubles());
        }

        /** Asserts that values of all variables meet the rows; without the constants, for a direction. */
        void assertHold(IntFunction<Real> value, boolean constants) {
            RealVector product = matrix.times(RealVector.generate(matrix.columns(), value));
            for (int i = 0; i < q.size(); i++) {
                assertThat(value.apply(matrix.columns() + i))
                        .isEqualTo(product.get(i).plus(constants ? q.get(i) : Real.ZERO));
            }
        }
    }

    @Property(tries = 400, seed = "1")
    void pivotsKeepTheRowsTrueInIntegersAndInDoubles(@ForAll long seed) {
        Random random = new Random(seed);
        Rows rows = Rows.draw(random, random.nextBoolean() ? 3 : 100_000);
        Tableau exact = rows.exact();
        Tableau rounded = rows.rounded();
        for (int step = 0; step < 12; step++) {
            int row = random.nextInt(exact.rows());
            int column = random.nextInt(exact.columns());
            if (Math.abs(exact.entry(row, column)) > 0.01) {
                exact.pivot(row, column, meter);
                rounded.pivot(row, column, meter);
            }
            rows.assertHold(v -> exact.rowOf(v) < 0 ? Real.ZERO : exact.real(exact.rowOf(v), Tableau.CONSTANTS), true);
            rows.assertHold(
                    v -> exact.rowOf(v) >= 0
                            ? exact.real(exact.rowOf(v), column)
                            : Real.of(exact.columnOf(v) == column ? 1 : 0),
                    false);
            assertThat(rounded.entry(row, column))
                    .isCloseTo(exact.entry(row, column), within(1e-6 * (1 + Math.abs(exact.entry(row, column)))));
        }
    }

    @Property(tries = 1000, seed = "2")
    void theSimplexMethodEndsWithAnOptimumOrARayOrAnEmptyRow(@ForAll long seed) {
        Random random = new Random(seed);
        Rows rows = Rows.draw(random, 3);
        Role[] roles = new Role[rows.matrix().columns() + rows.q().size()];
        Arrays.fill(roles, Role.NONNEGATIVE);
        int zero = random.nextInt(2 * roles.length);
        int target = random.nextInt(roles.length);
        Face exact = new Face(rows.exact(), roles);
        Face rounded = new Face(rows.rounded(), roles);

        Face.Verdict verdict = exact.start(v -> v == zero, null, meter);
        assertThat(rounded.start(v -> v == zero, null, meter)).isEqualTo(verdict);
        if (verdict == Face.Verdict.DONE) {
            verdict = exact.minimize(target, -1, meter);
            assertThat(rounded.minimize(target, -1, meter)).isEqualTo(verdict);
            rows.assertHold(exact::value, true);
            assertThat(IntStream.range(0, roles.length))
                    .allMatch(v -> exact.value(v).signum() >= 0);
        } else {
            assertThat(exact.value(exact.witness()).signum()).isEqualTo(exact.witnessDirection());
        }
        if (verdict == Face.Verdict.UNBOUNDED) {
            rows.assertHold(exact::rate, false);
            assertThat(IntStream.range(0, roles.length))
                    .allMatch(v -> exact.rate(v).signum() >= (v == target ? 1 : 0));
        } else if (exact.tableau.rowOf(exact.witness()) >= 0) {
            int row = exact.tableau.rowOf(exact.witness());
            assertThat(IntStream.range(0, exact.tableau.columns()))
                    .allMatch(j -> exact.tableau.sign(row, j) != -exact.witnessDirection());
        }
    }
}
