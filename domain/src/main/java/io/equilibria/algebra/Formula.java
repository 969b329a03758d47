package io.equilibria.algebra;

import io.equilibria.model.Item;
import io.equilibria.model.internal.Require;
import io.equilibria.model.internal.language.Fault;
import java.util.function.Function;
import java.util.function.Supplier;

/** The text of an expression with its place in the model, so that a fault in the text can be reported there. */
record Formula(String text, Function<String, ? extends IllegalArgumentException> error) {
    static Formula of(Object value, String role) {
        String text = value instanceof Number number ? Require.finite(number).toString() : value.toString();
        return new Formula(text, cause -> new IllegalArgumentException(role + ": " + cause));
    }

    static Formula of(Item item) {
        return new Formula(item.text(), item::error);
    }

    <T> T attempt(Supplier<T> step) {
        try {
            return step.get();
        } catch (Fault fault) {
            throw error.apply(fault.describe(text));
        }
    }
}
