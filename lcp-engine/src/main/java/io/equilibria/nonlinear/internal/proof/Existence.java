package io.equilibria.nonlinear.internal.proof;

import io.equilibria.nonlinear.internal.Interval;
import java.util.Optional;

/** What interval arithmetic says about the neighbourhood of an approximate solution. */
public sealed interface Existence {
    /**
     * A true solution lies in a box.
     *
     * @param box holds the solution
     * @param isolating holds that box, and no other solution; absent if that is not proved
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Proved(Interval[] box, Optional<Interval[]> isolating) implements Existence {
        /** Whether a box holds no solution but this one. */
        public boolean isolates(Interval[] other) {
            return isolating.filter(outer -> Boxes.contains(outer, other)).isPresent();
        }

        public boolean isSameAs(Proved other) {
            return isolates(other.box) || other.isolates(box);
        }
    }

    /**
     * Nothing is proved.
     *
     * @param reason why, as a clause
     * @param errorEstimate how far Newton's method and rounding might still move a variable, against its size; NaN if unknown
     */
    record Unproved(String reason, double errorEstimate) implements Existence {}
}
