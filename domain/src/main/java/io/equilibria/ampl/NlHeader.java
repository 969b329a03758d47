package io.equilibria.ampl;

import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.spelling.Spelling;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The ten lines of text that begin every .nl file (Gay, "Writing .nl Files", 2005). */
final class NlHeader {
    static final int LINES = 10;

    /** The code by which the header says that a binary file's numbers are big-endian. */
    private static final int BIG_ENDIAN = 2;

    final byte[] bytes;

    /** Where the segments begin. */
    final int length;

    final boolean isBinary;
    final ByteOrder byteOrder;

    /** The options that the answer repeats; and the tolerance that follows them if the second is 3. */
    final List<Integer> options;

    final OptionalDouble boundTolerance;
    private final Source source;
    private final List<List<String>> lines = new ArrayList<>();

    NlHeader(Source source) {
        this.source = source;
        bytes = withoutMark(source.origin().bytes());
        if (bytes.length == 0 || (bytes[0] != 'g' && bytes[0] != 'b')) {
            throw source.error(1, "a .nl file begins with g if it is text, or with b if it is binary");
        }
        isBinary = bytes[0] == 'b';
        length = readLines();
        options = IntStream.rangeClosed(1, Math.min(number(0, 0), lines.get(0).size() - 1))
                .mapToObj(k -> signed(0, k))
                .toList();
        boolean hasTolerance =
                options.size() > 1 && options.get(1) == 3 && lines.get(0).size() > options.size() + 1;
        boundTolerance = hasTolerance
                ? OptionalDouble.of(source.root(new Node.Text(lines.get(0).get(options.size() + 1), 1))
                        .number()
                        .doubleValue())
                : OptionalDouble.empty();
        byteOrder = number(5, 2) == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        if (lines.get(1).size() < 3) {
            throw source.error(2, "this line must count the variables, the constraints and the objectives");
        }
    }

    private static byte[] withoutMark(byte[] bytes) {
        boolean marked =
                bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        return marked ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes;
    }

    private int readLines() {
        int start = 1;
        for (int at = start; lines.size() < LINES; at++) {
            if (at >= bytes.length) {
                throw source.error(
                        lines.size() + 1, "the file ends within its header of " + LINES + " lines, so it is cut short");
            }
            if (bytes[at] == '\n') {
                String line = new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
                lines.add(Arrays.stream(line.split("#", -1)[0].split("\\s+", -1))
                        .filter(word -> !word.isEmpty())
                        .toList());
                start = at + 1;
            }
        }
        return start;
    }

    private int signed(int line, int place) {
        try {
            return place < lines.get(line).size()
                    ? Integer.parseInt(lines.get(line).get(place))
                    : 0;
        } catch (NumberFormatException e) {
            throw source.error(
                    line + 1,
                    "'" + Spelling.shortened(lines.get(line).get(place)) + "' is no whole number, or is too large");
        }
    }

    /** Returns a count, or 0 if its line ends before it. Both are counted from 0. */
    private int number(int line, int place) {
        int number = signed(line, place);
        if (number < 0) {
            throw source.error(line + 1, "a count is negative");
        }
        return number;
    }

    private long sum(int line) {
        return IntStream.range(0, lines.get(line).size())
                .mapToLong(place -> number(line, place))
                .sum();
    }

    int variables() {
        return number(1, 0);
    }

    int rows() {
        return number(1, 1);
    }

    int objectives() {
        return number(1, 2);
    }

    int logicalRows() {
        return number(1, 5);
    }

    long integers() {
        return sum(6);
    }

    int jacobianEntries() {
        return number(7, 0);
    }

    int gradientEntries() {
        return number(7, 1);
    }

    long definedVariables() {
        return sum(9);
    }
}
