package io.equilibria.lcp.internal.control;

/** The sizes, in variables, at which the engine changes its way of working. */
public final class Sizes {
    /** Up to here one run of Lemke's method costs less than setting up anything cleverer. */
    public static final int TINY = 40;

    /** Up to here an exact solve takes milliseconds, so answers are exact unasked, and pivoting beats an interior point. */
    public static final int CHEAP_TO_BE_EXACT = 200;

    /** A dense tableau of this size takes 128 MB, and a search keeps several. */
    public static final int LARGEST_DENSE = 4000;

    /** From this share of nonzero entries on, a dense tableau is faster than sparse factors. */
    public static final double DENSE_SHARE = 0.25;

    /** With more entries in the mean row than this, an interior point's factors are as good as dense. */
    public static final int LONG_ROW = 10;

    private Sizes() {}
}
