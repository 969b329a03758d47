package io.equilibria.internal.output;

import io.equilibria.lcp.Real;
import io.equilibria.model.Component;
import io.equilibria.model.Diagnosis;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Node;
import io.equilibria.model.internal.document.Nodes;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A result as the JSON that docs/results.md describes. */
public final class ResultDocument {
    private ResultDocument() {}

    public static Node.Mapping of(Report<?> report) {
        String title = report.subject().model().title();
        Nodes document = new Nodes(0)
                .put("kind", report.subject().kindName())
                .put("concept", report.subject().concept().orElse(null))
                .put("title", title.isEmpty() ? null : title);
        report.subject().restatedKeys().forEach(document::put);
        return answer(report, document).put("stats", report.statistics()).build();
    }

    /** Adds everything that does not depend on how the answer was reached. */
    public static Nodes answer(Report<?> report, Nodes document) {
        Diagnosis diagnosis = report.diagnosis();
        document.put("status", Wording.status(report.status()))
                .put("complete", report.complete())
                .put("proof", report.exact() ? "exact" : "numerical");
        document.put("message", diagnosis.message().isEmpty() ? null : diagnosis.message())
                .put("warnings", report.warnings().isEmpty() ? null : report.warnings())
                .put("question", report.question().equals(Question.ONE) ? null : report.question());
        document.put("unbounded", (report.complete() && !report.solutions().isEmpty()) ? report.unbounded() : null);
        document.put("objective", report.objective().orElse(null))
                .put("bound", report.bound().orElse(null))
                .put("gap", report.gap().orElse(null));
        document.put(
                "solutions",
                IntStream.range(0, report.solutions().size())
                        .mapToObj(solutions(report))
                        .toList());
        document.put(
                "undecided",
                report.listing().undecided().isEmpty() ? null : report.listing().undecided());
        document.put("components", report.components().isEmpty() ? null : components(report.components()));
        document.put(
                "certificate",
                diagnosis.evidence() instanceof Node.Empty ? null : Nodes.asWritten(diagnosis.evidence()));
        return document.put("residuals", report.exact() ? null : report.residuals());
    }

    private static IntFunction<Node> solutions(Report<?> report) {
        Map<Integer, Integer> components = report.componentNumbers();
        boolean witnessed = report.enclosures().isEmpty()
                && (report.question().optimizes()
                        || !report.question().conditions().isEmpty());
        return index -> {
            Node.Mapping fields = (Node.Mapping) Node.of(report.solutions().get(index));
            Nodes solution = new Nodes(0);
            fields.entries().forEach(entry -> solution.put(entry.key(), entry.value()));
            Enclosure enclosure =
                    report.enclosures().isEmpty() ? null : report.enclosures().get(index);
            return solution.put(
                            "enclosure",
                            enclosure instanceof Enclosure.Proved proved && !report.hasFractions(index)
                                    ? Real.parse(Wording.radius(proved))
                                    : null)
                    .put("unproved", enclosure instanceof Enclosure.Unproved unproved ? unproved.reason() : null)
                    .put("component", components.get(index))
                    .put("exact", report.hasFractions(index) ? Nodes.asWritten(fields) : null)
                    .put(
                            "witness",
                            witnessed ? Nodes.asWritten(Node.of(report.points().get(index))) : null)
                    .build();
        };
    }

    /** Returns the components with solutions numbered from 1. */
    public static Node components(List<Component> components) {
        UnaryOperator<List<Integer>> numbered =
                indices -> indices.stream().map(index -> index + 1).toList();
        return Node.of(components.stream()
                .map(component -> new Component(
                        numbered.apply(component.solutions()),
                        component.convexSets().stream().map(numbered).toList()))
                .toList());
    }
}
