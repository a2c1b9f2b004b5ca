package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.launcher.Ran;
import dev.lineclear.launcher.Ts2Test;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.rules.InterlockingRules;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.simulator.timetable.TimetableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Checks against real timetables and the list of rules. {@code -Dlineclear.shared=DIR} says where they are. */
@Tag("outside-data")
class OutsideDataIT {
    static final Path SHARED = Path.of(System.getProperty("lineclear.shared", "../../shared"));

    private static String timetable(String file) {
        return SHARED.resolve("data/timetables").resolve(file).toString();
    }

    @ParameterizedTest
    @CsvSource({
        "settle-carlisle.cif,2020-02-22,9",
        "salisbury-exeter.cif,2020-03-21,7",
        "cambrian.cif,2020-03-16,4",
        "windermere.cif,2020-03-21,6",
        "st-ives.cif,2020-03-16,2",
        "national-2020.zip,2020-03-21,5675",
        "update-2019.cif.gz,2019-01-30,89"
    })
    void countsTheTrainsThatStartOnADate(String file, String date, int trains) {
        assertThat(Ran.lineclear("timetable", timetable(file), "--date", date, "--json")
                        .json()
                        .path("trains"))
                .hasSize(trains);
    }

    @ParameterizedTest
    @CsvSource({
        "settle-carlisle,2020-02-22,9,180",
        "salisbury-exeter,2020-03-21,7,300",
        "cambrian,2020-03-16,4,300",
        "windermere,2020-03-21,6,300",
        "st-ives,2020-03-16,2,300"
    })
    void simulatesARealDay(String line, String date, int trains, int meanDelaySeconds) {
        Ran ran = Ran.lineclear("simulate", line, "--timetable", timetable(line + ".cif"), "--date", date, "--json");
        assertThat(ran.status()).as(ran.out()).isZero();
        assertThat(ran.json().path("completed").asInt()).isEqualTo(trains);
        assertThat(ran.json().path("meanDelaySeconds").asDouble()).isLessThan(meanDelaySeconds);
    }

    /** {@code -Dlineclear.days=N} reads more of them. A bus's times run backwards on the third. */
    @Test
    void theNationalTimetableReadsDayAfterDay() {
        LocalDate.of(2020, 3, 20)
                .datesUntil(LocalDate.of(2020, 3, 20).plusDays(Integer.getInteger("lineclear.days", 4)))
                .forEach(date -> assertThat(TimetableFiles.read(
                                        List.of(Path.of(timetable("national-2020.zip"))), date, date, news -> {})
                                .schedules())
                        .as("%s", date)
                        .isNotEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"absolute-block", "normal-working"})
    void everyRuleOfTheGroupHasAScenarioThatShowsItAllowedAndRefused(String group) throws IOException {
        JsonNode scenarios =
                Ran.lineclear("play", "../scenarios", "--json").json().path("scenarios");
        assertThat(rulesOf(group))
                .isNotEmpty()
                .allSatisfy(id -> assertThat(scenarios)
                        .as(id)
                        .anyMatch(scenario -> scenario.path("passed").asBoolean()
                                && Stream.of("allowed", "refused")
                                        .allMatch(cited -> scenario.path(cited)
                                                .valueStream()
                                                .anyMatch(
                                                        rule -> rule.asString().equals(id)))));
    }

    /**
     * The tests of the proof module show that each of these has a scenario that depends on it. The procedure for a lost
     * train carries out the interlocking's rule on freeing track.
     */
    @Test
    void theProceduresCiteEveryRuleForExceptionalWorkingAndNoOther() throws IOException {
        assertThat(Stream.of(Clause.values())
                        .flatMap(clause -> clause.rules().stream())
                        .map(Rule::text)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        Copies.plus(rulesOf("exceptional-working"), InterlockingRules.IL_SECTIONAL_RELEASE.text()));
    }

