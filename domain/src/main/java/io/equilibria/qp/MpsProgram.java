package io.equilibria.qp;

import io.equilibria.lcp.Real;
import io.equilibria.model.Node;
import io.equilibria.model.internal.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the entries of an MPS file mean. Where solvers differ it does as HiGHS does, or as earlier releases did, and says so. */
final class MpsProgram {
    /** Something that was guessed or left out. */
    record Doubt(int line, String cause) {}

    private static final class Row {
        final char type;
        final int line;
        final Map<String, Real> coefficients = new LinkedHashMap<>();

        @Nullable
        Real side;

        @Nullable
        Real range;

        Row(char type, int line) {
            this.type = type;
            this.line = line;
        }
    }

    final ProgramDocument program = new ProgramDocument();
    final List<Doubt> doubts = new ArrayList<>();
    String objective = "";
    /** The line that is being read. */
    int line;

    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Integer> upperLines = new HashMap<>();

    void warn(String cause) {
        doubts.add(new Doubt(line, cause));
    }

    boolean isDeclared(String name) {
        return rows.containsKey(name) || program.hasVariable(name);
    }

    void addRow(String type, String name) {
        Require.that(type.matches("[NELG]"), () -> "the row type '" + type + "' is not one of N, E, L and G");
        if (rows.containsKey(name)) {
            // Entries go to the first of that name, so this one stays empty.
            warn("the row name '" + name + "' is repeated, and the first row of that name counts");
            return;
        }
        rows.put(name, new Row(type.charAt(0), line));
        if (type.equals("N") && objective.isEmpty()) {
            objective = name;
        } else if (type.equals("N") && !objective.equals(name)) {
            warn("the free row '" + name + "' is left out; the objective is '" + objective + "'");
        }
    }

    private Optional<Row> row(String name) {
        if (!rows.containsKey(name)) {
            warn("there is no row '" + name + "', so its entry is left out");
        }
        return Optional.ofNullable(rows.get(name));
    }

    void setCoefficient(String column, String name, Real value) {
        program.variable(column);
        Require.that(value.isFinite(), () -> "the coefficient of " + column + " in row " + name + " is infinite");
        if (row(name).map(row -> row.coefficients.putIfAbsent(column, value)).isPresent()) {
            warn("column '" + column + "' has two entries in row '" + name + "', and the first counts");
        }
    }

    void setSide(String name, Real value, boolean isRange) {
        row(name).ifPresent(row -> {
            if ((isRange ? row.range : row.side) != null) {
                warn("row '" + name + "' has two " + (isRange ? "ranges" : "right-hand sides")
                        + ", and the first counts");
            } else if (!isRange) {
                row.side = value;
            } else if (row.type == 'N') {
                warn("the range of the free row '" + name + "' is left out");
            } else {
                row.range = value;
            }
        });
    }

    void setBound(String type, String column, Real given) {
        Require.that(
                type.matches("LO|UP|FX|FR|MI|PL"),
                () -> "the bound type '" + type + "' is not one of LO, UP, FX, FR, MI and PL");
        declare(column);
        boolean valued = type.matches("LO|UP|FX");
        Real value = ProgramDocument.widened(given);
        if (!type.matches("UP|PL")) {
            Real least = valued ? value : Real.NEGATIVE_INFINITY;
            warnIfReplaced(program.lower.get(column), least, column);
            program.setLower(column, least);
        }
        if (!type.matches("LO|MI")) {
            Real most = valued ? value : Real.INFINITY;
            warnIfReplaced(program.upper.get(column), most, column);
            program.setUpper(column, most);
            upperLines.put(column, line);
        }
    }

    private void warnIfReplaced(@Nullable Real earlier, Real bound, String column) {
        if (earlier != null && !earlier.equals(bound)) {
            warn("a bound of '" + column + "' is given twice, and the last counts; some solvers take the first");
        }
    }

    private void declare(String column) {
        if (!program.hasVariable(column)) {
            warn("'" + column + "' is not in COLUMNS, and is taken for a new variable");
            program.variable(column);
        }
    }

    void addQuadratic(String first, String second, Real value, boolean mirrored) {
        declare(first);
        declare(second);
        Require.that(value.isFinite(), () -> "the entry for " + first + " and " + second + " is infinite");
        if (program.addQuadratic(first, second, value, line)) {
            warn("the entry for '" + first + "' and '" + second + "' is repeated, and the values are added"
                    + (mirrored ? "; QUADOBJ lists one triangle, and QMATRIX both" : ""));
        }
        if (mirrored && !first.equals(second)) {
            program.addQuadratic(second, first, value, line);
        }
    }

    Node document() {
        Row goal = objective.isEmpty() ? new Row('N', 1) : rows.get(objective);
        if (goal == null) {
            throw new IllegalArgumentException("there is no row '" + objective + "'");
        }
        program.costs.putAll(goal.coefficients);
        line = goal.line;
        Require.that(goal.side == null || goal.side.isFinite(), () -> "the objective's constant is infinite");
        program.constant = goal.side == null ? null : goal.side.negate();
        program.upper.forEach((column, most) -> {
            if (most.signum() < 0 && program.lower.putIfAbsent(column, Real.NEGATIVE_INFINITY) == null) {
                line = upperLines.getOrDefault(column, 0);
                warn(
                        "'" + column
                                + "' has a negative upper bound and no lower one, and is taken to be unbounded below; some solvers keep 0");
            }
        });
        if (!program.isSymmetric()) {
            line = program.quadraticLine();
            warn("QMATRIX is not symmetric, and its symmetric part counts; if it lists one triangle, name it QUADOBJ");
        }
        rows.forEach(this::addConstraint);
        return program.document();
    }

    private void addConstraint(String name, Row row) {
        if (row.type == 'N') {
            return;
        }
        line = row.line;
        Real side = row.side == null ? Real.ZERO : ProgramDocument.widened(row.side);
        Real range =
                row.range != null ? ProgramDocument.widened(row.range) : row.type == 'E' ? Real.ZERO : Real.INFINITY;
        boolean downward = row.type == 'L' || (row.type == 'E' && range.signum() < 0);
        Real reach = downward ? range.abs().negate() : range.abs();
        Real other = range.isFinite() ? side.plus(reach) : reach;
        program.addConstraint(name, row.coefficients, downward ? other : side, downward ? side : other, row.line);
    }
}
