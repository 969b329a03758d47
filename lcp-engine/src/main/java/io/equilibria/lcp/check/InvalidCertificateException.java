package io.equilibria.lcp.check;

/** A certificate does not prove what it is meant to. */
public final class InvalidCertificateException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean inconclusive;

    /** Creates the exception for a certificate that is wrong. */
    public InvalidCertificateException(String cause) {
        this(cause, false);
    }

    InvalidCertificateException(String cause, boolean inconclusive) {
        super(cause);
        this.inconclusive = inconclusive;
    }

    /** Whether nothing was found wrong, but the claim is one that no certificate can prove. */
    public boolean isInconclusive() {
        return inconclusive;
    }
}
