package io.equilibria.model;

import java.util.List;
import java.util.Set;

/** What a report draws, in terms that know no kind of model and no file format. */
public sealed interface Chart {
    /** Returns the caption. */
    String title();

    /**
     * A table of texts with some rows and columns marked.
     *
     * @param title the caption
     * @param rows the rows' headings
     * @param columns the columns' headings
     * @param cells the texts, row by row
     * @param markedRows the indices of the marked rows
     * @param markedColumns the indices of the marked columns
     */
    record Matrix(
            String title,
            List<String> rows,
            List<String> columns,
            List<List<String>> cells,
            Set<Integer> markedRows,
            Set<Integer> markedColumns)
            implements Chart {}

    /**
     * Points and curves in the plane.
     *
     * @param title the caption
     * @param xLabel what the horizontal axis shows
     * @param yLabel what the vertical axis shows
     * @param series the groups of points, each in its own colour
     */
    record Plot(String title, String xLabel, String yLabel, List<Series> series) implements Chart {}

    /**
     * One group of points of a plot.
     *
     * @param name its name in the legend
     * @param points the points
     * @param joined whether a line joins them
     */
    record Series(String name, List<Point> points, boolean joined) {}

    /**
     * A point of a plot.
     *
     * @param x its horizontal coordinate
     * @param y its vertical coordinate
     */
    record Point(double x, double y) {}

    /**
     * Places with prices, and the flows between them.
     *
     * @param title the caption
     * @param names the places
     * @param prices the price at each, or none at all
     * @param links the connections
     */
    record Network(String title, List<String> names, List<Double> prices, List<Link> links) implements Chart {}

    /**
     * A connection of a network.
     *
     * @param from the index of one place
     * @param to the index of another
     * @param flow what flows from the first to the second; negative the other way
     * @param congested whether it is at its limit
     */
    record Link(int from, int to, double flow, boolean congested) {}

    /**
     * A game tree.
     *
     * @param title the caption
     * @param players the movers that have information sets
     * @param branches the nodes, depth first
     */
    record Tree(String title, List<String> players, List<Branch> branches) implements Chart {}

    /**
     * A node of a tree, with the move that leads to it.
     *
     * @param parent the index of the node above it, or -1
     * @param move the name of the move
     * @param probability the probability of the move
     * @param reach the probability of the node
     * @param mover who moves at the node; empty at an end
     * @param note at an end, what to write there; else a name that the nodes of one information set share
     */
    record Branch(int parent, String move, double probability, double reach, String mover, String note) {}

    /**
     * Named values as bars.
     *
     * @param title the caption
     * @param names the names
     * @param values the value of each
     */
    record Bars(String title, List<String> names, List<Double> values) implements Chart {}

    /**
     * A table of values, as colours.
     *
     * @param title the caption
     * @param rows the rows' headings
     * @param columns the columns' headings
     * @param cells the values, row by row; NaN where there is none
     */
    record HeatMap(String title, List<String> rows, List<String> columns, List<List<Double>> cells) implements Chart {}

    /**
     * Amounts stacked on each other: positive ones up from zero, and negative ones down.
     *
     * @param title the caption
     * @param xLabel what the horizontal axis shows
     * @param yLabel what the vertical axis shows
     * @param series the layers, whose points have the same horizontal coordinates
     */
    record Areas(String title, String xLabel, String yLabel, List<Series> series) implements Chart {}
}
