package io.equilibria.quadratic.internal;

import io.equilibria.lcp.LinearForm;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A convex program that bounds the objective from below over a {@link Cell}. It leaves out complementarity, and replaces each product
 * that is not convex by its convex envelope over the box: the greater of two planes, as in (4) of Al-Khayyal's report.
 *
 * <p>Its evidence is a point, a multiplier for each row, and a weight for each envelope of two planes. Any such numbers give a true bound.
 */
public final class Relaxation {
    public final Cell cell;

    /** The variables that are neither fixed nor solved for. */
    public final int[] variables;

    /** The first {@link #equations} rows are zero, and the others at least zero. */
    public final List<LinearForm> rows = new ArrayList<>();

    public final int equations;
    public final Substitution substitution = new Substitution();

    /** The objective in those variables, before anything is relaxed. */
    public final Quadratic objective;

    /** A product, and the planes below it that the box allows: two, one, or none if sides are missing. */
    public record Envelope(int first, int second, Real weight, List<LinearForm> planes) {}

    /** What is kept of the objective, which must be convex, and the envelopes of the rest. */
    public record Underestimate(Quadratic convex, List<Envelope> envelopes) {
        public boolean exists() {
            return envelopes.stream().noneMatch(envelope -> envelope.planes().isEmpty());
        }

        public List<Envelope> kinked() {
            return envelopes.stream()
                    .filter(envelope -> envelope.planes().size() == 2)
                    .toList();
        }
    }

    /**
     * Puts in the fixed variables.
     *
     * @param onHull whether all equations are solved too, so that the objective is seen only along them
     */
    public Relaxation(Cell cell, boolean onHull) {
        this.cell = cell;
        Qpcc problem = cell.problem;
        IntStream.range(0, problem.size())
                .filter(cell::isFixed)
                .forEach(j -> substitution.forms.put(j, LinearForm.ZERO.plus(cell.lower(j))));
        Function<Boolean, Stream<LinearForm>> slacks = zero -> IntStream.range(0, problem.slacks.size())
                .filter(k -> cell.isZero(k) == zero)
                .mapToObj(problem.slacks::get);
        List<LinearForm> tight = Stream.concat(problem.equations.stream(), slacks.apply(true))
                .filter(form -> !Cell.isSide(form))
                .toList();
        if (onHull) {
            tight.forEach(substitution::add);
        }
        tight.forEach(form -> addRow(form, true));
        equations = rows.size();
        slacks.apply(false).filter(form -> !Cell.isSide(form)).forEach(form -> addRow(form, false));
        new TreeSet<>(substitution.forms.keySet())
                .stream()
                        .filter(j -> !cell.isFixed(j))
                        .flatMap(j -> Stream.concat(aboveLower(j).stream(), belowUpper(j).stream()))
                        .forEach(form -> addRow(form, false));
        variables = IntStream.range(0, problem.size())
                .filter(j -> !substitution.forms.containsKey(j))
                .toArray();
        objective = problem.objective().substituted(substitution.forms);
    }

    private void addRow(LinearForm form, boolean isEquation) {
        LinearForm row = Substitution.apply(form, substitution.forms);
        if (!row.terms().isEmpty()
                || (isEquation ? row.constant().signum() != 0 : row.constant().signum() < 0)) {
            rows.add(row);
        }
    }

    private Optional<LinearForm> aboveLower(int j) {
        return Optional.of(cell.lower(j))
                .filter(Real::isFinite)
                .map(side -> LinearForm.variable(j).plus(side.negate()));
    }

    private Optional<LinearForm> belowUpper(int j) {
        return Optional.of(cell.upper(j))
                .filter(Real::isFinite)
                .map(side -> LinearForm.variable(j).times(Real.of(-1)).plus(side));
    }

    /** A product of two distances from sides is not negative, so taking a multiple of it off leaves a plane below. */
    private Envelope envelope(int i, int j, Real weight) {
        List<Optional<LinearForm>> ofFirst = List.of(aboveLower(i), belowUpper(i));
        List<Optional<LinearForm>> ofSecond =
                weight.signum() > 0 ? List.of(aboveLower(j), belowUpper(j)) : List.of(belowUpper(j), aboveLower(j));
        return new Envelope(
                i,
                j,
                weight,
                IntStream.range(0, i == j ? 1 : 2)
                        .mapToObj(k -> ofFirst.get(k)
                                .flatMap(first -> ofSecond.get(k)
                                        .map(second -> new Quadratic()
                                                .add(first, second, weight.abs().negate())
                                                .linearPart())))
                        .flatMap(Optional::stream)
                        .toList());
    }

