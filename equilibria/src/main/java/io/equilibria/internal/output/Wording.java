package io.equilibria.internal.output;

import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Question;
import io.equilibria.model.internal.solving.Report;
import io.equilibria.model.internal.spelling.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a result says, in words that text and HTML share. */
public final class Wording {

    private Wording() {}

    public static String status(Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String headline(Report<?> report, Notation notation) {
        String message = report.diagnosis().message();
        String cause = message.isEmpty() ? "." : ": " + message + ".";
        return switch (report.status()) {
            case SOLVED -> solved(report, notation);
            case NO_SOLUTION -> "No solution" + cause;
            case INFEASIBLE -> "Infeasible" + cause;
            case UNBOUNDED -> "Unbounded" + cause;
            case LIMIT ->
                "Stopped (" + message + ") with " + count(report.solutions().size(), "solution") + " so far."
                        + incumbent(report, notation);
            case FAILED -> "Failed" + cause;
        };
    }

    private static String solved(Report<?> report, Notation notation) {
        Question question = report.question();
        String where = question.conditions().isEmpty() ? "" : " where " + String.join(" and ", question.conditions());
        if (report.objective().isPresent()) {
            return "Solved: the " + (question.sign().signum() < 0 ? "greatest " : "least ") + question.quantity()
                    + where + " is " + notation.number(report.objective().get()) + ".";
        }
        if (report.isOnlySolution()) {
            return "Solved: the only solution" + where + ".";
        }
        if (!report.complete() && question.aim() == Question.Aim.ALL) {
            String reason = report.diagnosis().message();
            return "Solved: " + count(report.solutions().size(), "solution") + where + ". The list is not complete"
                    + (reason.isEmpty() ? "." : ": " + reason + ".");
        }
        if (!report.complete()) {
            String caveat = report.diagnosis().message();
            return "Solved: one solution" + where + (caveat.isEmpty() ? "." : ": " + caveat + ".");
        }
        String components = report.components().isEmpty()
                ? ""
                : ", in " + count(report.components().size(), "component");
        return "Solved: "
                + count(
                        report.solutions().size(),
                        report.enclosures().isEmpty() || !report.components().isEmpty()
                                ? "extreme solution"
                                : "solution")
                + where + components + "."
                + (report.unbounded() ? " The solution set reaches beyond them, along rays." : "");
    }

    private static String incumbent(Report<?> report, Notation notation) {
        return report.objective()
                        .map(value -> " The best " + report.question().quantity() + " so far is "
                                + notation.number(value) + ".")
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
        String claim = claim(report);
        boolean open = !report.solutions().isEmpty()
                && !report.complete()
                && !report.question().optimizes()
                && !report.isOnlySolution();
        String rest = open ? " There may be others." : "";
        if (report.exact() || report.fractions()) {
            return "Proved in exact arithmetic: " + claim + "." + rest;
        }
        if (!report.enclosures().isEmpty()
                && report.enclosures().stream().allMatch(Enclosure.Proved.class::isInstance)) {
            return "Proved by interval arithmetic: " + claim + "." + rest + " " + accuracy(report);
        }
        if (report.solutions().isEmpty() && report.statistics().method().equals("box-search")) {
            return "Proved by interval arithmetic: " + claim + ".";
        }
        String residuals = report.residuals().entrySet().stream()
                .map(entry -> entry.getKey() + " "
                        + Spelling.brief(Real.of(Spelling.decimal(Real.rounded(entry.getValue()), 2))))
                .collect(Collectors.joining(", "));
        String doubts =
                report.unproved().stream().map(doubt -> " But " + doubt + ".").collect(Collectors.joining());
        return "Checked numerically: " + claim + "." + doubts + rest
                + (residuals.isEmpty() ? "" : " Relative residuals: " + residuals + ".")
                + report.enclosures().stream()
                        .flatMap(enclosure -> enclosure instanceof Enclosure.Unproved unproved
                                ? Stream.of(unproved.reason())
                                : Stream.empty())
                        .distinct()
                        .map(reason -> " It is not proved that a true solution lies near "
                                + (report.solutions().size() == 1 ? "it" : "each") + ": " + reason + ".")
                        .collect(Collectors.joining());
    }

    /** Returns an enclosure as results state it. It is doubled, so that another machine's rounding cannot keep it from being proved again. */
    public static String radius(Enclosure.Proved proved) {
        return Spelling.roundedUp(2 * Math.max(proved.radius(), Math.ulp(1.0) / 2));
    }

    private static String accuracy(Report<?> report) {
        String radius = radius(report.enclosures().stream()
                .map(Enclosure.Proved.class::cast)
                .max(Comparator.comparingDouble(Enclosure.Proved::radius))
                .orElseThrow());
        return "A true solution lies within " + radius + " of "
                + (report.solutions().size() == 1 ? "it" : "each") + ", so "
                + (int) -Math.log10(Double.parseDouble(radius))
                + " digits are certain (decimal places, for a value below 1).";
    }

    /** Returns the regions that a search could not decide, as a table. */
    static Table undecided(Report<?> report) {
        List<List<Node>> rows = new ArrayList<>();
        List<Map<String, RealVector>> regions = report.listing().undecided();
        IntStream.range(0, regions.size())
                .forEach(k -> regions.get(k)
                        .forEach((name, range) ->
                                rows.add(Table.row(Integer.toString(k + 1), name, range.get(0), range.get(1)))));
        return new Table("undecided", List.of("undecided region", "variable", "from", "to"), rows);
    }

    private static String claim(Report<?> report) {
        if (report.solutions().isEmpty()) {
            return report.complete() ? "there is no solution" : "there is no best solution";
        }
        String holds = report.solutions().size() == 1 ? "the solution holds" : "each solution holds";
        if (report.question().optimizes()) {
            return holds + (report.status() == Status.SOLVED ? ", and none is better" : "");
        }
        if (report.isOnlySolution()) {
            return holds + ", and there is no other";
        }
        return holds + (report.complete() ? ", and the list is complete" : "");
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
}
