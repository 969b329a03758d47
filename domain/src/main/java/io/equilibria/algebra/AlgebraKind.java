package io.equilibria.algebra;

import io.equilibria.model.Kind;
import io.equilibria.model.Model;
import io.equilibria.model.Neighbours;
import io.equilibria.model.Node;

/** A kind whose models are written as algebra. Its parameters may come from files, and its results are shown as decimals. */
interface AlgebraKind<M extends Model<S>, S> extends Kind<M, S> {
    @Override
    default boolean showsFractions() {
        return false;
    }

    @Override
    default Node include(Node.Mapping document, Neighbours files) {
        return AlgebraReader.include(document, files);
    }
}
