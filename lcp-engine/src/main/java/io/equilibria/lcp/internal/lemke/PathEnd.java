package io.equilibria.lcp.internal.lemke;

/** How a path of complementary pivots in a game ended. */
enum PathEnd {
    EQUILIBRIUM,
    /** Rounding left no pivot to take. */
    BROKEN_OFF,
    OUT_OF_PIVOTS
}
