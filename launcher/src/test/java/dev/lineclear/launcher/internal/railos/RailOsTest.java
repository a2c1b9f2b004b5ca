package dev.lineclear.launcher.internal.railos;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.Contract;
import dev.lineclear.launcher.Ran;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RailOsTest {
    private static final String UNIT = ";A unit;0;80;100;30;800,";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName("windows-1252")))
                .toString();
    }

    private String out() {
        return folder.resolve("out.yaml").toString();
    }

    private Ran imported(String railway, String timetable) throws IOException {
        return Ran.lineclear(
                "import",
                "railos",
                file("in.rly", railway),
                "--timetable",
                file("in.ttb", timetable),
                "--out",
                out(),
                "--json",
                "--force");
    }

    private String csv() throws IOException {
        return Files.readString(folder.resolve("out.csv"));
    }

    /** Gives the log. */
    private String completes(int trains) {
        Ran ran = Ran.lineclear("simulate", out(), "--log");
        assertThat(ran.out())
                .contains(trains + " of " + trains + " trains completed", "0 collisions, 0 derailments, 0 signals");
        assertThat(ran.err().lines().filter(line -> !line.startsWith("{"))).isEmpty();
        return ran.err();
    }

    @Test
    void aLocomotiveLeavesItsCoachesRunsRoundAndTakesThemBack() throws IOException {
        JsonNode report =
                imported(Sketch.railway(Sketch.BRANCH), Sketch.BRANCH_TRAINS).json();
        assertThat(report.path("points").asInt()).isEqualTo(4);
        assertThat(report.path("leftOut").toString()).contains("level crossings: 1 (1-0)", "A label");
        assertThat(completes(4)).contains("train-divided", "trains-coupled").doesNotContain("wait no longer");
        assertThat(Contract.LAYOUT.mistakesIn(Contract.yaml(Files.readString(Path.of(out())))))
                .isEmpty();
    }

    private int meanDelay() {
        return Ran.lineclear("simulate", out(), "--json")
                .json()
                .required("meanDelaySeconds")
                .asInt();
    }

    @Test
    void coachesGetTheirLocomotiveBackUnderAnotherHeadcodeAndAreNotLateForWaiting() throws IOException {
        imported(
                Sketch.railway(Sketch.BRANCH),
                Sketch.timetable(
                        "2A01;Down;40;80;200;60;1000,07:00;Snt;0-0 1-0,07:02;07:02;A,07:05;07:06;B,07:10;C,07:11;rsp;5A01;75-0,07:12;Fns;0A01",
                        "5A01;Coaches,07:11;Sfs;2A01,07:36;jbo;0A02,07:37;cdt,07:38;Fns;2A02",
                        "0A01;Engine,07:12;Sns;2A01,07:13;C,07:16;D,07:17;cdt,07:18;Fns;0A02",
                        "0A02;Engine,07:18;Sns;0A01,07:19;D,07:21;pas;E,07:24;B,07:25;cdt,07:27;B,07:34;C,07:36;Fjo;5A01",
                        "2A02;Up,07:38;Sns;5A01,07:45;C,07:49;07:50;B,07:53;pas;A,07:55;Fer;0-0"));
        assertThat(csv()).contains("2A02,C,07:38:00,07:45:00,,40,50,,Up,,,0.36,");
        assertThat(completes(5)).contains("trains-coupled");
        assertThat(meanDelay()).isLessThan(30);
    }

    @Test
    void coachesThatAreJoinedByALocomotiveGetItsPower() throws IOException {
        imported(
                Sketch.railway("{->--<AA>--------------------B>-}"),
                Sketch.timetable(
                        "2A01;Coaches;0;80;100;30;0,07:00;Snt;6-0 7-0,07:10;jbo;0A01,07:15;A,07:18;B,Frh",
                        "0A01;Engine;0;80;100;30;2000,07:02;Snt;0-0 1-0,07:08;A,07:10;Fjo;2A01"));
        assertThat(completes(2)).contains("trains-coupled");
        assertThat(meanDelay()).isZero();
    }

    @Test
    void trainsCrossAtALoopThatHasNoSignals() throws IOException {
        String drawing = """
                {--A------y-BB-z------C--}
                          L-BB-J
                """;
        String calls = "07:00;Snt;%s,07:01;07:02;%s,07:04;07:05;B,07:07;07:08;%s,07:10;Fer;%s";
        JsonNode report = imported(
                        Sketch.railway(drawing),
                        Sketch.timetable(
                                "2A01" + UNIT + calls.formatted("0-0 1-0", "A", "C", "25-0"),
                                "2B01" + UNIT + calls.formatted("25-0 24-0", "C", "A", "0-0")))
                .json();
        assertThat(report.path("added").toString()).contains("signals at passing loops that have none: 4");
        completes(2);
        assertThat(meanDelay()).isLessThan(30);
    }

    @Test
    void servicesThatAreNotEntriesAfterTheStartTimeAreNotPassedOverInSilence() throws IOException {
        String service = "2A01" + UNIT + "08:00;Snt;0-0 1-0,08:05;Fer;4-0";
        Ran runTogether = imported(Sketch.railway("{>A>}"), "06:00 " + service + " " + service);
        assertThat(runTogether.status()).isEqualTo(2);
        assertThat(runTogether.err()).contains("in.ttb: its entries have been run together");
        assertThat(imported(Sketch.railway("{>A>}"), service + "\0" + Sketch.timetable())
                        .out())
                .contains("services before the timetable's start time: 1 (2A01)");
    }

    @Test
    void aStationHasThePlainTiplocThoughItsSidingsComeFirst() throws IOException {
        imported(
                Sketch.railway("{>A>B>}")
                        .replace("\nA\0", "\nAlresford Sidings\0")
                        .replace("\nB\0", "\nAlresford\0"),
                Sketch.timetable());
        assertThat(LayoutFiles.load(out()).places())
                .extracting(place -> place.tiploc() + " " + place.name())
                .containsExactly("ALRESF2 Alresford Sidings", "ALRESFO Alresford");
    }

    @Test
    void lengthsSpeedsSignalsDirectionsAndTheDrawingAreKept() throws IOException {
        String drawing = """

                {-->y-+-#-)-}
                    L-+-#-(-]
                """;
        Ran ran = Ran.lineclear("import", "railos", file("in.rly", Sketch.railway(drawing, 1)), "--out", out());
        assertThat(folder.resolve("out.csv")).doesNotExist();
        Layout layout = LayoutFiles.load(out());
        Function<String, Track> track = id -> layout.graph().track(new TrackId(id));
        assertThat(track.apply("t0-1").metres())
                .isEqualTo(440); // Its four cells, and room outside the map for a train.
        assertThat(track.apply("t5-1").oneWay()).isEqualTo(Direction.DOWN);
        // It is the only way out of the siding, whose signal must have a route.
        assertThat(track.apply("t0-1").oneWay()).isNull();
        assertThat(ran.out()).containsPattern("Added:\\R.*a signal needs both ways.*t0-1");
        assertThat(layout.drawing(new TrackId("t0-1")))
                .startsWith(new Spot(-12, 24))
                .endsWith(new Spot(84, 24));
        assertThat(track.apply("t4-1-toe").metres()
                        + track.apply("t4-1-reverse").metres())
                .isEqualTo(120);
        assertThat(List.of(
                        track.apply("t4-1-normal").speed().mph(),
                        track.apply("t4-1-reverse").speed().mph()))
                .containsExactly(50, 25);
        assertThat(layout.graph().tracks())
                .filteredOn(each -> each.crosses() != null)
                .hasSize(2);
        assertThat(layout.signals())
                .filteredOn(signal -> signal.id().text().startsWith("s"))
                .extracting(signal -> signal.id() + " " + signal.kind() + " "
                        + signal.heading().direction())
                .containsExactly("s3-1 INTERMEDIATE DOWN", "s10-1 SHUNT DOWN", "s10-2 SHUNT UP");
    }

    @Test
    void aShuttleOnALineWithNoSignalsRunsOnPastMidnight() throws IOException {
        JsonNode report = imported(
                        Sketch.railway("[AA---B---CC]"),
                        Sketch.timetable(
                                "2A01" + UNIT
                                        + "23:20;Snt-sh;1-0 2-0;2B01,23:21;A,23:23;23:24;B,23:27;C,23:28;cdt,23:29;Fns;2B01,R;20;2;2",
                                "2B01,23:29;Sns;2A01,23:31;C,23:36;A,23:37;cdt,23:40;Fns-sh;2A01;5C00,R;20;2;2",
                                "5C00,24:20;Sns-fsh;2B01,24:22;A,24:25;B,Frh"))
                .json();
        assertThat(report.path("added").toString()).contains("signals where trains start, end or turn");
        assertThat(csv()).contains("2A05,A,00:00:00,00:01:00");
        assertThat(completes(7).lines().filter(line -> line.contains("\"train-placed\"")))
                .hasSize(1);
    }

    @Test
    void aTrainComesOnOverPointsAndGoesBackByALoop() throws IOException {
        String drawing = """
                {y-A-7
                 L---J
                """;
        imported(
                Sketch.railway(drawing),
                Sketch.timetable("2A01" + UNIT + "07:00;Snt;0-0 1-0,07:02;07:03;A,07:06;Fer;0-0,R;1;1;2"));
        assertThat(completes(3)).doesNotContain("train-reversed");
    }

    @Test
    void aTrainMayStartBetweenPlacesAndGoAgainstThePreferredDirection() throws IOException {
        JsonNode report = imported(
                        Sketch.railway("{--A->--->--B-}", 0),
                        Sketch.timetable(
                                "6A01" + UNIT + "07:00;Snt;8-0 7-0,07:02;pas;A,07:03;pas;B,07:04;Fer;0-0",
                                "0X00" + UNIT + "07:00;Snt;3-0 4-0;S"))
                .json();
        assertThat(report.path("added").toString()).contains("needs both ways");
        assertThat(report.path("leftOut").toString()).contains("6A01 at B", "no timetable: 1 (0X00)");
        completes(1);
    }

    @Test
    void referencesThatAreForeignOrUsedAgainStillLinkTheRightTrains() throws IOException {
        String in = UNIT + "%s:00;Snt;0-0 1-0,%<s:04;A,%<s:05;cdt,%<s:06;Fns;=IC-77";
        String out = ";=cmd(),%s:06;Sns;RE12,%<s:10;A,%<s:14;Fer;0-0";
        imported(
                Sketch.railway("{->-<AA]"),
                Sketch.timetable(
                        "=IC-77" + out.formatted("09"),
                        "RE12" + in.formatted("07"),
                        "RE12" + in.formatted("09"),
                        "=IC-77" + out.formatted("07")));
        assertThat(csv()).contains("RE12 A unit").doesNotContain("=");
        assertThat(completes(4).lines().filter(line -> line.contains("\"train-placed\"")))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            07:61;Snt;0-0 1-0,07:05;Fer;4-0            | '07:61' is not a time
            07:00;Snt;0-0 3-0,07:05;Fer;4-0            | no track joins 0-0 to 3-0
            07:00;Snt;0-0 1-0,07:05;Fer;3-0            | there is no continuation at 3-0
            07:00;Snt;0-0 1-0,07:02;cdt,07:05;Fer;4-0  | cdt needs a train that is standing
            07:00;Snt;0-0 1-0,07:02;Nowhere,Frh        | no track at 'Nowhere'
            07:00;Snt;0-0 1-0,07:02;A                  | it has no finish
            07:00;Sns;1Z99,07:05;Fns;1Z98              | nothing says where they start
            """)
    void aServiceWithAMistakeIsNamedAndTheRestAreKept(String service, String reason) throws IOException {
        JsonNode report = imported(
                        Sketch.railway("{>A>}"),
                        Sketch.timetable("1B01" + UNIT + service, "2A01" + UNIT + "08:00;Snt;0-0 1-0,08:05;Fer;4-0"))
                .json();
        assertThat(report.path("trains").asInt()).isEqualTo(1);
        assertThat(report.path("leftOut").valueStream().map(JsonNode::asString))
                .anyMatch(line -> line.contains(reason) && line.endsWith("(1B01)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3  | 50001  | in.rly:4: a railway may have up to 50000 elements
            6  | 17     | in.rly:7: 17 is not a kind of track
            7  | 20001  | in.rly:8: track may be up to 20000 cells
            8  | x      | in.rly:9: expected a whole number, not 'x'
            9  | 100001 | in.rly:10: an element may be up to 100000 m
            4  | Hello  | this is not a RailOS railway
            """)
    void aMistakeInTheRailwayIsNamedAndNothingIsWritten(int line, String wrong, String message) throws IOException {
        String[] lines = Sketch.railway("{>A>}").split("\r\n", -1);
        lines[line] = wrong;
        Ran ran = imported(String.join("\r\n", lines), Sketch.timetable());
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.err()).contains(message);
        assertThat(Path.of(out())).doesNotExist();
    }

    @Test
    void repeatsCountTowardsTheLimitOnTrains() throws IOException {
        assertThat(imported(
                                Sketch.railway("{>A>}"),
                                Sketch.timetable("2A01" + UNIT + "08:00;Snt;0-0 1-0,08:05;Fer;4-0,R;1;1;20000"))
                        .err())
                .contains("in.ttb: a timetable may have up to 20000 trains");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void otherEncodingsAndLineEndsGiveTheSame(String encoding) throws IOException {
        String name = "Gare d’Été \"#1\": {x}";
        String railway = Sketch.railway(Sketch.BRANCH).replace("\nB\0", "\n" + name + "\0");
        String timetable = Sketch.BRANCH_TRAINS.replace(";B,", ";" + name + ",");
        imported(railway, timetable);
        assertThat(LayoutFiles.load(out()).places())
                .anyMatch(place -> place.name().equals(name));
        for (String end : List.of("\n", "\r", "\r\r\n")) {
            Path rly = Files.write(
                    folder.resolve("in.rly"),
                    railway.replace("\r\n", end)
                            .replace("\0", end.equals("\r") ? "" : "\0")
                            .getBytes(encoding));
            Path ttb = Files.write(
                    folder.resolve("in.ttb"),
                    timetable
                            .replace("\0", end.equals("\r") ? end : " \0" + end)
                            .getBytes(encoding));
            Imported again = RailOsImport.read(rly, null, ttb.toString());
            assertThat(again.yaml()).isEqualTo(Files.readString(Path.of(out())));
            assertThat(again.csv()).isEqualTo(csv());
        }
    }

    @Test
    void aZipWithSeveralTimetablesAsksWhich() throws IOException {
        Path zip = folder.resolve("branch.zip");
        try (OutputStream file = Files.newOutputStream(zip);
                ZipOutputStream entries = new ZipOutputStream(file)) {
            for (Map.Entry<String, String> entry : Map.of(
                            "GB-Branch/Railway/The_Branch.RLY",
                            Sketch.railway(Sketch.BRANCH),
                            "__MACOSX/GB-Branch/Railway/._The_Branch.RLY",
                            "",
                            "GB-Branch/Program_Timetables/Summer.ttb",
                            Sketch.BRANCH_TRAINS,
                            "GB-Branch/Program_Timetables/Late Summer.ttb",
                            Sketch.timetable())
                    .entrySet()) {
                entries.putNextEntry(new ZipEntry(entry.getKey()));
                entries.write(entry.getValue().getBytes(UTF_8));
            }
        }
        assertThat(Ran.lineclear("import", "railos", zip.toString(), "--out", out())
                        .err())
                .contains("several timetables; give --timetable", "Late Summer.ttb");
        assertThat(Ran.lineclear("import", "railos", zip.toString(), "--timetable", "summer", "--out", out())
                        .out())
                .contains("with 4 trains", "other timetables in the zip: 1 (Late Summer)");
        assertThat(LayoutFiles.load(out()).name()).isEqualTo("The Branch");
        Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 500));
        assertThat(Ran.lineclear("import", "railos", zip.toString(), "--out", out(), "--force")
                        .err())
                .contains("branch.zip: this zip is damaged, or has been cut short");
    }
}
