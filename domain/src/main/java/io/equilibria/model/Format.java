package io.equilibria.model;

import java.util.List;

/**
 * A format of model files. It is read into the document that the model's YAML would give, so validation, error messages
 * and scenario paths need nothing more. It must be safe to call from many threads.
 */
public interface Format {
    /** Returns a few words for messages and help, such as "Gambit's strategic form". */
    String name();

    /** Returns the endings of its files, in lower case and without the dot. */
    List<String> endings();

    /** Whether a file looks like this format. It is asked where the ending does not decide. */
    boolean recognises(Source source);

    /** Returns the model's document, with its {@code kind}. */
    Node read(Source source);

    /** Whether this many texts look like this format that it is to be asked only after all others. */
    default boolean isLastResort() {
        return false;
    }
}
