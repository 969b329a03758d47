package io.equilibria.model.internal.nonlinear;

import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.expression.Expression;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * How the numbers of a model's solution follow from the variables of its {@link Conditions}. Enclosures rest on it.
 *
 * @param point returns the variables at a solution
 * @param numbers an expression for each number of the solution, in the order in which a result lists them
 * @param obstacle returns why a solution of the conditions next to a point need not be a solution of the model, if there is a reason
 */
public record SolutionFormulas<S>(
        Function<S, RealVector> point, Supplier<List<Expression>> numbers, Function<S, Optional<String>> obstacle) {
    public SolutionFormulas(Function<S, RealVector> point, Supplier<List<Expression>> numbers) {
        this(point, numbers, solution -> Optional.empty());
    }

    /** Returns the reading of a model whose solutions get no enclosure. */
    public static <S> SolutionFormulas<S> none(String reason) {
        return new SolutionFormulas<>(solution -> RealVector.of(), List::of, solution -> Optional.of(reason));
    }
}
