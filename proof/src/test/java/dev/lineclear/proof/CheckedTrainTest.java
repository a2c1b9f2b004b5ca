package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a small railway the automatic signaller looks at every box every second. On a large one it must know when to look. */
class CheckedTrainTest {
    /** Nobody answers at B2, so the train is brought nearly to a stand at B1's home signal. */
    private static List<RailwayTime> clearancesAtB1(int boxes) {
        String layout = IntStream.range(0, boxes)
                .mapToObj(number ->
                        "      - {id: b%1$d, at: %2$dm00ch, tiploc: B%1$d}\n".formatted(number, 2 * number + 1))
                .collect(Collectors.joining(
                        "",
                        "format: 1\nlines:\n  - id: main\n    method: absolute-block\n    mph: 60\n    boxes:\n",
                        ""));
        DayPlan plan = DayPlan.of(
                LayoutReader.read(new TextFile("line.yaml", layout)),
                CsvTimetable.read(
                        new TextFile("day.csv", "headcode,tiploc,arrive,depart\n1A01,B0,,07:00\n1A01,B3,07:08,\n"),
                        LocalDate.EPOCH));
        List<RailwayTime> clearances = new ArrayList<>();
        Simulation simulation = new Simulation(
                plan, plan.rosters().get(0).placeAt(), box -> !box.text().equals("b2"), 0, record -> {
                    if (record instanceof Entry entry
                            && entry.event() instanceof SignalOff
                            && entry.node().box().text().equals("b1")) {
                        clearances.add(entry.time());
                    }
                });
        for (int second = 0; second < 1200; second++) {
            simulation.step();
        }
        return clearances;
    }

    @Test
    void itsHomeSignalIsClearedInTheSameSecondHoweverLargeTheRailway() {
        List<RailwayTime> small = clearancesAtB1(4);

        assertThat(small).singleElement().matches(time -> time.timeOfDay().compareTo("07:02") > 0);
        assertThat(clearancesAtB1(300)).isEqualTo(small);
    }
}
