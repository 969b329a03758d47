package io.equilibria.market.internal;

import io.equilibria.lcp.Real;
import io.equilibria.model.internal.Reals;
import java.util.List;

/** The second-order condition of a Cournot firm with straight demand and costs. */
public final class Concavity {
    private Concavity() {}

    /** Whether a firm's profit is concave in its plants' outputs, when each unit lowers its price by {@code fall}. */
    public static boolean holds(List<Real> costSlopes, Real fall) {
        // diag(s) + 2·fall·11ᵀ is semidefinite if no s is negative, or if just one is and 1/(2·fall) + Σ 1/s ≤ 0.
        long negative = costSlopes.stream().filter(slope -> slope.signum() < 0).count();
        if (negative == 0) {
            return true;
        }
        if (negative > 1 || fall.signum() == 0 || costSlopes.contains(Real.ZERO)) {
            return false;
        }
        return Reals.HALF
                        .over(fall)
                        .plus(Reals.sum(costSlopes.size(), k -> Real.ONE.over(costSlopes.get(k))))
                        .signum()
                <= 0;
    }
}
