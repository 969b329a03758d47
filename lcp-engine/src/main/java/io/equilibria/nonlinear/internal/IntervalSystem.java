package io.equilibria.nonlinear.internal;

import java.util.List;
import java.util.Optional;

/** A system whose formulas are known, so that it can also be bounded over a box and judged in its own units. Safe to share between threads. */
public interface IntervalSystem extends FunctionSystem {
    @Override
    Terms at(double[] x);

    /** Bounds the functions over a box. */
    Ranges over(Interval[] box);

    /**
     * Narrows a box, without losing any point at which each function is defined and lies in its target. Returns bounds on
     * the functions at those points, or nothing if there is no such point.
     */
    Optional<Interval[]> contract(Interval[] box, Interval[] targets);

    /** Tells which terms are added to each other, and returns the size of each function in those terms. */
    List<Balance.Monomial> describe(Balance balance);

    /** An evaluation that also knows what each value is made of. */
    interface Terms extends Evaluation {
        /** Returns the sum of the absolute values of each function's terms, so that a value far below it is nearly zero. */
        double[] termSizes();
    }

    /** The functions over one box. */
    interface Ranges {
        /** Returns bounds on each function, wherever in the box it is defined. */
        Interval[] values();

        /** Returns bounds on the derivatives, in the order of the pattern. At a kink they hold the slopes of both sides. */
        Interval[] jacobian();

        /** Whether a function is defined and continuous on the whole box, so that the mean value theorem holds for it. */
        boolean isContinuous(int row);
    }
}
