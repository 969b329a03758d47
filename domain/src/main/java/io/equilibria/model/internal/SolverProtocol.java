package io.equilibria.model.internal;

import io.equilibria.lcp.Status;
import io.equilibria.model.Format;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import java.util.Optional;

/** A {@link Format} whose files come from a modelling system, which then expects the answer in a file of its own. */
public interface SolverProtocol {
    /**
     * Returns the file that answers a problem's.
     *
     * @param solution the solution as a result lists it, if there is one
     * @throws InputException if not even the problem's header can be read
     */
    byte[] answer(Source problem, Status status, String message, Optional<Node> solution);
}
