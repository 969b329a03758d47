package io.equilibria.algebra;

import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.language.Domain;
import io.equilibria.model.internal.language.Expander;
import io.equilibria.model.internal.language.Parser;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads expressions in the variables x, y and z, with a set s of two members. */
public final class Formulas {
    private Formulas() {}

    public static Expression inXyz(String text) {
        Declarations declarations = new Declarations();
        declarations.addSet("s", List.of(List.of("a"), List.of("b")));
        Symbols symbols = new Symbols(
                declarations, Stream.of("x", "y", "z").map(Variable::named).toList(), Set.of());
        return new Expander(symbols)
                .expand(Parser.expression(text), Domain.SCALAR)
                .get(0);
    }
}
