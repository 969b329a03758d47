package io.equilibria.model.internal.expression;

import com.google.common.base.Suppliers;
import io.equilibria.nonlinear.internal.Balance;
import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.IntervalSystem;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some expressions as one flat list of {@link Operation}s, for the engine to evaluate. A sweep forward gives all values. A sweep
 * back through the operations of one expression gives its exact derivatives (reverse-mode automatic differentiation). Immutable.
 */
public final class Tape implements IntervalSystem {
    private final int variables;
    private final Operation[] operations;

    /** The slot of each expression's value. */
    private final int[] roots;

    /** For each expression, the operations that it depends on, from the last to the first. */
    private final int[][] sweeps;

    /** Where each operation's partial derivatives begin in an array of all of them. */
    private final int[] firstPartial;

    /** Finding it fills the sweeps too. That is put off until a derivative is needed, since it can cost far more than all values. */
    private final Supplier<SparsePattern> lazyPattern = Suppliers.memoize(this::findSweeps);

    public Tape(List<Expression> expressions, int variables) {
        this.variables = variables;
        TapeCompiler compiler = new TapeCompiler(variables);
        roots = expressions.stream().mapToInt(compiler::compile).toArray();
        operations = compiler.operations.toArray(Operation[]::new);
        firstPartial = new int[operations.length + 1];
        for (int k = 0; k < operations.length; k++) {
            firstPartial[k + 1] = firstPartial[k] + operations[k].operands.length;
        }
        sweeps = new int[roots.length][];
    }

    private SparsePattern findSweeps() {
        int[] starts = new int[roots.length + 1];
        IntStream.Builder columns = IntStream.builder();
        int[] lastRow = new int[variables + operations.length];
        Arrays.fill(lastRow, -1);
        int[] reached = new int[lastRow.length];
        for (int i = 0; i < roots.length; i++) {
            int count = reach(i, lastRow, reached);
            Arrays.sort(reached, 0, count);
            int used = 0;
            while (used < count && reached[used] < variables) {
                columns.add(reached[used++]);
            }
            starts[i + 1] = starts[i] + used;
            sweeps[i] = new int[count - used];
            Arrays.setAll(sweeps[i], k -> reached[count - 1 - k] - variables);
        }
        return new SparsePattern(variables, starts, columns.build().toArray());
    }

    /** Lists the slots that one expression depends on, and returns their number. */
    private int reach(int row, int[] lastRow, int[] reached) {
        reached[0] = roots[row];
        int count = 1;
        for (int next = 0; next < count; next++) {
            if (reached[next] >= variables) {
                for (int operand : operations[reached[next] - variables].operands) {
                    if (lastRow[operand] != row) {
                        lastRow[operand] = row;
                        reached[count++] = operand;
                    }
                }
            }
        }
        return count;
    }

    @Override
    public SparsePattern pattern() {
        return lazyPattern.get();
    }

    @Override
    public Terms at(double[] x) {
        return new Point(x);
    }

    private double[] ofRoots(double[] slots) {
        double[] values = new double[roots.length];
        Arrays.setAll(values, i -> slots[roots[i]]);
        return values;
    }

    private final class Point implements Terms {
        private final double[] slots;
        private final double[] values;
        private double @Nullable [] jacobian;
        private double @Nullable [] termSizes;

        Point(double[] x) {
            slots = Arrays.copyOf(x, variables + operations.length);
            for (int k = 0; k < operations.length; k++) {
                double value = operations[k].value(slots);
                // An infinity could vanish again, as in 1/(1/0).
                slots[variables + k] = Double.isFinite(value) ? value : Double.NaN;
            }
            values = ofRoots(slots);
        }

        @Override
        public double[] values() {
            return values;
        }

        @Override
        public double[] termSizes() {
            if (termSizes == null) {
                double[] sizes = new double[slots.length];
                for (int k = 0; k < sizes.length; k++) {
                    sizes[k] = k < variables
                            ? Math.abs(slots[k])
                            : operations[k - variables].termSize(slots, sizes, slots[k]);
                }
                termSizes = ofRoots(sizes);
            }
            return termSizes;
        }

        @Override
        public double[] jacobian() {
            if (jacobian == null) {
                double[] partials = new double[firstPartial[operations.length]];
                for (int k = 0; k < operations.length; k++) {
                    for (int p = firstPartial[k]; p < firstPartial[k + 1]; p++) {
                        partials[p] = operations[k].partial(p - firstPartial[k], slots, slots[variables + k]);
                    }
                }
                double[] entries = new double[pattern().entries()];
                double[] adjoints = new double[slots.length];
                for (int i = 0; i < roots.length; i++) {
                    sweepBack(i, partials, adjoints, entries);
                }
                jacobian = entries;
            }
            return jacobian;
        }

