package io.equilibria.internal.format;

import io.equilibria.model.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of any input into text with plain spaces and line feeds. It is the one place that does. */
final class Decoder {
    static final int MAX_BYTES = 1 << 29;

    private Decoder() {}

    /** Reads a stream whole, up to the limit on size. */
    static byte[] read(InputStream in, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(source);
        }
        return bytes;
    }

    static InputException tooLarge(String source) {
        return new InputException(source, 0, "the file is larger than the limit of 512 MB");
    }

    /** Returns the bytes, unzipped if they are gzipped. */
    static byte[] plain(byte[] raw, String source) {
        return startsWith(raw, 0x1F, 0x8B) ? unzipped(raw, source) : raw;
    }

    public static String text(byte[] raw, String source) {
        byte[] bytes = plain(raw, source);
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF)) {
            throw new InputException(source, 0, "this is a workbook or an archive; save the sheet as CSV");
        }
        String text = decode(bytes, source)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        text = text.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace('\u2007', ' ')
                .replace("\uFEFF", "")
                .replace("\u200B", "");
        text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
        if (text.indexOf('\0') >= 0) {
            throw new InputException(
                    source, lineAt(text, text.indexOf('\0')), "the file is not text: it holds a zero byte");
        }
        if (text.isBlank()) {
            throw new InputException(source, 0, "the file is empty");
        }
        return text.length() == bytes.length ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }

    /** The size is counted before anything is kept, so that a small file cannot fill the heap. */
    private static byte[] unzipped(byte[] bytes, String source) {
        try (InputStream counted = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16);
                InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
            if (counted.skip(MAX_BYTES + 1L) > MAX_BYTES) {
                throw tooLarge(source);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new InputException(source, 0, "the gzip data is damaged: " + e.getMessage());
        }
    }

    private static String decode(byte[] bytes, String source) {
        Charset marked = marked(bytes);
        try {
            return (marked == null ? StandardCharsets.UTF_8 : marked)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            if (marked != null) {
                throw new InputException(
                        source, 0, "the file begins as " + marked + ", but is not valid in it; save it again as UTF-8");
            }
            return western(bytes, source);
        }
    }

    /** Falls back on Windows-1252, unless the text would plainly come out garbled. */
    private static String western(byte[] bytes, String source) {
        String text = new String(bytes, Charset.forName("windows-1252"));
        String lenient = new String(bytes, StandardCharsets.UTF_8);
        Matcher foreign = Pattern.compile("[^\\x00-\\x7F\\u00A0]{4}|\\uFFFD").matcher(text);
        if (foreign.find()) {
            throw new InputException(
                    source,
                    lineAt(text, foreign.start()),
                    "the text is neither UTF-8, UTF-16 nor Windows-1252; save the file as UTF-8");
        }
        if (Pattern.compile("[\\u00C0-\\u017F\\u0400-\\u04FF\\u2010-\\u2212]")
                .matcher(lenient)
                .find()) {
            throw new InputException(
                    source,
                    lineAt(lenient, lenient.indexOf('\uFFFD')),
                    "the file is UTF-8, but this line holds a byte of another encoding; type it again");
        }
        return text;
    }

    /** Returns the encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
    private static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        if (bytes.length < 4 || (bytes[0] == 0) == (bytes[1] == 0)) {
            return null;
        }
        return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (bytes[i] & 0xFF) == prefix[i]);
    }
}
