package dev.lineclear.launcher;

import dev.lineclear.model.node.LogRecord;
import dev.lineclear.runtime.json.Json;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The option that shows what a railway run in memory would have put in its register. */
final class EntryLog {
    @Option(names = "--log", description = "Print every register entry on standard error, as JSON lines.")
    boolean wanted;

    Consumer<LogRecord.Entry> to(Output output) {
        return entry -> {
            if (wanted) {
                output.progress(Json.write(entry));
            }
        };
    }
}