        /** A zero factor is skipped, since the other may be infinite, or belong to a side of a choice that is not taken. */
        private void sweepBack(int row, double[] partials, double[] adjoints, double[] entries) {
            adjoints[roots[row]] = 1;
            for (int k : sweeps[row]) {
                double adjoint = adjoints[variables + k];
                adjoints[variables + k] = 0;
                int[] operands = operations[k].operands;
                for (int p = 0; adjoint != 0 && p < operands.length; p++) {
                    double partial = partials[firstPartial[k] + p];
                    adjoints[operands[p]] += partial == 0 ? 0 : adjoint * partial;
                }
            }
            SparsePattern pattern = pattern();
            for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
                entries[k] = adjoints[pattern.columnOf[k]];
                adjoints[pattern.columnOf[k]] = 0;
            }
        }
    }

    @Override
    public Ranges over(Interval[] box) {
        return new Box(box);
    }

    @Override
    public Optional<Interval[]> contract(Interval[] box, Interval[] targets) {
        return new Box(box).contract(box, targets);
    }

    private final class Box implements Ranges {
        private final Interval[] slots;
        private final BitSet broken = new BitSet();
        private Interval @Nullable [] jacobian;

        Box(Interval[] box) {
            slots = Arrays.copyOf(box, variables + operations.length);
            for (int k = 0; k < operations.length; k++) {
                Operation operation = operations[k];
                boolean defined = true;
                boolean continuous = operation.isContinuous(slots);
                for (int p = 0; p < operation.operands.length; p++) {
                    defined &= !slots[operation.operands[p]].isEmpty() || !operation.mustUse(p, slots);
                    continuous &= !broken.get(operation.operands[p]) || !operation.mayUse(p, slots);
                }
                slots[variables + k] = defined ? operation.range(slots) : Interval.EMPTY;
                if (!continuous || slots[variables + k].isEmpty()) {
                    broken.set(variables + k);
                }
            }
        }

        @Override
        public Interval[] values() {
            return Arrays.stream(roots).mapToObj(root -> slots[root]).toArray(Interval[]::new);
        }

        @Override
        public boolean isContinuous(int row) {
            return !broken.get(roots[row]);
        }

        @Override
        public Interval[] jacobian() {
            if (jacobian == null) {
                Interval[] partials = new Interval[firstPartial[operations.length]];
                for (int k = 0; k < operations.length; k++) {
                    for (int p = firstPartial[k]; p < firstPartial[k + 1]; p++) {
                        Interval partial = operations[k].partial(p - firstPartial[k], slots, slots[variables + k]);
                        partials[p] = partial.isEmpty() ? Interval.ENTIRE : partial;
                    }
                }
                Interval[] entries = new Interval[pattern().entries()];
                Interval[] adjoints = new Interval[slots.length];
                Arrays.fill(adjoints, Interval.ZERO);
                for (int i = 0; i < roots.length; i++) {
                    sweepBack(i, partials, adjoints, entries);
                }
                jacobian = entries;
            }
            return jacobian;
        }

        private void sweepBack(int row, Interval[] partials, Interval[] adjoints, Interval[] entries) {
            adjoints[roots[row]] = Interval.ONE;
            for (int k : sweeps[row]) {
                Interval adjoint = adjoints[variables + k];
                adjoints[variables + k] = Interval.ZERO;
                int[] operands = operations[k].operands;
                for (int p = 0; p < operands.length; p++) {
                    adjoints[operands[p]] = adjoints[operands[p]].plus(adjoint.times(partials[firstPartial[k] + p]));
                }
            }
            SparsePattern pattern = pattern();
            for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
                entries[k] = adjoints[pattern.columnOf[k]];
                adjoints[pattern.columnOf[k]] = Interval.ZERO;
            }
        }

        /** Only an operation that is sure to be evaluated may narrow its operands. */
        Optional<Interval[]> contract(Interval[] box, Interval[] targets) {
            BitSet evaluated = new BitSet();
            for (int i = 0; i < roots.length; i++) {
                slots[roots[i]] = slots[roots[i]].intersect(targets[i]);
                evaluated.set(roots[i]);
            }
            for (int slot = evaluated.length() - 1; slot >= 0; slot = evaluated.previousSetBit(slot - 1)) {
                if (slots[slot].isEmpty()) {
                    return Optional.empty();
                }
                if (slot >= variables) {
                    Operation operation = operations[slot - variables];
                    for (int p = 0; p < operation.operands.length; p++) {
                        evaluated.set(
                                operation.operands[p],
                                evaluated.get(operation.operands[p]) || operation.mustUse(p, slots));
                    }
                    operation.narrow(slots, slots[slot]);
                }
            }
            System.arraycopy(slots, 0, box, 0, variables);
            return Optional.of(values());
        }
    }

    @Override
    public List<Balance.Monomial> describe(Balance balance) {
        Balance.Monomial[] sizes = new Balance.Monomial[variables + operations.length];
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = k < variables
                    ? Balance.Monomial.variable(k)
                    : operations[k - variables].typicalSize(sizes, balance);
        }
        return Arrays.stream(roots).mapToObj(root -> sizes[root]).toList();
    }
}
