package dev.lineclear.launcher;

import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.internal.division.Division;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Section;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.Timetable;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Divides an imported railway among boxes, if that is asked for. */
final class BoxesOption {
    /** An imported timetable runs alike on every day. */
    private static final LocalDate ANY_DAY = LocalDate.of(2025, 1, 1);

    private static final int PLACES_LISTED = 4;
    private static final int LEAST_PERCENT_OF_EVEN_SHARE = 20;

    @Option(names = "--boxes", paramLabel = "N", description = "Divide the railway among this many boxes. Default: 1.")
    @Nullable
    Integer count;

    Optional<Division> divide(Imported imported) {
        String csv = imported.csv();
        return Optional.ofNullable(count)
                .map(boxes -> Division.of(
                        imported.yaml(),
                        csv == null || imported.trains() == 0
                                ? Timetable.empty(ANY_DAY)
                                : CsvTimetable.read(new TextFile("the timetable", csv), ANY_DAY),
                        boxes));
    }

    static void print(Division division, PrintWriter out) {
        out.println();
        Output.table(
                out,
                List.of("Box", "Work", "Signals", "Points", "Places"),
                division.shares().stream()
                        .map(share -> List.of(
                                share.id().text(),
                                share.workPercent() + "%",
                                String.valueOf(share.signals()),
                                String.valueOf(share.points()),
                                listed(share.places())))
                        .toList());
        out.printf(
                "Sections between boxes: %d. With a slot to give by hand: %d.%n%n",
                division.layout().sections().size(),
                division.layout().sections().stream().filter(Section::slotted).count());
    }

    static List<String> warnings(Division division) {
        List<String> warnings = new ArrayList<>();
        if (division.trainsLost() > 0) {
            warnings.add("trains that can be run in one box, and not in these: " + division.trainsLost()
                    + ". `simulate` says why, and another number of boxes may suit them");
        }
        String idle = division.shares().stream()
                .filter(share -> share.workPercent() * division.shares().size() < LEAST_PERCENT_OF_EVEN_SHARE)
                .map(share -> share.id().text())
                .collect(joining(", "));
        if (!idle.isEmpty()) {
            warnings.add("the track allows no even division among so many boxes, and these have little to do: " + idle);
        }
        return warnings;
    }

    private static String listed(List<String> places) {
        return places.size() <= PLACES_LISTED + 1
                ? String.join(", ", places)
                : String.join(", ", places.subList(0, PLACES_LISTED)) + " and " + (places.size() - PLACES_LISTED)
                        + " more";
    }
}
