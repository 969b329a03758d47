package io.equilibria.game.tree;

import io.equilibria.lcp.RealVector;
import java.util.List;
import java.util.function.UnaryOperator;

/** The behaviour and the belief at each information set. The beliefs may be empty vectors. */
record Assessment(List<RealVector> behaviour, List<RealVector> beliefs) {
    Assessment map(UnaryOperator<RealVector> change) {
        return new Assessment(
                behaviour.stream().map(change).toList(),
                beliefs.stream().map(change).toList());
    }
}
