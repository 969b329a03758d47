package io.equilibria.lcp.internal.enumerative;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.internal.confirm.Residuals;
import io.equilibria.lcp.internal.control.BranchSteps;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.presolve.Presolved;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The enumeration procedure of section 3 of Al-Khayyal's report, depth first: a child minimises one variable of a pair
 * over its parent's face, and is fathomed if that stays positive. It finds one solution, all vertices, or the best.
 */
public final class EnumerativeSearch {
    // Shares are dealt this many levels below the depth at which a full tree would have one node for each.
    private static final int LEVELS_PER_SHARE = 8;

    final Run run;
    final Blocks blocks;
    final Findings findings;
    final long memoryPerThread;
    final boolean traces;

    private final int threads;
    private final int shares;
    private final int cutDepth;
    private final boolean checks;

    private EnumerativeSearch(
            Run run, Blocks blocks, Findings findings, int threads, int shares, boolean traces, boolean checks) {
        this.run = run;
        this.findings = findings;
        this.threads = threads;
        this.shares = shares;
        this.traces = traces;
        this.checks = checks;
        this.blocks = blocks;
        memoryPerThread = run.settings.nodeMemory() / threads;
        cutDepth = Integer.SIZE - Integer.numberOfLeadingZeros(shares) + LEVELS_PER_SHARE;
    }

    /** Prepares the search that answers the run's question. */
    public static EnumerativeSearch of(Run run, Blocks blocks) {
        int cores = run.goal.type() == Goal.Type.ONE ? 1 : Runtime.getRuntime().availableProcessors();
        int threads = run.traces() ? 1 : run.settings.threads().orElse(cores);
        return new EnumerativeSearch(run, blocks, run.findings, threads, run.settings.shares(), run.traces(), true);
    }

    /** Prepares a quiet search on one thread, in the service of another method. */
    public static EnumerativeSearch helper(Run run, Blocks blocks, Findings findings) {
        return new EnumerativeSearch(run, blocks, findings, 1, 1, false, true);
    }

    /** Whether a form, which need not be the run's problem, has a solution. */
    public static boolean isSolvable(Run run, StandardForm form, WorkMeter meter) {
        Findings findings = new Findings(Goal.one(), null, x -> {});
        new EnumerativeSearch(run, new Blocks(new Presolved(form, null, meter), false), findings, 1, 1, false, false)
                .searchAll();
        return findings.count() > 0;
    }

    public boolean hasFound() {
        return findings.incumbent() != null;
    }

    public boolean isUnbounded() {
        return findings.isUnbounded();
    }

    /** Whether the incumbent is certainly better than a bound on the objective. */
    public boolean isBeaten(double bound) {
        Findings.Incumbent incumbent = findings.incumbent();
        return incumbent != null
                && bound > incumbent.roundedValue() + 0x1p-48 * Math.abs(incumbent.roundedValue()) + 0x1p-900;
    }

    public void searchAll() {
        if (!blocks.presolved.isEmpty) {
            new Subtrees(this, threads).searchAll();
        }
    }

    /** Searches only where the given variables are zero. */
    public void searchFace(int[] zeros, WorkMeter meter) {
        if (!blocks.presolved.isEmpty && Arrays.stream(zeros).noneMatch(blocks.presolved::isPositive)) {
            new DepthFirstWalk(this, !blocks.suitsDoubles, meter)
                    .searchFace(Arrays.stream(zeros)
                            .filter(v -> blocks.blockOf[v] != Blocks.NONE)
                            .map(v -> BranchSteps.first(v, false))
                            .toArray());
        }
    }

    /** Returns a walk of the whole tree on the calling thread, to be taken in stages. */
    public RestartingSearch inStages(WorkMeter meter) {
        return new RestartingSearch(new DepthFirstWalk(this, !blocks.suitsDoubles, meter), blocks.weights);
    }

    /** Whether the node's subtree is this share's to search. Above the cut, every share walks the same nodes. */
    boolean owns(Trail trail) {
        return shares == 1 || trail.depth != cutDepth || ownerOf(trail) == run.settings.share();
    }

    private int ownerOf(Trail trail) {
        return new SplittableRandom(Arrays.hashCode(trail.path())).nextInt(shares);
    }

    /** Whether both faces have run out of columns, so that the node is a single point. */
    boolean isPoint(Trail trail) {
        return trail.face(0).tableau.columns() == 0 && trail.face(1).tableau.columns() == 0;
    }

    /** Takes the exact solution at which a node closes. It may belong to another node, and is then listed there. */
    void found(Trail trail, Supplier<RealVector> solution, boolean belongsHere) {
        if (!belongsHere && !findings.certifies() && !traces) {
            return;
        }
        RealVector x = solution.get();
        if (belongsHere && (shares == 1 || trail.depth >= cutDepth || ownerOf(trail) == run.settings.share())) {
            if (checks && !Residuals.solvesExactly(run.lcp, x)) {
                throw new IllegalStateException("an exact vertex fails the check on the problem: " + x);
            }
            findings.offer(x, trail.path());
        }
        if (traces) {
            trace(trail, belongsHere ? "solution x = " + x : "holds only a vertex of another node");
        }
        if (findings.certifies() && findings.type() == Goal.Type.ALL) {
            findings.certify(new Leaf(path(trail), Leaf.Reason.VERTEX, x));
        }
    }

    void closeEmpty(Trail trail, Consumer<Real[]> multipliers) {
        trace(trail, "empty: fathomed");
        if (findings.certifies()) {
            findings.certify(new Leaf(path(trail), Leaf.Reason.EMPTY, blocks.form.evidence(multipliers)));
        }
    }

    void certifyBound(Trail trail, Consumer<Real[]> multipliers) {
        findings.certify(new Leaf(
                path(trail),
                Leaf.Reason.BOUND,
                blocks.form.evidence(multipliers.andThen(blocks.presolved::liftObjective))));
    }

    private List<Leaf.Branch> path(Trail trail) {
        return Stream.concat(blocks.presolved.path().stream(), BranchSteps.branches(trail.steps, trail.depth).stream())
                .toList();
    }

    void trace(Trail trail, String event) {
        if (traces) {
            run.trace(() -> "  ".repeat(trail.depth)
                    + (trail.depth == 0 ? "root" : describe(trail.steps[trail.depth - 1])) + ": " + event);
        }
    }

    private static String describe(int step) {
        String zero = StandardForm.name(BranchSteps.zeroed(step)) + " = 0";
        return BranchSteps.isPositive(step) ? StandardForm.name(BranchSteps.variable(step)) + " > 0, " + zero : zero;
    }
}
