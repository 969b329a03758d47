package io.equilibria.internal.output;

import io.equilibria.internal.choice.ChoiceProfile;
import io.equilibria.model.Chart;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.solving.Subject;
import java.util.List;
import java.util.Map;

/** A result as one page. */
public final class HtmlReport {
    private static final int MAX_SOLUTIONS = 200;

    private HtmlReport() {}

    public static <S> String of(Report<S> report, Notation notation) {
        Subject<S> subject = report.subject();
        String title = subject.model().title();
        Html html = new Html(title.isEmpty() ? subject.kindName() : title)
                .element("h3", Wording.headline(report, notation))
                .element("p", Wording.proof(report));
        subject.warnings().forEach(warning -> html.element("p", "Warning: " + warning));
        List<S> solutions = report.solutions();
        List<Chart> charts = solutions.isEmpty()
                ? List.of()
                : subject.kind().charts(subject.model(), solutions, report.components());
        if (!charts.isEmpty()) {
            html.element("h2", "Overview");
        }
        ChoiceProfile.of(report).ifPresent(html::chart);
        charts.forEach(html::chart);
        html.table(Wording.components(report), notation);
        html.table(Wording.undecided(report), notation);
        Map<Integer, Integer> components = report.componentNumbers();
        for (int i = 0; i < Math.min(solutions.size(), MAX_SOLUTIONS); i++) {
            html.element("h2", solutions.size() == 1 ? "Solution" : Wording.heading(report, i, components));
            subject.tables(solutions.get(i)).forEach(table -> html.table(table, notation));
        }
        if (solutions.size() > MAX_SOLUTIONS) {
            html.element(
                    "p",
                    "The other " + (solutions.size() - MAX_SOLUTIONS)
                            + " solutions are in the text, JSON and CSV output.");
        }
        return html.element("h2", "Search")
                .element("p", Wording.statistics(report.statistics()))
                .page();
    }
}
