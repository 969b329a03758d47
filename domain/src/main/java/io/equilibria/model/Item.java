package io.equilibria.model;

import com.google.common.collect.MapMaker;
import io.equilibria.lcp.Real;
import io.equilibria.lcp.RealMatrix;
import io.equilibria.lcp.RealVector;
import io.equilibria.model.internal.spelling.Spelling;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A node of a document that knows where it is, so that each way of reading it can fail with a useful message. */
public final class Item {
    private static final Set<String> INFINITIES = Set.of(".inf", "inf", "infinity", "∞");

    private final Node node;
    private final String source;
    private final Supplier<String> label;

    private final Memory memory;

    /** What the items of a document share: its warnings, and what has been read from its nodes, for as long as those live. */
    private record Memory(Warnings warnings, Map<Node, Object> read) {}

    private Item(Node node, String source, Supplier<String> label, Memory memory) {
        this.memory = memory;
        this.node = node;
        this.source = source;
        this.label = label;
    }

    /** Returns the root of a document that came from the named file. */
    public static Item root(Node node, String source) {
        return root(node, source, new Warnings());
    }

    static Item root(Node node, String source, Warnings warnings) {
        return new Item(
                node,
                source,
                () -> "",
                new Memory(warnings, new MapMaker().weakKeys().makeMap()));
    }

    /** Returns the root of a changed document from the same file. It starts with this one's warnings, and adds none to them. */
    public Item changedTo(Node changed) {
        return new Item(changed, source, label, new Memory(memory.warnings.copy(), memory.read));
    }

    /** Returns a part of this item, with the words that name it in messages. */
    public Item part(Node child, Supplier<String> name) {
        return new Item(
                child, source, () -> label.get().isEmpty() ? name.get() : label.get() + ", " + name.get(), memory);
    }

    /** Returns the node. */
    public Node node() {
        return node;
    }

    /** Returns the name of the file. */
    public String source() {
        return source;
    }

    /** Returns an error about this item, for the caller to throw. */
    public InputException error(String cause) {
        return errorAt(node.line(), cause);
    }

    /** Tells the user that something about this item, which bears on the answer, was guessed or left out. */
    public void warn(String cause) {
        memory.warnings.add(source, node.line(), cause);
    }

    /** Returns the warnings about the whole document so far. */
    public List<String> warnings() {
        return memory.warnings.list();
    }

    InputException errorAt(int line, String cause) {
        String name = label.get();
        return new InputException(
                source,
                line,
                name.isEmpty()
                        ? cause
                        : name + (cause.startsWith("has ") || cause.startsWith("is ") ? " " : ": ") + cause);
    }

