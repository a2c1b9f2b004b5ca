package dev.lineclear.launcher;

import static java.util.stream.Collectors.joining;

import dev.lineclear.runtime.json.Json;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Results go to standard output, as text or as one JSON value. Progress and warnings go to standard error. */
final class Output {
    static final String JSON = "--json";

    @Spec(Spec.Target.MIXEE)
    CommandLine.Model.CommandSpec command;

    @Option(names = JSON, description = "Print the result as one JSON value.")
    boolean json;

    void result(Object value, Consumer<PrintWriter> asText) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.write(value instanceof Map<?, ?> fields ? new TreeMap<>(fields) : value));
        } else {
            asText.accept(out);
        }
        out.flush();
    }

    void progress(String line) {
        command.commandLine().getErr().println(line);
    }

    void warn(List<String> warnings) {
        warnings.forEach(warning -> progress("warning: " + warning));
    }

    /** Prints rows in columns as wide as their longest cell. */
    static void table(PrintWriter out, List<String> heading, List<List<String>> rows) {
        List<List<String>> all =
                Stream.concat(Stream.of(heading), rows.stream()).toList();
        int[] widths = IntStream.range(0, heading.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : all) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(column -> row.get(column)
                            + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(joining("  "))
                    .stripTrailing());
        }
    }
}
