package io.equilibria.model.internal.solving;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Component;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Enclosure;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Everything that is known at the end of a run, for the writers to show. */
public record Report<S>(
        Subject<S> subject,
        Question question,
        Diagnosis diagnosis,
        Listing<S> listing,
        Assurance assurance,
        Statistics statistics) {
    /**
     * The solutions that were found.
     *
     * @param points the LCP's x behind each solution
     * @param bound the best value of the optimised quantity that a stopped search had not ruled out
     * @param enclosures for a nonlinear model, one for each solution
     * @param undecided regions that may hold further solutions, each with the least and the greatest value of every variable
     */
    public record Listing<S>(
            List<S> solutions,
            List<RealVector> points,
            List<Component> components,
            Optional<Real> objective,
            Optional<Real> bound,
            List<Enclosure> enclosures,
            List<Map<String, RealVector>> undecided) {}

    /** How much of the solution set a listing covers. */
    public enum Extent {
        /** Some solutions, and there may be others. */
        SOME,
        /** Every extreme solution, of which there may be none. */
        ALL,
        /** Every extreme solution, of a set that reaches beyond them along rays. */
        ALL_AND_RAYS
    }

    /** How free of rounding a result is. */
    public enum Exactness {
        NUMERICAL,
        /** Some solutions may be exact, and are then given so, but others are irrational. */
        SOME_SOLUTIONS,
        /** Exact, but for the bound of a stopped search. */
        EXACT_SOLUTIONS,
        /** Exact, but to be given in decimals only. */
        EXACT_IN_DECIMALS,
        EXACT
    }

    /**
     * What is proved about the listing.
     *
     * @param unproved why conditions that hold might not make an equilibrium
     * @param onlySolution whether the one solution found is the only one; it takes work, so it is found out when asked
     */
    public record Assurance(
            Extent extent,
            Exactness exactness,
            Map<String, Double> residuals,
            List<String> unproved,
            BooleanSupplier onlySolution) {}

    public Status status() {
        return diagnosis.status();
    }

    public List<S> solutions() {
        return listing.solutions();
    }

    public List<RealVector> points() {
        return listing.points();
    }

    public List<Component> components() {
        return listing.components();
    }

    public Optional<Real> objective() {
        return listing.objective();
    }

    public Optional<Real> bound() {
        return listing.bound();
    }

    public Optional<Real> gap() {
        return objective()
                .flatMap(value -> bound().map(limit -> limit.minus(value).abs()));
    }

    public boolean complete() {
        return assurance.extent() != Extent.SOME;
    }

    public boolean unbounded() {
        return assurance.extent() == Extent.ALL_AND_RAYS;
    }

    /** Whether every solution and every claim is free of rounding error. */
    public boolean exact() {
        return assurance.exactness() == Exactness.EXACT || assurance.exactness() == Exactness.EXACT_IN_DECIMALS;
    }

    /** Whether the solutions are exact, and are to be given so. */
    public boolean fractions() {
        return assurance.exactness() == Exactness.EXACT || assurance.exactness() == Exactness.EXACT_SOLUTIONS;
    }

    /** Whether one solution is exact, and is to be given so. */
    public boolean hasFractions(int solution) {
        return fractions()
                || (assurance.exactness() == Exactness.SOME_SOLUTIONS
                        && points().get(solution).isExact());
    }

    public Map<String, Double> residuals() {
        return assurance.residuals();
    }

    public List<String> unproved() {
        return assurance.unproved();
    }

    public List<Enclosure> enclosures() {
        return listing.enclosures();
    }

    public List<String> warnings() {
        Stream<String> inaccurate = IntStream.range(0, enclosures().size())
                .filter(k -> enclosures().get(k) instanceof Enclosure.Unproved unproved
                        && unproved.errorEstimate() > Check.TOLERANCE)
                .mapToObj(k -> (solutions().size() == 1 ? "the solution" : "solution " + (k + 1))
                        + " is ill-conditioned, and its values may be off by a relative "
                        + Spelling.roundedUp(((Enclosure.Unproved) enclosures().get(k)).errorEstimate()));
        return Stream.of(subject.warnings().stream(), unproved().stream(), inaccurate)
                .flatMap(part -> part)
                .toList();
    }

    /** Whether the model, under the question's conditions, is known to have just the one solution that is listed. */
    public boolean isOnlySolution() {
        return solutions().size() == 1
                && (assurance.extent() == Extent.ALL || assurance.onlySolution().getAsBoolean());
    }

    /** Returns the number of each solution's component, from 1; or nothing if there are no components. */
    public Map<Integer, Integer> componentNumbers() {
        Map<Integer, Integer> numbers = new HashMap<>();
        IntStream.range(0, components().size())
                .forEach(c -> components().get(c).solutions().forEach(index -> numbers.put(index, c + 1)));
        return numbers;
    }
}
