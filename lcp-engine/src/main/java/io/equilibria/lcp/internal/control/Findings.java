package io.equilibria.lcp.internal.control;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a search has found: its solutions, its incumbent, and its certificate. Safe to share between threads. */
public final class Findings {
    /**
     * The best solution so far. Ties go to the earlier node, so the winner does not depend on the number of threads.
     *
     * @param path its node; null if it was found before the search, and so wins every tie
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Incumbent(RealVector x, Real value, double roundedValue, int @Nullable [] path) {
        /** Whether no solution below a node, with this bound on its objective, can take its place. */
        public boolean beats(Real bound, int[] node, int length) {
            int order = bound.compareTo(value);
            return order > 0 || (order == 0 && winsTieWith(node, length));
        }

        public boolean winsTieWith(int[] node, int length) {
            return path == null || BranchSteps.isLater(node, length, path);
        }
    }

    private final Goal goal;
    private final @Nullable Consumer<Leaf> certificate;
    private final Consumer<RealVector> found;
    private final Set<RealVector> listed = new HashSet<>();
    private volatile @Nullable Incumbent incumbent;
    private volatile boolean unbounded;
    private volatile boolean suspended;
    private double openBound = Double.POSITIVE_INFINITY;

    public Findings(Goal goal, @Nullable Consumer<Leaf> certificate, Consumer<RealVector> found) {
        this.goal = goal;
        this.certificate = certificate;
        this.found = found;
    }

    public Goal.Type type() {
        return goal.type();
    }

    /** Takes a solution that has been checked. */
    public synchronized void offer(RealVector x, int @Nullable [] path) {
        if (goal.type() == Goal.Type.ALL) {
            if (listed.add(x)) {
                found.accept(x);
            }
            return;
        }
        Real value = goal.wholeObjective().at(x);
        Incumbent best = incumbent;
        int order = best == null ? -1 : value.compareTo(best.value());
        if (best == null || order < 0 || (order == 0 && path != null && !best.winsTieWith(path, path.length))) {
            incumbent = new Incumbent(x, value, value.doubleValue(), path);
            if (goal.type() == Goal.Type.BEST && order < 0) {
                found.accept(x);
            }
        }
    }

    /** Hands over the one solution, once no thread can replace it. */
    public synchronized void announce() {
        Incumbent best = incumbent;
        if (goal.type() == Goal.Type.ONE && best != null) {
            found.accept(best.x());
        }
    }

    public @Nullable Incumbent incumbent() {
        return incumbent;
    }

    public synchronized long count() {
        return listed.size() + (incumbent == null ? 0L : 1L);
    }

    /** Returns the solutions, from the lexicographically greatest down. */
    public synchronized List<RealVector> solutions() {
        Incumbent best = incumbent;
        return best != null
                ? List.of(best.x())
                : listed.stream().sorted(Comparator.reverseOrder()).toList();
    }

    /** Notes that the solution set, or for the best solution the objective, is unbounded. */
    public void markUnbounded() {
        unbounded = true;
    }

    public boolean isUnbounded() {
        return unbounded;
    }

    /** Notes the bound on the objective of a node that a limit left unexplored. */
    public synchronized void leaveOpen(double bound) {
        openBound = Math.min(openBound, bound);
    }

    public synchronized Real openBound() {
        Incumbent best = incumbent;
        if (openBound == Double.POSITIVE_INFINITY || Double.isNaN(openBound)) {
            return Real.NEGATIVE_INFINITY;
        }
        return Real.rounded(best == null ? openBound : Math.min(openBound, best.roundedValue()));
    }

    /** Keeps leaves out of the certificate while the tree that they come from is not the whole. */
    public void suspendCertificate(boolean value) {
        suspended = value;
    }

    public boolean certifies() {
        return certificate != null && !suspended;
    }

    public synchronized void certify(Leaf leaf) {
        if (certificate != null && !suspended) {
            certificate.accept(leaf);
        }
    }
}
