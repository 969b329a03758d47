package io.equilibria.internal.format;

import io.equilibria.DcModel;
import io.equilibria.model.InputException;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.Source;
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
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads files into documents, and remembers which. */
public final class Loader {
    /** The formats of model files. */
    public enum Format {
        YAML,
        JSON,
        NFG,
        MPS,
        LP,
        MATPOWER,
        CSV,
        UNKNOWN
    }

    private static final Map<String, Format> EXTENSIONS = Map.of(
            "yaml",
            Format.YAML,
            "yml",
            Format.YAML,
            "json",
            Format.JSON,
            "nfg",
            Format.NFG,
            "mps",
            Format.MPS,
            "qps",
            Format.MPS,
            "lp",
            Format.LP,
            "m",
            Format.MATPOWER,
            "csv",
            Format.CSV,
            "tsv",
            Format.CSV);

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
            if (Files.size(file) > Decoder.MOST_BYTES) {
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

    /** Reads a YAML or JSON file that is no model. */
    public Item document(Path file) {
        String text = text(file);
        return Item.root(DocumentReader.read(text, name(file), format(file, text) == Format.JSON), name(file));
    }

    /** Reads a model file of any format, with the tables that it names. */
    public Item model(Path file, DcModel dcModel) {
        String text = text(file);
        Source source = Source.of(name(file), text);
        Node node =
                switch (format(file, text)) {
                    case YAML -> withTables(DocumentReader.read(text, source.name(), false), file, source);
                    case JSON -> withTables(DocumentReader.read(text, source.name(), true), file, source);
                    case NFG -> NfgReader.read(source);
                    case MPS -> MpsReader.read(source);
                    case LP -> LpReader.read(source);
                    case MATPOWER -> MatpowerReader.read(source, dcModel);
                    case CSV -> SheetReader.game(source);
                    case UNKNOWN ->
                        throw source.error(
                                0,
                                "the format is not known; the formats are " + "."
                                        + String.join(", .", new TreeSet<>(EXTENSIONS.keySet())));
                };
        return source.root(node);
    }

    private static Format format(Path file, String text) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        Format named = name.contains(".") ? EXTENSIONS.get(name.substring(name.lastIndexOf('.') + 1)) : null;
        if (named != null) {
            return named;
        }
        String start = text.substring(0, Math.min(text.length(), 100_000)).stripLeading();
        if (start.startsWith("NFG ")) {
            return Format.NFG;
        }
        if (Pattern.compile("^\\{\\s*\"").matcher(start).find()) {
            return Format.JSON;
        }
        if (Pattern.compile("(?m)^ROWS\\s*$").matcher(start).find()) {
            return Format.MPS;
        }
        if (Pattern.compile("(?im)^ *(subject to|s\\.t\\.|st|such that|end)\\s*$")
                        .matcher(start)
                        .find()
                && Pattern.compile("(?im)^ *(min|max)(imi[sz]e|imum)?\\s")
                        .matcher(start)
                        .find()) {
            return Format.LP;
        }
        if (Pattern.compile("(?m)^ *\\w+\\.(baseMVA|bus) *=").matcher(start).find()) {
            return Format.MATPOWER;
        }
        return Pattern.compile("(?im)^[{ \"']*(kind|model|strategies|x)[\"' ]*:")
                        .matcher(text)
                        .find()
                ? Format.YAML
                : SheetReader.holdsPairs(Source.of("", text)) ? Format.CSV : Format.UNKNOWN;
    }

    /** Replaces each top-level value that names a CSV file, beside the model, by its table. */
    public Node withTables(Node document, Path file, Source source) {
        if (!(document instanceof Node.Mapping mapping)) {
            return document;
        }
        return new Node.Mapping(
                mapping.entries().stream()
                        .map(entry -> {
                            String key = Spelling.canonical(entry.key());
                            if (!(entry.value() instanceof Node.Text name)
                                    || key.equals("title")
                                    || !name.text().matches("(?is).*\\.(csv|tsv|txt)(\\.gz)?")) {
                                return entry;
                            }
                            Item item = Item.root(name, name(file));
                            Path table = item.validate(() -> file.resolveSibling(name.text()));
                            if (!files.containsKey(table.toString()) && !Files.exists(table)) {
                                throw item.error(entry.key() + " names the file " + table + ", which does not exist");
                            }
                            return new Node.Entry(
                                    entry.key(),
                                    SheetReader.table(
                                            source.including(table.toString(), text(table)),
                                            key.equals("payoffs"),
                                            entry.line()),
                                    entry.line());
                        })
                        .toList(),
                mapping.line());
    }
}
