package io.equilibria.lcp.internal.bilinear;

import io.equilibria.lcp.Goal;
import io.equilibria.lcp.Leaf;
import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Method;
import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Termination;
import io.equilibria.lcp.internal.bilinear.QuadraticTree.Node;
import io.equilibria.lcp.internal.control.Findings;
import io.equilibria.lcp.internal.control.Run;
import io.equilibria.lcp.internal.control.Stop;
import io.equilibria.lcp.internal.control.WorkMeter;
import io.equilibria.quadratic.internal.Cell;
import io.equilibria.quadratic.internal.Qpcc;
import io.equilibria.quadratic.internal.Quadratic;
import io.equilibria.quadratic.internal.Relaxation;
import io.equilibria.quadratic.internal.Substitution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a quadratic over the solutions of an LCP: problem (1) of Al-Khayyal's report, of which {@link BilinearSearch} solves the case x·y.
 *
 * <p>A node is bounded by its {@link Relaxation}. It splits on a violated pair first, and then on the box of the product whose envelope is
 * furthest off. The search ends finitely and exactly, because in the end it splits on which constraints are tight: along the equations of a node
 * the objective is then convex, which one exact program settles, or concave on a line, so that a smaller face is as good.
 */
public final class QuadraticSearch {
    /** A box is split while the relaxation is off by more than this share of the objective's terms. */
    private static final double GAP_TO_SPLIT = 1e-5;

    /** With more envelopes than this for each variable, shifting the diagonal bounds better and costs less. */
    private static final int MAX_ENVELOPES_PER_VARIABLE = 2;

    private static final int EVIDENCE_BITS = 26;
    private static final int SHIFT_BITS = 16;

    private final Run run;
    private final WorkMeter meter;
    private final Function<Run, Outcome> engine;
    private final Findings findings;
    private final Qpcc problem;
    private final ConvexPrograms programs;

    private final QuadraticTree tree;
    private final Estimates estimates;
    private final Splits splits;
    private @Nullable ExtremeSolutions extremes;

    /** A relaxation with its underestimate, and what a leaf that rests on it begins with. */
    private record Bounding(
            Relaxation relaxation, Relaxation.Underestimate below, Leaf.Reason reason, RealVector shifts) {}

    public QuadraticSearch(Run run, Function<Run, Outcome> engine, WorkMeter meter) {
        this.run = run;
        this.engine = engine;
        this.meter = meter;
        findings = run.findings;
        problem = new Qpcc(run.lcp, run.goal);
        programs = new ConvexPrograms(run, engine);
        tree = new QuadraticTree(run, problem);
        estimates = new Estimates(problem);
        splits = new Splits(problem, tree, estimates);
    }

    public Termination solve() {
        RealVector weights = Identities.best(problem, run.lcp.size());
        problem.useIdentity(weights);
        findings.certify(new Leaf(List.of(), Leaf.Reason.IDENTITY, weights));
        if (weights.stream().anyMatch(weight -> weight.signum() != 0)) {
            run.trace(() -> "adding multiples of x·y makes the objective "
                    + (problem.objective().isLinear() ? "linear" : "convex"));
        }
        try {
            return problem.objective().isLinear() ? asLinear() : search();
        } catch (ConvexPrograms.Trouble trouble) {
            return new Termination.Failed(String.valueOf(trouble.getMessage()));
        }
    }

    private Termination asLinear() {
        Run linear = run.within(
                problem.withUpperMultipliers(), problem.linearGoal(), findings.certifies() ? findings::certify : null);
        try {
            Termination termination = engine.apply(linear).termination();
            return termination instanceof Termination.Ray ? new Termination.Exhausted() : termination;
        } finally {
            linear.findings.solutions().forEach(this::offer);
            findings.leaveOpen(linear.findings.openBound().doubleValue());
        }
    }

    private Termination search() {
        // A certificate's checker knows neither the model's bounds nor the list.
        if (!findings.certifies()
                && run.settings.method() != Method.BILINEAR
                && ExtremeSolutions.suit(problem, run.lcp)) {
            listExtremes();
        }
        run.begin("bilinear");
        tree.walk(new Cell(problem), this::visit);
        if (findings.isUnbounded()) {
            return new Termination.Unbounded();
        }
        findings.solutions().forEach(best -> findings.certify(new Leaf(List.of(), Leaf.Reason.BEST, best)));
        return findings.count() == 0 ? new Termination.Exhausted() : new Termination.Found();
    }

