package io.equilibria.lcp.internal.control;

import static java.util.Objects.requireNonNull;

/** Unwinds a method when a limit is reached. */
public final class Stop extends RuntimeException {
    Stop(String cause) {
        super(cause, null, false, false);
    }

    /** Returns which limit was reached, in words. */
    public String limit() {
        return requireNonNull(getMessage());
    }
}
