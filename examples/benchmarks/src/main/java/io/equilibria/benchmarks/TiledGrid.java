package io.equilibria.benchmarks;

import io.equilibria.internal.format.Loader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A chain of copies of a MATPOWER case, each tied to the one before by a dozen lines between like buses. */
final class TiledGrid {
    private static final int TIES = 12;

    /** The number of a bus grows by this from one copy to the next. */
    private static final long OFFSET = 1_000_000;

    private final String text;

    TiledGrid(Path file) {
        text = new Loader().text(file);
    }

    private List<List<String>> table(String name) {
        String body = text.substring(text.indexOf("mpc." + name + " = ["));
        return body.substring(0, body.indexOf("];"))
                .lines()
                .skip(1)
                .map(line -> List.of(line.replaceFirst(";.*", "").strip().split("\\s+", -1)))
                .toList();
    }

    /** Returns the file of a case, with its costs as they are or with their linear terms alone. */
    Path write(int copies, boolean keepsCosts) {
        List<String> buses = table("bus").stream()
                .filter(bus -> !bus.get(1).equals("4"))
                .map(bus -> bus.get(0))
                .toList();
        List<String> tied = new Random(1)
                .ints(0, buses.size())
                .distinct()
                .limit(TIES)
                .mapToObj(buses::get)
                .toList();
        StringBuilder out = new StringBuilder("function mpc = tiled\nmpc.version = '2';\nmpc.baseMVA = 100;\n");
        for (String name : List.of("bus", "gen", "gencost", "branch")) {
            out.append("mpc.").append(name).append(" = [\n");
            List<List<String>> rows = table(name);
            for (int copy = 0; copy < copies; copy++) {
                for (List<String> row : rows) {
                    out.append(String.join(" ", copied(name, row, copy, keepsCosts)))
                            .append(";\n");
                }
                for (String bus : name.equals("branch") && copy > 0 ? tied : List.<String>of()) {
                    out.append(moved(bus, copy - 1))
                            .append(' ')
                            .append(moved(bus, copy))
                            .append(" 0 0.02 0 300 0 0 0 0 1 -30 30;\n");
                }
            }
            out.append("];\n");
        }
        return Processes.file(".m", out.toString());
    }

    /** Only the first copy keeps its reference bus. */
    private static List<String> copied(String table, List<String> original, int copy, boolean keepsCosts) {
        List<String> row = new ArrayList<>(original);
        if (table.equals("gencost")) {
            row.set(4, keepsCosts ? row.get(4) : "0");
            row.set(6, keepsCosts ? row.get(6) : "0");
            return row;
        }
        row.set(0, moved(row.get(0), copy));
        if (table.equals("branch")) {
            row.set(1, moved(row.get(1), copy));
        } else if (table.equals("bus") && copy > 0 && row.get(1).equals("3")) {
            row.set(1, "2");
        }
        return row;
    }

    private static String moved(String bus, int copy) {
        return Long.toString(Long.parseLong(bus) + copy * OFFSET);
    }
}
