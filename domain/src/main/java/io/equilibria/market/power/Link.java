package io.equilibria.market.power;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Require;

/**
 * A DC line, whose flow is chosen freely within its limits. Of a flow f that leaves one bus, (1 − loss)·f − standingLoss
 * reaches the other. That holds for a negative flow too, as in MATPOWER, so a line with losses either way is two links.
 *
 * @param from the bus that a positive flow leaves
 * @param to the bus that it reaches
 * @param min the least flow, which may be infinite
 * @param max the greatest flow, which may be infinite
 * @param loss the share of the flow that is lost
 * @param standingLoss what is lost whatever the flow
 */
public record Link(String from, String to, Real min, Real max, Real loss, Real standingLoss) {
    /** Returns a link without losses. */
    public static Link of(String from, String to, Number min, Number max) {
        return new Link(from, to, Real.from(min), Real.from(max), Real.ZERO, Real.ZERO);
    }

    /** Returns the link with a share of its flow lost, and an amount lost always. */
    public Link withLosses(Number share, Number standing) {
        return new Link(from, to, min, max, Require.finite(share), Require.finite(standing));
    }

    Real kept() {
        return Real.ONE.minus(loss);
    }

    Real delivered(Real flow) {
        return kept().times(flow).minus(standingLoss);
    }

    String label() {
        return "the link from " + from + " to " + to;
    }
}
