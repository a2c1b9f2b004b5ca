package dev.lineclear.model.layout.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ShortFormTest {
    private static final String TCB = "method: track-circuit-block, mph: 60";
    private static final String ABSOLUTE = "method: absolute-block, mph: 60";

    private static String line(String id, String keys, String... boxes) {
        return "  - {id: " + id + ", " + keys + ", boxes: [{" + String.join("}, {", boxes) + "}]}\n";
    }

    private static Layout read(String... lines) {
        return LayoutReader.read(new TextFile("f.yaml", "format: 1\nlines:\n" + String.join("", lines)));
    }

    private static Layout around(String keys, String station) {
        return read(line(
                "main", keys, "id: a, at: 0m00ch", "id: b, at: 5m00ch, tiploc: BBB, " + station, "id: c, at: 10m00ch"));
    }

    /** The signals and dead ends that a signal has routes to. */
    private static List<String> from(Layout layout, String signal) {
        return layout.routesFrom(new SignalId(signal)).stream()
                .map(route -> route.id().text().split(":", -1)[1])
                .distinct()
                .toList();
    }

    private static List<String> at(Layout layout, String tiploc, Function<TrackId, Optional<String>> name) {
        return layout.place(new Tiploc(tiploc)).orElseThrow().positions().stream()
                .flatMap(position -> name.apply(position.heading().track()).stream())
                .distinct()
                .toList();
    }

    @Test
    void aBoxOnTwoLinesIsAJunctionAtTheEndThatTheBranchLeavesBy() {
        Layout layout = read(
                line("main", ABSOLUTE, "id: a, at: 0m00ch", "id: b, at: 4m00ch", "id: c, at: 8m00ch"),
                line(
                        "out",
                        "method: tokenless-block, mph: 40",
                        "id: b, at: 0m00ch",
                        "id: d, at: 5m00ch, terminus: true"),
                line("in", ABSOLUTE, "id: e, at: 20m00ch", "id: b, at: 15m00ch"));

        assertThat(layout.boxes()).hasSize(5);
        assertThat(from(layout, "b-down-starter")).containsExactlyInAnyOrder("c-down-home", "d-down-home");
        assertThat(from(layout, "b-up-starter")).containsExactlyInAnyOrder("a-up-home", "e-up-home");
        assertThat(from(layout, "b-up-out-home")).containsExactly("b-up-starter");
        assertThat(layout.section(new SectionId("b-d")).method()).isEqualTo(Method.TOKENLESS_BLOCK);
    }

    @Test
    void aLineThatBeginsWhereAnotherEndsCarriesItOnUnlessThatRunsOnToo() {
        String next = line("next", ABSOLUTE, "id: b, at: 0m00ch", "id: c, at: 5m00ch");

        assertThat(from(read(line("main", ABSOLUTE, "id: a, at: 0m00ch", "id: b, at: 4m00ch"), next), "b-down-starter"))
                .containsExactly("c-down-home");
        assertThat(from(
                        read(line("main", ABSOLUTE, "id: a, at: 0m00ch", "id: b, at: 4m00ch, runs-on: true"), next),
                        "b-down-starter"))
                .containsExactlyInAnyOrder("b-down-exit", "c-down-home");
    }

    @Test
    void twoLinesMayJoinTheSameTwoJunctions() {
        Layout layout = read(
                line("main", TCB, "id: a, at: 0m00ch", "id: b, at: 4m00ch"),
                line("avoiding", TCB, "id: a, at: 0m00ch", "id: b, at: 5m00ch"));

        assertThat(layout.sections())
                .extracting(section -> section.id().text())
                .contains("a-b-down", "a-b-avoiding-down");
    }

    @Test
    void everyPlatformOfATerminusLeadsToEveryLineAndSiding() {
        for (int tracks : List.of(1, 2, 4)) {
            for (int platforms : List.of(2, 3, 7, 40)) {
                Layout layout = read(line(
                        "main",
                        TCB + ", tracks: " + tracks,
                        "id: a, at: 0m00ch",
                        "id: b, at: 5m00ch, tiploc: BBB, carriage-sidings: 2, terminus: " + platforms));

                assertThat(at(layout, "BBB", layout::platformAt))
                        .hasSize(platforms)
                        .startsWith("1", "2");
                assertThat(from(layout, tracks == 4 ? "b-down-slow-home" : "b-down-home"))
                        .hasSize(platforms);
                assertThat(layout.routesFrom(new SignalId("b-siding-2-exit"))).hasSize(platforms);
                for (int platform = 1; platform <= platforms; platform++) {
                    assertThat(from(layout, "b-platform-" + platform + "-starter"))
                            .hasSize(tracks == 4 ? 4 : 3);
                }
            }
        }
    }

    @Test
    void aTrainCanArriveOnOneSideOfATerminusWhileAnotherLeavesTheOther() {
        Layout layout = read(line("main", TCB, "id: a, at: 0m00ch", "id: b, at: 5m00ch, terminus: 4"));

        assertThat(layout.route(new RouteId("b-down-home:b-platform-1"))
                        .conflictsWith(layout.routesFrom(new SignalId("b-platform-4-starter"))
                                .get(0)))
                .isFalse();
    }

    @Test
    void loopsAndBaysAreReachedFromTheirOwnDirectionAndNumberedAfterTheRunningLines() {
        Layout layout = around(ABSOLUTE, "loops: [down], bays: [up, up], goods-loops: up");

        assertThat(from(layout, "b-down-home")).containsExactlyInAnyOrder("b-down-starter", "b-down-loop-starter");
        assertThat(from(layout, "b-up-home"))
                .containsExactlyInAnyOrder("b-up-starter", "b-up-goods-loop-starter", "b-up-bay", "b-up-bay-2");
        assertThat(from(layout, "b-up-bay-2-starter")).containsExactly("c-down-home");
        assertThat(layout.platformAt(new TrackId("b-up-bay-2"))).contains("5");
        assertThat(at(layout, "BBB", layout::lineAt)).contains("PL", "GL");
    }

    @Test
    void trapPointsKeepATrainInTheGoodsLoopOffTheMainLine() {
        Route main = around(TCB, "goods-loops: [down]")
                .routesFrom(new SignalId("b-down-starter"))
                .get(0);

        assertThat(main.protection().flank()).containsEntry(new PointsId("b-down-goods-loop-trap"), Lie.NORMAL);
    }

    @Test
    void fourTracksKeepApartUnlessThereAreCrossoversOrTheyNarrow() {
        String four = TCB + ", tracks: 4";

        assertThat(from(around(four, "name: B"), "b-down-slow-home")).containsExactly("b-down-slow-starter");
        assertThat(from(around(four, "crossovers: true"), "b-down-slow-home"))
                .containsExactlyInAnyOrder("b-down-slow-starter", "b-down-fast-starter");
        Layout narrowing = around(four, "onward: {tracks: 2}");
        assertThat(from(narrowing, "b-up-home")).containsExactlyInAnyOrder("b-up-slow-starter", "b-up-fast-starter");
        assertThat(at(narrowing, "BBB", narrowing::lineAt)).containsExactlyInAnyOrder("FL", "SL");
    }

    @Test
    void theBlockSectionBeginsAtAnIntermediateBlockSignalThatTheBoxInRearWorks() {
        Layout layout = around(ABSOLUTE, "intermediate-block: {up: 3m00ch}");
        Signal home = layout.signal(new SignalId("b-up-ib-home"));

        assertThat(home.box()).isEqualTo(new BoxId("b"));
        assertThat(layout.graph().track(home.heading()).stretch().upEnd()).hasToString("3m00ch");
        assertThat(layout.route(new RouteId("b-up-starter:b-up-ib-home"))
                        .protection()
                        .overlap()
                        .metres())
                .isEqualTo(403);
        assertThat(layout.route(new RouteId("b-up-ib-home:a-up-home")).section())
                .isEqualTo(new SectionId("b-a-up"));
    }

    @Test
    void aTwoAspectSignalUnderTrackCircuitBlockHasADistantAndAnOverlap() {
        Layout layout = around(TCB + ", signals: two-aspect", "name: B");

        assertThat(layout.routes())
                .filteredOn(route -> route.section() != null)
                .hasSizeGreaterThan(4)
                .allMatch(layout::passesDistant);
        assertThat(layout.signals()).filteredOn(Signal::isStop).allMatch(signal -> signal.overlapMetres() == 180);
    }

    @Test
    void mileageMayChangeAtABoxOrBetweenTwoAndThenRunTheOtherWay() {
        Layout layout = read(line(
                "main",
                ABSOLUTE + ", places: [{tiploc: ONE, at: 2m00ch}, {tiploc: TWO, at: 52m00ch, after: b}]",
                "id: a, at: 50m00ch",
                "id: b, at: 55m00ch, becomes: 0m00ch",
                "at: 3m00ch, becomes: 54m00ch",
                "id: c, at: 50m00ch, tiploc: CCC"));

        double platformToPlatform = layout.graph()
                        .metres(layout.route(new RouteId("b-down-starter:c-down-home"))
                                .path())
                + layout.graph()
                        .metres(layout.route(new RouteId("c-down-home:c-down-starter"))
                                .path());
        assertThat(platformToPlatform).isCloseTo(7 * Mileage.METRES_PER_MILE, within(1.0));
        assertThat(at(
                        layout,
                        "TWO",
                        track -> layout.sectionOver(track)
                                .map(section -> section.id().text())))
                .containsExactlyInAnyOrder("b-c-down", "c-b-up");
        assertThat(at(layout, "CCC", layout::lineAt)).containsExactly("main");
        Position platform =
                layout.place(new Tiploc("CCC")).orElseThrow().positions().get(0);
        assertThat(layout.graph()
                        .track(platform.heading())
                        .mileageAt(Direction.DOWN, platform.metres())
                        .orElseThrow())
                .hasToString("50m00ch");
    }

    @Test
    void linesThatMeetAtAJointKeepTheirHomeSignalsWhereThoseCanStand() {
        String[] ends = {
            "id: j, at: 5m00ch, down-joint: d, up-joint: u, worked-by: a",
            "id: k, at: 0m00ch, down-joint: d, up-joint: u, worked-by: a"
        };

        Layout signalled = read(
                line("north", TCB, "id: a, at: 0m00ch", ends[0]), line("south", TCB, ends[1], "id: b, at: 5m00ch"));
        Layout through = read(
                line("north", ABSOLUTE, "id: a, at: 0m00ch", ends[0]),
                line("south", ABSOLUTE, ends[1], "id: b, at: 5m00ch"));

        assertThat(signalled.signals()).extracting(Signal::id).contains(new SignalId("j-down-home"));
        assertThat(through.sections())
                .extracting(section -> section.id().text())
                .containsExactly("a-b-down", "b-a-up");
    }

    @Test
    void kilometresGiveTheSameRailwayAsMiles() {
        Layout metric = read(line("main", "method: absolute-block, kmh: 97", "id: a, at: 0km", "id: b, at: 8.047 km"));

        assertThat(metric.box(new BoxId("b")).at()).hasToString("5m00ch");
        assertThat(metric.graph().tracks()).allMatch(track -> track.speed().mph() == 60);
    }

    @Test
    void theFarEndOfAShuttleIsTheOneThatIsWorkedByTheOther() {
        String keys = "method: one-train-working, mph: 40";

        assertThat(read(line(
                                "shuttle",
                                keys,
                                "id: a, at: 0m00ch, terminus: true, worked-by: b",
                                "id: b, at: 4m00ch, terminus: true"))
                        .signals())
                .filteredOn(signal -> signal.form() == Signal.Form.NONE)
                .extracting(signal -> signal.id().text())
                .containsExactly("a-down-start");
    }
}
