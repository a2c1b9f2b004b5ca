package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.WorldEvent;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Trains run over whatever the short form lays. */
class NetworksTest {
    private static DayReport run(TextFile layout, TextFile timetable) {
        return Day.run(
                DayPlan.of(LayoutReader.read(layout), CsvTimetable.read(timetable, LocalDate.EPOCH)),
                0,
                0,
                entry -> {});
    }

    @ParameterizedTest
    @CsvSource({
        "four-track-shared-tiploc, AAA, BBB",
        "junction-of-short-lines, AAA, DDD",
        "junction-of-short-lines, AAA, CCC",
        "mileage-restarts, AAA, CCC",
        "one-train-two-termini, WATFDJ, STALBNA",
        "terminus-on-double-line, AAA, BBB",
        "two-aspect-under-tcb, AAA, BBB"
    })
    void aTrainGoesOutAndBackOnTime(String layout, String from, String to) {
        DayReport day = run(
                TextFile.read(Path.of("src/test/resources/lines", layout + ".yaml")),
                new TextFile("day.csv", """
                        headcode,tiploc,arrive,depart
                        2A01,%1$s,,07:00
                        2A01,%2$s,07:20,
                        2A02,%2$s,,07:30
                        2A02,%1$s,07:50,
                        """.formatted(from, to)));

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.completed()).isEqualTo(2);
        assertThat(day.maxDelaySeconds()).isZero();
    }

    @Test
    void aPortionDoesNotTakeTheOnlyPlatformBeforeTheTrainThatItJoinsHasAppeared() {
        // When late, 1H01 can come on behind 1F01, which must pass through that platform.
        String csv = """
                headcode,tiploc,arrive,depart,pass,line,metres,joins
                1P01,SALTNGS,,07:55,,,80,
                1P01,MARSHJN,08:01,,,FL,,1H01
                1F01,HARBURY,,07:29,,,160,
                1F01,MARSHJN,,,07:55,FL,,
                1F01,KNGSGTE,08:04,,,,,
                1H01,HARBURY,,07:28,,,120,
                1H01,MARSHJN,07:58,08:04,,FL,,
                1H01,KNGSGTE,08:12,,,,,
                """;
        DayPlan plan = DayPlan.of(
                LayoutFiles.load("terminus"), CsvTimetable.read(new TextFile("day.csv", csv), LocalDate.EPOCH));
        for (int seed = 1; seed <= 20; seed++) {
            List<Event> events = new ArrayList<>();
            DayReport day = Day.run(plan, seed, 600, entry -> events.add(entry.event()));

            assertThat(events).as("seed %d", seed).hasAtLeastOneElementOfType(WorldEvent.TrainsCoupled.class);
            assertThat(day.maxDelaySeconds()).as("seed %d", seed).isLessThan(1200);
        }
    }

    @Test
    void aShuttleRunsOnALineOfUnderAMile() {
        DayReport day = run(new TextFile("town.yaml", """
                format: 1
                lines:
                  - id: town
                    method: one-train-working
                    mph: 20
                    boxes:
                      - {id: jn, at: 0m00ch, tiploc: JN, terminus: true}
                      - {id: town, at: 0m62ch, tiploc: TOWN, terminus: true, worked-by: jn}
                """), new TextFile("day.csv", """
                headcode,tiploc,arrive,depart
                2A01,JN,,07:00
                2A01,TOWN,07:04,
                2A02,TOWN,,07:10
                2A02,JN,07:14,
                """));

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.completed()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"FL", "SL"})
    void aLineThatIsBookedAtATerminusIsTheOneThatTheTrainLeavesOrArrivesBy(String line) {
        String csv = """
                headcode,tiploc,arrive,depart,line
                2A01,KNGSGTE,,07:00,%1$s
                2A01,ELMPARK,07:08,07:09,
                2A01,FORDWEL,07:40,,
                2A02,FORDWEL,,07:40,
                2A02,ELMPARK,08:10,08:11,
                2A02,KNGSGTE,08:20,,%1$s
                """.formatted(line);
        DayPlan plan = DayPlan.of(
                LayoutFiles.load("terminus"), CsvTimetable.read(new TextFile("day.csv", csv), LocalDate.EPOCH));
        List<String> lines = new ArrayList<>();
        Day.run(plan, 0, 0, entry -> {
            if (entry.event() instanceof WorldEvent.TrainTimed timed
                    && timed.tiploc().equals(new Tiploc("ELMPARK"))) {
                lines.add(timed.line());
            }
        });

        assertThat(plan.warnings()).isEmpty();
        assertThat(lines).hasSize(2).containsOnly(line);
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("lineclear.networks", 12));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("seeds")
    void everyTrainFinishesOnARandomNetwork(int seed) {
        RandomNetwork network = new RandomNetwork(seed);
        DayReport day = run(network.layout(), network.timetable());

        assertThat(day).as(network.layout().text()).matches(DayReport::isClean);
        assertThat(day.completed()).isEqualTo(network.trains());
    }

    @Test
    @Tag("slow")
    void theTerminusKeepsEveryBoxBusyInThePeakAndItsTrainsJoinAndDivide() {
        DayPlan plan = DayTest.plan("terminus");
        List<LogRecord.Entry> entries = new ArrayList<>();
        DayReport day = Day.run(plan, 0, 0, entries::add);

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.meanDelaySeconds()).isLessThan(120);
        List<LogRecord.Entry> peak = entries.stream()
                .filter(entry -> entry.time().timeOfDay().compareTo("07:30") >= 0
                        && entry.time().timeOfDay().compareTo("08:30") < 0)
                .toList();
        assertThat(peak)
                .extracting(LogRecord.Entry::event)
                .hasAtLeastOneElementOfType(WorldEvent.TrainsCoupled.class)
                .hasAtLeastOneElementOfType(WorldEvent.TrainDivided.class)
                .filteredOn(event -> event instanceof WorldEvent.TrainTimed timed
                        && timed.tiploc().equals(new Tiploc("KNGSGTE")))
                .hasSizeGreaterThanOrEqualTo(30);
        for (Box box : plan.layout().boxes()) {
            long[] pulls = peak.stream()
                    .filter(entry -> entry.node().box().equals(box.id())
                            && entry.event() instanceof InterlockingEvent.SignalOff off
                            && plan.layout().signal(off.signal()).isStop()
                            && !plan.layout().signal(off.signal()).working().isAutomatic())
                    .mapToLong(entry -> entry.time().seconds())
                    .toArray();
            assertThat(IntStream.range(1, pulls.length).mapToLong(i -> pulls[i] - pulls[i - 1]))
                    .as(box.name())
                    .hasSizeGreaterThan(20)
                    .allMatch(gap -> gap <= 180);
        }
    }
}
