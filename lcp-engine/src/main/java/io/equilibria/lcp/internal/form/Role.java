package io.equilibria.lcp.internal.form;

/** What values a variable of the standard form may take. */
public enum Role {
    NONNEGATIVE,
    FREE,
    ZERO;

    public double floor() {
        return this == FREE ? Double.NEGATIVE_INFINITY : 0;
    }

    public double ceiling() {
        return this == ZERO ? 0 : Double.POSITIVE_INFINITY;
    }
}
