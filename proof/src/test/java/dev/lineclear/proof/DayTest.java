package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class DayTest {
    static List<String> layouts() {
        return LayoutFiles.BUNDLED;
    }

    static DayPlan plan(String layout) {
        return DayPlan.of(
                LayoutFiles.load(layout),
                CsvTimetable.read(LayoutFiles.timetableOf(layout).orElseThrow(), LocalDate.EPOCH));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aBundledLayoutKeepsToItsOwnTimetable(String layout) {
        DayPlan plan = plan(layout);
        DayReport day = Day.run(plan, 0, 0, entry -> {});
        assertThat(plan.warnings()).isEmpty();
        assertThat(day).matches(DayReport::isClean);
        assertThat(day.meanDelaySeconds()).isLessThan(180);
        assertThat(day.refusals()).isZero();
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyTrainFinishesHoweverLateTheOthersRun(String layout) {
        DayPlan plan = plan(layout);
        for (int seed = 1; seed <= Integer.getInteger("lineclear.seeds", 1); seed++) {
            assertThat(Day.run(plan, seed, 1800, entry -> {}))
                    .as("seed %d", seed)
                    .matches(DayReport::isClean);
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyTrainFinishesOrIsRecoveredWhenThingsBreakDown(String layout) {
        for (int seed = 1; seed <= Integer.getInteger("lineclear.seeds", 1); seed++) {
            DayReport day = Day.run(plan(layout), seed, 0, 24, entry -> {});

            assertThat(day).as("seed %d", seed).matches(DayReport::isClean);
            assertThat(day.failures()).isGreaterThan(5);
        }
    }

    @Test
    void twoTrainsThatTurnBackTowardsEachOtherDoNotLockTheLine() {
        String csv = """
                headcode,tiploc,arrive,depart
                2A01,ABOX,,07:00
                2A01,BBOX,07:05,
                2A02,BBOX,,07:10
                2A02,ABOX,07:15,
                2B01,BBOX,,07:00
                2B01,ABOX,07:05,
                2B02,ABOX,,07:10
                2B02,BBOX,07:15,
                """;
        DayPlan plan = DayPlan.of(
                LayoutFiles.load("three-boxes"), CsvTimetable.read(new TextFile("t.csv", csv), LocalDate.EPOCH));
        assertThat(plan.rosters()).hasSize(2);
        assertThat(Day.run(plan, 0, 0, entry -> {})).matches(DayReport::isClean);
    }

    @Test
    void theSameSeedGivesTheSameDay() {
        List<LogRecord.Entry> first = new ArrayList<>();
        List<LogRecord.Entry> second = new ArrayList<>();
        Day.run(plan("three-boxes"), 7, 600, first::add);
        Day.run(plan("three-boxes"), 7, 600, second::add);
        assertThat(first).isNotEmpty().isEqualTo(second);
    }
}
