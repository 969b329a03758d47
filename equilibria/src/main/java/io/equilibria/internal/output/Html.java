package io.equilibria.internal.output;

import io.equilibria.model.Chart;
import io.equilibria.model.Node;
import io.equilibria.model.Table;
import java.util.List;
import java.util.stream.IntStream;

/** The parts of a self-contained page. Every text that goes into one is escaped here. */
public final class Html {
    private static final String FIGURE_SPACE = "\u2007";
    private static final int OPEN_ROWS = 25;
    private static final int MAX_ROWS = 5000;

    private final StringBuilder body = new StringBuilder();
    private final String title;

    public Html(String title) {
        this.title = title;
        element("h1", title);
    }

    static String escape(String text) {
        return TextReport.safe(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    static String tag(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    public Html element(String name, String text) {
        body.append(tag(name, text)).append('\n');
        return this;
    }

    /** Adds a table, folded if it is long. */
    public Html table(Table table, Notation notation) {
        int rows = table.rows().size();
        if (rows == 0) {
            return this;
        }
        String cut = rows > MAX_ROWS ? ", of which the first " + MAX_ROWS + " are shown" : "";
        body.append(rows > OPEN_ROWS ? "<details>" : "<details open>")
                .append(tag(
                        "summary",
                        table.name().replace('-', ' ') + (rows > OPEN_ROWS ? " (" + rows + " rows" + cut + ")" : "")))
                .append("<table><tr>");
        for (int j = 0; j < table.columns().size(); j++) {
            body.append(table.rows().get(0).get(j) instanceof Node.Text ? "<th>" : "<th class=n>")
                    .append(escape(table.columns().get(j)))
                    .append("</th>");
        }
        List<List<Node>> shown = table.rows().subList(0, Math.min(rows, MAX_ROWS));
        List<List<String>> columns = IntStream.range(0, table.columns().size())
                .mapToObj(j -> notation.column(shown, j, FIGURE_SPACE))
                .toList();
        for (int i = 0; i < shown.size(); i++) {
            body.append("</tr>\n<tr>");
            for (int j = 0; j < columns.size(); j++) {
                body.append(shown.get(i).get(j) instanceof Node.Text ? "<td>" : "<td class=n>")
                        .append(escape(columns.get(j).get(i)))
                        .append("</td>");
            }
        }
        body.append("</tr></table></details>\n");
        return this;
    }

    public Html chart(Chart chart) {
        body.append(chart instanceof Chart.Network || chart instanceof Chart.Tree ? "<figure class=wide>" : "<figure>")
                .append(tag("figcaption", chart.title()))
                .append(drawing(chart))
                .append("</figure>\n");
        return this;
    }

    private static String drawing(Chart chart) {
        if (chart instanceof Chart.Plot plot) {
            return PlotDrawing.of(plot);
        }
        if (chart instanceof Chart.Areas areas) {
            return PlotDrawing.of(areas);
        }
        if (chart instanceof Chart.Bars bars) {
            return BarDrawing.of(bars);
        }
        if (chart instanceof Chart.HeatMap map) {
            return HeatMapDrawing.of(map);
        }
        if (chart instanceof Chart.Tree tree) {
            return TreeDrawing.of(tree);
        }
        return chart instanceof Chart.Network network ? NetworkDrawing.of(network) : matrix((Chart.Matrix) chart);
    }

    private static String matrix(Chart.Matrix matrix) {
        StringBuilder table = new StringBuilder("<table class=matrix><tr><th></th>");
        for (int j = 0; j < matrix.columns().size(); j++) {
            table.append(
                    cell("th", matrix.columns().get(j), matrix.markedColumns().contains(j) ? 1 : 0));
        }
        for (int i = 0; i < matrix.rows().size(); i++) {
            int marked = matrix.markedRows().contains(i) ? 1 : 0;
            table.append("</tr>\n<tr>").append(cell("th", matrix.rows().get(i), marked));
            for (int j = 0; j < matrix.columns().size(); j++) {
                table.append(cell(
                        "td",
                        matrix.cells().get(i).get(j),
                        marked + (matrix.markedColumns().contains(j) ? 1 : 0)));
            }
        }
        return table.append("</tr></table>").toString();
    }

    private static String cell(String name, String text, int marks) {
        return "<" + name + " class=m" + marks + ">" + escape(text) + "</" + name + ">";
    }

    public String page() {
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """ + tag("title", title) + "\n<style>\n" + Resources.text("report.css") + "</style></head><body>\n"
                + body + "</body></html>\n";
    }
}
