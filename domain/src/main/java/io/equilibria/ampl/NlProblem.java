package io.equilibria.ampl;

import io.equilibria.lcp.Status;
import io.equilibria.model.Check;
import io.equilibria.model.Formulation;
import io.equilibria.model.Item;

/** The sort of problem that a .nl file turns out to hold. */
interface NlProblem {
    Formulation<NlModel.Solution> formulate();

    void check(NlModel.Solution solution, Check check);

    default boolean checkEvidence(Status status, Item evidence, Check check) {
        return false;
    }
}
