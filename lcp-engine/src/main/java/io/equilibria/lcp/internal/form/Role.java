package io.equilibria.lcp.internal.form;

/** What values a variable of the standard form may take. */
public enum Role {
    NONNEGATIVE,
    FREE,
    ZERO
}
