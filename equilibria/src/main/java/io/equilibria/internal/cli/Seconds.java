package io.equilibria.internal.cli;

import io.equilibria.model.internal.Require;
import java.time.Duration;

/** Reads the value of {@code --time-limit}. */
public final class Seconds {
    private Seconds() {}

    public static Duration toDuration(double seconds) {
        Require.that(seconds > 0, () -> "--time-limit must be a positive number of seconds");
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }
}
