package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.Typed.mistakes;
import static dev.lineclear.simulator.timetable.Typed.read;
import static dev.lineclear.simulator.timetable.Typed.trains;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTimesTest {
    private static String between(String first, String second) {
        return "Train;Station;Arr;Dep\n2A01;A;;" + first + "\n;B;" + second + "\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            07+12            | 07:12
            07/12            | pass 07:12
            7/12½            | pass 07:12:30
            0722½            | 07:22:30
            07 22 ½          | 07:22:30
            08 05            | 08:05
            8:22 AM          | 08:22
            8:22\u202fa.m.   | 08:22
            1 pm             | 13:00
            7,05             | 07:05
            7.05.30          | 07:05:30
            705.0            | 07:05
            '0705            | 07:05
            ="0705"          | 07:05
            07:05:00.000     | 07:05
            30/12/1899 07:05 | 07:05
            """)
    void readsATimeThatHasOneMeaning(String typed, String meant) {
        assertThat(trains(between("07:00", typed))).containsExactly("2A01 A 07:00, B " + meant);
        assertThat(read(between("07:00", typed)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7.05        | 7.1         | A 07:05, B 07:10
            7,05        | 7,1         | A 07:05, B 07:10
            7.55        | 8           | A 07:55, B 08:00
            7.55        | 8.0         | A 07:55, B 08:00
            2355        | 5           | A 23:55, B 24:05
            0.295138889 | 0.3         | A 07:05, B 07:12
            0.25        | 0.295138889 | A 06:00, B 07:05
            0.25        | 0.3         | A 00:25, B 00:30
            """)
    void saysHowItReadsWhatASpreadsheetHasShortened(String first, String second, String meant) {
        assertThat(trains(between(first, second))).containsExactly("2A01 " + meant);
        assertThat(read(between(first, second)).warnings())
                .singleElement()
                .asString()
                .contains("is ambiguous, and is read as");
    }

    @ParameterizedTest
    @ValueSource(strings = {"00:05", "24:05", "24:05:00", "12:05 AM", "1900-01-01 00:05:00"})
    void goesOnPastMidnight(String typed) {
        assertThat(trains(between("23:55", typed))).containsExactly("2A01 A 23:55, B 24:05");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            8          | could be hours, or minutes
            7:5        | is ambiguous: write both digits
            7.75       | is not a time of day
            7.6        | is not a time of day
            7.083      | is not a time of day
            13:05 pm   | is not a time of day
            08-Dec     | is a date
            08/12/2025 | is a date
            """)
    void refusesWhatItCannotBeSureOf(String typed, String why) {
        assertThat(mistakes(between("06:00", typed)))
                .singleElement()
                .asString()
                .startsWith("t.csv:3: '" + typed + "' " + why)
                .endsWith("(column 3)");
    }
}
