package io.equilibria.internal.output;

import io.equilibria.internal.Question;
import io.equilibria.internal.Report;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What a result says, in words that text and HTML share. */
public final class Wording {
    private static final int LONGEST_FRACTION = 21;

    private Wording() {}

    public static String status(Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String headline(Report<?> report) {
        String message = report.diagnosis().message();
        String cause = message.isEmpty() ? "." : ": " + message + ".";
        return switch (report.status()) {
            case SOLVED -> solved(report);
            case NO_SOLUTION -> "No solution" + cause;
            case INFEASIBLE -> "Infeasible" + cause;
            case UNBOUNDED -> "Unbounded" + cause;
            case LIMIT ->
                "Stopped (" + message + ") with " + count(report.solutions().size(), "solution") + " so far."
                        + incumbent(report);
            case FAILED -> "Failed" + cause;
        };
    }

    private static String solved(Report<?> report) {
        Question question = report.question();
        String where = question.conditions().isEmpty() ? "" : " where " + String.join(" and ", question.conditions());
        if (report.objective().isPresent()) {
            return "Solved: the " + (question.sign().signum() < 0 ? "greatest " : "least ") + question.quantity()
                    + where + " is " + number(report.objective().get(), report.fractions()) + ".";
        }
        if (!report.complete()) {
            return "Solved: one solution" + where
                    + (question.goal().equals("all")
                            ? ", which lies between extreme ones; no extreme solution meets the conditions."
                            : ".");
        }
        String components = report.components().isEmpty()
                ? ""
                : ", in " + count(report.components().size(), "component");
        return "Solved: " + count(report.solutions().size(), "extreme solution") + where + components + "."
                + (report.unbounded() ? " The solution set reaches beyond them, along rays." : "");
    }

    private static String incumbent(Report<?> report) {
        return report.objective()
                        .map(value -> " The best " + report.question().quantity() + " so far is "
                                + number(value, report.fractions()) + ".")
                        .orElse("")
                + report.bound()
                        .map(bound -> " The bound is " + Spelling.brief(bound)
                                + report.gap()
                                        .map(gap -> ", a gap of " + Spelling.brief(gap))
                                        .orElse("") + ".")
                        .orElse("");
    }

    public static String proof(Report<?> report) {
        if (report.status() == Status.FAILED
                || (report.status() == Status.LIMIT && report.solutions().isEmpty())) {
            return "Nothing is proved.";
        }
        String claim = report.solutions().isEmpty()
                ? "there is " + (report.complete() ? "no solution" : "no best solution")
                : (report.solutions().size() == 1 ? "the solution holds" : "each solution holds")
                        + (report.complete()
                                ? ", and the list is complete"
                                : report.status() == Status.SOLVED
                                                && report.question().optimizes()
                                        ? ", and none is better"
                                        : "");
        String rest = report.solutions().isEmpty()
                        || report.complete()
                        || report.question().optimizes()
                ? ""
                : " There may be others.";
        if (report.exact() || report.fractions()) {
            return "Proved in exact arithmetic: " + claim + "." + rest;
        }
        String residuals = report.residuals().entrySet().stream()
                .map(entry -> entry.getKey() + " "
                        + Spelling.brief(Real.of(Spelling.decimal(Real.rounded(entry.getValue()), 2))))
                .collect(Collectors.joining(", "));
        String doubts =
                report.unproved().stream().map(doubt -> " But " + doubt + ".").collect(Collectors.joining());
        return "Checked numerically: " + claim + "." + doubts + rest
                + (residuals.isEmpty() ? "" : " Relative residuals: " + residuals + ".");
    }

    public static String statistics(Statistics statistics) {
        return statistics.method() + ", " + count(statistics.nodes(), "node") + ", "
                + count(statistics.pivots(), "pivot") + ", "
                + String.format(Locale.ROOT, "%.3f s", statistics.seconds());
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String heading(Report<?> report, int index, Map<Integer, Integer> components) {
        return "Solution " + (index + 1) + " of " + report.solutions().size()
                + (components.containsKey(index) ? " (component " + components.get(index) + ")" : "");
    }

    /** Returns the components that are more than a point, as a table. */
    static Table components(Report<?> report) {
        List<List<Node>> rows = new ArrayList<>();
        for (int c = 0; c < report.components().size(); c++) {
            for (List<Integer> set : report.components().get(c).convexSets()) {
                if (set.size() > 1) {
                    rows.add(Table.row(
                            Integer.toString(c + 1),
                            set.stream()
                                    .map(index -> Integer.toString(index + 1))
                                    .collect(Collectors.joining(" "))));
                }
            }
        }
        return new Table("convex-sets", List.of("component", "every mixture of these solutions is one too"), rows);
    }

    /** Shows a fraction with its decimal, unless it is an integer or too long to read. */
    public static String number(Real value, boolean fractions) {
        if (!fractions || !value.isExact()) {
            return Spelling.brief(value);
        }
        String exact = value.toString();
        return exact.length() > LONGEST_FRACTION
                ? "≈ " + Spelling.brief(value)
                : exact.contains("/") ? exact + " (" + Spelling.brief(value) + ")" : exact;
    }

    public static String cell(Node node, boolean fractions) {
        if (node instanceof Node.Numeric numeric) {
            return number(numeric.value(), fractions);
        }
        return node instanceof Node.Text text
                ? text.text()
                : node instanceof Node.Flag flag ? (flag.value() ? "yes" : "no") : "";
    }
}
