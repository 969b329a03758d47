package io.equilibria.algebra;

import static java.util.Objects.requireNonNull;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.expression.Expression;
import io.equilibria.model.internal.expression.Printer;
import io.equilibria.model.internal.nonlinear.Conditions;
import io.equilibria.model.internal.spelling.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes conditions as the document of an {@code mcp} without indices. Definitions keep their names, and other long shared terms get one. For one use. */
final class ConditionsDocument {
    /** A fraction is written as a decimal if that is exact within this many digits. */
    private static final int MAX_DIGITS = 17;

    private final Conditions conditions;
    private final Set<String> taken = new HashSet<>();
    private final List<String> names;
    private final IdentityHashMap<Expression, String> given = new IdentityHashMap<>();
    private final Map<Expression.Shared, Optional<String>> labels = new HashMap<>();
    private final Map<String, String> definitions = new LinkedHashMap<>();
    private final Printer printer;

    ConditionsDocument(Conditions conditions, Outputs defined) {
        this.conditions = conditions;
        names = conditions.names.stream().map(this::plainName).toList();
        defined.expressions.forEach((name, expression) -> given.putIfAbsent(expression, name));
        printer = new Printer(names::get, ConditionsDocument::numeral, this::label);
    }

    /** Returns a label such as ship[a,b] as the name ship_a_b, or with a number if that is taken. */
    private String plainName(String label) {
        String plain = label.replaceAll("[^\\p{L}\\p{N}_]++", "_")
                .replaceFirst("(?<=.)_$", "")
                .replaceFirst("^(?=\\p{N})", "_");
        return Stream.concat(Stream.of(plain), IntStream.iterate(2, k -> k + 1).mapToObj(k -> plain + "_" + k))
                .filter(name -> taken.add(Spelling.canonical(name)))
                .findFirst()
                .orElseThrow();
    }

    private static String numeral(Real value) {
        BigDecimal decimal = Spelling.decimal(value.isExact() ? value : Real.of(value.doubleValue()), MAX_DIGITS)
                .stripTrailingZeros();
        boolean isShort = Math.abs(decimal.scale()) <= MAX_DIGITS;
        return value.isExact() && !Real.of(decimal).equals(value)
                ? value.toString()
                : isShort ? decimal.toPlainString() : decimal.toString();
    }

    private Optional<String> label(Expression.Shared shared) {
        shared.visitFromBelow(labels::containsKey, part -> {
            Optional<String> name = Optional.ofNullable(given.get(part))
                    .or(() -> Optional.of("term" + (definitions.size() + 1)).filter(any -> part.isLong()))
                    .map(this::plainName);
            name.ifPresent(
                    label -> definitions.put(label, printer.print(part.parts().get(0))));
            labels.put(part, name);
        });
        return requireNonNull(labels.get(shared));
    }

    Node write(String title) {
        Nodes variables = new Nodes(0);
        Function<Real, @Nullable String> bound = value -> value.isFinite() ? printer.print(Expression.of(value)) : null;
        for (int j = 0; j < names.size(); j++) {
            variables.put(
                    names.get(j),
                    new Nodes(0)
                            .put("lower", bound.apply(conditions.lower.get(j)))
                            .put("upper", bound.apply(conditions.upper.get(j)))
                            .put("start", bound.apply(Real.rounded(conditions.start[j])))
                            .put("complement", printer.print(conditions.complements.get(j))));
        }
        return new Nodes(0)
                .put("kind", "mcp")
                .put("title", title.isEmpty() ? null : title)
                .put("definitions", definitions.isEmpty() ? null : definitions)
                .put("variables", variables)
                .build();
    }
}
