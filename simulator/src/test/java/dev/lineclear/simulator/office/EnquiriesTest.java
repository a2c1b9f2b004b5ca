package dev.lineclear.simulator.office;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.command.WorldCommand;
import dev.lineclear.model.command.WorldCommand.FailPoints;
import dev.lineclear.model.command.WorldCommand.FailSection;
import dev.lineclear.model.command.WorldCommand.FailSignal;
import dev.lineclear.model.command.WorldCommand.FailTrackCircuit;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.InterlockingEvent.TrainRemoved;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.internal.enquiry.FaultInForce;
import dev.lineclear.runtime.internal.enquiry.TrainSchedule;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.Timetable;
import dev.lineclear.simulator.world.World;
import dev.lineclear.simulator.world.WorldState;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnquiriesTest {
    private static final String ROWS = """
            headcode,tiploc,arrive,depart,metres,forms,name
            2H04,ABOX,,07:00,120,2H05,
            2H04,CBOX,07:10,,,,
            2H05,CBOX,,07:20,,,
            2H05,ABOX,07:30,07:31,,,
            2H05,NORTH,08:00,,,,Northtown
            1A01,ABOX,,23:55,,,
            1A01,CBOX,00:05,,,,
            """;

    private final Layout layout = LayoutFiles.load("three-boxes");
    private final Timetable timetable = CsvTimetable.read(new TextFile("day.csv", ROWS), LocalDate.EPOCH);
    private final DayPlan plan = DayPlan.of(layout, timetable);
    private final World world = new World(plan, new World.Opening(RailwayTime.START, 1, true));
    private final RailwayTime now = plan.rosters().get(0).placeAt();
    private WorldState state = world.initial();

    private void take(Input input) {
        world.decide(state, input).effects().forEach(effect -> state = world.evolve(state, effect.event()));
    }

    private void place(String train, SignalId signal, Integer roster) {
        take(new Input.News(
                now,
                NodeId.WORLD,
                new TrainPlaced(new Headcode(train), signal, layout.berthOf(signal), 120, roster),
                false));
    }

    private void give(Command command) {
        take(new Input.Ordered(now, command, "controller"));
    }

    private List<TrainSchedule> schedules(DayPlan of, String train) {
        return new TrainSchedules(of, state, now).of(new Headcode(train));
    }

    @Test
    void aTrainHasItsNextWorkingBeforeAndAfterItIsPutOn() {
        TrainSchedule.NextWorking next = new TrainSchedule.NextWorking("2H05", "1970-01-01T07:20:00", "Northtown");
        assertThat(schedules(plan, "2H04"))
                .extracting(TrainSchedule::trainId, TrainSchedule::forms)
                .containsExactly(tuple(null, next));

        place("2H04", plan.rosters().get(0).signal(), 0);

        assertThat(schedules(plan, "2H04"))
                .extracting(TrainSchedule::trainId, TrainSchedule::forms)
                .containsExactly(tuple(state.trains().get(0).id(), next));
        assertThat(schedules(plan, "2H05")).singleElement().satisfies(formed -> {
            assertThat(formed.lengthMetres()).isEqualTo(120);
            assertThat(formed.calls()).map(TrainSchedule.ScheduleCall::place).containsExactly("C", "A", "Northtown");
        });
    }

    @Test
    void aJourneyGoesOnPastMidnight() {
        assertThat(schedules(plan, "1A01").get(0).calls())
                .map(TrainSchedule.ScheduleCall::arrive)
                .containsExactly("1970-01-01T23:55:00", "1970-01-02T00:05:00");
    }

    @Test
    void aTrainThatHasRunIsNextTomorrowOnlyUnderADailyTimetable() {
        place("2H04", plan.rosters().get(0).signal(), 0);
        CircuitId berth = layout.berthOf(plan.rosters().get(0).signal());
        take(new Input.News(now, NodeId.WORLD, new TrainRemoved(berth), false));

        assertThat(schedules(plan, "2H04").get(0).calls().get(0).depart()).isEqualTo("1970-01-02T07:00:00");
        assertThat(schedules(plan.once(1, 0), "2H04")).isEmpty();
    }

    @Test
    void aTrainWithNoTimetableHasNoCalls() {
        place("0Z01", new SignalId("b-up-starter"), null);

        assertThat(schedules(plan, "0Z01"))
                .singleElement()
                .satisfies(train -> assertThat(train.calls()).isEmpty());
        assertThat(schedules(DayPlan.of(layout, Timetable.empty(LocalDate.EPOCH)), "2H04"))
                .isEmpty();
    }

    @Test
    void everyFaultIsEndedByItsOwnRepair() {
        place("0Z01", new SignalId("b-up-starter"), null);
        give(new FailSignal(new SignalId("b-up-home"), true));
        give(new FailPoints(new PointsId("b-up-crossover"), true));
        give(new FailTrackCircuit(new CircuitId("b-up-overlap"), WorldCommand.Fault.OCCUPIED));
        give(new FailTrackCircuit(new CircuitId("b-down-overlap"), WorldCommand.Fault.CLEAR));
        give(new FailSection(new SectionId("a-b-up"), SectionFault.TELEPHONE, true));
        give(new FailTrain(new Headcode("0Z01"), TrainFault.FAILS, null));

        List<FaultInForce> faults = FaultsInForce.in(state);
        assertThat(faults)
                .map(fault -> fault.kind() + " " + fault.subject() + " " + fault.fault())
                .containsExactly(
                        "signal b-up-home failed",
                        "points b-up-crossover failed",
                        "track-circuit b-up-overlap shows-occupied",
                        "track-circuit b-down-overlap shows-clear",
                        "section a-b-up telephone",
                        "train 0Z01 failed");
        faults.forEach(fault -> give(fault.repair()));
        assertThat(FaultsInForce.in(state)).isEmpty();
    }
}
