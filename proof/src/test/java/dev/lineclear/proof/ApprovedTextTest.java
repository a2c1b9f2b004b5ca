package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.event.HostEvent.Refused;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What signallers and auditors read, held against approved copies. After an intended change, run with {@code
 * -Dlineclear.approve} and read the difference.
 */
@Tag("slow")
class ApprovedTextTest {
    private static final Path APPROVED = Path.of("src/test/resources/approved");

    static void assertApproved(Path copy, List<String> lines) throws IOException {
        if (Boolean.getBoolean("lineclear.approve")) {
            Files.createDirectories(copy.getParent());
            Files.write(copy, lines);
        }
        assertThat(lines)
                .as("%s. If the change is meant, run this test with -Pthorough -Dlineclear.approve", copy)
                .isEqualTo(Files.readAllLines(copy));
    }

    private static List<Entry> register(Path scenario) {
        List<Entry> entries = new ArrayList<>();
        assertThat(Scenario.read(scenario).play(entries::add).failure()).isNull();
        return entries;
    }

    /** A folder's refusals share one file. Each scenario is a test of its own, so that a mutant replays few of them. */
    @ParameterizedTest
    @MethodSource("dev.lineclear.proof.ScenariosTest#files")
    void eachRefusalCitesItsRulesAndSaysWhy(Path file) throws IOException {
        Path copy = APPROVED.resolve("refusals").resolve(file.getParent().getFileName() + ".txt");
        String prefix = file.getFileName() + " ";
        List<String> refusals = register(file).stream()
                .map(Entry::event)
                .filter(Refused.class::isInstance)
                .map(event -> ((Refused) event).refusal())
                .map(refusal -> prefix + refusal.rules() + " " + refusal.detail())
                .toList();
        Map<Boolean, List<String>> approved = (Files.exists(copy) ? Files.readAllLines(copy) : List.<String>of())
                .stream().collect(Collectors.partitioningBy(line -> line.startsWith(prefix)));
        if (Boolean.getBoolean("lineclear.approve") && !refusals.equals(approved.get(true))) {
            Files.write(
                    copy,
                    Stream.concat(approved.get(false).stream(), refusals.stream())
                            .sorted(Comparator.comparing(line -> line.substring(0, line.indexOf(' '))))
                            .toList());
        } else {
            assertThat(refusals).isEqualTo(approved.get(true));
        }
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
