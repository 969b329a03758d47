package io.equilibria.internal.cli;

import io.equilibria.internal.output.TextReport;
import io.equilibria.lcp.Status;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;

/** Where the command line writes, and how it ends. */
public final class Console {
    static final int NONE = 1;
    static final int BAD_INPUT = 2;
    static final int STOPPED = 3;
    static final int FAILED = 4;

    private static final long GRACE_MILLIS = 20_000;

    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final boolean ownsProcess;
    private int statusLength;

    /** Writes to the given places, as a test does. */
    public Console(Writer out, Writer err, boolean terminal) {
        this(InputStream.nullInputStream(), out, err, terminal, false);
    }

    /** The same, with requests for {@code serve} to read. */
    public Console(InputStream in, Writer out, Writer err) {
        this(in, out, err, false, false);
    }

    private Console(InputStream in, Writer out, Writer err, boolean terminal, boolean ownsProcess) {
        this.in = in;
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err);
        this.terminal = terminal;
        this.ownsProcess = ownsProcess;
    }

    /** Writes UTF-8 to the process's streams. The launcher says whether they are a terminal, which Java 17 cannot. */
    @SuppressWarnings("SystemConsoleNull") // The launcher's word comes first, and this is right up to Java 21.
    static Console ofProcess() {
        Function<FileDescriptor, Writer> writer = descriptor ->
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8));
        String told = System.getProperty("equilibria.terminal");
        return new Console(
                System.in,
                writer.apply(FileDescriptor.out),
                writer.apply(FileDescriptor.err),
                told == null ? System.console() != null : Boolean.parseBoolean(told),
                true);
    }

    public static int exitCode(Status status) {
        return switch (status) {
            case SOLVED -> 0;
            case NO_SOLUTION, INFEASIBLE, UNBOUNDED -> NONE;
            case LIMIT -> STOPPED;
            case FAILED -> FAILED;
        };
    }

    static boolean isUsersFault(Throwable error) {
        return error instanceof IllegalArgumentException || error instanceof CommandLine.ParameterException;
    }

    /** Returns the message for an error that has ended a command. */
    static String explain(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return "the model needs more than the " + Runtime.getRuntime().maxMemory() / (1 << 20)
                    + " MB of heap that Java may use; raise it, for example with JAVA_OPTS=-Xmx8g";
        }
        return isUsersFault(error)
                ? String.valueOf(error.getMessage())
                : "internal error, which is worth reporting: " + error + " in "
                        + Arrays.stream(error.getStackTrace())
                                .findFirst()
                                .map(Object::toString)
                                .orElse("?");
    }

    InputStream in() {
        return in;
    }

    PrintWriter out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    boolean isTerminal() {
        return terminal;
    }

    void error(String message) {
        status("");
        err.print("equilibria: " + TextReport.safe(message) + "\n");
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> error("warning: " + warning));
        err.flush();
    }

    /** Shows a line on a terminal in place of the last one; an empty line clears it. */
    synchronized void status(String line) {
        if (terminal && statusLength + line.length() > 0) {
            err.print(
                    "\r" + line + " ".repeat(Math.max(0, statusLength - line.length())) + (line.isEmpty() ? "\r" : ""));
            err.flush();
            statusLength = line.length();
        }
    }

    /** From now on Ctrl-C interrupts this thread, and leaves it time to write what it has and to choose the exit code. */
    void interruptOnShutdown() {
        Thread worker = Thread.currentThread();
        if (ownsProcess) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                worker.interrupt();
                try {
                    worker.join(GRACE_MILLIS);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            }));
        }
    }

    void flush() {
        out.flush();
        err.flush();
    }

    /** Halts, since an orderly exit would wait for the hook that waits for this thread. */
    void exit(int code) {
        boolean lost = out.checkError();
        if (lost) {
            error("standard output could not be written");
        }
        flush();
        Runtime.getRuntime().halt(lost && code == 0 ? FAILED : code);
    }
}