    /** Returns the objective itself, for one that is convex. */
    public Underestimate whole() {
        return new Underestimate(objective, List.of());
    }

    /** Keeps each convex group of products and each positive square, and bounds every other product by its envelope. */
    public Underestimate byEnvelopes() {
        if (cell.problem.isConvex()) {
            return whole();
        }
        Quadratic convex = new Quadratic().add(objective.linearPart(), Real.ONE);
        List<Envelope> envelopes = new ArrayList<>();
        for (Quadratic block : objective.blocks()) {
            boolean isConvex = block.isConvex();
            block.forEachProduct((i, j, weight) -> {
                if (isConvex || (i == j && weight.signum() > 0)) {
                    convex.add(i, j, weight);
                } else {
                    envelopes.add(envelope(i, j, weight));
                }
            });
        }
        return new Underestimate(convex, envelopes);
    }

    /** Adds a square for each variable, and bounds its opposite by its envelope. That suits many products; it gives nothing unless the sum is convex. */
    public Optional<Underestimate> byShift(RealVector shifts) {
        Quadratic convex = objective.substituted(Map.of());
        List<Envelope> envelopes = new ArrayList<>();
        IntStream.range(0, variables.length)
                .filter(k -> shifts.get(k).signum() > 0)
                .forEach(k -> {
                    convex.add(variables[k], variables[k], shifts.get(k));
                    envelopes.add(
                            envelope(variables[k], variables[k], shifts.get(k).negate()));
                });
        return Optional.of(new Underestimate(convex, envelopes)).filter(any -> convex.isConvex());
    }

    public int evidenceSize(Underestimate below) {
        return variables.length + rows.size() + below.kinked().size();
    }

    /** Returns all of the problem's variables at the point of some evidence. */
    public RealVector point(RealVector evidence) {
        return substitution.complete(RealVector.generate(
                cell.problem.size(),
                j -> substitution.forms.containsKey(j) ? Real.ZERO : evidence.get(Arrays.binarySearch(variables, j))));
    }

    /** Returns the bound that some evidence proves: the least over the box of the Lagrangian's tangent. */
    public Real bound(Underestimate below, RealVector evidence) {
        if (!below.exists() || evidence.size() != evidenceSize(below) || !evidence.isExact()) {
            return Real.NEGATIVE_INFINITY;
        }
        Quadratic sum = lessRows(evidence.slice(variables.length, variables.length + rows.size()))
                .add(below.convex().tangent(j -> evidence.get(Arrays.binarySearch(variables, j))), Real.ONE);
        int next = variables.length + rows.size();
        for (Envelope envelope : below.envelopes()) {
            Real weight = envelope.planes().size() == 1
                    ? Real.ONE
                    : evidence.get(next++).max(Real.ZERO).min(Real.ONE);
            sum.add(envelope.planes().get(0), weight)
                    .add(envelope.planes().get(envelope.planes().size() - 1), Real.ONE.minus(weight));
        }
        return leastOverBox(sum.linearPart());
    }

    /** Whether multipliers of the rows show that the cell is empty (Farkas). */
    public boolean isRefutedBy(RealVector multipliers) {
        return multipliers.size() == rows.size()
                && multipliers.isExact()
                && leastOverBox(lessRows(multipliers).linearPart()).signum() > 0;
    }

    private Quadratic lessRows(RealVector multipliers) {
        Quadratic sum = new Quadratic();
        IntStream.range(0, rows.size())
                .forEach(r -> sum.add(
                        rows.get(r),
                        (r < equations ? multipliers.get(r) : multipliers.get(r).max(Real.ZERO)).negate()));
        return sum;
    }

    private Real leastOverBox(LinearForm form) {
        List<Real> terms = new ArrayList<>(List.of(form.constant()));
        for (Map.Entry<Integer, Real> term : form.terms().entrySet()) {
            Real side = term.getValue().signum() > 0 ? cell.lower(term.getKey()) : cell.upper(term.getKey());
            if (!side.isFinite()) {
                return Real.NEGATIVE_INFINITY;
            }
            terms.add(term.getValue().times(side));
        }
        return RealVector.copyOf(terms).sum();
    }
}
