package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.event.BlockEvent.Telephoned;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.TrackOccupied;
import dev.lineclear.model.event.WorldEvent.TrainCompleted;
import dev.lineclear.model.event.WorldEvent.TrainDivided;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.model.event.WorldEvent.TrainsCoupled;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.proof.internal.day.FirstCause;
import dev.lineclear.proof.internal.day.StuckTrains;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stations with a choice of platform, worked by the automatic signaller and by a person. */
class StationsTest {
    private static final Path CASES = Path.of("src/test/resources/stations");
    private static final BoxId STATION = new BoxId("b");
    private static final String HEADER = "headcode,tiploc,arrive,depart,pass,platform,forms,stands\n";

    private final List<Event> events = new ArrayList<>();
    private boolean manned;

    private static DayPlan plan(String name) {
        return plan(name, TextFile.read(CASES.resolve(name + ".csv")).text());
    }

    private static DayPlan plan(String layout, String csv) {
        return DayPlan.of(
                LayoutFiles.load(
                        LayoutFiles.BUNDLED.contains(layout)
                                ? layout
                                : CASES.resolve(layout + ".yaml").toString()),
                CsvTimetable.read(new TextFile("day.csv", csv), LocalDate.EPOCH));
    }

    private static DayPlan plan(RandomStation station, TextFile timetable) {
        return DayPlan.of(LayoutReader.read(station.layout()), CsvTimetable.read(timetable, LocalDate.EPOCH));
    }

    private static DayPlan atTerminus(String rows) {
        return plan(new RandomStation(RandomStation.A_TERMINUS), new TextFile("day.csv", HEADER + rows));
    }

    private DayReport run(DayPlan plan) {
        return Day.run(plan, 0, 0, entry -> events.add(entry.event()));
    }

    private <E> Stream<E> all(Class<E> type) {
        return events.stream().filter(type::isInstance).map(type::cast);
    }

    private List<String> platformsOf(String train) {
        return all(TrainTimed.class)
                .filter(timed -> timed.train().text().equals(train) && timed.platform() != null)
                .map(TrainTimed::platform)
                .distinct()
                .toList();
    }

    private Simulation worked(DayPlan daily) {
        DayPlan plan = daily.once(0, 0);
        return new Simulation(plan, plan.opening(), box -> !(manned && box.equals(STATION)), 0, record -> {
            if (record instanceof Entry entry) {
                events.add(entry.event());
            }
        });
    }

    private static void until(Simulation railway, BooleanSupplier done) {
        for (int second = 0; second < 3 * 3600 && !done.getAsBoolean(); second++) {
            railway.step();
        }
        assertThat(done.getAsBoolean()).isTrue();
    }

    private void handBack(Simulation railway) {
        manned = false;
        railway.handedOver(STATION);
    }

    private void setByHand(Simulation railway, DayPlan plan, String id) {
        Route route = plan.layout().route(new RouteId(id));
        manned = true;
        until(railway, () -> !railway.world().trains().isEmpty());
        railway.railway().send(STATION, new SetRoute(route.entry(), id.substring(id.indexOf(':') + 1), null), "person");
        until(railway, () -> all(SignalOff.class).anyMatch(off -> route.id().equals(off.route())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"second-platform-never-used", "goods-loop-never-used", "leaves-but-never-completes"})
    void everyTrainRunsToTimeWhereThereIsALineForIt(String name) {
        DayReport day = run(plan(name));

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.completed()).isPositive();
        assertThat(day.maxDelaySeconds()).isLessThan(30);
    }

