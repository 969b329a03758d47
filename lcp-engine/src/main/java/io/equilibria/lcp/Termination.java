package io.equilibria.lcp;

import java.util.List;

/** Why a run of the engine ended. */
public sealed interface Termination {
    /** Returns the status that this amounts to. */
    Status status();

    /** One solution or the best one was found; or, where all were asked for, a list that is not complete. */
    record Found() implements Termination {
        @Override
        public Status status() {
            return Status.SOLVED;
        }
    }

    /**
     * Every extreme solution is listed.
     *
     * @param unbounded whether the solution set also holds a ray
     */
    record Complete(boolean unbounded) implements Termination {
        @Override
        public Status status() {
            return Status.SOLVED;
        }
    }

    /**
     * A search of a nonlinear problem came to its end, but there may be solutions that it does not list.
     *
     * @param cause why, in words
     * @param regions boxes that hold all such solutions, if that much is known
     * @param bound the least objective that those boxes allow
     */
    record Undecided(String cause, List<Region> regions, Real bound) implements Termination {
        /** Copies the regions. */
        public Undecided {
            regions = List.copyOf(regions);
        }

        @Override
        public Status status() {
            return Status.SOLVED;
        }
    }

    /**
     * The points between two corners.
     *
     * @param lower the least value of each variable
     * @param upper the greatest value of each variable
     */
    record Region(RealVector lower, RealVector upper) {}

    /** The whole tree was searched, and holds no solution. */
    record Exhausted() implements Termination {
        @Override
        public Status status() {
            return Status.NO_SOLUTION;
        }
    }

    /**
     * Not even the inequalities can be met.
     *
     * @param direction an exact vector d for which d·(Mx + q) is negative for every x within its bounds, although d is
     *     positive only where x has no upper bound and negative only where it has no lower bound
     */
    record Ray(RealVector direction) implements Termination {
        @Override
        public Status status() {
            return Status.NO_SOLUTION;
        }
    }

    /** The objective falls without end over the solutions. */
    record Unbounded() implements Termination {
        @Override
        public Status status() {
            return Status.UNBOUNDED;
        }
    }

    /**
     * A limit or an interrupt ended the run.
     *
     * @param cause which one, in words
     * @param bound a floating-point estimate of the least objective that the unexplored nodes allow
     */
    record Stopped(String cause, Real bound) implements Termination {
        @Override
        public Status status() {
            return Status.LIMIT;
        }
    }

    /**
     * The method gave up.
     *
     * @param cause why, in words
     */
    record Failed(String cause) implements Termination {
        @Override
        public Status status() {
            return Status.FAILED;
        }
    }
}
