package io.equilibria.model;

import java.util.Set;

/**
 * Another question about the models of other kinds, such as the correlated equilibria of a game. It has no files of its own: a model
 * file asks for it by naming it as its {@code concept}. Contribute it as any kind.
 *
 * @param <M> the model with this question
 * @param <S> its solution
 */
public interface Concept<M extends Model<S>, S> extends Kind<M, S> {
    /**
     * Returns a model with this question.
     *
     * @throws IllegalArgumentException if it cannot be asked of that model
     */
    M of(Model<?> base);

    /** Returns the keys that a model file may have for this concept, beside those of its kind. */
    default Set<String> keys() {
        return Set.of();
    }

    /** Returns a model with this question, given a document with those of the {@link #keys} that its file has. */
    default M read(Model<?> base, Item options) {
        return of(base);
    }

    /** Returns the model that the question is about. */
    Model<?> base(M model);

    @Override
    default M read(Item document) {
        throw document.error(name() + " is a concept, and no kind of model");
    }
}
