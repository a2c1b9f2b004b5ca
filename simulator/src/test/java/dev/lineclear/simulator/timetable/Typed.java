package dev.lineclear.simulator.timetable;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.time.LocalDate;
import java.util.List;

/** Reads a CSV timetable for a small layout, and writes its trains in a line each. */
final class Typed {
    private static final Layout LAYOUT = LayoutReader.read(new TextFile("dale.yaml", """
            format: 1
            name: Dale Valley
            lines:
              - id: dale
                method: absolute-block
                mph: 60
                boxes:
                  - {id: foot, name: Dale Foot, at: 0m00ch, tiploc: DALEFT}
                  - {id: mill, name: Dale Mill, at: 4m20ch, tiploc: DALEML}
                  - {id: head, name: Dale Head, at: 9m00ch, tiploc: DALEHD}
                places:
                  - {tiploc: STANNES, name: "St Anne's Junction", at: 1m00ch}
                  - {tiploc: PONTYDR, name: Pont-y-Dŵr & Holme, at: 2m00ch}
                  - {tiploc: NWTN, name: Newtown, at: 3m00ch}
                  - {tiploc: ACTNE, name: Great Acton East, at: 5m00ch}
                  - {tiploc: HALTA, name: Halt, at: 6m00ch}
                  - {tiploc: HALTB, name: Halt, at: 7m00ch}
            """));

    private Typed() {}

    static Timetable read(String csv) {
        return read(csv, false);
    }

    static Timetable read(String csv, boolean firstRelease) {
        return CsvTimetable.read(new TextFile("t.csv", csv), LocalDate.EPOCH, firstRelease, LAYOUT);
    }

    static List<String> mistakes(String csv) {
        return catchThrowableOfType(BadInput.class, () -> read(csv))
                .reason()
                .lines()
                .toList();
    }

    /** Such as "2A01 DALEFT 07:05, DALEML 07:12-07:13 [2], DALEHD pass 07:22". */
    static List<String> trains(String csv) {
        return read(csv).schedules().stream()
                .map(train -> train.calls().stream().map(Typed::call).collect(joining(", ", train.uid() + " ", "")))
                .toList();
    }

    private static String call(Call call) {
        return call.tiploc()
                + (call.stops() ? " " : " pass ")
                + time(call.arrive())
                + (call.depart() == call.arrive() ? "" : "-" + time(call.depart()))
                + (call.platform() == null ? "" : " [" + call.platform() + "]");
    }

    private static String time(int seconds) {
        return "%02d:%02d".formatted(seconds / 3600, seconds / 60 % 60) + (seconds % 60 == 0 ? "" : ":" + seconds % 60);
    }
}
