package io.equilibria.model;

/** Opens the files that a model file names, which lie beside it. */
public interface Neighbours {
    /** Returns the text of the file that a value names. */
    Source text(Node.Text name);

    /** Returns the document of the model file, of any format, that a value names. Its key {@code from} holds the file's name. */
    Node model(Node.Text name);
}