    private void listExtremes() {
        Run listing = run.within(run.lcp, new Goal(Goal.Type.ALL, LinearForm.ZERO, run.goal.conditions()), null);
        try {
            if (engine.apply(listing).termination() instanceof Termination.Complete) {
                extremes = new ExtremeSolutions(problem, listing.findings.solutions());
                run.trace(() -> listing.findings.count() + " extreme solutions span the faces to search");
            }
        } catch (Stop stop) {
            findings.leaveOpen(Double.NEGATIVE_INFINITY);
            throw stop;
        } finally {
            listing.findings.solutions().forEach(this::offer);
        }
    }

    private void offer(RealVector point) {
        findings.offer(point.slice(0, run.lcp.size()), null);
    }

    private Real incumbent() {
        Findings.Incumbent best = findings.incumbent();
        return best == null ? Real.INFINITY : best.value();
    }

    private void visit(Node node) {
        meter.node();
        run.checkpoint();
        ExtremeSolutions listed = extremes;
        if (listed == null) {
            relax(node);
            return;
        }
        listed.support(node.cell())
                .ifPresent(support -> listed.contestedSlack(support)
                        .ifPresentOrElse(
                                slack -> tree.splitSlack(node, slack, node.bound(), false),
                                () -> relax(new Node(
                                        listed.face(node.cell(), support),
                                        node.parent(),
                                        node.branch(),
                                        node.bound()))));
    }

    private void relax(Node given) {
        if (given.cell().isBoxEmpty()) {
            tree.close(given, Leaf.Reason.INFEASIBLE, RealVector.of());
            return;
        }
        if (!problem.isConvex() && settlesConcaveVariable(given)) {
            return;
        }
        Node node = given;
        Relaxation relaxation = new Relaxation(node.cell(), false);
        Relaxation.Underestimate below = relaxation.byEnvelopes();
        if (!below.envelopes().isEmpty() && (node.parent() == null || !below.exists())) {
            node = new BoxTightening(tree, programs).tightened(node, relaxation, below);
            relaxation = new Relaxation(node.cell(), false);
            below = relaxation.byEnvelopes();
        }
        Bounding plain = new Bounding(relaxation, below, Leaf.Reason.ENVELOPE, RealVector.of());
        Bounding bounding = shifted(plain).orElse(plain);
        ConvexPrograms.Result result =
                below.exists() ? programs.solve(relaxation, bounding.below(), false) : programs.feasibility(relaxation);
        if (result instanceof ConvexPrograms.Empty empty) {
            tree.close(node, Leaf.Reason.INFEASIBLE, empty.multipliers());
        } else if (below.exists() && result instanceof ConvexPrograms.Solved solved) {
            examine(node, bounding, solved.evidence());
        } else {
            tree.trace(node, () -> "no finite bound");
            double[] ray = result instanceof ConvexPrograms.Unbounded unbounded
                    ? direction(relaxation, unbounded.direction())
                    : new double[problem.size()];
            OptionalInt pair = estimates.worstPair(node.cell(), ray, false);
            Node unsettled = node;
            pair.ifPresentOrElse(
                    slack -> tree.splitSlack(unsettled, slack, unsettled.bound(), false),
                    () -> tree.splitUndecided(
                            unsettled, () -> settleOnHull(unsettled, unsettled.bound(), () -> false)));
        }
    }

    private double[] direction(Relaxation relaxation, RealVector ofVariables) {
        double[] direction = new double[problem.size()];
        IntStream.range(0, ofVariables.size())
                .forEach(k -> direction[relaxation.variables[k]] = ofVariables.doubleAt(k));
        return direction;
    }

