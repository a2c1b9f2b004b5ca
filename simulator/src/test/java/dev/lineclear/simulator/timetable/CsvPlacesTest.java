package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.Typed.mistakes;
import static dev.lineclear.simulator.timetable.Typed.read;
import static dev.lineclear.simulator.timetable.Typed.trains;
import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvPlacesTest {
    private static String calling(String... places) {
        return "Train,Station,Time\n2A01," + String.join(",7:00\n,", places) + ",7:00\n";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            DALE  HEAD            | DALEHD
            dalehead              | DALEHD
            Dale Head Station     | DALEHD
            dalehd                | DALEHD
            St. Anne’s Jn         | STANNES
            Saint Annes Junction  | STANNES
            Pont y Dwr and Holme  | PONTYDR
            NEWTOWN               | NWTN
            """)
    void findsAPlaceByItsName(String typed, String tiploc) {
        assertThat(trains(calling("Dale Foot", typed))).containsExactly("2A01 DALEFT 07:00, " + tiploc + " 07:00");
    }

    @Test
    void aNameThatTwoPlacesHaveIsRefused() {
        assertThat(mistakes(calling("Dale Foot", "Halt")))
                .singleElement()
                .asString()
                .contains("t.csv:3: 'Halt' is ambiguous", "HALTA, HALTB");
    }

    @Test
    void placesBeyondTheEdgeKeepTheirNamesAndStayApart() {
        Timetable timetable = read(calling("London Euston", "London Euston Yard", "St Annes Road", "LONDONE"));

        assertThat(timetable.schedules().get(0).calls())
                .extracting(call -> timetable.placeNames().get(call.tiploc()))
                .containsExactly("London Euston", "London Euston Yard", "St Annes Road", null);
    }

    @Test
    void aJoinIsFoundHoweverItsPlaceIsWritten() {
        assertThat(read("""
                Train,Station,Time,Joins
                2A01,Dale Foot,7:00,2A03
                ,Dale Mill,7:10
                2A03,DALEML,7:20
                ,DALEHD,7:30
                """).schedules().get(0).moves().joins()).isEqualTo("2A03");
    }

    @Test
    void aFileThatTheFirstReleaseRanKeepsItsTrains() {
        String csv = "headcode,tiploc,arrive,depart\n2A01,DALEHD,,7:00\n,DALEML,7:10\n,Newtown,7:20\n";
        String leftOut = csv.replace(",DALEML,7:10\n", "");

        assertThat(trains(csv)).containsExactly("2A01 DALEHD 07:00, DALEML 07:10, NEWTOWN 07:20");
        assertThat(read(csv).warnings()).singleElement().asString().contains("did you mean NWTN");
        assertThat(trains(leftOut)).containsExactly("2A01 DALEHD 07:00, NWTN 07:20");
        assertThat(read(leftOut, true).schedules().get(0).destination().tiploc())
                .hasToString("NEWTOWN");
    }

    @ParameterizedTest
    @CsvSource({
        "DALEHED,DALEHD",
        "DALEDH,DALEHD",
        "Dale Haed,DALEHD",
        "Dale Hed,DALEHD",
        "Newton,NWTN",
        "St Anns Jn,STANNES",
        "Pont-y-Dwr,PONTYDR",
        "LEEDS,",
        "Dale End,",
        "Dale Hall,",
        "Great Acton West,",
        "DALEMR,"
    })
    void warnsOnlyOfANearMiss(String typed, @Nullable String meant) {
        assertThat(read(calling("Dale Foot", "Dale Mill", typed)).warnings())
                .hasSize(meant == null ? 0 : 1)
                .allMatch(warning -> warning.startsWith("t.csv:4: '" + typed) && warning.contains("mean " + meant));
    }

    @Test
    void warnsOfANearMissOnTheWayBack() {
        assertThat(read(calling("DALEFT", "DALEML", "DALEHD", "DALEML", "DALEFOT"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("did you mean DALEFT");
    }

    @Test
    void aTiplocWithAnotherNameBesideItIsNoNearMiss() {
        String csv = "Train,TIPLOC,Station,Time\n2A01,DALEFT,,7:00\n,DALEML,,7:10\n,DALEHL,Dale Hall,7:20\n";

        assertThat(read(csv).warnings()).isEmpty();
        assertThat(read(csv.replace("Dale Hall", "Dale Head")).warnings()).hasSize(1);
    }
}
