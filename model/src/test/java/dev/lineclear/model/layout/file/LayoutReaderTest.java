package dev.lineclear.model.layout.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.BellCode;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.BellCodes;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutReaderTest {
    private static final String SHORT_FORM = """
            format: 1
            lines:
              - id: main
                method: absolute-block
                mph: 60
                boxes:
                  - {id: a, at: 1m00ch, tiploc: ABOX}
                  - {id: b, at: 5m00ch, turn-back: [down], sidings: [down]}
            """;

    //            a-starter              b-home           /-- b-bay --|
    //  -- a-stand --|-- a-out -- plain -- b-berth --|-- b-toe -- b-main -- b-far --|
    private static final String LONG_FORM = """
            format: 1
            boxes: [{id: a}, {id: b}]
            tracks:
              - {id: a-stand, from: j0, to: j1, metres: 300, circuit: a-stand, box: a}
              - {id: a-out, from: j1, to: j2, metres: 200, circuit: a-out, box: a}
              - {id: plain, from: j2, to: j3, metres: 3000}
              - {id: b-berth, from: j3, to: j4, metres: 200, circuit: b-berth, box: b}
              - {id: b-toe, from: j4, to: j5, metres: 100, circuit: b-points, box: b}
              - {id: b-main, from: j5, to: j6, metres: 50, circuit: b-points, box: b}
              - {id: b-bay, from: j5, to: j7, metres: 50, circuit: b-points, box: b}
              - {id: b-far, from: j6, to: j8, metres: 300, circuit: b-far, box: b}
            points:
              - {id: b-1, box: b, toe: b-toe, normal: b-main, reverse: b-bay}
            signals:
              - {id: a-starter, box: a, kind: starter, track: a-stand, facing: down}
              - {id: b-home, box: b, kind: home, track: b-berth, facing: down}
            sections:
              - {id: a-b, method: absolute-block, home: b-home}
            """;

    private static Layout read(String yaml) {
        return LayoutReader.read(new TextFile("f.yaml", yaml));
    }

    @Test
    void aWaysideBoxGetsItsSignalsAndASectionForEachLine() {
        Layout layout = read(SHORT_FORM);
        assertThat(layout.sections()).extracting(section -> section.id().text()).containsExactly("a-b-down", "b-a-up");
        assertThat(layout.signalsAt(new BoxId("a")))
                .extracting(signal -> signal.id().text())
                .containsExactlyInAnyOrder(
                        "a-down-distant", "a-down-home", "a-down-starter", "a-up-distant", "a-up-home", "a-up-starter");
    }

    @Test
    void aTrainCanBeTurnedBackOrPutAwayButNotSentTheWrongWay() {
        assertThat(read(SHORT_FORM).routesFrom(new SignalId("b-down-turnback")))
                .extracting(route -> route.id().text())
                .containsExactlyInAnyOrder("b-down-turnback:a-up-home", "b-down-turnback:b-down-siding");
    }

    @Test
    void routesAndClearingPointsFollowFromTheTrackGraph() {
        Layout layout = read(LONG_FORM);
        assertThat(layout.route(new RouteId("b-home:b-bay")).points())
                .isEqualTo(Map.of(new PointsId("b-1"), Lie.REVERSE));
        // The bay is too short to be a safe overrun, so only the main line is.
        assertThat(layout.section(new SectionId("a-b")).first().clearingPoints())
                .singleElement()
                .satisfies(clearing -> {
                    assertThat(clearing.points()).isEqualTo(Map.of(new PointsId("b-1"), Lie.NORMAL));
                    assertThat(clearing.circuits()).containsExactly(new CircuitId("b-points"), new CircuitId("b-far"));
                });
    }

    @Test
    void aLayoutCanChangeABellCode() {
        BellCodes bells = read(SHORT_FORM + "bells: {class-2: 3-1-2}").bells();
        assertThat(bells.offerOf(new Headcode("2H04"))).isEqualTo(new BellCode("3-1-2"));
        assertThat(bells.signalOf(new BellCode("3-1"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            at: 5m00ch        | at: 5m80ch         | f.yaml:8: at: '5m80ch' is not a mileage
            at: 5m00ch        | at: 1m40ch         | f.yaml:8: box b is 805 m from a
            id: b,            | id: a,             | f.yaml:8: box a is already declared at line 7
            id: b,            | id: world,         | f.yaml:8: box world has an id that is kept
            sidings:          | sidngs:            | f.yaml:8: a box has no key 'sidngs'
            turn-back: [down] | turn-back: [north] | f.yaml:8: turn-back: there is no such thing as 'north'
            mph: 60           | mph: fast          | f.yaml:5: mph: expected a whole number
            format: 1         | format: 2          | f.yaml:1: this is layout format 2
            format: 1         | name: x            | f.yaml:1: a layout needs 'format:'
            tiploc: ABOX}     | tiploc: ABOX       | f.yaml:8: this is not YAML
            """)
    void namesTheLineAndCauseOfAMistakeInTheShortForm(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(SHORT_FORM.replace(right, wrong)))
                .isInstanceOf(LayoutMistakes.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            j8, metres: 300                   | j8, metres: 100                  | f.yaml:18: section a-b has no clearing point
            - {id: a-starter                  | "#"                              | f.yaml:18: section a-b has no protecting signal
            - {id: a-b,                       | "- {id: a-b, home: a-starter, method: absolute-block} #" | f.yaml:15: signal a-starter leads to b-home at another box
            reverse: b-bay                    | reverse: b-far                   | f.yaml:13: points b-1 needs three different tracks
            j7, metres: 50, circuit: b-points | j7, metres: 50, circuit: b-bay   | f.yaml:13: points b-1 could move under a train
            200, circuit: a-out, box: a       | 200                              | f.yaml:15: signal a-starter would not go back behind a train
            track: b-berth                    | track: b-birth                   | f.yaml:16: there is no track 'b-birth'
            """)
    void namesTheLineAndCauseOfAMistakeInTheLongForm(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(LONG_FORM.replace(right, wrong)))
                .isInstanceOf(LayoutMistakes.class)
                .hasMessageContaining(message);
    }

    @Test
    void reportsEveryMistakeAtOnce() {
        assertThatThrownBy(() -> read(SHORT_FORM
                        .replace("1m00ch", "one")
                        .replace("sidings", "siding")
                        .replace("60", "0")))
                .isInstanceOfSatisfying(
                        LayoutMistakes.class,
                        found -> assertThat(found.mistakes())
                                .extracting(LayoutMistakes.Mistake::line)
                                .containsExactly(5, 7, 8));
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 2000; round++) {
            StringBuilder text = new StringBuilder(List.of(
                            SHORT_FORM,
                            LONG_FORM,
                            SINGLE_LINE,
                            LayoutFiles.source(round % 40 == 3 ? "junction" : "st-ives")
                                    .text())
                    .get(round % 4));
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(4), String.valueOf("abj0159:,[]{}-*& \n".charAt(random.nextInt(18))));
            try {
                read(text.toString());
            } catch (LayoutMistakes expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1999);
    }

    private static final String SINGLE_LINE = """
            format: 1
            boxes: [{id: a}, {id: b}]
            tracks:
              - {id: a-stand, from: j0, to: j1, metres: 400, circuit: a-stand, box: a}
              - {id: a-throat, from: j1, to: j2, metres: 200, circuit: a-throat, box: a}
              - {id: a-berth, from: j2, to: j3, metres: 200, circuit: a-berth, box: a}
              - {id: plain, from: j3, to: j4, metres: 3000}
              - {id: b-berth, from: j4, to: j5, metres: 200, circuit: b-berth, box: b}
              - {id: b-throat, from: j5, to: j6, metres: 200, circuit: b-throat, box: b}
              - {id: b-stand, from: j6, to: j7, metres: 400, circuit: b-stand, box: b}
            signals:
              - {id: a-starter, box: a, kind: starter, track: a-stand, facing: down}
              - {id: a-home, box: a, kind: home, track: a-berth, facing: up}
              - {id: b-home, box: b, kind: home, track: b-berth, facing: down}
              - {id: b-starter, box: b, kind: starter, track: b-stand, facing: up}
            sections:
              - {id: a-b, home: a-home, method: tokenless-block}
              - {id: a-b, home: b-home, method: tokenless-block}
            """;

    @Test
    void aSingleLineIsOneSectionWithTwoEnds() {
        Section section = read(SINGLE_LINE).section(new SectionId("a-b"));
        assertThat(section.passages())
                .extracting(passage -> passage.home().text())
                .containsExactly("b-home", "a-home");
        assertThat(section.tracks()).extracting(TrackId::text).containsExactly("a-berth", "plain", "b-berth");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            b-home, method: tokenless-block | b-home, method: absolute-block | f.yaml:18: section a-b has ends that disagree on the method: tokenless-block at a-home, and absolute-block at b-home
            - {id: b-starter                | "#"                            | f.yaml:18: section a-b has no protecting signal: no route leads to a-home
            j7, metres: 400                 | j7, metres: 100                | f.yaml:18: section a-b has no clearing point: b needs 400 m
            {id: a-b, home: a-home          | {id: b-a, home: a-home         | f.yaml:17: section b-a is declared at 1 home signals
            tokenless-block                 | track-circuit-block            | f.yaml:12: signal a-starter leads over track plain, which is in no block section
            a, kind: starter                | a, form: two-aspect, kind: starter | f.yaml:12: signal a-starter has two aspects, and there is no distant after it
            """)
    void aSingleLineThatCannotBeMadeSafeIsRefused(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(SINGLE_LINE.replace(right, wrong)))
                .isInstanceOf(LayoutMistakes.class)
                .hasMessageContaining(message);
    }

    @Test
    void aLayoutCanOverrideWhatIsDerivedForARoute() {
        String junction = LayoutFiles.source("junction").text();
        RouteId main = new RouteId("central-down-starter:central-east-eastgate-down-1");
        RouteId branch = new RouteId("central-down-starter:central-north-northfield-down-1");
        RouteId up = new RouteId("central-north-up-home:central-up-starter");
        assertThat(read(junction).route(main).protection().flank()).containsKey(new PointsId("central-loop-trap"));
        assertThat(read(junction).route(main).conflictsWith(read(junction).route(up)))
                .isFalse();

        Layout changed = read(junction.replace(
                "routes:\n",
                "routes:\n  - {id: '" + main + "', no-flank: central-loop-trap, overlap-metres: 0, conflicts: '" + up
                        + "'}\n" + "  - {id: '" + branch + "', remove: true}\n"));
        assertThat(changed.route(main).protection())
                .isEqualTo(new Route.Protection(Map.of(), ClearingPoint.NONE, null, List.of(up)));
        assertThat(changed.route(up).conflictsWith(changed.route(main))).isTrue();
        assertThat(changed.routes()).extracting(Route::id).doesNotContain(branch);
        assertThatThrownBy(() -> read(junction.replace("routes:\n", "routes:\n  - {id: nowhere}\n")))
                .hasMessageContaining("there is no route 'nowhere'");
    }
}
