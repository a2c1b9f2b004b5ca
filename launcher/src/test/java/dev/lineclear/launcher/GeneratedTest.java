package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class GeneratedTest {
    private static DayPlan plan(Generated railway) {
        return DayPlan.of(
                LayoutReader.read(new TextFile("generated.yaml", railway.yaml())),
                CsvTimetable.read(new TextFile("generated.csv", railway.csv()), SimulatorSettings.USUAL_DATE));
    }

    @Test
    void britainsSizeHasEveryMethodAndTrainsOfAboutTenBoxes() {
        Generated railway = Generated.of(700);
        DayPlan plan = plan(railway);
        assertThat(plan.warnings()).isEmpty();
        assertThat(plan.layout().boxes()).hasSize(700);
        assertThat(plan.trains()).isEqualTo(20_000).isEqualTo(railway.trains());
        assertThat(plan.layout().sections().stream().map(Section::method).distinct())
                .containsExactlyInAnyOrder(Method.values());
        assertThat(railway.csv().lines().count() / 20_000.0).isBetween(10.0, 10.5);
    }

    @Test
    void everySmallSizeIsALayoutOfThatManyBoxes() {
        for (int boxes = Generated.LEAST_BOXES; boxes <= 50; boxes++) {
            DayPlan plan = plan(Generated.of(boxes, 60));
            assertThat(plan.layout().boxes()).hasSize(boxes);
            assertThat(plan.trains()).as("%d boxes: %s", boxes, plan.warnings()).isEqualTo(60);
        }
    }

    /** There are more boxes than the automatic signaller looks over in a second, so it must notice what changes. */
    @Test
    void aGeneratedDayRunsToTime(@TempDir Path folder) {
        String layout = folder.resolve("network.yaml").toString();
        assertThat(Ran.lineclear("generate", "--boxes", "50", "--trains", "450", "--out", layout)
                        .out())
                .contains("with 450 trains");
        Ran day = Ran.lineclear("simulate", layout, "--json");
        JsonNode report = Json.MAPPER.readTree(day.out());
        assertThat(day.status()).as("%s", report.path("unfinished")).isZero();
        assertThat(report.path("completed").asInt()).isEqualTo(450);
        assertThat(report.path("refusals").asInt()).isZero();
        assertThat(report.path("meanDelaySeconds").asDouble()).isLessThan(60);
    }

    @Test
    void aSizeThatCannotBeMadeOrMeasuredIsRefusedByName(@TempDir Path folder) {
        String layout = folder.resolve("network.yaml").toString();
        Map.of(
                        List.of("generate", "--boxes", "13", "--out", layout), "from 14 to 1500 boxes, not 13",
                        List.of("generate", "--boxes", "14", "--trains", "9999", "--out", layout),
                                "14 boxes have room for 1 to",
                        List.of("bench", "comands"), "comands",
                        List.of("bench", "--seconds", "0"), "--seconds must be from 1",
                        List.of(
                                        "run",
                                        "--shards",
                                        "0",
                                        "--data",
                                        folder.resolve("data").toString()),
                                "--shards must be from 1")
                .forEach((arguments, says) -> {
                    Ran ran = Ran.lineclear(arguments.toArray(String[]::new));
                    assertThat(ran.status()).isEqualTo(2);
                    assertThat(ran.err()).contains(says);
                });
        assertThat(folder).isEmptyDirectory();
    }
}
