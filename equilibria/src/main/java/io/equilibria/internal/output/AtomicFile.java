package io.equilibria.internal.output;

import static java.util.Objects.requireNonNull;

import io.equilibria.internal.format.Loader;
import io.equilibria.model.InputException;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SplittableRandom;

/** A file that appears whole or not at all: it is written beside its place, and moved there when complete. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path temporary;
    private final FileOutputStream stream;
    private final Writer writer;

    public AtomicFile(Path file) {
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new InputException(file.toString(), 0, "cannot be written: it is a folder or a device");
            }
            Files.createDirectories(requireNonNull(target.getParent()));
            temporary = target.resolveSibling(
                    "." + target.getFileName() + "." + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
            stream = new FileOutputStream(temporary.toFile());
        } catch (IOException e) {
            throw failure(file, e);
        }
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }

    public static void write(Path file, String text) {
        try (AtomicFile out = new AtomicFile(file)) {
            out.append(text);
            out.commit();
        }
    }

    public static void write(Path file, byte[] bytes) {
        try (AtomicFile out = new AtomicFile(file)) {
            out.stream.write(bytes);
            out.commit();
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public static InputException failure(Path file, IOException e) {
        return new InputException(file.toString(), 0, "cannot be written: " + Loader.cause(e));
    }

    public void append(String text) {
        try {
            writer.write(text);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    public void commit() {
        try {
            writer.flush();
            stream.getFD().sync();
            stream.close();
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }
}
