package io.equilibria.lcp.internal.confirm;

import io.equilibria.lcp.RealVector;

/** What a method that does not branch can find: a checked solution, or a checked ray that proves there is none. */
public record Answer(RealVector vector, boolean isRay) {
    public static Answer solution(RealVector x) {
        return new Answer(x, false);
    }
}
