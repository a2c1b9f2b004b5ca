package dev.lineclear.simulator.timetable;

import static dev.lineclear.simulator.timetable.Typed.mistakes;
import static dev.lineclear.simulator.timetable.Typed.read;
import static dev.lineclear.simulator.timetable.Typed.trains;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainsInColumnsTest {
    private static final String DOWN = "2A01 DALEFT 07:05, DALEML 07:12-07:13, DALEHD 07:22";
    private static final String UP = "2A02 DALEHD 08:00, DALEML 08:09-08:10, DALEFT 08:17";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Station,,2A01\nDale Foot,dep,7:05\nDale Mill,arr,7:12\nDale Mill,dep,7:13\nDale Head,arr,7:22",
                "Weekdays;;\n\n;;2a01\nDale Foot;d;7:05\nDale Mill;a;7:12\n;d;7:13\nDale Head;a;7:22\nSee notes;;",
                "Train\t2A01\nDale Foot\t7:05\nDale Mill\t7:12\nDale Mill\t7:13\nDale Head\t7:22",
                ",2A01\nDale Foot dep.,7:05\nDale Mill (arr),7:12\nDale Mill (dep),7:13\nDale Head a,7:22",
                ",2A01\nDale Foot,7:05\nDale Mill arr,7:12\ndep,7:13\nNewtown,—\nDale Head,7:22",
                "Miles,Station,Arr/Dep,2A01\n0.00,DALEFT,dep,0705\n4.20,DALEML,arr,0712\n,do.,dep,0713\n9.00,DALEHD,,0722",
                "Station,TIPLOC,,2A01\nFoot,DALEFT,,7:05\nMill,DALEML,dep,7:13\nMill,DALEML,arr,7:12\nDale Head,,,7:22",
                "Train,Station,Arr/Dep,2A01\n,Dale Foot,arr/dep,7:05\n,Dale Mill,a,7:12\n,,d,7:13\n,Dale Head,,7:22",
                "Station,2A01,\n,arr,dep\nDale Foot,,7:05\nDale Mill,7:12,7:13\nDale Head,7:22,"
            })
    void readsATrainHoweverTheStationsAreSetOut(String csv) {
        assertThat(trains(csv)).containsExactly(DOWN);
        assertThat(read(csv).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",,2A01,2A02\nDale Foot,dep,7:05,8:17\nDale Mill,arr,7:12,8:09\n,dep,7:13,8:10\nDale Head,arr,7:22,8:00",
                ",,2A01,2A02\nDale Foot,dep,7:05,8:17\nDale Mill,arr,7:12,8:10\n,dep,7:13,8:09\nDale Head,arr,7:22,8:00",
                ",2A01,2A02\nDale Foot,7:05,8:17\nDale Mill,7:12,8:10\nDale Mill,7:13,8:09\nDale Head,7:22,8:00",
                "2A01,,,,2A02\n7:05,d,Dale Foot,a,8:17\n7:12,a,Dale Mill,d,8:10\n7:13,d,,a,8:09\n7:22,a,Dale Head,d,8:00",
                "Down,2A01\nDale Foot,7:05\nDale Mill,7:12\n,7:13\nDale Head,7:22\n"
                        + "Up,2A02\nDale Head,8:00\nDale Mill,8:09\n,8:10\nDale Foot,8:17"
            })
    void readsATrainThatRunsTheOtherWay(String csv) {
        assertThat(trains(csv)).containsExactly(DOWN, UP);
        assertThat(read(csv).warnings()).isEmpty();
    }

    @Test
    void saysThatTwoTimesAloneAreReadUpwards() {
        assertThat(read(",2A02\nDale Foot,8:17\nDale Head,8:00").warnings())
                .singleElement()
                .asString()
                .contains("'2A02' is read up the table");
    }

    @Test
    void aNameMayEndInPassOrPlatform() {
        assertThat(
                        trains(
                                ",2A01\nHigh Pass,7:00\nOld Platform,7:02\nDale Foot,7:05\nDale Foot Platform,1\nDale Mill,pass\n,7:12"))
                .containsExactly("2A01 HIGHPAS 07:00, OLDPLAT 07:02, DALEFT 07:05 [1], DALEML pass 07:12");
    }

    @Test
    void goesOnPastMidnightBothWays() {
        assertThat(trains(",2A01,2A02\nDale Foot,23:50,00:10\nDale Mill,23/58,00/02\nDale Head,00:07,23:55"))
                .containsExactly(
                        "2A01 DALEFT 23:50, DALEML pass 23:58, DALEHD 24:07",
                        "2A02 DALEHD 23:55, DALEML pass 24:02, DALEFT 24:10");
    }

    @Test
    void readsRowsThatAreNotStations() {
        String csv = """
                Station,,2A01,2A02,2A04
                Class,,158,156
                Operator,,Northern,Northern
                Metres,,46
                Forms,,2A02
                Formed by,,,2A01
                Dale Foot,dep,7:05,8:17
                Platform,,1,2
                Dale Mill,arr,pass,..
                ,plat,,-
                ,dep,7:12,8:10
                Dale Head,plat,3
                Dale Head,arr,7:22,8:00
                """;
        Timetable timetable = read(csv);

        assertThat(trains(csv))
                .containsExactly(
                        "2A01 DALEFT 07:05 [1], DALEML pass 07:12, DALEHD 07:22 [3]",
                        "2A02 DALEHD 08:00, DALEML 08:10, DALEFT 08:17 [2]");
        assertThat(timetable.schedules().get(0).forms()).isEqualTo("2A02");
        assertThat(timetable.schedules().get(0).stock().lengthMetres()).isEqualTo(46);
        assertThat(timetable.warnings())
                .containsExactly(
                        "t.csv:2: the row 'Class' is not read (column 1)",
                        "t.csv:3: the row 'Operator' is not read (column 1)",
                        "t.csv:6: the row 'Formed by' is not read (column 1)",
                        "t.csv:1: '2A04' has no times, so it is not run (column 5)");
    }

    @Test
    void listsEveryMistakeWithItsLineAndColumn() {
        assertThat(mistakes("""
                Station,,2AO1,2A03,2A05,,2A07
                Dale Foot,dep,7:05,8:05,9:05,9:30,10:05
                Dale Mill,dep,7:13,8:73,8:13,9:40
                Dale Head,arr,7:22,8:22,9:22,9:50
                """))
                .extracting(mistake -> mistake.replaceAll("^(\\S+ \\S+) .* (\\(.*)$", "$1 $2"))
                .containsExactly(
                        "t.csv:1: '2AO1' (column 3)",
                        "t.csv:1: this (column 6)",
                        "t.csv:1: 2A07 (column 7)",
                        "t.csv:3: '8:73' (column 4)",
                        "t.csv:3: 08:13:00 (column 5)");
    }

    @Test
    void warnsThatATableForOneDayRunsEveryDay() {
        assertThat(Typed.read("""
                Station,2A01
                Dale Foot,07:05
                Dale Head,07:22
                Saturdays only
                Station,2A01
                Dale Foot,09:05
                Dale Head,09:22
                """).warnings())
                .singleElement()
                .asString()
                .contains("t.csv:4: 'Saturdays only' is not read", "every day");
    }

    @Test
    void warnsOfARunThatTakesMostOfADay() {
        assertThat(Typed.read("Station,2A01\nDale Foot,5.05 pm\nDale Head,5.22\n")
                        .warnings())
                .anyMatch(warning -> warning.contains("2A01 takes over 11 hours from 05:22:00 to 17:05:00"));
    }

    @Test
    void hasLimits() {
        assertThat(mistakes("Station" + ",2A01".repeat(10_000)).get(0)).contains("up to 10000 columns");
        assertThat(mistakes("Station,2A01\n" + "A,7:00\nB,7:00\n".repeat(501)).get(0))
                .contains("up to 1000 timing points");
        assertThat(mistakes("Station,2A01\n" + (",".repeat(9000) + "x\n").repeat(112))
                        .get(0))
                .contains("up to 1000000 cells");
    }
}
