package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Box;
import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.control.Tolerances;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.lcp.internal.enumerative.Blocks;
import io.equilibria.lcp.internal.enumerative.EnumerativeSearch;
import io.equilibria.lcp.internal.form.StandardForm;
import io.equilibria.lcp.internal.tableau.ScaledMatrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Minimises x·y over y = Mx + q within a box, by the branch-and-bound of F. A. Al-Khayyal, "Jointly Constrained
 * Bilinear Programming: The Linear Complementarity Problem", PDRC 86-13, 1986.
 *
 * <p>A node solves LP (5), and is fathomed if that is infeasible or ψ &gt; 0 (Lemma 2, Theorem 3). Otherwise LP (9)
 * improves its point, at which it splits into Ω¹, Ω² and Ω⁴. The departures from the report are in docs/algorithm.md.
 */
public final class BilinearSearch {
    /** The report proves finiteness only without degeneracy. So after this many splits of one pair's box, the search branches on x = 0 or y = 0. */
    private static final int SPLITS_PER_PAIR = 3;
    /** A scaled side beyond this would swamp the other numbers of a row, so it counts as infinite. */
    private static final double MAX_SIDE_LENGTH = 1e7;
    /** At most this many unproved faces are put off, which take a few megabytes. */
    private static final int MAX_DEFERRED = 10_000;

    private final Run run;
    private final StandardForm form;
    private final Blocks blocks;
    private final WorkMeter meter;
    private final Subproblem problem;
    private final Subproblem parent;
    private final GubSimplex simplex;
    private final Descent descent;
    private final EnumerativeSearch faces;
    private final OpenNodes open;
    private final double[] objective;
    private final double[] nothing;
    // The faces of nodes whose fathoming could not be proved. They matter only if no solution turns up elsewhere.
    private final Set<BitSet> deferred = new LinkedHashSet<>();
    /** What leads to the first vertex of a node: the gradient of x·y at the point of its parent. */
    private double[] guide;

    private boolean proves;
    private long count;

    /** Prepares to search a form. Its blocks give Ω, and settle exactly what doubles find or cannot prove. */
    public BilinearSearch(Run run, StandardForm form, Blocks blocks, Findings findings, WorkMeter meter) {
        this.run = run;
        this.form = form;
        this.blocks = blocks;
        this.meter = meter;
        ScaledMatrix data = ScaledMatrix.of(form.matrix, form.q);
        problem = new Subproblem(data, true);
        parent = new Subproblem(data, true);
        simplex = new GubSimplex(problem, meter);
        descent = new Descent(problem, simplex);
        faces = EnumerativeSearch.helper(run, blocks, findings);
        open = new OpenNodes(form.size(), run.settings.nodeMemory());
        nothing = new double[2 * form.size()];
        objective = nothing.clone();
        guide = nothing;
        form.objective.terms().forEach((j, weight) -> objective[2 * j] = weight.doubleValue() * data.columnScale[j]);
    }

    /** Searches the guessed box, and then all of Ω. */
    public void search() {
        Real[] sides = omega();
        if (run.goal.type() == Goal.Type.ONE && run.lcp.guessedBox().isPresent()) {
            open(narrowed(sides, run.lcp.guessedBox().get()));
            proceed(Long.MAX_VALUE);
        }
        if (!isAnswered()) {
            start(sides);
            proceed(Long.MAX_VALUE);
        }
    }

    public Real[] omega() {
        return Omega.sides(form, () -> blocks, run.settings.bounds(), run.goal.type() != Goal.Type.BEST, meter);
    }

    /** Solves the root of a box that holds every solution, for a search that {@link #proceed} takes in stages. */
    public void start(Real[] sides) {
        proves = true;
        open(sides);
    }

    private Real[] narrowed(Real[] sides, Box box) {
        Real[] narrowed = sides.clone();
        for (int i = 0; i < run.lcp.size(); i++) {
            if (run.lcp.isStandard(i)) {
                narrowed[2 * i] = sides[2 * i].min(box.x().get(i));
                narrowed[2 * i + 1] = sides[2 * i + 1].min(box.y().get(i));
            }
        }
        return narrowed;
    }