    /** Runs a step that validates, and reports the {@link IllegalArgumentException} that it throws at this item. */
    public <T> T validate(Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InputException(source, node.line(), String.valueOf(e.getMessage()));
        }
    }

    /**
     * Reads it as an immutable value that depends on nothing else. A scenario's document shares all that it does not change with the
     * original, and such a part is not read again, unless it gave a warning.
     */
    public <T> T once(Class<T> type, Function<Item, T> reader) {
        Object known = memory.read.get(node);
        if (type.isInstance(known)) {
            return type.cast(known);
        }
        long warned = memory.warnings.count();
        T value = reader.apply(this);
        if (memory.warnings.count() == warned) {
            memory.read.put(node, value);
        }
        return value;
    }

    /** Whether it has no value: {@code null}, {@code ~} or nothing. */
    public boolean isEmpty() {
        return node instanceof Node.Empty;
    }

    /** Returns it as typed. */
    public String text() {
        if (node instanceof Node.Text text) {
            return text.text();
        }
        if (node instanceof Node.Numeric numeric) {
            return numeric.value().toString();
        }
        if (node instanceof Node.Flag flag) {
            return Boolean.toString(flag.value());
        }
        throw mismatch("text");
    }

    /** Returns it as an exact number. */
    public Real number() {
        if (node instanceof Node.Numeric numeric && numeric.value().isExact()) {
            return numeric.value();
        }
        if (!(node instanceof Node.Text text)) {
            throw mismatch("a number");
        }
        try {
            String numeral = Spelling.numeral(text.text());
            Real value = Real.parse(numeral);
            if (text.text().strip().indexOf(' ') > 0 && numeral.indexOf(' ') < 0) {
                warn(
                        "'" + Spelling.shortened(text.text())
                                + "' is read as one number, with a space between its thousands; if it is several, part them with commas");
            }
            return value;
        } catch (NumberFormatException e) {
            throw error(e.getMessage()
                    + (text.text().matches("[^,]*\\d,\\d.*")
                            ? "; here the decimal mark is a point, and thousands have no separator"
                            : ""));
        }
    }

    /** Returns it as a bound: a number, or the given infinity if it is empty or that infinity. */
    public Real bound(Real infinity) {
        if (node instanceof Node.Text text) {
            String word = Spelling.numeral(text.text()).toLowerCase(Locale.ROOT);
            String sign = infinity.signum() < 0 ? "-" : word.startsWith("+") ? "+" : "";
            if (word.startsWith(sign) && INFINITIES.contains(word.substring(sign.length()))) {
                return infinity;
            }
        }
        return isEmpty()
                        || (node instanceof Node.Numeric numeric
                                && numeric.value().equals(infinity))
                ? infinity
                : number();
    }

    /** Returns it as a whole number within a range. */
    public long integer(long least, long most) {
        Real value = number();
        if (!value.denominator().equals(BigInteger.ONE)
                || value.compareTo(Real.of(least)) < 0
                || value.compareTo(Real.of(most)) > 0) {
            throw error("is " + text() + ", but must be a whole number from " + least + " to " + most);
        }
        return value.longValue();
    }

    /** Returns it as true or false, which may also be written yes or no. */
    public boolean flag() {
        return Set.of("true", "yes").contains(choice("true", "false", "yes", "no"));
    }

    /** Returns the one of some words that it is, in any letter case. */
    public String choice(String... words) {
        List<String> known = List.of(words);
        return Spelling.match(text(), known)
                .orElseThrow(() -> error("'" + text() + "' is not known" + Spelling.advice(text(), known)));
    }

    /** Returns the items of a list, each named by its {@code name} or else by a noun and its position. */
    public List<Item> items(String noun) {
        if (!(node instanceof Node.Sequence sequence)) {
            throw mismatch("a list");
        }
        return new AbstractList<>() {
            @Override
            public Item get(int index) {
                Node child = sequence.items().get(index);
                return part(child, () -> noun + " " + child.findText("name").orElse(Integer.toString(index + 1)));
            }

            @Override
            public int size() {
                return sequence.items().size();
            }
        };
    }

    /** Returns a list of names. */
    public List<String> names() {
        return items("name").stream().map(Item::text).toList();
    }

    /** Returns the values of a mapping whose keys are the user's own names. */
    public Map<String, Item> entries() {
        Map<String, Item> entries = new LinkedHashMap<>();
        for (Node.Entry entry : mapping().entries()) {
            if (entries.put(entry.key(), part(entry.value(), entry::key)) != null) {
                throw errorAt(entry.line(), "the key '" + entry.key() + "' is repeated");
            }
        }
        return entries;
    }

    /** Returns a mapping that may have the given keys and no others. */
    public Fields fields(String... keys) {
        return new Fields(this, mapping(), List.of(keys));
    }

    private Node.Mapping mapping() {
        if (node instanceof Node.Mapping mapping) {
            return mapping;
        }
        throw mismatch("keys with values");
    }

    /** Returns a list of numbers, or a table with one row or one column. */
    public RealVector vector() {
        if (node instanceof Node.Mapping) {
            RealMatrix matrix = matrix();
            if (Math.min(matrix.rows(), matrix.columns()) != 1) {
                throw error("is a table of " + matrix.rows() + " by " + matrix.columns()
                        + ", but must be one row or one column");
            }
            return (matrix.rows() == 1 ? matrix : matrix.transpose()).row(0);
        }
        List<Item> entries = items("entry");
        return RealVector.generate(entries.size(), i -> entries.get(i).number());
    }

    /** Returns a matrix: a list of rows, a table from a spreadsheet, or a size and its nonzero entries. */
    public RealMatrix matrix() {
        return Grid.isSparse(this) ? Grid.sparse(this) : grid().numbers(Item::number);
    }

    /** Returns a list of equally long rows, or a table from a spreadsheet with its headings. */
    public Grid grid() {
        return Grid.of(this);
    }

    /** Returns it as a record of the sort that {@link Kind} allows for a solution. */
    public <S> S as(Class<S> type) {
        return RecordReader.read(this, type);
    }

    /** Returns a part of this item that came from another file, which its errors then name. */
    public Item inFile(Node child, String file) {
        return new Item(child, file, label, memory);
    }

    private InputException mismatch(String wanted) {
        String found = node instanceof Node.Sequence
                ? "a list"
                : node instanceof Node.Mapping
                        ? "keys with values"
                        : isEmpty() ? "empty" : "'" + Spelling.shortened(text()) + "'";
        return error((label.get().isEmpty() ? "the document is " : "is ") + found + ", but must be " + wanted);
    }
}
