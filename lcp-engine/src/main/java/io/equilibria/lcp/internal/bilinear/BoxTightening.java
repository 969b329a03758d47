package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.bilinear.QuadraticTree.Node;
import io.equilibria.lcp.internal.sparse.SparseMatrix;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Relaxation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Narrows the box of a {@link QuadraticSearch}, since an envelope is the closer the narrower its box is. */
final class BoxTightening {
    /** A side is rounded outward to so many bits, which keeps later fractions short. */
    static final int SIDE_BITS = 12;

    private final QuadraticTree tree;
    private final ConvexPrograms programs;

    BoxTightening(QuadraticTree tree, ConvexPrograms programs) {
        this.tree = tree;
        this.programs = programs;
    }

    /** Computes Ω: a linear program for each side of each variable under an envelope. What is cut off becomes an empty leaf. */
    Node tightened(Node given, Relaxation relaxation, Relaxation.Underestimate below) {
        Node node = given;
        for (int j : below.envelopes().stream()
                .flatMapToInt(envelope -> IntStream.of(envelope.first(), envelope.second()))
                .distinct()
                .filter(j -> !given.cell().isSeparate(j))
                .toArray()) {
            for (int sign : new int[] {1, -1}) {
                Real side = sign > 0 ? node.cell().lower(j) : node.cell().upper(j);
                if ((given.parent() == null || !side.isFinite())
                        && programs.minimize(relaxation, LinearForm.variable(j).times(Real.of(sign)), false)
                                instanceof ConvexPrograms.Solved solved) {
                    double[] point = relaxation.point(solved.evidence()).toDoubles();
                    double size = point[j] != 0
                            ? point[j]
                            : SparseMatrix.norm(point) > 0 ? Estimates.NEAR * SparseMatrix.norm(point) : Estimates.NEAR;
                    Real tighter = Rounding.toMultiple(
                            point[j], Math.getExponent(size) - SIDE_BITS, count -> Math.rint(count) - sign);
                    node = tighter.compareTo(side) * sign > 0 ? cutOff(node, j, tighter, sign < 0) : node;
                }
            }
        }
        Cell cell = node.cell();
        tree.trace(
                node,
                () -> below.envelopes().stream()
                        .flatMap(envelope -> Stream.of(envelope.second(), envelope.first()))
                        .distinct()
                        .map(j -> (float) cell.lower(j).doubleValue() + " ≤ x" + (j + 1) + " ≤ "
                                + (float) cell.upper(j).doubleValue())
                        .collect(Collectors.joining(", ", "Ω: ", "")));
        return node;
    }

    private Node cutOff(Node node, int variable, Real value, boolean above) {
        Node outside = node.withSide(variable, value, above, node.bound());
        Node inside = node.withSide(variable, value, !above, node.bound());
        if (outside.cell().isBoxEmpty()
                || inside.cell().isBoxEmpty()
                || !(programs.feasibility(new Relaxation(outside.cell(), false))
                        instanceof ConvexPrograms.Empty empty)) {
            return node;
        }
        tree.certify(node, Leaf.Reason.SPLIT, RealVector.copyOf(List.of(value)));
        tree.certify(outside, Leaf.Reason.INFEASIBLE, empty.multipliers());
        return inside;
    }
}