    @Test
    void twoTrainsAreNotSentToCrossWhereNeitherFits() {
        DayReport day = run(plan(
                "salisbury-exeter",
                TextFile.read(CASES.resolve("too-long-for-loop.csv")).text()));

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.completed()).isEqualTo(2);
    }

    @Test
    void aTrainThatOverhangsItsLoopIsKnownToKeepItsOverlap() {
        DayReport day = run(plan("single-line-of-colour-lights", """
                headcode,tiploc,arrive,depart,pass,metres
                6G01,WEST,,14:40,,600
                6G01,AAA,,,15:00
                6G01,CCC,,,15:18
                6G01,EAST,15:50
                6G02,EAST,,14:30,,600
                6G02,CCC,,,14:58
                6G02,AAA,,,15:17
                6G02,WEST,15:50
                """));

        assertThat(day).matches(DayReport::isClean);
    }

    @Test
    void aTrainThatIsLeftOutIsCountedWithTheReason() {
        DayReport day = run(plan("left-out-train-not-counted"));

        assertThat(day.trains()).isEqualTo(day.completed() + 1);
        assertThat(day.leftOut()).singleElement().asString().contains("2A03", "BBB", "231 m");
    }

    @Test
    void aTrainTakesItsBookedPlatformOrAnotherWhenThatIsTaken() {
        DayPlan plan = atTerminus("""
                2A01,AAA,,07:00,,,2A02,
                2A01,BBB,07:08,,,3,,
                2A02,BBB,,07:50,,3,,
                2A02,AAA,07:58,,,,,
                2A03,AAA,,07:10,,,,
                2A03,BBB,07:18,,,3,,
                2A05,AAA,,07:20,,,,
                2A05,BBB,07:28,,,9,,
                """);
        DayReport day = run(plan);

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.maxDelaySeconds()).isLessThan(30);
        assertThat(platformsOf("2A01")).isEqualTo(platformsOf("2A02")).containsExactly("3");
        assertThat(platformsOf("2A03")).singleElement().isNotEqualTo("3");
        assertThat(day.bookedPlatformPercent()).isEqualTo(66.6);
        assertThat(plan.warnings()).singleElement().asString().contains("platform", "9", "BBB");
    }

    @Test
    void stockThatCannotBeShuntedToItsBookedPlatformLeavesFromItsOwnWithAWarning() {
        DayPlan plan = atTerminus("""
                2A01,AAA,,07:00,,,2A02,
                2A01,BBB,07:08,,,1,,
                2A02,BBB,,07:12,,3,,
                2A02,AAA,07:20,,,,,
                """);

        assertThat(run(plan)).matches(DayReport::isClean);
        assertThat(platformsOf("2A02")).containsExactly("1");
        assertThat(plan.warnings()).singleElement().asString().contains("2A02", "platform 1", "platform 3");
    }

    @Test
    void aPortionThatIsLongerThanItsTrainGetsAWarning() {
        DayPlan plan = plan(new RandomStation(RandomStation.A_TERMINUS), new TextFile("day.csv", """
                headcode,tiploc,arrive,depart,forms,divides,metres
                2A01,AAA,,07:00,2A02,,100
                2A01,BBB,07:08,,,,
                2A02,BBB,,07:30,,2A04,100
                2A02,AAA,07:38,,,,
                2A04,BBB,,07:40,,,150
                2A04,AAA,07:48,,,,
                """));

        assertThat(plan.warnings()).singleElement().asString().contains("2A02", "150 m", "2A04", "50 m");
    }

    @Test
    void aTrainThatAPersonSendsToAnotherPlatformCarriesOnWithItsWorking() {
        DayPlan plan = atTerminus("""
                2A01,AAA,,07:00,,,2A02,
                2A01,BBB,07:08,,,1,,
                2A02,BBB,,07:20,,1,,
                2A02,AAA,07:28,,,,,
                """);
        Simulation railway = worked(plan);
        setByHand(railway, plan, "b-w-down-home:p3");
        handBack(railway);
        until(railway, () -> all(TrainCompleted.class).count() == 2);

        assertThat(platformsOf("2A01")).isEqualTo(platformsOf("2A02")).containsExactly("4");
    }

    @Test
    void aDriverWhoIsSignalledTheWrongWayStopsAndRings() {
        DayPlan plan = plan("fork", HEADER + "2A01,AAA,,07:00,,,,\n2A01,CCC,07:05,,,,,\n");
        Simulation railway = worked(plan);
        setByHand(railway, plan, "junction:north");
        until(railway, () -> all(Telephoned.class).findAny().isPresent());

        assertThat(all(Telephoned.class).map(Telephoned::text).distinct())
                .singleElement()
                .asString()
                .contains("2A01", "wrong way", "Eastfield");
        assertThat(railway.world().trains()).singleElement().satisfies(train -> {
            assertThat(train.speed()).isZero();
            assertThat(train.body().front().track().text()).isEqualTo("approach");
        });
        handBack(railway);
        until(railway, () -> all(TrainCompleted.class).count() == 1);
    }

    @Test
    void aTrainIsCheckedAtTheHomeWhileTheStarterMustStayAtDanger() {
        run(plan("three-boxes", HEADER + """
                2A01,BBOX,,07:04,,,,
                2A01,CBOX,07:20,07:30,,,,
                2A01,BEYOND,08:00,,,,,
                1A02,ABOX,,07:00,,,,
                1A02,BBOX,,,07:06,,,
                1A02,CBOX,,,07:12,,,
                1A02,BEYOND,08:00,,,,,
                """));

        List<Event> atHome = events.stream()
                .filter(event ->
                        (event instanceof SignalOff off && off.signal().text().equals("b-up-home"))
                                || (event instanceof TrackOccupied track
                                        && track.trackCircuit().text().equals("b-up-berth")))
                .toList();
        assertThat(atHome).hasExactlyElementsOfTypes(TrackOccupied.class, SignalOff.class);
    }

    @Test
    void stockStartsTheDayWhereItIsStabled() {
        DayPlan plan = plan(new RandomStation(RandomStation.A_TERMINUS), new TextFile("day.csv", """
                headcode,tiploc,arrive,depart,platform,stands,since
                2A01,BBB,,08:00,2,p1,06:00
                2A01,AAA,08:08,,,,
                2A02,AAA,,07:00,,,
                2A02,BBB,07:08,,2,,
                """));

        assertThat(run(plan)).matches(DayReport::isClean);
        assertThat(platformsOf("2A01")).containsExactly("2");
        assertThat(platformsOf("2A02")).singleElement().isNotEqualTo("2");
    }

    @Test
    void aStuckTrainSaysWhatItWantsAndWhatHoldsThat() {
        DayPlan plan = plan("three-boxes", HEADER + """
                2A01,ABOX,,07:00,,,,
                2A01,CBOX,07:12,,,,,
                2A02,ABOX,,07:05,,,,
                2A02,CBOX,07:17,,,,,
                """).once(0, 0);
        manned = true;
        Simulation railway = worked(plan);
        StuckTrains stuck = new StuckTrains(plan);
        for (int second = 0; second < 1800; second++) {
            railway.step();
            stuck.follow(railway.world(), railway.now());
        }

        assertThat(FirstCause.of(stuck.at(railway.world(), railway.waits())))
                .singleElement()
                .satisfies(cause -> {
                    assertThat(cause.trains()).singleElement().satisfies(first -> {
                        assertThat(first.headcode().text()).isEqualTo("2A01");
                        assertThat(first.since().timeOfDay()).startsWith("07:00");
                        assertThat(first.wants()).contains("a-up-starter");
                        assertThat(first.heldBy()).contains("a-b-up");
                    });
                    assertThat(cause.behind())
                            .extracting(train -> train.headcode().text())
                            .containsExactly("2A02");
                });
    }

    @Test
    void aLocomotiveRunsRoundItsTrainBySignalledMoves() {
        DayPlan plan = plan("run-round");
        DayReport day = run(plan);

        assertThat(plan.warnings()).isEmpty();
        assertThat(day).matches(DayReport::isClean);
        assertThat(day.refusals() + day.maxDelaySeconds()).isZero();
        assertThat(all(TrainDivided.class).map(parted -> parted.portion().text()))
                .containsExactly("0A01");
        assertThat(all(SignalOff.class).map(off -> off.signal().text()))
                .containsSubsequence("b-platform-down", "b-neck", "b-loop-up", "b-platform-up");
        assertThat(all(TrainsCoupled.class)).hasSize(1);
        assertThat(all(Described.class)
                        .filter(shown -> shown.berth().text().equals("b-platform"))
                        .map(shown -> shown.train().text()))
                .containsExactly("1A01", "0A01", "1A01", "1A02");
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 6 * Integer.getInteger("lineclear.seeds", 1));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomStationRunsATimetableThatFitsIt(int seed) {
        RandomStation station = new RandomStation(seed);
        DayPlan plan = plan(station, station.timetable());
        DayReport day = run(plan);

        assertThat(plan.warnings()).isEmpty();
        assertThat(day).matches(DayReport::isClean);
        assertThat(day.refusals()).isZero();
        assertThat(day.meanDelaySeconds()).isLessThan(60);
        assertThat(all(TrainsCoupled.class)).hasSize(station.joins());
        assertThat(all(TrainDivided.class)).hasSize(station.divisions());
        assertThat(Day.run(plan, seed, 900, entry -> {})).matches(DayReport::isClean);
    }
}
