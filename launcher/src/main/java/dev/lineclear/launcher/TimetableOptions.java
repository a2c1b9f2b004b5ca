package dev.lineclear.launcher;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which day of a timetable to read, and what to read on top of it. */
final class TimetableOptions {
    @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "The day. CIF and SCHEDULE files need it.")
    @Nullable
    LocalDate date;

    @Option(
            names = "--update",
            paramLabel = "FILE",
            description = "An update to apply to the timetable. May be repeated, oldest first.")
    List<Path> updates = new ArrayList<>();
}
