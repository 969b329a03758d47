package io.equilibria.ampl;

import io.equilibria.lcp.Status;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The .sol file that answers a .nl file, in the same form as that: text, or binary in records as Fortran writes them. */
record SolFile(NlHeader header, Status status, String message, List<Double> duals, List<Double> values) {
    byte[] bytes() {
        return header.isBinary ? binary() : text().getBytes(StandardCharsets.UTF_8);
    }

    /** Returns AMPL's solve_result_num. */
    private int code() {
        return switch (status) {
            case SOLVED -> 0;
            case NO_SOLUTION, INFEASIBLE -> 200;
            case UNBOUNDED -> 300;
            case LIMIT -> 400;
            case FAILED -> 500;
        };
    }

    /** An empty line ends the message, and clients look for the word Options, so no line of the message may be either. */
    private List<String> lines() {
        return message.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .map(line -> line.replace("Options", "options"))
                .toList();
    }

    /** Returns the options with their count, which is 2 more if a tolerance follows, and then the four counts of the problem. */
    private List<Integer> integers() {
        int count = header.options.size() + (header.boundTolerance.isPresent() ? 2 : 0);
        return Stream.of(
                        List.of(count),
                        header.options,
                        List.of(header.rows(), duals.size(), header.variables(), values.size()))
                .flatMap(List::stream)
                .toList();
    }

    private String text() {
        return Stream.of(
                        lines(),
                        List.of("", "Options"),
                        integers(),
                        header.boundTolerance.stream().boxed().toList(),
                        duals,
                        values,
                        List.of("objno 0 " + code()))
                .flatMap(List::stream)
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each buffer here is a whole array.
    private byte[] binary() {
        List<ByteBuffer> records = new ArrayList<>();
        Stream.of(List.of("binary"), lines(), List.of(""))
                .flatMap(List::stream)
                .forEach(line -> records.add(ByteBuffer.wrap(line.getBytes(StandardCharsets.UTF_8))));
        byte[] word = "Options".getBytes(StandardCharsets.US_ASCII);
        ByteBuffer options = buffer(word.length
                        + Integer.BYTES * integers().size()
                        + (header.boundTolerance.isPresent() ? Double.BYTES : 0))
                .put(word);
        integers().forEach(options::putInt);
        header.boundTolerance.ifPresent(options::putDouble);
        records.add(options);
        for (List<Double> numbers : List.of(duals, values)) {
            ByteBuffer record = buffer(Double.BYTES * numbers.size());
            numbers.forEach(record::putDouble);
            records.add(record);
        }
        records.add(buffer(2 * Integer.BYTES).putInt(0).putInt(code()));
        ByteBuffer file = buffer(records.stream()
                .mapToInt(record -> record.capacity() + 2 * Integer.BYTES)
                .sum());
        records.forEach(
                record -> file.putInt(record.capacity()).put(record.array()).putInt(record.capacity()));
        return file.array();
    }

    private ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(header.byteOrder);
    }
}
