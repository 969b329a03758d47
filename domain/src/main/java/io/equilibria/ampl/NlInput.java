package io.equilibria.ampl;

import io.equilibria.model.InputException;
import io.equilibria.model.Source;
import io.equilibria.model.internal.spelling.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The letters and numbers of a .nl file after its header, whether they are text or binary. For one thread. */
abstract sealed class NlInput {
    final Source source;
    final byte[] bytes;
    int at;

    private NlInput(Source source, byte[] bytes, int start) {
        this.source = source;
        this.bytes = bytes;
        at = start;
    }

    static NlInput of(Source source, NlHeader header) {
        return header.isBinary ? new Binary(source, header) : new Text(source, header);
    }

    abstract boolean hasMore();

    /** Reads the letter that begins a segment or a part of an expression, or the digit that begins a bound. */
    abstract char key();

    abstract int integer();

    abstract int shortInteger();

    /** Reads a number, and returns it as a decimal. */
    abstract String number();

    abstract String word();

    /** Returns the present line, or 0 in a binary file. */
    abstract int line();

    InputException error(String cause) {
        return source.error(line(), line() > 0 ? cause : "at byte " + at + ": " + cause);
    }

    InputException cutShort() {
        return error("the file ends in the middle of a segment, so it is cut short");
    }

    /** Reads the number of something of which there are this many. */
    int index(int count, String what) {
        int index = integer();
        if (index < 0 || index >= count) {
            throw error("there is no " + what + " " + index + "; the header declares " + count);
        }
        return index;
    }

    /** Reads how many items follow. Each takes at least a byte, so a false count cannot ask for memory or time. */
    int count() {
        int count = integer();
        if (count < 0 || count > bytes.length - at) {
            throw error("a count of " + count + " does not fit the rest of the file, which may be cut short");
        }
        return count;
    }

    private static final class Text extends NlInput {
        private int line = NlHeader.LINES + 1;

        Text(Source source, NlHeader header) {
            super(source, header.bytes, header.length);
        }

        @Override
        boolean hasMore() {
            for (boolean inComment = false;
                    at < bytes.length && (inComment || bytes[at] == '#' || (bytes[at] >= 0 && bytes[at] <= ' '));
                    at++) {
                inComment = bytes[at] != '\n' && (inComment || bytes[at] == '#');
                line += bytes[at] == '\n' ? 1 : 0;
            }
            return at < bytes.length;
        }

        @Override
        char key() {
            if (!hasMore()) {
                throw cutShort();
            }
            return (char) (bytes[at++] & 0xFF);
        }

        /** A file ends with a line feed, so a word that reaches its end may have lost digits. */
        @Override
        String word() {
            hasMore();
            int start = at;
            while (at < bytes.length && (bytes[at] < 0 || bytes[at] > ' ') && bytes[at] != '#') {
                at++;
            }
            if (at == bytes.length) {
                throw cutShort();
            }
            return new String(bytes, start, at - start, StandardCharsets.UTF_8);
        }

        @Override
        int integer() {
            String word = word();
            try {
                return Integer.parseInt(word);
            } catch (NumberFormatException e) {
                throw error("expected a whole number, but found '" + Spelling.shortened(word) + "'");
            }
        }

        @Override
        int shortInteger() {
            return integer();
        }

        @Override
        String number() {
            return word();
        }

        @Override
        int line() {
            return line;
        }
    }

    private static final class Binary extends NlInput {
        private final ByteBuffer buffer;

        Binary(Source source, NlHeader header) {
            super(source, header.bytes, header.length);
            buffer = ByteBuffer.wrap(bytes).order(header.byteOrder);
        }

        /** Moves past this many bytes, and returns where they begin. */
        private int take(int length) {
            if (length > bytes.length - at) {
                throw cutShort();
            }
            at += length;
            return at - length;
        }

        @Override
        boolean hasMore() {
            return at < bytes.length;
        }

        @Override
        char key() {
            return (char) (bytes[take(1)] & 0xFF);
        }

        @Override
        int integer() {
            return buffer.getInt(take(Integer.BYTES));
        }

        @Override
        int shortInteger() {
            return buffer.getShort(take(Short.BYTES));
        }

        @Override
        String number() {
            return Double.toString(buffer.getDouble(take(Double.BYTES)));
        }

        @Override
        String word() {
            int length = count();
            return new String(bytes, take(length), length, StandardCharsets.UTF_8);
        }

        @Override
        int line() {
            return 0;
        }
    }
}