    private void open(Real[] sides) {
        double[] upper = new double[sides.length];
        Arrays.setAll(upper, v -> ScaledMatrix.roundedUp(sides[v], 1 / unit(v)));
        Arrays.setAll(upper, v -> upper[v] <= MAX_SIDE_LENGTH ? upper[v] : Double.POSITIVE_INFINITY);
        for (int i = 0; i < form.size(); i++) {
            problem.setPair(
                    i,
                    form.role(2 * i).floor(),
                    upper[2 * i],
                    form.role(2 * i + 1).floor(),
                    upper[2 * i + 1]);
        }
        run.trace(() ->
                "Ω: " + IntStream.range(0, upper.length).mapToObj(this::side).collect(Collectors.joining(", ")));
        guide = descent.start();
        solveNode(() -> "the root", -1, new byte[form.size()]);
    }

    /** Goes on until the meter reads so much work, and returns whether the search has ended. */
    public boolean proceed(long until) {
        double bound = Double.NEGATIVE_INFINITY;
        try {
            while (meter.spent() < until) {
                OpenNodes.Node node = isAnswered() ? null : open.poll();
                if (node == null) {
                    settleDeferred();
                    return true;
                }
                bound = node.bound();
                split(node);
            }
            return false;
        } catch (Stop stop) {
            run.findings.leaveOpen(deferred.isEmpty() ? Math.min(bound, open.leastBound()) : Double.NEGATIVE_INFINITY);
            throw stop;
        }
    }

    private boolean isAnswered() {
        return run.goal.type() == Goal.Type.ONE
                ? faces.hasFound()
                : run.goal.type() == Goal.Type.BEST && faces.isUnbounded();
    }

    private void split(OpenNodes.Node node) {
        problem.restore(node.state(), meter);
        parent.copyFrom(problem);
        guide = descent.gradientAt(node.point()).clone();
        int worst = descent.worstPair(node.point());
        int i = worst >= 0
                ? worst
                : IntStream.range(0, form.size())
                        .filter(descent::isOpen)
                        .findFirst()
                        .orElseThrow();
        double x = Math.min(node.point()[2 * i], parent.upper[2 * i]);
        double y = Math.min(node.point()[2 * i + 1], parent.upper[2 * i + 1]);
        double xSide = parent.upper[2 * i];
        double ySide = parent.upper[2 * i + 1];
        boolean threeWays = worst >= 0 && node.splits()[i] < SPLITS_PER_PAIR && Math.max(x, y) < MAX_SIDE_LENGTH;
        run.trace(() -> "split node " + node.number() + (threeWays ? " three ways" : " two ways") + " at I = " + (i + 1)
                + ", where x = " + shown(x * unit(2 * i)) + " and y = " + shown(y * unit(2 * i + 1)));
        if (threeWays) {
            byte[] splits = node.splits().clone();
            splits[i]++;
            child("Ω²", i, new double[] {x, xSide, 0, y}, splits);
            child("Ω⁴", i, new double[] {0, x, y, ySide}, splits);
            child("Ω¹", i, new double[] {0, x, 0, y}, splits);
        } else {
            child("x = 0", i, new double[] {0, 0, 0, ySide}, node.splits());
            child("y = 0", i, new double[] {0, xSide, 0, 0}, node.splits());
        }
    }

    private void child(String name, int pair, double[] sides, byte[] splits) {
        if (!isAnswered()) {
            problem.copyFrom(parent);
            problem.setPair(pair, sides[0], sides[1], sides[2], sides[3]);
            int partner = sides[0] > 0 ? 2 * pair + 1 : sides[2] > 0 ? 2 * pair : -1;
            solveNode(() -> name + " (" + side(2 * pair) + ", " + side(2 * pair + 1) + ")", partner, splits);
        }
    }

