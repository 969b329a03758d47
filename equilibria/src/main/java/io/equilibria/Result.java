package io.equilibria;

import io.equilibria.internal.format.Json;
import io.equilibria.internal.output.HtmlReport;
import io.equilibria.internal.output.Notation;
import io.equilibria.internal.output.ResultDocument;
import io.equilibria.internal.output.TextReport;
import io.equilibria.internal.output.Wording;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealVector;
import io.equilibria.lcp.Statistics;
import io.equilibria.lcp.Status;
import io.equilibria.model.Component;
import io.equilibria.model.Enclosure;
import io.equilibria.model.Table;
import io.equilibria.model.internal.solving.Report;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The answer to a query, and what is proved about it. Immutable.
 *
 * @param <S> the model's type of solution
 */
public final class Result<S> {
    private final Report<S> report;

    Result(Report<S> report) {
        this.report = report;
    }

    /** Returns how the run ended. */
    public Status status() {
        return report.status();
    }

    /** Returns the solutions in a fixed order, each checked on the model; at a limit, those found so far. */
    public List<S> solutions() {
        return report.solutions();
    }

    /**
     * Returns the first solution.
     *
     * @throws NoSuchElementException with the reason, if there is none
     */
    public S solution() {
        return solutions().stream()
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException(Wording.headline(report, Notation.DECIMALS)));
    }

    /** Whether the list holds every extreme solution. */
    public boolean isComplete() {
        return report.complete();
    }

    /** Whether every solution, and the claim of "all", "best" or "none", is free of rounding error. */
    public boolean isExact() {
        return report.exact();
    }

    /** Whether a complete list's solution set reaches beyond what its extreme solutions span. */
    public boolean isUnbounded() {
        return report.unbounded();
    }

    /** Returns the connected components, for a complete list of a game's equilibria without conditions. */
    public List<Component> components() {
        return report.components();
    }

    /** Returns the value of the optimised quantity at the best solution found. */
    public Optional<Real> objective() {
        return report.objective();
    }

    /** Returns how much better than that a solution might be, by a floating-point bound, if a limit stopped the run. */
    public Optional<Real> gap() {
        return report.gap();
    }

    /** Returns why there is no solution, or why the run stopped; else nothing. */
    public String message() {
        return report.diagnosis().message();
    }

    /** Returns what was guessed or left out in reading the model's file, and what the solutions leave unproved. */
    public List<String> warnings() {
        return report.warnings();
    }

    /** For a nonlinear model, returns how near each solution is proved to be to a true one; for any other, nothing. */
    public List<Enclosure> enclosures() {
        return report.enclosures();
    }

    /** Returns the regions that a search of a nonlinear model could not decide, each with the least and the greatest value of every variable. */
    public List<Map<String, RealVector>> undecided() {
        return report.listing().undecided();
    }

    /** Returns the worst relative residual of each group of conditions. */
    public Map<String, Double> residuals() {
        return report.residuals();
    }

    /** Returns the work done. */
    public Statistics statistics() {
        return report.statistics();
    }

    /** Returns a solution as tables. */
    public List<Table> tables(S solution) {
        return report.subject().tables(solution);
    }

    /** Returns the JSON that the command line prints. */
    public String toJson() {
        return Json.text(ResultDocument.of(report), true);
    }

    /** Returns the self-contained page that the command line writes as its report. */
    public String toHtml() {
        return HtmlReport.of(report, Notation.of(report, false));
    }

    /** Returns the text that the command line prints. */
    @Override
    public String toString() {
        return new TextReport(Notation.of(report, false), false).of(report);
    }
}
