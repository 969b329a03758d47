package io.equilibria.model;

/** A file or a question is at fault. The message names the file, the line, the item and the cause, where known. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String source;
    private final int line;

    /** Reports a fault at a line of a file, counted from 1; 0 if it is at none. */
    public InputException(String source, int line, String cause) {
        super(located(source, line, cause));
        this.source = source;
        this.line = line;
    }

    /** Returns the name of the file. */
    public String source() {
        return source;
    }

    /** Returns the line, or 0. */
    public int line() {
        return line;
    }

    static String located(String source, int line, String cause) {
        return source + (line > 0 ? ", line " + line : "") + ": " + cause;
    }
}
