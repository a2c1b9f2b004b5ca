package dev.lineclear.simulator.world;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.time.LocalDate;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LatenessTest {
    private static final String ROWS = "headcode,tiploc,arrive,depart\n2H04,ABOX,,07:00\n,CBOX,07:40,\n";

    private final Layout layout = LayoutFiles.load("three-boxes");
    private final DayPlan plan = DayPlan.of(layout, CsvTimetable.read(new TextFile("day.csv", ROWS), LocalDate.EPOCH));
    private final World world = new World(plan, new World.Opening(RailwayTime.START, 1, true));
    private WorldState state = world.initial();
    private RailwayTime now = plan.rosters().get(0).placeAt();

    private void take(Input input) {
        world.decide(state, input).effects().forEach(effect -> state = world.evolve(state, effect.event()));
    }

    private long lateAt(String time) {
        while (!now.timeOfDay().startsWith(time)) {
            now = now.plus(1);
            take(new Input.Tick(now, Set.of()));
        }
        return world.sightings(state, now).get(0).lateSeconds();
    }

    @BeforeEach
    void place() {
        SignalId signal = plan.rosters().get(0).signal();
        take(new Input.News(
                now,
                NodeId.WORLD,
                new TrainPlaced(new Headcode("2H04"), signal, layout.berthOf(signal), 70, 0),
                false));
    }

    private void clearStarter() {
        take(new Input.News(
                now, NodeId.WORLD, new SignalOff(new SignalId("a-up-starter"), Aspect.CLEAR, 1, null), false));
    }

    @Test
    void aTrainThatHasYetToStartIsLateFromItsBookedTime() {
        assertThat(lateAt("06:59")).isZero();
        assertThat(lateAt("07:05")).isEqualTo(300);
        assertThat(lateAt("07:28")).isEqualTo(28 * 60);
    }

    @Test
    void oneThatIsHeldAtASignalGetsLaterBeforeItsNextTimingPointIsDue() {
        clearStarter();
        assertThat(lateAt("07:01")).isLessThan(30);
        long held = lateAt("07:30");
        assertThat(held).isGreaterThan(60);
        assertThat(lateAt("07:35")).isEqualTo(held + 300);
    }
}
