package dev.lineclear.proof.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.command.LinesideReport.Occupancy;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.event.WorldEvent.TrainFailed;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search's drivers are given what the simulated drivers of a scenario were given, and must answer the same. */
class DriversAgreeTest {
    /** The search's ground, and all that its drivers have said so far. */
    private record Copy(Layout layout, AbstractWorld table, List<String> said) {
        Copy after(Consumer<WorldTransition> change) {
            WorldTransition transition = new WorldTransition(layout, table);
            change.accept(transition);
            Step step = transition.finish();
            return new Copy(
                    layout,
                    (AbstractWorld) step.state(),
                    Stream.concat(said.stream(), step.effects().stream().flatMap(DriversAgreeTest::speech))
                            .toList());
        }

        boolean shows(CircuitId circuit, Occupancy occupancy) {
            return (occupancy == Occupancy.OCCUPIED)
                    == table.trains().stream()
                            .anyMatch(train ->
                                    layout.circuit(circuit).tracks().stream().anyMatch(train::isOn));
        }

        /** Moves whichever train gets it there, so that it keeps in step with the scenario. */
        Copy movedUntil(Predicate<Copy> caughtUp) {
            return Stream.of(0, 1, 2)
                    .flatMap(train -> Stream.iterate(this, copy -> copy.after(transition -> transition.move(train)))
                            .limit(30)
                            .filter(caughtUp))
                    .findFirst()
                    .orElse(this);
        }
    }

    /** Repeating an authority back, or saying that another box holds him, changes nothing at the box, so the search leaves it out. */
    private static Stream<String> speech(Effect effect) {
        return effect.event() instanceof DriverReported report
                        && !(report.finding() == Finding.UNDERSTOOD
                                && (report.number() == 0 || report.text().contains("waiting for")))
                ? Stream.of(Stream.of(
                                effect.to(),
                                report.train(),
                                report.finding(),
                                report.number(),
                                report.section(),
                                report.direction(),
                                report.signal(),
                                report.trackCircuit(),
                                report.other(),
                                report.trainId(),
                                report.where() != null)
                        .toList()
                        .toString())
                : Stream.empty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "absolute-block/assistance",
                "tokenless-block/assist-forward",
                "tokenless-block/assist-back",
                "tokenless-block/failed-in-clearing-point",
                "track-circuit-block/assistance",
                "track-circuit-block/setting-back",
                "track-circuit-block/shunting-to-attach"
            })
    void theSearchAndTheSimulatorAnswerInstructionsAlike(String name) {
        Path file = Path.of("../scenarios", name + ".scenario");
        String layout = TextFile.read(file)
                .text()
                .lines()
                .filter(line -> line.startsWith("layout "))
                .findFirst()
                .orElseThrow()
                .substring("layout ".length());
        List<Entry> entries = new ArrayList<>();
        assertThat(Scenario.read(file).play(entries::add).failure()).isNull();

        List<String> said = new ArrayList<>();
        Copy copy = new Copy(Scenario.layoutsBeside(file).apply(layout), AbstractWorld.EMPTY, List.of());
        for (Entry entry : entries) {
            if (NodeId.WORLD.equals(entry.to()) && WorldTransition.heeds(entry.event())) {
                copy = copy.after(transition -> transition.hear(entry.event()));
            } else if (entry.event() instanceof TrainFailed failed) {
                copy = copy.after(
                        transition -> transition.setFailed(failed.train(), failed.fault() == TrainFault.FAILS));
            } else if (entry.event() instanceof LinesideReported seen) {
                copy = copy.movedUntil(moved -> seen.report().trackCircuits().entrySet().stream()
                        .allMatch(circuit -> moved.shows(circuit.getKey(), circuit.getValue())));
            } else if (entry.node().equals(NodeId.WORLD)) {
                speech(new Effect(entry.event(), List.of(), entry.to())).forEach(said::add);
                copy = copy.movedUntil(moved -> moved.said().size() >= said.size());
            }
        }

        assertThat(byBox(copy.said())).isNotEmpty().isEqualTo(byBox(said));
    }

    /** Only the messages to one box keep their order, and whether an answer is repeated depends on which of two boxes is heard first. */
    private static Map<String, List<String>> byBox(List<String> said) {
        return said.stream().distinct().collect(Collectors.groupingBy(words -> words.substring(0, words.indexOf(','))));
    }
}
