package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.Ran;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Divides real railways. Their whole days take minutes, so only a small one is run. */
@Tag("outside-data")
class DividedRailwaysIT {
    @TempDir
    Path folder;

    private String layout() {
        return folder.resolve("divided.yaml").toString();
    }

    private JsonNode boxesOf(String kind, String file, int boxes) {
        String source =
                OutsideDataIT.SHARED.resolve("data/" + kind).resolve(file).toString();
        Ran ran = Ran.lineclear("import", kind, source, "--out", layout(), "--boxes", "" + boxes, "--json");
        assertThat(ran.err()).isEmpty();
        return ran.json().path("boxes");
    }

    @Test
    void drainRunsInTwoBoxes() {
        assertThat(boxesOf("ts2", "drain.json", 2).findValuesAsString("id"))
                .containsExactlyInAnyOrder("waterloo", "bank");
        assertThat(Ran.lineclear("simulate", layout()).out()).contains("16 of 16 trains completed", "0 collisions");
    }

    @Test
    void liverpoolStreetIsDividedBetweenItsStations() {
        assertThat(boxesOf("ts2", "liverpool-st.json", 2).findValuesAsString("id"))
                .containsExactlyInAnyOrder("liverpool-street", "bethnal-green");
    }

    @Test
    void northLondonGivesFourSignallersEachAFairShare() {
        assertThat(boxesOf("railos", "north-london.rly", 4))
                .hasSize(4)
                .allSatisfy(box -> assertThat(box.path("workPercent").asInt()).isBetween(12, 40));
    }
}
