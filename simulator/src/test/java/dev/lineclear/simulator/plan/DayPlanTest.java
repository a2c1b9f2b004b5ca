package dev.lineclear.simulator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class DayPlanTest {
    private static final Layout LAYOUT = LayoutFiles.load("settle-carlisle");
    private static final String TO_RIBBLEHEAD = "2H29,LEEDS,,19:47,\n2H29,SETTLEJ,,,20:47\n2H29,RIBLHED,21:08,,\n";

    private static DayPlan plan(String rows) {
        return DayPlan.of(
                LAYOUT,
                CsvTimetable.read(
                        new TextFile("t.csv", "headcode,tiploc,arrive,depart,pass\n" + rows), LocalDate.EPOCH));
    }

    private static List<String> tracks(Roster roster) {
        return roster.waypoints().stream()
                .map(waypoint -> waypoint.planned().heading().track().text())
                .toList();
    }

    @Test
    void aTrainThatEndsInASectionComesInAtTheEdgeAndRunsOnToTheNextBox() {
        assertThat(tracks(plan(TO_RIBBLEHEAD).rosters().get(0)))
                .startsWith("settle-junction-down-plain")
                .endsWith("blea-moor-down-platform");
    }

    @Test
    void aTrainThatStartsInASectionRunsEmptyFromTheBoxInRear() {
        Roster roster = plan("2H81,RIBLHED,,07:14,\n2H81,SETTLEJ,,,07:31\n2H81,LEEDS,08:33,,\n")
                .rosters()
                .get(0);
        assertThat(roster.signal()).isEqualTo(new SignalId("blea-moor-up-starter"));
        assertThat(tracks(roster)).endsWith("settle-junction-up-exit");
    }

    @Test
    void anArrivalFormsTheNextDepartureAndWaitsInTheSidingIfThatIsLong() {
        assertThat(plan(TO_RIBBLEHEAD + "2H04,RIBLHED,,21:45,\n2H04,SETTLE,22:00,,\n")
                        .rosters())
                .singleElement()
                .satisfies(roster -> assertThat(tracks(roster)).contains("blea-moor-down-siding"));
        assertThat(plan(TO_RIBBLEHEAD + "2H04,RIBLHED,,21:25,\n2H04,SETTLE,21:40,,\n")
                        .rosters())
                .singleElement()
                .satisfies(roster -> assertThat(tracks(roster)).doesNotContain("blea-moor-down-siding"));
    }

    @Test
    void aTrainStillRunsWhenTheOneThatWouldFormItWasBeforeTheStart() {
        String rows =
                "headcode,tiploc,arrive,depart,pass\n" + TO_RIBBLEHEAD + "2H04,RIBLHED,,21:45,\n2H04,SETTLE,22:00,,\n";
        RailwayTime start = RailwayTime.midnight(LocalDate.EPOCH).plus(21 * 3600);
        DayPlan plan = DayPlan.of(LAYOUT, CsvTimetable.read(new TextFile("t.csv", rows), LocalDate.EPOCH), start);
        assertThat(plan.roster(plan.firstAfter(start))
                        .orElseThrow()
                        .first()
                        .working()
                        .headcode())
                .isEqualTo(new Headcode("2H04"));
    }

    @Test
    void aFreightIsNotFormedByAPassengerTrain() {
        assertThat(plan(TO_RIBBLEHEAD + "6K04,RIBLHED,,21:45,\n6K04,SETTLE,22:00,,\n")
                        .rosters())
                .hasSize(2);
    }

    @Test
    void aTrainWithOneTimingPointOnTheLayoutIsLeftOutWithAWarning() {
        DayPlan plan = plan("2H01,LEEDS,,07:00,\n2H01,SETTLEJ,,,08:00\n2H01,LANCSTR,09:00,,\n");
        assertThat(plan.trains()).isZero();
        assertThat(plan.warnings())
                .containsExactly(
                        "2H01 is left out: fewer than two of its timing points are on the layout",
                        "every train of the timetable is left out");
    }

    @Test
    void aTimetableWithoutDatesRunsAgainTheNextDay() {
        DayPlan plan = plan(TO_RIBBLEHEAD);
        assertThat(plan.roster(1).orElseThrow().placeAt())
                .isEqualTo(plan.rosters().get(0).placeAt().plus(RailwayTime.SECONDS_PER_DAY));
    }
}
