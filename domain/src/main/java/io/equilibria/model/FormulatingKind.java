package io.equilibria.model;

/**
 * A kind whose models are not all single LCPs.
 *
 * @param <M> the model
 * @param <S> its solution
 */
public interface FormulatingKind<M extends Model<S>, S> extends Kind<M, S> {
    @Override
    Formulation<S> formulate(M model);

    @Override
    default Reduction<S> reduce(M model) {
        return formulate(model).asReduction();
    }
}
