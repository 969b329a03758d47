package io.equilibria.internal.format;

import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
import io.equilibria.model.internal.sheet.Column;
import io.equilibria.model.internal.sheet.SheetReader;
import io.equilibria.model.internal.spelling.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads files into documents, and remembers which. */
public final class Loader {
    private final Map<String, byte[]> files;

    public Loader() {
        this(Map.of());
    }

    /** Starts with the contents of some files, so that another machine can read what this one did. */
    public Loader(Map<String, byte[]> known) {
        files = new LinkedHashMap<>(known);
    }

    /** Returns the contents of the files read so far, by path. */
    public Map<String, byte[]> files() {
        return files;
    }

    public String text(Path file) {
        return Decoder.text(files.computeIfAbsent(file.toString(), name -> bytes(file)), name(file));
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    private static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    private static byte[] bytes(Path file) {
        try {
            if (isStandardInput(file)) {
                return Decoder.read(System.in, name(file));
            }
            if (Files.isDirectory(file)) {
                throw new InputException(name(file), 0, "this is a folder, not a file");
            }
            if (Files.size(file) > Decoder.MAX_BYTES) {
                throw Decoder.tooLarge(name(file));
            }
            try (InputStream in = Files.newInputStream(file)) {
                return Decoder.read(in, name(file));
            }
        } catch (IOException e) {
            throw new InputException(name(file), 0, "cannot be read: " + cause(e));
        }
    }

    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
    }

    public Source source(Path file) {
        byte[] raw = files.computeIfAbsent(file.toString(), name -> bytes(file));
        return Source.of(name(file), () -> Decoder.text(raw, name(file)), new Source.Origin() {
            @Override
            public byte[] bytes() {
                return Decoder.plain(raw, name(file));
            }

            @Override
            public Optional<String> companion(String ending) {
                Path other = file.resolveSibling(
                        String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.[^.]*)?(\\.gz)?$", "." + ending));
                boolean exists = files.containsKey(other.toString())
                        || (Files.isRegularFile(other) && other.toFile().length() > 0);
                return exists && !isStandardInput(file) ? Optional.of(text(other)) : Optional.empty();
            }
        });
    }

    /** Returns a file's ending in lower case, without that of gzip; or nothing. */
    static String ending(Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    /** Reads a YAML or JSON file that is no model. */
    public Item document(Path file) {
        Source source = source(file);
        boolean json = DocumentFormat.JSON.endings().contains(ending(file))
                || (!DocumentFormat.YAML.endings().contains(ending(file)) && DocumentFormat.JSON.recognises(source));
        return source.root((json ? DocumentFormat.JSON : DocumentFormat.YAML).read(source));
    }

    /** Reads YAML that stands in no file, so that its nodes have no lines. */
    public static Node yaml(String text, String name) {
        return DocumentReader.read(text, name, false, false);
    }

    /** The same for JSON. */
    public static Node json(String text, String name) {
        return DocumentReader.read(text, name, true, false);
    }

    /** Replaces each value that names a CSV file, beside the model, by its table: at the top level, or just below it. */
    public Node withTables(Node document, Path file, Source source) {
        return withTables(document, file, source, 2);
    }

    private Node withTables(Node node, Path file, Source source, int levels) {
        if (!(node instanceof Node.Mapping mapping) || levels == 0) {
            return node;
        }
        return new Node.Mapping(
                mapping.entries().stream()
                        .map(entry -> new Node.Entry(
                                entry.key(),
                                namesTable(entry)
                                        ? table(entry, file, source)
                                        : withTables(entry.value(), file, source, levels - 1),
                                entry.line()))
                        .toList(),
                mapping.line());
    }

    private static boolean namesTable(Node.Entry entry) {
        return Column.namesSheet(entry.value())
                && !Spelling.canonical(entry.key()).equals("title");
    }

    /** Returns the file beside another that a value names. */
    Path neighbour(Path file, String what, Node value) {
        Item item = Item.root(value, name(file));
        Path named = item.validate(() -> file.resolveSibling(item.text()));
        if (!files.containsKey(named.toString()) && !Files.exists(named)) {
            throw item.error(what + " names the file " + named + ", which does not exist");
        }
        return named;
    }

    private Node table(Node.Entry entry, Path file, Source source) {
        Path table = neighbour(file, entry.key(), entry.value());
        return SheetReader.of(
                        source.including(table.toString(), text(table)),
                        Spelling.canonical(entry.key()).equals("payoffs"))
                .table(entry.line());
    }
}
