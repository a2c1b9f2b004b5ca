package dev.lineclear.launcher.internal.division;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.launcher.Ran;
import dev.lineclear.launcher.internal.division.Division.Share;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.Timetable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class DivisionTest {
    private static final LocalDate DAY = LocalDate.of(2025, 1, 1);
    private static final List<String> FOUR = List.of("Ash", "Birch", "Cedar", "Deal");
    private static final String HEADING = "headcode,tiploc,arrive,depart,metres\n";
    private static final String BOTH_WAYS = HEADING + """
            2A01,S0,,06:00,60
            2A01,S1,06:05,06:06
            2A01,S2,06:11,06:12
            2A01,S3,06:17,
            2B01,S3,,06:00,60
            2B01,S2,06:05,06:06
            2B01,S1,06:11,06:12
            2B01,S0,06:17,
            """;

    @TempDir
    Path folder;

    private static Division divided(String yaml, int boxes) {
        return Division.of(yaml, Timetable.empty(DAY), boxes);
    }

    private static Division divided(String yaml, String csv, int boxes) {
        return Division.of(yaml, CsvTimetable.read(new TextFile("day.csv", csv), DAY), boxes);
    }

    private static Map<String, Double> routeLengths(Layout layout) {
        return layout.routes().stream()
                .collect(Collectors.toMap(
                        route -> route.id().text(), route -> layout.graph().metres(route.path())));
    }

    private JsonNode simulated(Division division, String csv) throws IOException {
        Files.writeString(folder.resolve("line.csv"), csv);
        Path file = Files.writeString(folder.resolve("line.yaml"), division.yaml());
        Ran ran = Ran.lineclear("simulate", file.toString(), "--json");
        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        return ran.json();
    }

    @Test
    void aDoubleLineIsHalvedBetweenItsMiddleStationsAndItsSlotsGiveThemselves() {
        Division halves = divided(OneBox.doubleLine(FOUR), 2);

        assertThat(halves.shares())
                .extracting(Share::places)
                .containsExactlyInAnyOrder(List.of("Ash", "Birch"), List.of("Deal", "Cedar"));
        assertThat(halves.layout().sections())
                .extracting(section -> section.id().text())
                .containsExactly("ash-deal-down", "ash-deal-up");
        assertThat(halves.layout().sections()).noneMatch(Section::slotted);
    }

    @Test
    void aSingleLineIsOneSlottedSectionWithAHomeAtEachEnd() {
        assertThat(divided(OneBox.singleLine(FOUR), 4).layout().sections())
                .hasSize(3)
                .allMatch(section -> section.slotted() && section.passages().size() == 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void everyRouteKeepsItsLengthAndEveryTrainRuns(int boxes) throws IOException {
        for (String yaml : List.of(OneBox.doubleLine(FOUR), OneBox.singleLine(FOUR))) {
            Division division = divided(yaml, BOTH_WAYS, boxes);

            assertThat(division.layout().boxes()).hasSize(boxes);
            assertThat(routeLengths(division.layout()))
                    .isEqualTo(routeLengths(LayoutReader.read(new TextFile("one", yaml))));
            assertThat(simulated(division, BOTH_WAYS).path("completed").asInt()).isEqualTo(2);
        }
    }

    @Test
    void theDrawingTheNamesAndTheOpeningCommentAreKept() {
        Division division = divided(OneBox.doubleLine(FOUR), 2);
        Layout layout = division.layout();

        assertThat(layout.drawing(new TrackId("down4"))).containsExactly(new Spot(400, 0), new Spot(450, 0));
        assertThat(layout.drawing(new TrackId("down4-b"))).containsExactly(new Spot(450, 0), new Spot(500, 0));
        assertThat(layout.nameOf(new SignalId("s-down4-down"))).contains("007");
        assertThat(division.yaml()).startsWith("# The licence.\n");
    }

    @Test
    void aLongTrackIsDividedClearOfTheStationOnIt() {
        String yaml = OneBox.doubleLine(List.of("Ash", "Birch"))
                .replaceAll(".*id: s-down2-down.*\n", "")
                .replace(
                        "id: down2, from: down-j2, to: down-j3, metres: 1501",
                        "id: down2, from: down-j2, to: down-j3, metres: 1")
                .replace("to: down-j4, metres: 180", "to: down-j4, metres: 2000");
        Layout layout = divided(yaml, 2).layout();

        assertThat(layout.graph().track(new TrackId("down3")).metres()).isEqualTo(500);
        assertThat(layout.platformAt(new TrackId("down3"))).isEmpty();
        assertThat(layout.platformAt(new TrackId("down3-b"))).contains("1");
        assertThat(layout.places()).allMatch(place -> place.positions().size() == 2);
    }

    @Test
    void noSectionCoversAPlatformWhereATrainEnds() {
        String yaml = OneBox.doubleLine(List.of("Ash", "Birch")).replaceAll(".*id: s-down2-down.*\n", "");
        assertThat(divided(yaml, 2).layout().boxes()).hasSize(2);

        assertThatThrownBy(() -> divided(yaml, HEADING + "2A01,S0,,06:00,60\n2A01,S1,06:05,\n", 2))
                .hasMessageContaining("it can have only 1");
    }

    @Test
    void noSlotIsGivenToATrainThatTurnsBackBeforeTheHomeSignal() {
        String yaml = """
                format: 1
                boxes: [{id: panel}]
                boundaries: [{joint: j0}, {joint: j5}]
                tracks:
                  - {id: t0, from: j0, to: j1, metres: 400, circuit: c0, box: panel, line: a, miles: [0m00ch, 0m20ch]}
                  - {id: t1, from: j1, to: j2, metres: 300, circuit: c1, box: panel}
                  - {id: t2, from: j2, to: j3, metres: 900, circuit: c2, box: panel}
                  - {id: t3, from: j3, to: j4, metres: 400, circuit: c3, box: panel, line: b, miles: [0m00ch, 0m20ch]}
                  - {id: t4, from: j4, to: j5, metres: 400, circuit: c4, box: panel}
                places:
                  - {tiploc: S0, line: a, at: 0m10ch}
                  - {tiploc: S1, line: b, at: 0m10ch}
                signals:
                """;
        for (String post : List.of("t0 down", "t1 down", "t3 down", "t1 up", "t2 up", "t3 up", "t4 up")) {
            yaml += "  - {id: s-" + post.replace(' ', '-') + ", box: panel, kind: starter, form: three-aspect,"
                    + " overlap-metres: 0, track: " + post.replace(" ", ", facing: ") + "}\n";
        }
        String csv = HEADING + "2A01,S0,,06:00,60\n2A01,S1,06:05,06:10\n2A01,S0,06:15,\n";

        assertThat(divided(yaml, csv, 2).layout().sections())
                .flatExtracting(Section::passages)
                .extracting(passage -> passage.home().text())
                .doesNotContain("s-t3-down");
    }

    @Test
    void theBusyEndOfALineGetsTheSmallerBox() {
        StringBuilder csv = new StringBuilder(HEADING);
        for (int hour = 10; hour < 22; hour++) {
            csv.append("2AHH,S0,,HH:00,60\n2AHH,S1,HH:05,\n".replace("HH", String.valueOf(hour)));
        }
        List<String> six = List.of("Ash", "Birch", "Cedar", "Deal", "Elm", "Fir");

        assertThat(divided(OneBox.singleLine(six), csv.toString(), 2).shares())
                .extracting(share -> share.places().size())
                .containsExactlyInAnyOrder(2, 4);
    }

    @Test
    void anOverlapStaysInItsSignalsBox() {
        String yaml = OneBox.doubleLine(FOUR)
                .replace("overlap-metres: 0, track: down3,", "overlap-metres: 900, track: down3,");
        Layout layout = divided(yaml, 3).layout();
        Route route = layout.routesFrom(new SignalId("s-down2-down")).get(0);

        assertThat(route.protection().overlap().metres()).isEqualTo(900);
        assertThat(layout.graph().tracks()).extracting(Track::id).doesNotContain(new TrackId("down4-b"));
    }

    @Test
    void anyNameGivesABoxAnIdOfItsOwn() {
        Division division = divided(OneBox.singleLine(List.of("World", "東京", "Écu: #1 \"é\"", "écu 1 e")), 4);

        assertThat(division.shares())
                .extracting(share -> share.id().text())
                .containsExactlyInAnyOrder("world-2", "s1", "ecu-1-e", "ecu-1-e-2");
        assertThat(division.layout().boxes()).anyMatch(box -> box.name().equals("Écu: #1 \"é\""));
    }

    @Test
    void oneBoxIsTheLayoutAsItWas() {
        assertThat(divided(OneBox.singleLine(FOUR), 1).yaml()).isEqualTo(OneBox.singleLine(FOUR));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 5, 1000})
    void aNumberThatCannotBeHadIsRefusedWithTheMostThatCan(int boxes) {
        assertThatThrownBy(() -> divided(OneBox.singleLine(FOUR), boxes))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("among " + boxes + " boxes: it can have from 1 to 4");
    }

    @Test
    void theImportWritesNothingIfItCannotDivide() {
        Path out = folder.resolve("out.yaml");
        Ran ran = Ran.lineclear(
                "import", "ts2", "src/test/resources/terminus.json", "--out", out.toString(), "--boxes", "1000");

        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains("cannot be divided among 1000 boxes");
        assertThat(out).doesNotExist();
    }
}
