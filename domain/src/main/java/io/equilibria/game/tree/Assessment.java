package io.equilibria.game.tree;

import io.equilibria.lcp.RealVector;
import java.util.List;

/** The behaviour and the belief at each information set. The beliefs may be empty vectors. */
record Assessment(List<RealVector> behaviour, List<RealVector> beliefs) {}
