package dev.lineclear.launcher;

import static dev.lineclear.launcher.Ran.lineclear;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trains that are longer than the track by which they leave the layout. */
class OverTheEdgeTest {
    private static final Path LAYOUT = Path.of("src/test/resources/timetables/over-the-edge.yaml");

    @Test
    void oneThatOnlyPassesTheLastPlaceIsRun() {
        Ran ran = lineclear("simulate", LAYOUT.toString());

        assertThat(ran.out()).contains("1 of 1 trains completed");
        assertThat(ran.status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1m05ch", "1m02ch"})
    void othersCanFollowIt(String end, @TempDir Path folder) throws IOException {
        Path layout = Files.writeString(
                folder.resolve("edge.yaml"), Files.readString(LAYOUT).replace("at: 1m05ch", "at: " + end));
        Files.writeString(folder.resolve("edge.csv"), """
                headcode,tiploc,arrive,depart,pass,metres
                2A01,AAA,,07:00,,225
                2A01,END,,,07:02,
                2A03,AAA,,07:10,,225
                2A03,END,07:12,07:13,,
                2A03,FAR,08:00,,,
                """);

        assertThat(lineclear("simulate", layout.toString()).out()).contains("2 of 2 trains completed");
    }
}