    /** A separate variable with a concave square is best at a bound, so once it is off one, the other is tried without a relaxation. */
    private boolean settlesConcaveVariable(Node node) {
        Leaf.Branch last = node.branch();
        if (last == null || last.variable() % 2 == 0 || !last.positive()) {
            return false;
        }
        Set<Integer> variables = problem.slacks.get(last.variable() / 2).terms().keySet();
        int j = variables.size() == 1 ? variables.iterator().next() : -1;
        if (j < 0 || !splits.isBestAtABound(node.cell(), j)) {
            return false;
        }
        RealVector along = RealVector.generate(problem.size(), k -> k == j ? Real.ONE : Real.ZERO);
        if (node.cell().isDominatedAlong(along)) {
            tree.close(node, Leaf.Reason.CONCAVE, along);
            return true;
        }
        OptionalInt other = splits.openSlackOf(node.cell(), j);
        other.ifPresent(slack -> tree.splitSlack(node, slack, node.bound(), false));
        return other.isPresent();
    }

    private Optional<Bounding> shifted(Bounding plain) {
        Relaxation relaxation = plain.relaxation();
        if (plain.below().envelopes().size() <= MAX_ENVELOPES_PER_VARIABLE * relaxation.variables.length
                || !Arrays.stream(relaxation.variables)
                        .allMatch(j -> relaxation.cell.lower(j).isFinite()
                                && relaxation.cell.upper(j).isFinite())) {
            return Optional.empty();
        }
        RealVector shifts = Rounding.keeping(new DiagonalShift(relaxation).solve(meter), SHIFT_BITS, Math::ceil);
        return relaxation.byShift(shifts).map(below -> new Bounding(relaxation, below, Leaf.Reason.SHIFT, shifts));
    }

    private void examine(Node node, Bounding bounding, RealVector rounded) {
        double[] x = bounding.relaxation().point(rounded).toDoubles();
        List<Relaxation.Envelope> envelopes = bounding.below().envelopes();
        double[] objective = Estimates.valueAndSize(problem.objective(), x);
        double gap = envelopes.stream()
                .mapToDouble(envelope -> Estimates.gap(envelope, x))
                .sum();
        double bound = objective[0] - gap;
        double noise = Estimates.NEAR * (objective[1] + Math.abs(gap));
        OptionalInt pair = estimates.worstPair(node.cell(), x, true);
        tree.trace(
                node,
                () -> "bound " + (float) bound
                        + (envelopes.isEmpty() ? "" : ", with the envelopes off by " + (float) gap));
        if (pair.isEmpty() && !envelopes.isEmpty() && objective[0] < incumbent().doubleValue() - noise) {
            polish(node.cell(), x);
        }
        if (bound > incumbent().doubleValue() + noise
                && closes(node, bounding, Rounding.keeping(rounded.toDoubles(), EVIDENCE_BITS, Math::rint))) {
            return;
        }
        if (bound >= incumbent().doubleValue() - noise || (pair.isEmpty() && envelopes.isEmpty())) {
            if (settlesExactly(node, bounding, bound)) {
                return;
            }
        } else if (pair.isPresent()) {
            splits.splitPair(node, pair.getAsInt(), x, bound);
            return;
        }
        settleOnHull(
                node, bound, () -> gap > GAP_TO_SPLIT * objective[1] && splits.splitsBox(node, envelopes, x, bound));
    }

    private boolean closes(Node node, Bounding bounding, RealVector evidence) {
        boolean proved = bounding.relaxation().bound(bounding.below(), evidence).compareTo(incumbent()) >= 0;
        if (proved) {
            tree.close(
                    node,
                    bounding.reason(),
                    RealVector.copyOf(Stream.concat(bounding.shifts().stream(), evidence.stream())
                            .toList()));
        }
        return proved;
    }

    /** Solves a relaxation in fractions. Returns whether that closed the node, or split it on a pair; which it always does if nothing was relaxed but the pairs. */
    private boolean settlesExactly(Node node, Bounding bounding, double bound) {
        run.countExactNode();
        ConvexPrograms.Result result = programs.solve(bounding.relaxation(), bounding.below(), true);
        if (!(result instanceof ConvexPrograms.Solved solved)) {
            if (result instanceof ConvexPrograms.Unbounded
                    && !bounding.below().envelopes().isEmpty()) {
                return false;
            }
            closeIfEmpty(node, () -> tree.splitUndecided(node, findings::markUnbounded));
            return true;
        }
        RealVector point = bounding.relaxation().point(solved.evidence());
        OptionalInt pair = estimates.violatedPair(point);
        if (pair.isEmpty()) {
            offer(point);
        }
        if (closes(node, bounding, solved.evidence())) {
            return true;
        }
        pair.ifPresent(slack -> splits.splitPair(node, slack, point.toDoubles(), bound));
        return pair.isPresent();
    }

