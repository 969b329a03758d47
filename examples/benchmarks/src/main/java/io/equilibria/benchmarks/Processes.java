package io.equilibria.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs other programs. */
final class Processes {
    private Processes() {}

    static Path file(String suffix, String text) {
        try {
            Path file = Files.createTempFile("equilibria-benchmark", suffix);
            file.toFile().deleteOnExit();
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the standard output of a command that ends well within the limit. */
    static Timed<String> run(double limit, String... command) {
        Path out = file(".out", "");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().remove("JAVA_OPTS");
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            if (!process.waitFor((long) (1000 * limit), TimeUnit.MILLISECONDS)) {
                process.destroyForcibly().waitFor();
                return new Timed<>(Optional.empty(), limit);
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Timed<>(
                    process.exitValue() == 0 ? Optional.of(Files.readString(out)) : Optional.empty(), seconds);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(
                    "cannot run " + command[0] + "; docs/performance.md lists what to install", e);
        }
    }
}
