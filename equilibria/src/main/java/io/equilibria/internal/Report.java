package io.equilibria.internal;

import io.equilibria.lcp.Outcome;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Status;
import io.equilibria.model.Component;
import io.equilibria.model.Diagnosis;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that is known at the end of a run, for the writers to show.
 *
 * @param points the LCP's x behind each solution
 * @param fractions whether the solutions are exact, and are to be shown so
 * @param bound the best value of the optimised quantity that a stopped search had not ruled out
 */
public record Report<S>(
        Subject<S> subject,
        Question question,
        Outcome outcome,
        Diagnosis diagnosis,
        List<S> solutions,
        List<RealVector> points,
        List<Component> components,
        boolean complete,
        boolean exact,
        boolean fractions,
        boolean unbounded,
        Optional<Real> objective,
        Optional<Real> bound,
        Map<String, Double> residuals,
        List<String> unproved) {
    public List<String> warnings() {
        return Stream.concat(subject.warnings().stream(), unproved.stream()).toList();
    }

    public Status status() {
        return diagnosis.status();
    }

    public Optional<Real> gap() {
        return objective.flatMap(value -> bound.map(limit -> limit.minus(value).abs()));
    }

    /** Returns the number of each solution's component, from 1; or nothing if there are no components. */
    public Map<Integer, Integer> componentNumbers() {
        Map<Integer, Integer> numbers = new HashMap<>();
        IntStream.range(0, components.size())
                .forEach(c -> components.get(c).solutions().forEach(index -> numbers.put(index, c + 1)));
        return numbers;
    }
}
