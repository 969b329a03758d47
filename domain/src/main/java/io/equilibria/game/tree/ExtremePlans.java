package io.equilibria.game.tree;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import java.util.Arrays;

/**
 * Tells the extreme equilibria among the vertices of the sequence form's LCP, which has more: a value at an information
 * set that no best response reaches can be anything within a range.
 *
 * <p>A plan is extreme unless it can move both ways, within its support, so that all of the other player's best responses
 * stay tied. That is a question of rank, in the plan's weights and the values of the sets that those responses reach.
 */
final class ExtremePlans {
    private final Play play;
    private final Shape shape;
    private final int mover;
    private final RealMatrix.Builder equations = RealMatrix.builder();
    /** The column of each sequence of the mover's that has weight, or -1. */
    private final int[] columnOf;
    /** The equation of each sequence of the other's that a best response plays, or -1. */
    private final int[] rowOf;

    private int rows;
    private int columns;

    private ExtremePlans(Play play, int mover) {
        this.play = play;
        this.mover = mover;
        shape = play.shape;
        columnOf = new int[shape.sequences[mover]];
        Arrays.setAll(columnOf, sequence -> sequence > 0 && play.plans[mover][sequence].signum() > 0 ? columns++ : -1);
        rowOf = new int[shape.sequences[1 - mover]];
        Arrays.fill(rowOf, -1);
    }

    static boolean areBoth(Play play) {
        return new ExtremePlans(play, 0).isExtreme() && new ExtremePlans(play, 1).isExtreme();
    }

    private boolean isExtreme() {
        keepSums();
        keepTies();
        shape.leaves()
                .forEach(leaf -> add(
                        rowOf[shape.last[1 - mover][leaf]],
                        columnOf[shape.last[mover][leaf]],
                        play.chance(leaf).times(shape.payoffs.get(1 - mover).get(leaf))));
        return !equations.build(rows, columns).hasDependentColumns();
    }

    private void keepSums() {
        for (int h : shape.setsOf[mover]) {
            add(rows, columnOf[shape.entry[h]], Real.of(-1));
            for (int a = 0; a < shape.width[h]; a++) {
                add(rows, columnOf[shape.first[h] + a], Real.ONE);
            }
            rows++;
        }
    }

    private void keepTies() {
        Play.Response best = play.bestResponse(1 - mover);
        for (int h : shape.setsOf[1 - mover]) {
            if (shape.entry[h] == 0 || rowOf[shape.entry[h]] >= 0) {
                add(rowOf[shape.entry[h]], columns, Real.ONE);
                for (int sequence = shape.first[h]; sequence < shape.first[h] + shape.width[h]; sequence++) {
                    rowOf[sequence] =
                            best.worth()[sequence].equals(best.worth()[shape.first[h] + best.moves()[h]]) ? rows++ : -1;
                    add(rowOf[sequence], columns, Real.of(-1));
                }
                columns++;
            }
        }
    }

    private void add(int row, int column, Real value) {
        if (row >= 0 && column >= 0) {
            equations.add(row, column, value);
        }
    }
}
