package dev.lineclear.simulator.world;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.event.InterlockingEvent.AuthorityGiven;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.RadioSent;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.Timetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The world is the judge of the signalling, so here it is given signalling that is wrong on purpose. */
class WorldTest {
    private final List<Event> events = new ArrayList<>();
    private Layout layout;
    private World world;
    private WorldState state;
    private RailwayTime now = RailwayTime.START;
    private Set<NodeId> silent = Set.of();

    @BeforeEach
    void open() {
        open("three-boxes");
    }

    private void open(String name) {
        layout = LayoutFiles.load(name);
        world = new World(
                DayPlan.of(layout, Timetable.empty(LocalDate.EPOCH)), new World.Opening(RailwayTime.START, 1, true));
        state = world.initial();
    }

    private void take(Input input) {
        for (Effect effect : world.decide(state, input).effects()) {
            state = world.evolve(state, effect.event());
            events.add(effect.event());
        }
    }

    private void hear(Event event) {
        take(new Input.News(now, NodeId.WORLD, event, false));
    }

    private void place(String train, String signal) {
        hear(new TrainPlaced(
                new Headcode(train), new SignalId(signal), layout.berthOf(new SignalId(signal)), 70, null));
    }

    private void clear(String... signals) {
        Stream.of(signals).forEach(signal -> hear(new SignalOff(new SignalId(signal), Aspect.CLEAR, 1, null)));
    }

    private void runUntil(BooleanSupplier done, int mostSeconds) {
        for (int second = 0; second < mostSeconds && !done.getAsBoolean(); second++) {
            now = now.plus(1);
            take(new Input.Tick(now, silent));
        }
    }

    private void run(int seconds) {
        runUntil(() -> false, seconds);
    }

    private Train train() {
        return state.trains().get(0);
    }

    private String where() {
        return train().body().front().track().text();
    }

    @Test
    void aTrainGathersSpeedAtItsOwnRateAndStopsAtTheNextSignalAtDanger() {
        place("2H04", "a-up-starter");
        clear("a-up-starter");
        run(10);
        assertThat(train().speed()).isEqualTo(5.0);
        run(600);
        assertThat(where()).isEqualTo("b-up-berth");
        assertThat(train().speed()).isZero();
        assertThat(events).noneMatch(SignalPassedAtDanger.class::isInstance);
    }

    @Test
    void aTrainSignalledIntoAnOccupiedPlatformCollides() {
        place("2H04", "a-up-starter");
        place("6K01", "b-up-starter");
        clear("a-up-starter", "b-up-home");
        run(600);
        assertThat(events).filteredOn(Collided.class::isInstance).hasSize(1);
    }

    @Test
    void aTrainSignalledThroughPointsThatLieWronglyIsDerailed() {
        place("2H04", "a-up-starter");
        hear(new PointsCalled(new PointsId("b-up-crossover"), Lie.REVERSE));
        clear("a-up-starter", "b-up-home");
        run(600);
        assertThat(events).contains(new Derailed(new Headcode("2H04"), new PointsId("b-up-crossover")));
    }

    @Test
    void aSignalPutBackInTheDriversFaceIsPassedAtDanger() {
        place("2H04", "a-up-starter");
        clear("a-up-starter", "b-up-distant", "b-up-home", "b-up-starter");
        runUntil(() -> where().equals("b-up-berth"), 600);
        hear(new SignalOn(new SignalId("b-up-home"), 1));
        run(60);
        assertThat(events).contains(new SignalPassedAtDanger(new Headcode("2H04"), new SignalId("b-up-home")));
        assertThat(train().speed()).isZero();
    }

    @Test
    void anAspectAdmitsOneTrainThoughNobodyPutsItBack() {
        place("2H04", "a-up-starter");
        clear("a-up-starter");
        run(60);
        assertThat(state.signals()).isEmpty();
    }

    @Test
    void anAspectLapsesWhileItsInterlockingIsSilent() {
        place("2H04", "a-up-starter");
        clear("a-up-starter", "b-up-distant", "b-up-home");
        silent = Set.of(NodeId.interlocking(new BoxId("b")));
        run(600);
        assertThat(where()).isEqualTo("b-up-berth");
        assertThat(events).noneMatch(SignalPassedAtDanger.class::isInstance);
        silent = Set.of();
        run(600);
        assertThat(where()).isEqualTo("b-up-platform");
    }

    @Test
    void anErtmsTrainBrakesForItsEndOfAuthorityAndStopsIfItLosesContact() {
        open("cambrian");
        place("1J01", "newtown-down-starter");
        run(5);
        assertThat(train().speed()).isZero();
        assertThat(events)
                .contains(new RadioSent(new RadioMessage(
                        new Headcode("1J01"),
                        RadioMessage.Says.REQUEST,
                        new SignalId("newtown-down-starter"),
                        train().id())));

        hear(new AuthorityGiven(
                new Headcode("1J01"),
                List.of(new SignalId("newtown-down-starter")),
                new SignalId("talerddig-down-home"),
                false));
        run(120);
        assertThat(train().speed()).isGreaterThan(30);
        silent = Set.of(NodeId.interlocking(new BoxId("machynlleth")));
        run(60);
        assertThat(train().speed()).isZero();
        assertThat(where()).isEqualTo("talerddig-down-plain");

        silent = Set.of();
        run(1200);
        assertThat(where()).isEqualTo("talerddig-down-berth");
        assertThat(events).noneMatch(SignalPassedAtDanger.class::isInstance);
    }
}
