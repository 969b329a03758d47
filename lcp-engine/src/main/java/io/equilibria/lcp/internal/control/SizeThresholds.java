package io.equilibria.lcp.internal.control;

/** The sizes, in variables, at which the engine changes its way of working. */
public final class SizeThresholds {
    /** Up to this size one run of Lemke's method costs less than setting up any other method. */
    public static final int TINY = 40;

    /** Up to this size an exact solve takes milliseconds. So answers are exact by default, and pivoting is preferred to the interior point method. */
    public static final int CHEAP_TO_BE_EXACT = 200;

    /** The dense methods take at most this many pairs. A tableau of that size takes 128 MB, and a search keeps several. */
    public static final int MAX_DENSE_SIZE = 4000;

    /** From this share of nonzero entries on, a dense tableau is faster than sparse factors. */
    public static final double DENSE_SHARE = 0.25;

    /** If rows have more entries than this on average, the interior point method's factors are nearly dense. */
    public static final int LONG_ROW = 10;

    private SizeThresholds() {}
}