    /** Solves LP (5). Earlier partners are fixed at zero, so ψ has one term at most: that of the new partner. */
    private void solveNode(Supplier<String> name, int partner, byte[] splits) {
        meter.node();
        long number = ++count;
        String title = run.traces() ? "node " + number + ", " + name.get() + ": " : "";
        double[] psi = nothing.clone();
        if (partner >= 0) {
            psi[partner] = 1;
        }
        GubSimplex.Result result = simplex.minimize(psi, guide);
        if (result == GubSimplex.Result.STALLED) {
            run.trace(() -> title + "the simplex method stalled, so the node is left to the two-way search");
            defer(partner);
            return;
        }
        boolean positive =
                result == GubSimplex.Result.OPTIMAL && partner >= 0 && problem.value[partner] > Tolerances.PIVOT_NOISE;
        if (result != GubSimplex.Result.OPTIMAL || positive) {
            run.trace(() -> title
                    + (positive
                            ? "ψ = "
                                    + shown(problem.value[partner]
                                            * unit(partner)
                                            * problem.lower[partner ^ 1]
                                            * unit(partner ^ 1))
                                    + " > 0, fathomed by Lemma 2"
                            : "S ∩ C is empty, fathomed by Theorem 3"));
            fathom(partner);
            return;
        }
        if (partner >= 0) {
            fixAtZero(partner);
        }
        double[] point = descent.improve();
        double product = descent.product(point);
        run.trace(() -> title + "ψ = 0; LP (9) and the line search give x·y = " + shown(product));
        double bound = run.goal.type() == Goal.Type.BEST ? bound() : 0;
        if (faces.isBeaten(bound)) {
            run.trace(() -> "  no better than the incumbent, fathomed");
        } else if (descent.worstPair(point) >= 0 || !closesAt(point)) {
            open.add(new OpenNodes.Node(number, problem.snapshot(), point, product, bound, splits));
        }
    }

    private void fixAtZero(int variable) {
        int x = variable & ~1;
        problem.setPair(
                x / 2,
                problem.lower[x],
                variable == x ? 0 : problem.upper[x],
                problem.lower[x + 1],
                variable == x ? problem.upper[x + 1] : 0);
    }

    private void fathom(int partner) {
        if (proves && !(BoxBound.of(problem, simplex.tiltedMultipliers(), nothing) > 0)) {
            defer(partner);
        }
    }

    private void defer(int partner) {
        BitSet zeros = zeros();
        if (partner >= 0) {
            zeros.set(partner);
        }
        if (proves && deferred.add(zeros) && deferred.size() > MAX_DEFERRED) {
            settleDeferred();
        }
    }

    private void settleDeferred() {
        for (BitSet zeros : deferred) {
            if (!isAnswered()) {
                run.countExactNode();
                faces.searchFace(zeros.stream().toArray(), meter);
            }
        }
        deferred.clear();
    }

    /** Returns a proved lower bound on the objective over the node. */
    private double bound() {
        boolean representable = form.objective.terms().values().stream().allMatch(ScaledMatrix::isInRange);
        if (!representable || simplex.minimize(objective) != GubSimplex.Result.OPTIMAL) {
            return Double.NEGATIVE_INFINITY;
        }
        double part = BoxBound.of(problem, simplex.tiltedMultipliers(), objective);
        double constant = form.objective.constant().doubleValue();
        return part + constant - 0x1p-48 * (Math.abs(part) + Math.abs(constant));
    }

    /** Recovers the exact solutions on the face of a point that looks complementary; returns whether the node is done. */
    private boolean closesAt(double[] point) {
        BitSet zeros = zeros();
        int[] undecided =
                IntStream.range(0, form.size()).filter(descent::isOpen).toArray();
        Arrays.stream(undecided).forEach(i -> zeros.set(point[2 * i] <= point[2 * i + 1] ? 2 * i : 2 * i + 1));
        if (undecided.length == 0 || run.goal.type() != Goal.Type.ALL) {
            faces.searchFace(zeros.stream().toArray(), meter);
            run.trace(() -> isAnswered()
                    ? "  complementary: confirmed in exact arithmetic"
                    : "  complementary: its face was searched in exact arithmetic");
        }
        return undecided.length == 0;
    }

    private BitSet zeros() {
        BitSet zeros = new BitSet();
        for (int v = 0; v < 2 * form.size(); v++) {
            zeros.set(v, problem.upper[v] == 0);
        }
        return zeros;
    }

    private double unit(int variable) {
        return variable % 2 == 0 ? problem.data.columnScale[variable / 2] : 1 / problem.data.rowScale[variable / 2];
    }

    private String side(int v) {
        return shown(problem.lower[v] * unit(v)) + " ≤ " + StandardForm.name(v) + " ≤ "
                + shown(problem.upper[v] * unit(v));
    }

    private static String shown(double value) {
        if (!Double.isFinite(value)) {
            return value < 0 ? "-∞" : "∞";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 8 ? rounded.toPlainString() : rounded.toString();
    }
}
