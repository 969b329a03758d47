package io.equilibria;

import io.equilibria.model.Table;
import java.util.List;

/**
 * What an independent check of a result found.
 *
 * @param confirmed the claims that hold
 * @param faults the claims that do not
 * @param unchecked the claims that the evidence neither proves nor refutes
 * @param tables how near each solution that was asked about or that fails is to an equilibrium
 */
public record Verification(List<String> confirmed, List<String> faults, List<String> unchecked, List<Table> tables) {
    /** Copies the lists. */
    public Verification {
        confirmed = List.copyOf(confirmed);
        faults = List.copyOf(faults);
        unchecked = List.copyOf(unchecked);
        tables = List.copyOf(tables);
    }

    /** Whether something was confirmed, and nothing refuted. */
    public boolean holds() {
        return faults.isEmpty() && !confirmed.isEmpty();
    }
}
