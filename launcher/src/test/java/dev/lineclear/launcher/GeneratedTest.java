package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.proof.Day;
import dev.lineclear.proof.DayReport;
import dev.lineclear.proof.Simulation;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.simulator.SimulatorSettings;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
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

    /** Enough boxes, and enough trains at once, for the boxes and the drivers to be shared between threads. */
    @Test
    void twoThreadsRunEveryTrainAsOneDoesAndASeedGivesOneLog() {
        DayPlan plan = plan(busiestMinutes(Generated.of(220)));
        List<Entry> log = new ArrayList<>();
        DayReport day = Day.run(plan, 1, 0, log::add);
        Iterator<Entry> expected = log.iterator();
        Day.run(plan, 1, 0, entry -> assertThat(entry).isEqualTo(expected.next()));

        List<Entry> alone = new ArrayList<>();
        Simulation simulation =
                new Simulation(plan.once(1, 0), log.get(0).time().plus(-1), box -> true, 1, record -> {
                    if (record instanceof Entry entry) {
                        alone.add(entry);
                    }
                });
        int mostTrains = 0;
        while (simulation.now().isBefore(log.get(log.size() - 1).time())) {
            simulation.step();
            mostTrains = Math.max(mostTrains, simulation.world().trains().size());
        }

        assertThat(day).matches(DayReport::isClean);
        assertThat(day.refusals()).isZero();
        assertThat(mostTrains).isGreaterThan(110);
        assertThat(expected).isExhausted();
        assertThat(timings(log)).hasSizeGreaterThan(10 * day.completed()).isEqualTo(timings(alone));
    }

    private static Generated busiestMinutes(Generated railway) {
        List<String> kept = new ArrayList<>();
        boolean wanted = true;
        for (String line : railway.csv().lines().toList()) {
            // A train's first row has no time of arrival.
            String[] cells = line.split(",", -1);
            if (cells.length > 3 && cells[2].isEmpty() && !cells[3].isEmpty()) {
                wanted = cells[3].compareTo("08:00") >= 0 && cells[3].compareTo("08:20") < 0;
            }
            if (wanted) {
                kept.add(line);
            }
        }
        return new Generated(railway.yaml(), String.join("\n", kept));
    }

    private static List<String> timings(List<Entry> log) {
        return log.stream()
                .filter(entry -> entry.event() instanceof TrainTimed)
                .map(entry -> entry.time() + " " + entry.event())
                .sorted()
                .toList();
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
