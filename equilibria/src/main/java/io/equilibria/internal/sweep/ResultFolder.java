package io.equilibria.internal.sweep;

import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.internal.output.AtomicFile;
import io.equilibria.internal.output.Csv;
import io.equilibria.lcp.Real;
import io.equilibria.model.InputException;
import io.equilibria.model.Node;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * The files of a sweep. Rows are appended in order, and now and then a checkpoint records how many are safely on disk.
 * A resumed run cuts both files back to the checkpoint, so no row is lost or repeated.
 */
public final class ResultFolder implements Closeable {
    static final String CSV = "results.csv";

    private static final String JSON_LINES = "results.jsonl";
    private static final String CHECKPOINT = "checkpoint.json";
    private static final long CHECKPOINT_NANOS = 500_000_000;

    /** What is safely on disk. */
    record Checkpoint(
            Real version, String fingerprint, List<String> outputs, Real rows, Real csvBytes, Real jsonBytes) {}

    private final Path folder;
    private final String fingerprint;
    private final List<String> outputs;
    private final RandomAccessFile csv;
    private final RandomAccessFile jsonLines;
    private long rows;
    private Checkpoint whole;
    private long lastSaved = System.nanoTime();

    private ResultFolder(Plan plan, Path folder, Checkpoint start, boolean fresh) throws IOException {
        this.folder = folder;
        fingerprint = start.fingerprint();
        outputs = start.outputs();
        rows = start.rows().longValue();
        whole = start;
        // The checkpoint comes first, so that result files never exist without one.
        if (fresh) {
            save();
        }
        csv = new RandomAccessFile(folder.resolve(CSV).toFile(), "rw");
        jsonLines = new RandomAccessFile(folder.resolve(JSON_LINES).toFile(), "rw");
        try {
            lock();
            cut(csv, start.csvBytes().longValue());
            cut(jsonLines, start.jsonBytes().longValue());
            if (csv.length() == 0) {
                csv.write(Csv.header(Chunk.header(plan, outputs)).getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException | RuntimeException e) {
            csv.close();
            jsonLines.close();
            throw e;
        }
    }

    /** Opens the folder for a new run, or to resume the same one. */
    public static ResultFolder open(Plan plan, Path folder) {
        boolean fresh = !Files.exists(folder.resolve(CHECKPOINT));
        if (fresh && (Files.exists(folder.resolve(CSV)) || Files.exists(folder.resolve(JSON_LINES)))) {
            throw refusal(folder, "it holds results without a checkpoint, which would be overwritten");
        }
        Checkpoint start = fresh
                ? new Checkpoint(Real.ONE, plan.fingerprint(), Outputs.columns(plan), Real.ZERO, Real.ZERO, Real.ZERO)
                : checkpoint(folder);
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the columns may be incomplete");
        }
        if (!start.version().equals(Real.ONE) || !start.fingerprint().equals(plan.fingerprint())) {
            throw refusal(
                    folder,
                    "it holds a run whose scenarios, model or options have changed since, so that cannot be resumed");
        }
        try {
            return new ResultFolder(plan, folder, start, fresh);
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }

    static Checkpoint checkpoint(Path folder) {
        return new Loader().document(folder.resolve(CHECKPOINT)).as(Checkpoint.class);
    }

    private static InputException refusal(Path folder, String cause) {
        return new InputException(folder.toString(), 0, cause + "; choose another folder, or delete this one");
    }

    private void lock() throws IOException {
        try {
            if (csv.getChannel().tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException e) {
            throw refusal(folder, "another sweep in this program is writing to it");
        }
        throw refusal(folder, "another sweep is writing to it");
    }

    private void cut(RandomAccessFile file, long length) throws IOException {
        if (file.length() < length) {
            throw refusal(folder, "its results are shorter than its checkpoint says");
        }
        file.setLength(length);
        file.seek(length);
    }

    /** Returns the paths of the solution's values that are columns. */
    public List<String> outputs() {
        return outputs;
    }

    /** Returns how many scenarios are written. */
    public long rows() {
        return rows;
    }

    public void append(Chunk chunk) {
        try {
            csv.write(chunk.csv().getBytes(StandardCharsets.UTF_8));
            jsonLines.write(chunk.jsonLines().getBytes(StandardCharsets.UTF_8));
            rows += chunk.rows();
            whole = new Checkpoint(
                    Real.ONE, fingerprint, outputs, Real.of(rows), Real.of(csv.length()), Real.of(jsonLines.length()));
            if (System.nanoTime() - lastSaved > CHECKPOINT_NANOS) {
                sync();
            }
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }

    private void sync() throws IOException {
        csv.getFD().sync();
        jsonLines.getFD().sync();
        save();
    }

    private void save() {
        AtomicFile.write(folder.resolve(CHECKPOINT), Json.text(Node.of(whole), true) + "\n");
        lastSaved = System.nanoTime();
    }

    @Override
    public void close() {
        try (csv;
                jsonLines) {
            sync();
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }
}
