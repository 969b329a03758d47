package io.equilibria.model.internal.language;

import io.equilibria.model.internal.spelling.Spelling;

/** An error at a place in the text of an expression. */
public final class Fault extends IllegalArgumentException {
    private final int place;

    public Fault(int place, String cause) {
        super(cause);
        this.place = place;
    }

    /** Returns the same fault with more words after its cause. */
    Fault followedBy(String words) {
        return new Fault(place, getMessage() + words);
    }

    Fault movedBy(int characters) {
        return new Fault(place + characters, String.valueOf(getMessage()));
    }

    /** Returns the cause, with the place and the text that begins there. */
    public String describe(String text) {
        String where = place >= text.length()
                ? "at the end"
                : "at character " + (place + 1) + ", '" + Spelling.shortened(text.substring(place)) + "'";
        return where + ": " + getMessage();
    }
}
