package io.equilibria.nonlinear.internal.simplices;

import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.tableau.Dense;
import io.equilibria.nonlinear.internal.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A product of small simplices, each within one of the problem's, and the functions at its corners. At any point of the cell the functions
 * are a weighted mean of those corners. Every new vertex is by definition an exact mean of old ones, so rounding only adds to the error bounds.
 */
final class SimplexCell {
    /** The weights of a mean are multiples of this, so that they sum to exactly 1. */
    private static final double WEIGHT_GRAIN = 0x1p-20;

    /** One step shrinks a simplex at most by this factor, which keeps its vertices apart. */
    private static final double MAX_SHRINKING = 0x1p-7;

    final int[] counts;

    /** The functions that do not yet hold all over the cell. */
    final List<Row> rows;

    /** For each simplex and vertex, its coordinates in the problem's simplex. */
    private final double[][][] vertices;

    private double vertexError;

    /** A function's values at the corners. */
    static final class Row {
        final double[] corners;
        final boolean isEquation;
        double error;

        /** The greatest absolute value, as of the last {@link SimplexCell#isPossible}. Means of the corners stay within it. */
        double size;

        Row(double[] corners, double error, boolean isEquation) {
            this.corners = corners;
            this.error = error;
            this.isEquation = isEquation;
        }
    }

    SimplexCell(int[] counts, List<Multilinear> functions) {
        this.counts = counts;
        rows = new ArrayList<>(functions.size());
        functions.forEach(
                function -> rows.add(new Row(function.corners().clone(), function.error(), function.isEquation())));
        vertices = new double[counts.length][][];
        for (int simplex = 0; simplex < counts.length; simplex++) {
            vertices[simplex] = new double[counts[simplex]][counts[simplex]];
            for (int vertex = 0; vertex < counts[simplex]; vertex++) {
                vertices[simplex][vertex][vertex] = 1;
            }
        }
    }

    private SimplexCell(SimplexCell original) {
        counts = original.counts;
        rows = new ArrayList<>(original.rows.size());
        for (Row row : original.rows) {
            Row copy = new Row(row.corners.clone(), row.error, row.isEquation);
            copy.size = row.size;
            rows.add(copy);
        }
        // A vertex is replaced and never changed, so cells can share it.
        vertices = new double[counts.length][][];
        Arrays.setAll(vertices, simplex -> original.vertices[simplex].clone());
        vertexError = original.vertexError;
    }

    /** Returns how far apart the corners of a simplex's neighbouring vertices are. */
    int stride(int simplex) {
        int stride = 1;
        for (int later = simplex + 1; later < counts.length; later++) {
            stride *= counts[later];
        }
        return stride;
    }

    /** Returns false if one function alone rules the cell out, and forgets the inequalities that hold all over it. */
    boolean isPossible() {
        for (int r = rows.size() - 1; r >= 0; r--) {
            Row row = rows.get(r);
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (double value : row.corners) {
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            if (greatest < -row.error || (row.isEquation && least > row.error)) {
                return false;
            }
            row.size = Math.max(Math.max(-least, greatest), Math.max(row.error, Double.MIN_NORMAL));
            if (least > row.error) {
                rows.remove(r);
            }
        }
        return true;
    }

    /** Keeps the part of a simplex in which each vertex has at least a given weight. Returns the factor by which it shrinks. */
    double shrink(int simplex, double[] leastWeights) {
        double total = Arrays.stream(leastWeights).sum();
        double cap = Math.min(1, (1 - MAX_SHRINKING) / total);
        double[] weights = Arrays.stream(leastWeights)
                .map(weight -> Math.floor(cap * weight / WEIGHT_GRAIN) * WEIGHT_GRAIN)
                .toArray();
        double rest = 1 - Arrays.stream(weights).sum();
        if (rest < 1) {
            moveVertices(simplex, weights, rest, 0, counts[simplex]);
        }
        return rest;
    }

    /** Moves each of a range of vertices to a weighted sum of all of them, plus a share of itself. */
    private void moveVertices(int simplex, double[] weights, double share, int from, int to) {
        int count = counts[simplex];
        int stride = stride(simplex);
        double rounding = (count + 2) * Tolerances.MACHINE_EPSILON;
        for (Row row : rows) {
            double[] corners = row.corners;
            for (int block = 0; block < corners.length; block += count * stride) {
                for (int base = block; base < block + stride; base++) {
                    double sum = 0;
                    for (int vertex = 0; vertex < count; vertex++) {
                        sum += weights[vertex] * corners[base + vertex * stride];
                    }
                    for (int vertex = from; vertex < to; vertex++) {
                        corners[base + vertex * stride] = sum + share * corners[base + vertex * stride];
                    }
                }
            }
            row.error += rounding * row.size + Tolerances.UNDERFLOW;
        }
        double[] sum = new double[count];
        for (int vertex = 0; vertex < count; vertex++) {
            Dense.addMultiple(sum, weights[vertex], vertices[simplex][vertex]);
        }
        for (int vertex = from; vertex < to; vertex++) {
            double[] moved = sum.clone();
            Dense.addMultiple(moved, share, vertices[simplex][vertex]);
            vertices[simplex][vertex] = moved;
        }
        vertexError += rounding;
    }

    /** Two vertices of a simplex, and the square of their distance. */
    record Edge(int simplex, int first, int second, double squaredLength) {}

    Edge longestEdge(int simplex) {
        Edge longest = new Edge(simplex, 0, 0, 0);
        double[][] own = vertices[simplex];
        for (int first = 0; first < own.length; first++) {
            for (int second = 0; second < first; second++) {
                double square = 0;
                for (int k = 0; k < own.length; k++) {
                    square += (own[first][k] - own[second][k]) * (own[first][k] - own[second][k]);
                }
                longest = square > longest.squaredLength ? new Edge(simplex, first, second, square) : longest;
            }
        }
        return longest;
    }

    Edge longestEdge() {
        Edge longest = longestEdge(0);
        for (int simplex = 1; simplex < counts.length; simplex++) {
            Edge edge = longestEdge(simplex);
            longest = edge.squaredLength > longest.squaredLength ? edge : longest;
        }
        return longest;
    }

    double diameter() {
        return Math.sqrt(longestEdge().squaredLength);
    }

    /** Cuts the cell through the middle of an edge, keeps one half, and returns the other. */
    SimplexCell bisect(Edge edge) {
        SimplexCell other = new SimplexCell(this);
        halve(edge.simplex, edge.first, edge.second);
        other.halve(edge.simplex, edge.second, edge.first);
        return other;
    }

    private void halve(int simplex, int moved, int kept) {
        double[] weights = new double[counts[simplex]];
        weights[kept] = 0.5;
        moveVertices(simplex, weights, 0.5, moved, moved + 1);
    }

    /** Returns a box that holds the cell, with each simplex's coordinates in turn. */
    Interval[] box() {
        return Arrays.stream(vertices)
                .flatMap(own -> IntStream.range(0, own.length)
                        .mapToObj(k -> Arrays.stream(own)
                                .map(vertex -> Interval.around(vertex[k], vertexError))
                                .reduce(Interval.EMPTY, Interval::hull)))
                .toArray(Interval[]::new);
    }
}
