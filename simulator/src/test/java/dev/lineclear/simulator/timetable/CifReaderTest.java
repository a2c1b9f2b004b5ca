package dev.lineclear.simulator.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.Tiploc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
                List.of(Files.writeString(folder.resolve("t.cif"), records)), date, date, news -> {});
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

    @Test
    void aMistakeIsNamedWithItsLine() {
        assertThatThrownBy(() -> read(schedule('P', "2500"), MONDAY))
                .hasMessageContaining("t.cif:2: '2500' is not a time of day");
        assertThatThrownBy(() -> read(header('N', "1111100", "POO2H04", 'P') + "LOABOX    2300\n", MONDAY))
                .hasMessageContaining("at line 1 has no LT record");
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
}
