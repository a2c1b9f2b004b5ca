package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.event.HostEvent.Refused;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.proof.scenario.ScenarioFiles;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What signallers and auditors read, held against approved copies. After an intended change, run with {@code
 * -Dlineclear.approve} and read the difference.
 */
class ApprovedTextTest {
    private static final Path APPROVED = Path.of("src/test/resources/approved");

    static void assertApproved(Path copy, List<String> lines) throws IOException {
        if (Boolean.getBoolean("lineclear.approve")) {
            Files.createDirectories(copy.getParent());
            Files.write(copy, lines);
        }
        assertThat(lines).isEqualTo(Files.readAllLines(copy));
    }

    private static List<Entry> register(Path scenario) {
        List<Entry> entries = new ArrayList<>();
        Scenario.read(scenario).play(entries::add);
        return entries;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "absolute-block",
                "tokenless-block",
                "track-circuit-block",
                "one-train-working",
                "ertms",
                "interlocking",
                "faults",
                "accidents"
            })
    void eachRefusalCitesItsRulesAndSaysWhy(String folder) throws IOException {
        assertApproved(
                APPROVED.resolve("refusals").resolve(folder + ".txt"),
                ScenarioFiles.at(ScenariosTest.SCENARIOS.resolve(folder)).stream()
                        .flatMap(file -> register(file).stream()
                                .map(Entry::event)
                                .filter(Refused.class::isInstance)
                                .map(event -> ((Refused) event).refusal())
                                .map(refusal -> file.getFileName() + " " + refusal.rules() + " " + refusal.detail()))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "absolute-block/welwyn",
                "absolute-block/station-limits",
                "tokenless-block/crossing",
                "one-train-working/with-staff",
                "one-train-working/without-staff",
                "ertms/authority",
                "interlocking/sectional-release",
                "interlocking/boundary",
                "interlocking/slot",
                "tokenless-block/assist-forward",
                "track-circuit-block/obstruction"
            })
    void theRegisterHoldsEachStepWithItsTimeAndRules(String scenario) throws IOException {
        assertApproved(
                APPROVED.resolve("registers").resolve(scenario.replace('/', '-') + ".txt"),
                register(ScenariosTest.SCENARIOS.resolve(scenario + ".scenario")).stream()
                        .filter(entry -> !entry.node().equals(NodeId.WORLD) && !(entry.event() instanceof Refused))
                        .map(entry -> entry.time().timeOfDay() + " " + entry.node() + " " + entry.rules() + " "
                                + Json.write(entry.event()).replace("\"", ""))
                        .toList());
    }
}