    private static List<String> rulesOf(String group) throws IOException {
        return Files.readAllLines(SHARED.resolve("regulations.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[1].equals(group))
                .map(row -> row[0])
                .toList();
    }

    /** The evening's three trains, or with {@code -Dlineclear.whole-day} all nine. */
    @Test
    void runsTheRealSettleCarlisleDayThroughKafka(@TempDir Path data) {
        boolean wholeDay = Boolean.getBoolean("lineclear.whole-day");
        Predicate<String> runs =
                train -> wholeDay || List.of("2H29", "2H99", "2H04").contains(train);
        try (TestRailway railway = new TestRailway(
                data,
                "settle-carlisle",
                "--timetable",
                timetable("settle-carlisle.cif"),
                "--date",
                "2020-02-22",
                "--start",
                wholeDay ? "06:00" : "20:00",
                "--shards",
                "2",
                "--no-fsync",
                "--speed",
                "3000")) {
            await().atMost(Duration.ofMinutes(8))
                    .pollInterval(Duration.ofSeconds(2))
                    .until(() -> railway.register("type=train-completed").size() == (wholeDay ? 9 : 3));
            assertThat(railway.register("type=cancelling")).isEmpty();
            List<String> sections = railway.get("/sections").findValuesAsString("id");
            for (String section : sections) {
                List<String> trains = new ArrayList<>(
                        section.endsWith("-down") ? List.of("2H10", "2H86", "2H94") : List.of("2H83", "2H95", "2H99"));
                if (section.contains("settle-junction")) {
                    trains.addAll(section.endsWith("-down") ? List.of("2H29") : List.of("2H81", "2H04"));
                }
                trains.stream().filter(runs).forEach(train -> railway.assertSignalledThrough(train, section));
            }
            assertThat(sections).hasSize(16);
            assertThat(railway.register("type=signal-passed-at-danger,collision,derailment"))
                    .isEmpty();
            assertThat(Ran.lineclear("register", "verify", "--data", data.toString())
                            .status())
                    .isZero();
        }
    }

    @Test
    void simulatesFromTheNationalZipInASmallHeap() {
        Spawned ran = Spawned.java(
                Map.of(),
                List.of(
                        "-Xmx512m",
                        "-jar",
                        Spawned.JAR,
                        "simulate",
                        "settle-carlisle",
                        "--timetable",
                        timetable("national-2020.zip"),
                        "--date",
                        "2020-03-21"));
        assertThat(ran.status()).as(ran.output()).isZero();
        assertThat(ran.output())
                .contains("9 of 9 trains completed", "77644 stray records", "Reading national-2020.zip");
    }

    static JsonNode importTs2(String simulation, Path layout) {
        return Ran.lineclear(
                        "import",
                        "ts2",
                        SHARED.resolve("data/ts2/" + simulation + ".json").toString(),
                        "--out",
                        layout.toString(),
                        "--json")
                .json();
    }

    @ParameterizedTest
    @CsvSource({"drain,22", "liverpool-st,119"})
    void aTs2SimulationKeepsEveryRouteAndEachCanBeSetAndCancelled(String simulation, int routes, @TempDir Path folder) {
        Path layout = folder.resolve("imported.yaml");
        assertThat(importTs2(simulation, layout).path("routes").asInt()).isEqualTo(routes);
        assertThat(Ts2Test.setAndCancelEachRoute(LayoutFiles.load(layout.toString())))
                .isEqualTo(routes);
    }

    @Test
    void drainsServicesRunWithoutACollision(@TempDir Path folder) {
        Path layout = folder.resolve("drain.yaml");
        importTs2("drain", layout);
        Ran ran = Ran.lineclear("simulate", layout.toString());
        assertThat(ran.status()).as(ran.out()).isZero();
        assertThat(ran.out()).contains("16 of 16 trains completed", "0 collisions");
    }

    @Test
    void liverpoolStreetsWholeDayRunsNearlyToTime(@TempDir Path folder) {
        Path layout = folder.resolve("liverpool-st.yaml");
        importTs2("liverpool-st", layout);
        Ran ran = Ran.lineclear("simulate", layout.toString(), "--json");

        assertThat(ran.status()).as(ran.json().path("stuck").toString()).isZero();
        assertThat(ran.json().path("completed").asInt()).isEqualTo(1373);
        assertThat(ran.json().path("meanDelaySeconds").asDouble()).isLessThan(180);
        assertThat(ran.json().path("bookedPlatformPercent").asDouble()).isGreaterThan(90);
    }

    private static String importRailOs(String railway, Path folder) {
        String files = SHARED.resolve("data/railos/" + railway).toString();
        String layout = folder.resolve(railway + ".yaml").toString();
        assertThat(Ran.lineclear("import", "railos", files + ".rly", "--timetable", files + ".ttb", "--out", layout)
                        .status())
                .isZero();
        return layout;
    }

    @ParameterizedTest
    @CsvSource({"mid-hants,39,22", "crewe,225,233", "north-london,192,140"})
    void aRailOsRailwayKeepsEverySignalAndSetOfPoints(String railway, int signals, int points, @TempDir Path folder) {
        Layout layout = LayoutFiles.load(importRailOs(railway, folder));
        assertThat(layout.signals())
                .filteredOn(signal -> !signal.id().text().startsWith("added"))
                .hasSize(signals);
        assertThat(layout.pointsAt(new BoxId("panel"))).hasSize(points);
    }

    @Test
    void midHantsLocomotivesAllRunRoundAndJoinTheirTrains(@TempDir Path folder) {
        Ran ran = Ran.lineclear("simulate", importRailOs("mid-hants", folder), "--log");
        assertThat(ran.out()).contains("32 of 32 trains completed", "0 collisions");
        assertThat(ran.err().lines().filter(line -> line.contains("trains-coupled")))
                .hasSize(10);
    }
}
