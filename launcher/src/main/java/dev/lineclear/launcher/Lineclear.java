package dev.lineclear.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.file.LayoutMistakes;
import dev.lineclear.runtime.json.Json;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The {@code lineclear} command: its entry point, its subcommands and its exit statuses. It exits with 0 on success, 1
 * if a check failed, and 2 on bad input.
 */
@Command(
        name = "lineclear",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        versionProvider = Lineclear.Version.class,
        description = "British railway signalling as a distributed service, for simulation and training.",
        subcommands = {
            RunCommand.class,
            TokenCommand.class,
            SimulateCommand.class,
            TimetableCommand.class,
            CheckCommand.class,
            ImportCommand.class,
            GenerateCommand.class,
            DeployCommand.class,
            PlayCommand.class,
            ProveCommand.class,
            BenchCommand.class,
            RegisterCommand.class,
            ServiceCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Lineclear {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Lineclear "
                        + requireNonNullElse(Lineclear.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    private Lineclear() {}

    public static void main(String[] arguments) {
        System.exit(
                execute(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), arguments));
    }

    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Lineclear())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(LocalDate.class, Lineclear::date)
                .setParameterExceptionHandler(
                        (mistake, given) -> misused(mistake, List.of(given).contains(Output.JSON)))
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        failed(failure, command, parsed.originalArgs().contains(Output.JSON)));
        requireNonNull(line.getSubcommands().get(ServiceCommand.NAME)).setUnmatchedOptionsArePositionalParams(true);
        if (arguments.length == 0) {
            line.usage(err);
            return BAD_INPUT;
        }
        return line.execute(arguments);
    }

    private static LocalDate date(String text) {
        try {
            if (text.matches("[0-9]{4}-.*")) {
                return LocalDate.parse(text);
            }
        } catch (DateTimeParseException e) {
            // Reported below, with the form that is wanted.
        }
        throw new CommandLine.TypeConversionException(BadInput.quote(text) + " is not a date: expected YYYY-MM-DD");
    }

    private static int misused(CommandLine.ParameterException mistake, boolean json) {
        CommandLine command = mistake.getCommandLine();
        report(command, new BadInput(String.valueOf(mistake.getMessage())), json);
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Exception failure, CommandLine command, boolean json) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInput bad) {
                report(command, bad, json);
                return BAD_INPUT;
            }
            root = cause;
        }
        if (!(failure instanceof Stopped) || failure.getCause() != null) {
            LoggerFactory.getLogger(Lineclear.class).error("{} failed", command.getCommandName(), failure);
        }
        report(
                command,
                new BadInput(failure instanceof Stopped ? String.valueOf(failure.getMessage()) : root.toString()),
                json);
        return FAILED;
    }

    private static void report(CommandLine command, BadInput bad, boolean json) {
        bad.reason().lines().forEach(line -> command.getErr().println("error: " + line));
        if (json) {
            command.getOut()
                    .println(Json.write(
                            bad instanceof LayoutMistakes layout
                                    ? Map.of("error", bad.reason(), "mistakes", layout.mistakes())
                                    : Map.of("error", bad.reason())));
        }
    }
}
