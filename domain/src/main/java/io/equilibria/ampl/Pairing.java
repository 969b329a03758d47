package io.equilibria.ampl;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Tape;
import io.equilibria.nonlinear.internal.SparsePattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which equation goes with which free variable, and with what sign. The solutions do not depend on that, but proximal terms
 * and interior points work only where the conditions are nearly monotone.
 *
 * <p>An equation's multiplier appears in the conditions of just those variables that the equation holds, with the opposite sign. Such
 * mirrored pairs are taken first. Each other equation gets a variable that it holds, if one is left, and rises with it.
 */
final class Pairing {
    private final List<Expression> equations;
    private final BitSet open = new BitSet();
    private final SparsePattern pattern;
    private final double[] slopes;

    /** The variable of each row, which has the equations first and then the given conditions; −1 until it has one. */
    private final int[] variableOf;

    private final int[] rowOf;
    private final double[] signs;

    Pairing(Map<Integer, Expression> given, List<Expression> equations, int[] unknowns, double[] start) {
        this.equations = equations;
        Arrays.stream(unknowns).forEach(open::set);
        Tape tape = new Tape(
                Stream.concat(equations.stream(), given.values().stream()).toList(), start.length);
        pattern = tape.pattern();
        slopes = tape.at(start).jacobian();
        variableOf = IntStream.concat(
                        IntStream.range(0, equations.size()).map(row -> -1),
                        given.keySet().stream().mapToInt(j -> j))
                .toArray();
        rowOf = new int[start.length];
        Arrays.fill(rowOf, -1);
        IntStream.range(equations.size(), variableOf.length).forEach(row -> rowOf[variableOf[row]] = row);
        signs = new double[variableOf.length];
        Arrays.fill(signs, 1);
    }

    /** Returns the equation of each unknown. */
    Map<Integer, Expression> find() {
        pairMirrored();
        IntStream.range(0, equations.size())
                .boxed()
                .sorted(Comparator.comparingInt(row -> pattern.starts[row + 1] - pattern.starts[row]))
                .filter(row -> variableOf[row] < 0)
                .forEach(this::pairWithOwnVariable);
        pairMirrored();
        IntStream.range(0, equations.size())
                .filter(row -> variableOf[row] < 0)
                .forEach(row -> pair(row, open.nextSetBit(0), 1));
        Map<Integer, Expression> paired = new HashMap<>();
        IntStream.range(0, equations.size())
                .forEach(row ->
                        paired.put(variableOf[row], equations.get(row).times(Real.of(signs[row] < 0 ? -1 : 1))));
        return paired;
    }

    private void pair(int row, int variable, double sign) {
        variableOf[row] = variable;
        rowOf[variable] = row;
        signs[row] = sign;
        open.clear(variable);
    }

    private void pairWithOwnVariable(int row) {
        IntStream.range(pattern.starts[row], pattern.starts[row + 1])
                .filter(k -> open.get(pattern.columnOf[k]))
                .findFirst()
                .ifPresent(k -> pair(row, pattern.columnOf[k], slopes[k]));
    }

    /** Pairs each equation with the open variable that appears in the conditions of most of its variables, if that is most of them. */
    private void pairMirrored() {
        int[] counts = new int[rowOf.length];
        for (int row = 0; row < equations.size(); row++) {
            List<Integer> mirrors = variableOf[row] < 0 ? mirrors(row) : List.of();
            mirrors.forEach(k -> counts[pattern.columnOf[k]]++);
            int best = mirrors.stream()
                    .map(k -> pattern.columnOf[k])
                    .max(Comparator.comparingInt(j -> counts[j]))
                    .orElse(-1);
            if (best >= 0 && 2 * counts[best] > pattern.starts[row + 1] - pattern.starts[row]) {
                pair(row, best, -agreement(row, best));
            }
            mirrors.forEach(k -> counts[pattern.columnOf[k]] = 0);
        }
    }

    /** Returns the entries of open variables in the conditions of the variables that an equation holds. */
    private List<Integer> mirrors(int row) {
        return IntStream.range(pattern.starts[row], pattern.starts[row + 1])
                .map(k -> rowOf[pattern.columnOf[k]])
                .filter(other -> other >= 0)
                .flatMap(other -> IntStream.range(pattern.starts[other], pattern.starts[other + 1]))
                .filter(k -> open.get(pattern.columnOf[k]))
                .boxed()
                .toList();
    }

    /** Returns how many more of an equation's slopes have the sign of their mirror images than have the opposite one. */
    private double agreement(int row, int variable) {
        double sum = 0;
        for (int k = pattern.starts[row]; k < pattern.starts[row + 1]; k++) {
            int other = rowOf[pattern.columnOf[k]];
            int mirror = other < 0
                    ? -1
                    : Arrays.binarySearch(pattern.columnOf, pattern.starts[other], pattern.starts[other + 1], variable);
            double product = mirror < 0 ? 0 : slopes[k] * slopes[mirror] * signs[other];
            sum += product > 0 ? 1 : product < 0 ? -1 : 0;
        }
        return sum;
    }
}
