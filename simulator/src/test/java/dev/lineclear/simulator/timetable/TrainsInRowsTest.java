package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.Typed.mistakes;
import static dev.lineclear.simulator.timetable.Typed.read;
import static dev.lineclear.simulator.timetable.Typed.trains;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainsInRowsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Train,Station,Arr,Dep",
                "Train ID,Location,Arrival Time,Departure Time",
                "Reporting No.,Timing point,Arr.,Dep.",
                "service,station_name,arrives,departs",
                "Headcode,Name,Arrive (hh:mm),Depart (hh:mm)"
            })
    void takesOtherHeadings(String header) {
        String csv =
                "Dale Valley, weekdays\n" + header + "\n2A01,Dale Foot,-,7:05\n,Dale Mill,--,--\n,Dale Head,7:22,…\n";

        assertThat(trains(csv)).containsExactly("2A01 DALEFT 07:05, DALEHD 07:22");
        assertThat(read(csv).warnings()).isEmpty();
    }

    @Test
    void takesOneColumnOfTimesAndAHeaderThatIsRepeated() {
        assertThat(trains("""
                Train,Station,Time,Plat
                2A01,Dale Foot,7:05,1
                2A01,Dale Head,7:22
                Up trains
                Train,Station,Time,Plat
                2A02
                ,Dale Head,8:00
                ,Dale Foot,8/17
                """))
                .containsExactly("2A01 DALEFT 07:05 [1], DALEHD 07:22", "2A02 DALEHD 08:00, DALEFT pass 08:17");
    }

    @Test
    void otherHeadingsAreNotReadBesideOurOwn() {
        Timetable timetable = read("""
                train,headcode,tiploc,arrive,depart,speed,dep
                Flyer,2A01,DALEFT,,7:05,20,9:00
                ,2A01,DALEHD,7:22
                """);

        assertThat(timetable.schedules().get(0).stock().mph()).isEqualTo(75);
        assertThat(timetable.schedules().get(0).origin().depart()).isEqualTo(25_500);
        assertThat(timetable.warnings()).hasSize(3).allMatch(warning -> warning.contains("is not read"));
    }

    @ParameterizedTest
    @CsvSource({"1.00E+05,1E05", "100000,1E05", "2E+23,2E23"})
    void restoresAHeadcodeThatWasTakenForANumber(String typed, String meant) {
        String csv = "Train,Station,Time\n" + typed + ",A,7:00\n" + typed + ",B,7:10\n";

        assertThat(trains(csv)).containsExactly(meant + " A 07:00, B 07:10");
        assertThat(read(csv).warnings()).singleElement().asString().contains("is read as " + meant);
    }

    @Test
    void listsEveryMistakeOnceWithItsLineAndColumn() {
        assertThat(mistakes("""
                Train,Station,Arr,Dep,mph
                2AO1,Dale Foot,,7:65,fast
                2AO1,Dale Head,7:22
                2A03,Dale Foot,,8:05
                2A03,Dale Mill,8:12,8:02
                2A03,Dale Head,8:22,,,late
                2A05,Dale Foot,,9:05
                """))
                .extracting(mistake -> mistake.replaceAll("^(\\S+ \\S+) .* (\\(.*)$", "$1 $2"))
                .containsExactly(
                        "t.csv:2: '2AO1' (column 1)",
                        "t.csv:2: '7:65' (column 4)",
                        "t.csv:2: mph: (column 5)",
                        "t.csv:5: 08:02:00 (column 4)",
                        "t.csv:6: this (column 6)",
                        "t.csv:7: 2A05 (column 1)");
    }

    @Test
    void stopsAfterAHundredMistakes() {
        assertThat(mistakes("Train,Station,Time\n" + "2A01,A,soon\n".repeat(500)))
                .hasSize(101)
                .endsWith("t.csv: there are more mistakes than these 100");
    }

    @Test
    void aTrainMayStartOnALaterDayAndBeFormedFromTheDayBefore() {
        String csv = """
                headcode,tiploc,arrive,depart,forms,midnights
                2A01,DALEFT,,23:40,2A02
                2A01,DALEHD,23:55
                2A02,DALEHD,,00:10,,1
                2A02,DALEFT,00:25
                """;
        assertThat(Typed.trains(csv)).endsWith("2A02 DALEHD 24:10, DALEFT 24:25");
        assertThat(Typed.read(csv).schedules().get(0).forms()).isEqualTo("2A02");
    }
}
