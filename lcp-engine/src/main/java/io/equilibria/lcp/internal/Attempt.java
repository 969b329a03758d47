package io.equilibria.lcp.internal;

/** A method that looks for one solution without branching. */
enum Attempt {
    GAME_SIMPLEX("simplex"),
    SHORT_LEMKE_HOWSON("lemke-howson"),
    TRACING("tracing"),
    LEMKE_HOWSON("lemke-howson"),
    EXACT_LEMKE_HOWSON("lemke-howson"),
    BLOCK_PIVOTING("block-pivoting"),

    DENSE_LEMKE("lemke"),
    WARM_START("warm-start"),
    IMPLIED_BOUNDS("presolve"),
    DUAL_SIMPLEX("simplex"),
    SHORT_LEMKE("lemke"),
    FROM_POINT("lemke"),
    INTERIOR_POINT("interior-point"),
    COVERED_LEMKE("lemke"),
    SPARSE_LEMKE("lemke"),
    /** Lemke's method in exact arithmetic, from where doubles stopped. */
    EXACT_LEMKE("lemke");

    /** The name that statistics give it. */
    final String method;

    Attempt(String method) {
        this.method = method;
    }
}
