package io.equilibria.internal.cli;

import io.equilibria.internal.format.Json;
import io.equilibria.internal.format.Loader;
import io.equilibria.model.Fields;
import io.equilibria.model.Item;
import io.equilibria.model.Node;
import io.equilibria.model.internal.spelling.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One line that {@link ServeCommand} has read. Its options are those of the command line, and are parsed as such. */
final class Request {
    private static final String SOURCE = "the request";
    private static final Pattern ID = Pattern.compile("\\A\\s*+\\{\\s*+\"id\"\\s*+:\\s*+\"?+([\\w-]{1,40}+)");

    private final Fields fields;
    private final String id;
    private final String command;
    private final Path folder;
    private final List<String> released;
    private final Optional<String> target;

    Request(String line) {
        fields = Item.root(Loader.json(line, SOURCE), SOURCE)
                .fields(
                        "id",
                        "command",
                        "folder",
                        "model",
                        "result",
                        "scenarios",
                        "options",
                        "keep",
                        "release",
                        "of",
                        "as");
        id = fields.text("id");
        command = fields.get("command").choice("solve", "verify", "sweep", "show", "stop");
        folder = Path.of(fields.text("folder")).toAbsolutePath();
        released = fields.items("release", "id").stream().map(Item::text).toList();
        target = fields.find("of").map(Item::text);
    }

    /** Returns the id of a line that is no valid request, if that comes first in it; so that its sender is not left waiting. */
    static String idIn(String line) {
        Matcher matcher = ID.matcher(line);
        return matcher.find() ? matcher.group(1) : "";
    }

    String id() {
        return id;
    }

    String command() {
        return command;
    }

    List<String> released() {
        return released;
    }

    /** Returns the id of the earlier request that this one is about. */
    Optional<String> target() {
        return target;
    }

    boolean keeps() {
        return fields.find("keep").filter(Item::flag).isPresent();
    }

    String view() {
        return fields.get("as").choice("text", "page", "tables");
    }

    /** Every path is taken from the request's folder. So none is "-", which would read the requests themselves. */
    Path resolve(String path) {
        return folder.resolve(path);
    }

    /** Returns an input that is written out in the request, not named as a file. */
    Optional<Item> written(String key) {
        return Optional.of(fields.get(key).node())
                .filter(Node.Mapping.class::isInstance)
                .map(node -> Item.root(node, "the " + key));
    }

    /** Returns the arguments of a command with these inputs. */
    String[] arguments(CommandSpec spec, String... inputs) {
        List<String> arguments = new ArrayList<>();
        fields.find("options")
                .filter(options -> !options.isEmpty())
                .ifPresent(
                        options -> options.entries().forEach((key, value) -> addOption(spec, key, value, arguments)));
        arguments.add("--");
        Arrays.stream(inputs)
                .forEach(key -> arguments.add(
                        written(key).isPresent() ? key : fields.get(key).text()));
        return arguments.toArray(String[]::new);
    }

    private void addOption(CommandSpec spec, String key, Item value, List<String> arguments) {
        String name = "--" + key.replace('_', '-');
        OptionSpec option =
                spec.optionsMap().getOrDefault(name, spec.negatedOptionsMap().get(name));
        if (option == null) {
            throw value.error("'" + Spelling.shortened(key) + "' is no option of " + command + "; its options are "
                    + spec.options().stream()
                            .map(known -> known.names()[0].substring(2))
                            .collect(Collectors.joining(", ")));
        }
        String negated = "--no-" + name.substring(2);
        if (value.node() instanceof Node.Mapping mapping) {
            mapping.entries()
                    .forEach(entry -> arguments.add(name + "=" + entry.key() + "="
                            + (entry.value() instanceof Node.Text text
                                    ? text.text()
                                    : Json.text(entry.value(), false))));
        } else if (value.node() instanceof Node.Sequence) {
            value.items(key).forEach(item -> arguments.add(name + "=" + item.text()));
        } else if (value.node() instanceof Node.Empty) {
            return;
        } else if (!option.typeInfo().isBoolean()) {
            arguments.add(name + "=" + value.text());
        } else if (value.flag()) {
            arguments.add(name);
        } else if (spec.optionsMap().containsKey(negated) || option.negatable()) {
            arguments.add(negated);
        }
    }
}
