package dev.lineclear.launcher;

import static dev.lineclear.launcher.Ran.lineclear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.launcher.data.Request;
import dev.lineclear.simulator.SimulatorSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Timetables as people type them, in each command that takes one. */
class TypedTimetableTest {
    private static final Path SAMPLES = Path.of("src/test/resources/timetables");
    private static final String LAYOUT = sample("small.yaml");

    @TempDir
    Path folder;

    private static String sample(String name) {
        return SAMPLES.resolve(name).toString();
    }

    private String written(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Request run(String layout, @Nullable String timetable) {
        Path file = timetable == null ? null : Path.of(timetable);
        return new Request(layout, file, List.of(), null, null, true, null, null, null, null, false);
    }

    private DataFolder data() throws IOException {
        return new DataFolder(Files.createDirectories(folder.resolve("data")));
    }

    @ParameterizedTest
    @CsvSource({"wtt-times.csv,2", "wtt-trains-as-columns.csv,2", "station-names.csv,1", "both-ways.csv,3"})
    void isSimulatedWithNoWarning(String file, int trains) {
        Ran ran = lineclear("simulate", LAYOUT, "--timetable", sample(file));

        assertThat(ran.out()).contains(trains + " of " + trains + " trains completed");
        assertThat(ran.err()).isEmpty();
        assertThat(ran.status()).isZero();
    }

    @Test
    void workingTimesAreListed() {
        assertThat(lineclear("timetable", sample("wtt-times.csv"), "--json").out())
                .contains(
                        "\"depart\":\"2020-01-01T07:05:00\"",
                        "\"arrive\":\"2020-01-01T07:12:00\",\"depart\":\"2020-01-01T07:13:00\"",
                        "\"arrive\":\"2020-01-01T07:22:30\"",
                        "\"depart\":\"2020-01-01T08:05:00\"",
                        "\"pass\":\"2020-01-01T08:12:00\"",
                        "\"arrive\":\"2020-01-01T08:22:00\"");
    }

    @Test
    void namesAreListedWithNoLayout() {
        assertThat(lineclear("timetable", sample("wtt-trains-as-columns.csv")).out())
                .containsPattern("2A03 +Dale Foot +08:05:00 +Dale Head +08:22:00");
    }

    @Test
    void aNearMissIsWarnedOfBySimulateAndRun() throws IOException {
        String file = sample("misspelt-tiploc.csv");
        String warning = "misspelt-tiploc.csv:5: 'DALEHED' is not on the layout";

        assertThat(lineclear("simulate", LAYOUT, "--timetable", file).err()).contains(warning, "did you mean DALEHD");
        assertThat(run(LAYOUT, file).check(data(), LAYOUT, news -> {}))
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void saysWhenEveryTrainIsLeftOut() throws IOException {
        String layout = written("dale.yaml", Files.readString(Path.of(LAYOUT)));
        String file = written("dale.csv", "Station,2A01\nDale Fot,07:05\nDale Head,07:22\n");

        assertThat(lineclear("simulate", layout).err())
                .contains("every train of the timetable is left out", "did you mean DALEFT")
                .doesNotContain("has no trains of its own");
        assertThatThrownBy(() -> run(layout, file).check(data(), layout, news -> {}))
                .hasMessageContainingAll("every train of the timetable is left out", "did you mean DALEFT");
    }

    @Test
    void aPlaceThatTheLayoutLacksIsCalledWhatWasWritten() throws IOException {
        String file = written("day.csv", ",2A01\nDale Foot,7:05\nLow Meadow,7:08\nDale Mill,7:12\n");

        assertThat(lineclear("simulate", LAYOUT, "--timetable", file).err()).contains("is not timed at [Low Meadow]");
    }

    @Test
    void aTimetableWithNoTrainsIsNotSaidToBeMissing() throws IOException {
        written("dale.csv", "Train,Station,Arr,Dep\n");

        assertThat(lineclear("simulate", written("dale.yaml", Files.readString(Path.of(LAYOUT))))
                        .err())
                .contains("the timetable beside", "has no train that runs over");
    }

    @Test
    void theCopyInADataFolderGivesTheSimulatorTheSameTrains() throws IOException {
        DataFolder data = data();
        run(LAYOUT, sample("both-ways.csv")).store(data, LAYOUT);

        SimulatorSettings settings =
                new SimulatorSettings(data.timetableFile().toString(), List.of(), null, null, null, true, true, true);
        assertThat(settings.plan(data.layout(), data.layoutFile().toString(), news -> {})
                        .trains())
                .isEqualTo(3);
        assertThat(run(LAYOUT, sample("both-ways.csv")).check(data, LAYOUT, news -> {}))
                .isEmpty();
    }

    @Test
    void aResumeMayRenameOnlyThePlacesThatTheTimetableDoesNotName() throws IOException {
        DataFolder data = data();
        run(LAYOUT, sample("station-names.csv")).store(data, LAYOUT);
        String yaml = Files.readString(Path.of(LAYOUT));
        Request mill = run(written("mill.yaml", yaml.replace("Dale Mill", "Old Mill")), null);
        Request head = run(written("head.yaml", yaml.replace("Dale Head", "Summit")), null);

        assertThat(mill.check(data, LAYOUT, news -> {})).isEmpty();
        assertThatThrownBy(() -> head.check(data, LAYOUT, news -> {}))
                .hasMessageContaining("other names for the places that its timetable writes by name");
    }
}
