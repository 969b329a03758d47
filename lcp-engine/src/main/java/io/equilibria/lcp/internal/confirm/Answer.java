package io.equilibria.lcp.internal.confirm;

import io.equilibria.lcp.RealVector;

/** The result of a method that does not branch: a checked solution, or a checked ray that proves that there is none. */
public record Answer(RealVector vector, boolean isRay) {
    public static Answer solution(RealVector x) {
        return new Answer(x, false);
    }
}
