package io.equilibria.lcp.internal.control;

/** The floating-point tolerances that several methods share. Those for pivoting hold for data scaled to about 1. */
public final class Tolerances {
    /** The spacing of doubles at 1. Twice the unit roundoff, so it bounds the relative error of one operation with room to spare. */
    public static final double MACHINE_EPSILON = 0x1p-52;

    /** Added to a bound on a rounding error, to cover results that underflow and so have no relative error bound. */
    public static final double UNDERFLOW = 0x1p-900;

    /**
     * The error that thousands of pivots may have added to an entry of a tableau. A smaller entry is no pivot, since it could
     * make the basis singular, and a smaller violation or reduced cost counts as zero.
     */
    public static final double PIVOT_NOISE = 1e-9;

    /**
     * How far Harris's ratio test lets a variable overshoot its bound. It is far above the error of one pivot, and a hundred
     * overshoots stay below {@link #PIVOT_NOISE}.
     */
    public static final double HARRIS_SLACK = 1e-11;

    /** A direction in doubles may be a ray if its slopes are this near zero against their terms. Only then are exact pivots spent on it. */
    public static final double RAY_NOISE = 1e-9;

    private Tolerances() {}
}
