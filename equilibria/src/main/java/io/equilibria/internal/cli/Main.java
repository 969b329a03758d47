package io.equilibria.internal.cli;

import io.equilibria.internal.Library;
import io.equilibria.internal.output.Resources;
import io.equilibria.internal.output.Schema;
import io.equilibria.model.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code equilibria} command. */
@Command(
        name = "equilibria",
        description = "Equilibria of games, quadratic programs and markets, exact and proved.",
        footer = {
            "%nExamples:",
            "  equilibria solve game.yaml --all",
            "  equilibria solve game.nfg --maximize welfare --json",
            "  equilibria solve case118.m --report prices.html",
            "  equilibria verify game.yaml result.json --certificate tree.json",
            "  equilibria sweep tariff.yaml --out results",
            "  equilibria model.nl -AMPL    (as Pyomo, JuMP and AMPL call a solver)",
            "%nExit codes: 0 solved, 1 no solution, 2 bad input, 3 stopped, 4 failed."
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Guice's generated classes and call-site traces serve no one here, and cost start-up time.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        Console console = Console.ofProcess();
        console.exit(run(console, args));
    }

    public static int run(Console console, String... args) {
        // Guice starts while the options are parsed, which on a small model is most of the run.
        CompletableFuture<Library> library = CompletableFuture.supplyAsync(Library::load);
        try {
            if (List.of(args).contains(AmplCommand.FLAG)) {
                return new AmplCommand(library::join, console)
                        .run(List.of(args), System.getenv().getOrDefault("equilibria_options", ""));
            }
            return commandLine(library::join, console, args.length == 0 ? "" : args[0])
                    .execute(args);
        } catch (OutOfMemoryError e) {
            console.error(Console.explain(e));
            return Console.FAILED;
        } finally {
            console.flush();
        }
    }

    private static CommandLine commandLine(Supplier<Library> library, Console console, String wanted) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        CommandLine root = withHelp(new CommandLine(new Main()));
        commands.put("solve", () -> new SolveCommand(library, console));
        commands.put("verify", () -> new VerifyCommand(library, console));
        commands.put("reduce", () -> new ReduceCommand(library, console));
        commands.put("sweep", () -> new SweepCommand(library, console));
        commands.put("serve", () -> new ServeCommand(library, console));
        commands.put(
                "schema",
                () -> printer(
                        console,
                        "Print the JSON Schema of model files, for editors.",
                        () -> Schema.of(library.get().kinds.all())));
        commands.put(
                "completion",
                () -> printer(
                        console,
                        "Print a completion script for bash and zsh: source <(equilibria completion)",
                        () -> AutoComplete.bash("equilibria", commandLine(library, console, ""))));
        // Reading a command's annotations takes time, so only the one that is called is set up.
        commands.forEach((name, command) -> {
            if (name.equals(wanted) || !commands.containsKey(wanted)) {
                root.addSubcommand(name, withHelp(new CommandLine(command.get())));
            }
        });
        root.getHelpSectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_EXIT_CODE_LIST, help -> contributed(library.get()));
        Optional.ofNullable(root.getSubcommands().get("solve"))
                .ifPresent(solve -> solve.setHelpSectionMap(root.getHelpSectionMap()));
        return configured(root)
                .setOut(console.out())
                .setErr(console.err())
                .setParameterExceptionHandler((error, args) -> {
                    console.error(error.getMessage() + "; see '"
                            + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
                    CommandLine.UnmatchedArgumentException.printSuggestions(error, console.err());
                    return Console.BAD_INPUT;
                })
                .setExecutionExceptionHandler((error, command, parsed) -> {
                    console.error(Console.explain(error));
                    return Console.isUsersFault(error) ? Console.BAD_INPUT : Console.FAILED;
                });
    }

    private static String contributed(Library library) {
        return "\nKinds of model:\n  "
                + library.kinds.all().stream().map(Kind::name).collect(Collectors.joining(", ")) + "\n\nFormats:\n  "
                + String.join("\n  ", library.formats.descriptions()) + "\n";
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec().version("equilibria " + Resources.version());
        spec.addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(CommandLine.Model.OptionSpec.builder("-V", "-v", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(28);
        return command;
    }

    private static CommandSpec printer(Console console, String description, Supplier<String> text) {
        CommandSpec spec =
                CommandSpec.wrapWithoutInspection((Runnable) () -> console.out().print(text.get()));
        spec.usageMessage().description(description);
        return spec;
    }

    static CommandLine configured(CommandLine parser) {
        return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }
}