    private void closeIfEmpty(Node node, Runnable otherwise) {
        if (programs.feasibility(new Relaxation(node.cell(), false)) instanceof ConvexPrograms.Empty empty) {
            tree.close(node, Leaf.Reason.INFEASIBLE, empty.multipliers());
        } else {
            otherwise.run();
        }
    }

    /** Offers the best exact point of the face of a rounded solution; or, if the objective is not convex there, a vertex that its tangent prefers. */
    private void polish(Cell cell, double[] x) {
        double[] slacks = estimates.slacks(x, true);
        Cell face = cell.withZeros(IntStream.range(0, slacks.length).filter(k -> slacks[k] == 0));
        if (face.isBoxEmpty()) {
            return;
        }
        Relaxation hull = new Relaxation(face, true);
        RealVector near = Rounding.keeping(x, SHIFT_BITS, Math::rint);
        ConvexPrograms.Result result = hull.objective.isConvex()
                ? programs.solve(hull, hull.whole(), true)
                : programs.minimize(hull, hull.objective.tangent(near::get), true);
        if (result instanceof ConvexPrograms.Solved solved) {
            offer(hull.point(solved.evidence()));
        }
    }

    /** Decides a node by the objective's curvature along its equations, unless a box is split first. */
    private void settleOnHull(Node node, double bound, BooleanSupplier splitsBox) {
        Cell cell = node.cell();
        Relaxation hull = new Relaxation(cell, true);
        if (hull.objective.isConvex()) {
            if (!settlesExactly(node, new Bounding(hull, hull.whole(), Leaf.Reason.CONVEX, RealVector.of()), bound)) {
                throw new IllegalStateException("an exact convex program has not closed its node");
            }
            return;
        }
        if (splits.splitsFewPairs(node, bound) || (splits.suitsBoxes(cell, hull) && splitsBox.getAsBoolean())) {
            return;
        }
        Substitution lines = new Substitution();
        cell.rigidForms().forEach(form -> lines.add(new LinearForm(form.terms(), Real.ZERO)));
        Optional<RealVector> free =
                negativeDirection(problem.objective().substituted(lines.forms)).map(lines::complete);
        if (free.isPresent() && cell.isBlockedBothWays(free.get())) {
            tree.close(node, Leaf.Reason.CONCAVE, free.get());
        } else if (free.isPresent()) {
            closeIfEmpty(node, () -> tree.splitUndecided(node, findings::markUnbounded));
        } else {
            tree.splitSlack(node, blockingSlack(cell, hull), bound, false);
        }
    }

    private Optional<RealVector> negativeDirection(Quadratic quadratic) {
        int[] curved = quadratic.curvedVariables();
        return (curved.length == 0
                        ? Optional.<RealVector>empty()
                        : quadratic.curvature().negativeDirection())
                .map(direction -> RealVector.generate(
                        problem.size(),
                        j -> Arrays.binarySearch(curved, j) < 0
                                ? Real.ZERO
                                : direction.get(Arrays.binarySearch(curved, j))))
                .filter(direction ->
                        direction.isExact() && quadratic.bend(direction).signum() < 0);
    }

    /** Returns an open slack that changes along a direction of negative curvature, or else any open one. */
    private int blockingSlack(Cell cell, Relaxation hull) {
        RealVector origin = hull.substitution.complete(RealVector.generate(problem.size(), j -> Real.ZERO));
        RealVector moved = negativeDirection(hull.objective)
                .map(hull.substitution::complete)
                .orElse(origin);
        IntPredicate changes = k ->
                !problem.slacks.get(k).at(moved).equals(problem.slacks.get(k).at(origin));
        return IntStream.concat(
                        IntStream.range(0, problem.slacks.size()).filter(changes),
                        IntStream.range(0, problem.slacks.size()))
                .filter(cell::isOpen)
                .findFirst()
                .orElseThrow(
                        () -> new ConvexPrograms.Trouble(
                                "the objective is so nearly convex on a face that neither that nor the opposite can be proved"));
    }
}
