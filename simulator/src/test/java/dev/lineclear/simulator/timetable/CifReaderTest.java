package dev.lineclear.simulator.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.simulator.SimulatorSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CifReaderTest {
    private static final LocalDate MONDAY = LocalDate.of(2020, 3, 16);

    @TempDir
    Path folder;

    private static String header(char transaction, String days, String statusCategoryHeadcode, char term) {
        return String.format(
                "%-57s075%19s%s\n",
                "BS" + transaction + "A00001200301200331" + days + " " + statusCategoryHeadcode, "", term);
    }

    private static String schedule(char term, String depart) {
        return header('N', "1111100", "POO2H04", term) + "LOABOX    " + depart + "\nLTCBOX    2350\n";
    }

    private Timetable read(String records, LocalDate date) throws IOException {
        return TimetableFiles.read(
                List.of(Files.writeString(folder.resolve("t.cif"), records + "ZZ\n")), date, date, news -> {});
    }

    @Test
    void readsHalfMinutesPassingTimesAndTimesPastMidnight() throws IOException {
        String cif = header('N', "1000000", "POO2H04", 'P')
                + "LOABOX    2355H\nLIBBOX              2359H\nLICBOX    2359H0001\nLTDBOX    0010\n";
        assertThat(read(cif, MONDAY).schedules().get(0).calls())
                .containsExactly(
                        new Schedule.Call(new Tiploc("ABOX"), 86_130, 86_130, true),
                        new Schedule.Call(new Tiploc("BBOX"), 86_370, 86_370, false),
                        new Schedule.Call(new Tiploc("CBOX"), 86_370, 86_460, true),
                        new Schedule.Call(new Tiploc("DBOX"), 87_000, 87_000, true));
    }

    @Test
    void placesAreNamedByTheirOwnRecordsAndTheLatestCounts() throws IOException {
        String cif = """
                TIABOX   00000000 OLD NAME
                TAABOX   00000000 KING'S LYNN (T.C.)
                TICBOX   00000000 STOKE-ON-TRENT NORTH JUNCN12345
                TIDBOX
                TI??     00000000 NOWHERE
                """;
        assertThat(read(cif + schedule('P', "2300"), MONDAY).placeNames())
                .containsOnly(
                        Map.entry(new Tiploc("ABOX"), "King's Lynn (T.C.)"),
                        Map.entry(new Tiploc("CBOX"), "Stoke-On-Trent North Juncn"));
    }

    @Test
    void aTrainRunsOnlyOnItsDaysAndDates() throws IOException {
        assertThat(read(schedule('P', "2300"), MONDAY).schedules()).hasSize(1);
        assertThat(read(schedule('P', "2300"), MONDAY.minusDays(1)).schedules()).isEmpty();
        assertThat(read(schedule('P', "2300"), MONDAY.plusWeeks(3)).schedules()).isEmpty();
    }

    @Test
    void anOverlayReplacesThePermanentScheduleWhicheverComesFirst() throws IOException {
        assertThat(read(schedule('O', "2310") + schedule('P', "2300"), MONDAY).schedules())
                .singleElement()
                .satisfies(train -> assertThat(
                                TimeOfDay.format(train.calls().get(0).depart()))
                        .isEqualTo("23:10:00"));
    }

    @Test
    void aCancellationStopsTheTrainOnItsOwnDaysOnly() throws IOException {
        String cif = schedule('P', "2300") + header('N', "1000000", "", 'C') + schedule('O', "2310");
        assertThat(read(cif, MONDAY).schedules()).isEmpty();
        assertThat(read(cif, MONDAY.plusDays(1)).schedules()).hasSize(1);
    }

    @Test
    void aDeletionTakesAScheduleAway() throws IOException {
        assertThat(read(schedule('P', "2300") + header('D', "       ", "", 'P'), MONDAY)
                        .schedules())
                .isEmpty();
    }

    @Test
    void aBusIsNoTrainAndFreightIsClassedByItsSpeed() throws IOException {
        assertThat(read(schedule('P', "2300").replace("POO2H04", "BBR0B00"), MONDAY)
                        .schedules())
                .isEmpty();
        assertThat(read(schedule('P', "2300").replace("POO2H04", "F      "), MONDAY)
                        .schedules()
                        .get(0)
                        .headcode()
                        .trainClass())
                .isEqualTo(4);
    }

    @Test
    void strayRecordsAreCounted() throws IOException {
        assertThat(read(schedule('P', "2300") + "CRBBOX\nLIBBOX\n", MONDAY).warnings())
                .singleElement()
                .asString()
                .contains("2 stray records", "line 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    2300   | 2500   | t.cif:2: '2500' is not a time of day
                    2350   | 2250   | t.cif:3: 22:50:00 is earlier than the time before it
                    LTCBOX | LICBOX | t.cif:1: it has no LT record
                    200331 | 201331 | t.cif:1: '201331' is not a date
                    """)
    void aBadScheduleIsLeftOutWithAWarningUnlessItIsABus(String right, String wrong, String warning)
            throws IOException {
        String bad = schedule('P', "2300").replace(right, wrong);
        String good = schedule('P', "2310").replace("A00001", "A00002");
        Timetable timetable = read(bad + good, MONDAY);
        assertThat(timetable.schedules()).extracting(Schedule::uid).containsExactly("A00002");
        assertThat(timetable.warnings()).singleElement().asString().contains("schedule A00001 is left out", warning);
        assertThat(read(bad.replace("POO2H04", "5BR0B00") + good, MONDAY).warnings())
                .isEmpty();
    }

    @Test
    void aBadOverlayDoesNotBringBackThePermanentSchedule() throws IOException {
        assertThat(read(schedule('P', "2300") + schedule('O', "2500"), MONDAY).schedules())
                .isEmpty();
    }

    private Timetable readAll(String... texts) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String text : texts) {
            files.add(Files.writeString(folder.resolve(files.size() + ".cif"), text));
        }
        return TimetableFiles.read(files, MONDAY, MONDAY, news -> {});
    }

    @Test
    void aFileWithNoTrailerGetsAWarning() throws IOException {
        assertThat(readAll(schedule('P', "2300")).warnings())
                .singleElement()
                .asString()
                .contains("0.cif has no trailer");
    }

    private static String extract(String user, String day, String references) {
        return "HDTPS.U" + user + ".PD2003" + day + day + "03201200" + references + "\nZZ\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    DFROC1A | DFROC1 | 14 | DFROC1BDFROC1AU |
                    DFROC1Z | DFROC1 | 14 | DFROC1ADFROC1ZU |
                    DFROC2Q | DFROC1 | 14 | DFROC1HDFROC1GU |
                    DFROC2Q | DFROC1 | 15 | DFROC1IDFROC1HU | is out of order
                    DFROC1A | DFROC1 | 15 | DFROC1CDFROC1BU | is out of order: it updates 'DFROC1B'
                    DFROC1A | DFROC1 | 01 | DFROC1BDFROC1AU | is out of order: it was made on 2020-03-01
                    DFROC1A | CFCATE | 14 | DFROC1BDFROC1AU | is for another extract
                    DFROC1A | DFROC1 | 14 | DFROC1BDFROC1AF | is a full extract, not an update
                    """)
    void anUpdateMustFollowTheFileBeforeIt(String full, String user, String day, String references, String refusal)
            throws IOException {
        String[] files = {extract("DFROC1", "13", full + "       F"), extract(user, day, references)};
        if (refusal == null) {
            assertThat(readAll(files).warnings()).isEmpty();
        } else {
            assertThatThrownBy(() -> readAll(files))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining("1.cif " + refusal);
        }
    }

    @Test
    void anUpdateWhoseLetterHasComeRoundAgainIsOutOfOrder() {
        assertThatThrownBy(() ->
                        readAll(extract("DFROC1", "01", "DFROC1A       F"), extract("DFROC1", "28", "DFROC1BDFROC1AU")))
                .hasMessageContaining("is out of order: it was made on 2020-03-28, long after");
    }

    @Test
    void anUpdateWithNoHeaderIsWarnedOfAndHidesNoOtherThatIsOutOfOrder() throws IOException {
        String full = extract("DFROC1", "13", "DFROC1A       F");
        String first = extract("DFROC1", "14", "DFROC1BDFROC1AU");
        String bare = schedule('P', "2300") + "ZZ\n";

        assertThat(readAll(full, bare).warnings()).singleElement().asString().contains("1.cif has no header");
        assertThatThrownBy(() -> readAll(full, first, bare, first)).hasMessageContaining("3.cif is out of order");
    }

    @ParameterizedTest
    @CsvSource({"Q, true", "DY, true", "D, false"})
    void aPathThatRunsAsRequiredIsListedAndIsRunOnlyIfAskedFor(String characteristics, boolean asRequired)
            throws IOException {
        String cif =
                schedule('P', "2300").replace("075" + " ".repeat(characteristics.length()), "075" + characteristics);
        assertThat(read(cif, MONDAY).schedules().get(0).asRequired()).isEqualTo(asRequired);
        for (boolean asked : List.of(true, false)) {
            SimulatorSettings settings = new SimulatorSettings(
                    folder.resolve("t.cif").toString(),
                    List.of(),
                    MONDAY.toString(),
                    null,
                    null,
                    true,
                    true,
                    true,
                    asked);
            assertThat(settings.plan(LayoutFiles.load("three-boxes"), "three-boxes", news -> {})
                            .trains())
                    .isEqualTo(asked || !asRequired ? 1 : 0);
        }
    }

    @Test
    void anAssociationSaysWhichTrainIsFormed() throws IOException {
        String forms = String.format("%-79sP\n", "AANA00001A000022003012003311111100NPSCBOX");
        assertThat(read(forms + schedule('P', "2300"), MONDAY)
                        .schedules()
                        .get(0)
                        .forms())
                .isEqualTo("A00002");
        assertThat(read(forms.replace("NPS", "JJS") + schedule('P', "2300"), MONDAY)
                        .schedules()
                        .get(0)
                        .forms())
                .isNull();
    }

    @Test
    void anAssociationSaysWhichTrainJoinsOrIsDetached() throws IOException {
        String trains = schedule('P', "2300") + schedule('P', "2310").replace("A00001", "A00002");
        String association = String.format("%-79sP\n", "AANA00001A000022003012003311111100JJSCBOX");

        assertThat(read(association + trains, MONDAY).schedules())
                .extracting(train -> train.moves().joins())
                .containsExactly(null, "A00001");
        assertThat(read(association.replace("JJS", "VVS") + trains, MONDAY).schedules())
                .extracting(train -> train.moves().portions())
                .containsExactly(List.of("A00002"), List.of());
    }

    @Test
    void readsThePlatformTheLineAndARunRound() throws IOException {
        String cif = header('N', "1000000", "POO2H04", 'P')
                + "LOABOX    2300 23002  SL\nLIBBOX    2310 2330      231023304A FL    T RR\nLTCBOX    2350 235011\n";

        assertThat(read(cif, MONDAY).schedules().get(0).calls())
                .extracting(Schedule.Call::platform, Schedule.Call::line, Schedule.Call::runsRound)
                .containsExactly(tuple("2", "SL", false), tuple("4A", "FL", true), tuple("11", null, false));
    }
}
