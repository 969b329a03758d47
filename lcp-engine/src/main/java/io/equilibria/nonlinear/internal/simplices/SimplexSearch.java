package io.equilibria.nonlinear.internal.simplices;

import io.equilibria.nonlinear.internal.Interval;
import io.equilibria.nonlinear.internal.proof.Boxes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Searches a product of simplices for all points that meet some multilinear equations and inequalities, by branch and prune. A
 * {@link CornerProgram} closes or shrinks each cell. What is left shrinks quadratically around a regular solution, which the caller then
 * isolates. For one thread.
 */
public final class SimplexSearch {
    /** The caller is asked about a cell once it is this small, which is about the size of a box that Krawczyk's test can isolate. */
    private static final double SMALL = 1e-3;

    /** A cell this small is not split again, since rounding would swamp what that gains near a singular solution. */
    private static final double TINY = 1e-7;

    /** A small cell that takes more nodes than this is taken to meet a continuum of solutions. */
    private static final int MAX_NODES_IN_SMALL_CELL = 1500;

    /** A cell is relaxed again, and not split, if one of its simplices has shrunk below this share of its size. */
    private static final double SHRUNK = 0.7;

    private final Deque<SimplexCell> waiting = new ArrayDeque<>();
    private final List<Interval[]> singular = new ArrayList<>();
    private final CornerProgram program;
    private final Predicate<Interval[]> isSettled;
    private final Runnable node;

    private boolean metContinuum;

    /**
     * Prepares a search.
     *
     * @param counts the number of vertices of each simplex
     * @param isSettled whether the caller knows every solution in a small box, which has each simplex's coordinates in turn
     * @param node is called for each node, and may throw to stop the search
     */
    public SimplexSearch(int[] counts, List<Multilinear> functions, Predicate<Interval[]> isSettled, Runnable node) {
        SimplexCell root = new SimplexCell(counts, functions);
        this.isSettled = isSettled;
        this.node = node;
        program = new CornerProgram(root);
        waiting.push(root);
    }

    /** Returns whether one round of relaxing and shrinking shows that there is no solution. */
    public boolean isPlainlyEmpty() {
        if (!contract(waiting.element())) {
            waiting.pop();
        }
        return waiting.isEmpty();
    }

    /** Searches depth first, until every cell is closed or one is left undecided. Returns whether all are closed. */
    public boolean searchAll() {
        while (!waiting.isEmpty() && isDecided()) {
            visit(waiting.pop());
        }
        return isDecided();
    }

    /** Goes on breadth first for some nodes, so that isolated solutions are met before a continuum has taken them all. */
    public void searchOn(int nodes) {
        for (int visited = 0; visited < nodes && !waiting.isEmpty(); visited++) {
            visit(waiting.removeLast());
        }
    }

    private boolean isDecided() {
        return singular.isEmpty() && !metContinuum;
    }

    /** Returns boxes around the places where the search ran into rounding, each of which may hold one singular solution. */
    public List<Interval[]> singularPlaces() {
        return List.copyOf(singular);
    }

    private void visit(SimplexCell cell) {
        if (!contract(cell)) {
            return;
        }
        if (cell.diameter() < SMALL) {
            settle(cell);
        } else {
            split(cell, waiting);
        }
    }

    /** Shrinks a cell for as long as that pays, or until it is small. Returns false if it is empty. */
    private boolean contract(SimplexCell cell) {
        while (true) {
            node.run();
            CornerProgram.Verdict verdict = cell.isPossible() ? program.solve(cell) : CornerProgram.Verdict.EMPTY;
            if (verdict != CornerProgram.Verdict.FEASIBLE) {
                return verdict == CornerProgram.Verdict.UNKNOWN;
            }
            double[][] weights = program.leastWeights();
            double before = cell.diameter();
            double factor = 1;
            for (int simplex = 0; simplex < weights.length; simplex++) {
                // A simplex that is already far below what matters must not keep this loop going.
                boolean matters = Math.sqrt(cell.longestEdge(simplex).squaredLength()) > TINY / 100;
                factor = Math.min(factor, matters ? cell.shrink(simplex, weights[simplex]) : 1);
            }
            if (factor > SHRUNK || before < SMALL) {
                return true;
            }
        }
    }

    private static void split(SimplexCell cell, Deque<SimplexCell> into) {
        into.push(cell.bisect(cell.longestEdge()));
        into.push(cell);
    }

    /** Searches a small cell to its end. Once a continuum is known, only a regular solution is looked for. */
    private void settle(SimplexCell small) {
        Deque<SimplexCell> parts = new ArrayDeque<>(List.of(small));
        List<Interval[]> tiny = new ArrayList<>();
        for (int visited = 0; !parts.isEmpty(); visited++) {
            if (visited > (metContinuum ? 0 : MAX_NODES_IN_SMALL_CELL)) {
                metContinuum = true;
                return;
            }
            SimplexCell part = parts.pop();
            if (!contract(part) || isSettled.test(part.box())) {
                continue;
            }
            if (part.diameter() < TINY) {
                tiny.add(part.box());
            } else {
                split(part, parts);
            }
        }
        tiny.stream().reduce(Boxes::hull).ifPresent(singular::add);
    }
}
