package io.equilibria.internal.verify;

import io.equilibria.Verification;
import io.equilibria.model.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What has been confirmed, rejected and left unchecked so far. */
final class Ledger {
    private final List<String> confirmed = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Set<String> unchecked = new LinkedHashSet<>();
    private final List<Table> tables = new ArrayList<>();
    private boolean doubtful;

    /** Confirms a claim, unless one that it rests on was rejected or is in doubt. */
    void confirm(String claim) {
        if (isClear()) {
            confirmed.add(claim);
        }
    }

    void reject(String fault) {
        faults.add(fault);
    }

    /** Notes a claim that stands apart from the others. */
    void leave(String claim) {
        unchecked.add("that " + claim);
    }

    /** Notes a claim without which no other counts. */
    void doubt(String claim) {
        leave(claim);
        doubtful = true;
    }

    void show(List<Table> more) {
        tables.addAll(more);
    }

    boolean hasFaults() {
        return !faults.isEmpty();
    }

    boolean isClear() {
        return faults.isEmpty() && !doubtful;
    }

    Verification verification() {
        return new Verification(confirmed, faults, List.copyOf(unchecked), tables);
    }
}
