package io.equilibria.model;

/** How near a numerical solution of a nonlinear model is to a true one. */
public sealed interface Enclosure {
    /**
     * Interval arithmetic has proved that a true solution lies within a distance.
     *
     * @param radius the distance in every value of the solution, against the larger of 1 and that value
     */
    record Proved(double radius) implements Enclosure {}

    /**
     * There is no such proof.
     *
     * @param reason why, as a clause
     * @param errorEstimate how far off a variable may be, against its size; NaN if that is not known
     */
    record Unproved(String reason, double errorEstimate) implements Enclosure {}
}
