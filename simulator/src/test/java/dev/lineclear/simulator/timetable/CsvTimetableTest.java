package dev.lineclear.simulator.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.Tiploc;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTimetableTest {
    private static final String PLAIN =
            "headcode,tiploc,arrive,depart,pass\n2H04,ABOX,,07:05,\n2H04,BBOX,,,07:09:30\n2H04,CBOX,07:15,,\n";

    private static List<Schedule> read(String csv) {
        return CsvTimetable.read(new TextFile("t.csv", csv), LocalDate.EPOCH).schedules();
    }

    @Test
    void readsATrain() {
        assertThat(read(PLAIN).get(0).calls())
                .containsExactly(
                        new Schedule.Call(new Tiploc("ABOX"), 25_500, 25_500, true),
                        new Schedule.Call(new Tiploc("BBOX"), 25_770, 25_770, false),
                        new Schedule.Call(new Tiploc("CBOX"), 26_100, 26_100, true));
    }

    @Test
    void readsTheSameAsASpreadsheetSavesIt() {
        assertThat(
                        read(
                                "Monday trains;;\n\nHeadcode;TIPLOC;Pass;Arrive;Depart\n2h04;abox;;;7:05\n;;;;\n;bbox;0709H;;\n\"2H04\"; CBOX ;;7:15:00 AM;\n"))
                .isEqualTo(read(PLAIN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            07:15      | 06:15      | t.csv:4: 06:15:00 is earlier than the time before it
            07:15      | soon       | t.csv:4: 'soon' is not a time of day
            ,,,07:09   | ,7:08,,7:09 | t.csv:3: give either a passing time
            2H04,CBOX  | 2H06,CBOX  | t.csv:4: 2H06 has only one timing point
            depart     | away       | t.csv:1: the header needs the columns arrive and depart
            headcode   | engine     | t.csv:1: this is neither CIF, SCHEDULE JSON nor a CSV timetable
            2H04,ABOX | 100,ABOX | t.csv:2: '100' is not a headcode; a spreadsheet takes one like 1E05 for a number
            07:05 | 45 | t.csv:2: '45' could be hours, or minutes
            """)
    void namesTheLineAndCauseOfAMistake(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(PLAIN.replace(right, wrong)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPlaceIsNamedOnAnyOfItsRowsAsItIsWritten() {
        String csv = "headcode,tiploc,arrive,depart,name\n2H04,abox,,7:00,Ashby  de la Zouch\n,BBOX,7:10,,"
                + "x".repeat(61) + "\n2H06,ABOX,,8:00,\n,CBOX,8:10\n";
        Timetable timetable = CsvTimetable.read(new TextFile("t.csv", csv), LocalDate.EPOCH);

        assertThat(timetable.placeNames())
                .containsOnly(
                        Map.entry(new Tiploc("ABOX"), "Ashby de la Zouch"),
                        Map.entry(new Tiploc("BBOX"), "x".repeat(60)));
        assertThat(timetable.warnings()).isEmpty();
    }

    @Test
    void aTrainThatFormsAnotherKeepsItsStock() {
        List<Schedule> trains = read(
                "headcode,tiploc,arrive,depart,metres,forms\n1A01,ABOX,,7:00,220,5A02\n,CBOX,7:10\n5A02,CBOX,,7:30\n,ABOX,7:40\n");
        assertThat(trains).extracting(train -> train.stock().lengthMetres()).containsExactly(220, 220);
    }

    @Test
    void anActivityThatIsNotReadGetsOneWarning() {
        TextFile file = new TextFile("day.csv", """
                headcode,tiploc,arrive,depart,activity
                2A01,AAA,,07:00,runaround
                2A01,BBB,07:10,07:20,water
                2A01,CCC,07:30,,RR
                """);

        assertThat(CsvTimetable.read(file, LocalDate.EPOCH).warnings())
                .singleElement()
                .asString()
                .contains("'runaround'", "run-round");
    }
}
