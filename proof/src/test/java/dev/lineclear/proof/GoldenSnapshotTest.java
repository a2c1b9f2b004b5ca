package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.TrainCompleted;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.Signalling;
import dev.lineclear.runtime.host.Journal;
import dev.lineclear.runtime.host.Snapshot;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.world.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * Snapshots that release 0.1.0 wrote must open in every later release. Lines are added to these files, and never
 * changed.
 */
class GoldenSnapshotTest {
    private static final Path GOLDEN = Path.of("src/test/resources/golden");
    private static final int DAY_SECONDS = 24 * 3600;

    /** A node that starts from a stored state. */
    private record Resumed<S>(Node<S> node, S initial) implements Node<S> {
        static <S> Resumed<S> from(Snapshot snapshot, Node<S> node) {
            return new Resumed<>(node, restored(snapshot, node).state());
        }

        @Override
        public NodeId id() {
            return node.id();
        }

        @Override
        public Set<NodeId> wiredTo() {
            return node.wiredTo();
        }

        @Override
        public Decision decide(S state, Input input) {
            return node.decide(state, input);
        }

        @Override
        public S evolve(S state, Event event) {
            return node.evolve(state, event);
        }

        @Override
        public List<Effect> consequences(S state, RailwayTime now) {
            return node.consequences(state, now);
        }

        @Override
        public Optional<RailwayTime> nextDue(S state) {
            return node.nextDue(state);
        }
    }

    private static <S> Journal<S> restored(Snapshot snapshot, Node<S> node) {
        Journal<S> journal = new Journal<>(node);
        journal.restore(snapshot);
        return journal;
    }

    /** What was stored and is not written back. A later release may add fields to any object. */
    private static Stream<String> lost(String path, JsonNode stored, JsonNode written) {
        if (stored.isObject() && written.isObject()) {
            return stored.propertyStream()
                    .flatMap(
                            field -> lost(path + "/" + field.getKey(), field.getValue(), written.path(field.getKey())));
        }
        if (stored.isArray() && written.isArray() && stored.size() == written.size()) {
            return IntStream.range(0, stored.size())
                    .boxed()
                    .flatMap(index -> lost(path + "/" + index, stored.get(index), written.get(index)));
        }
        return stored.equals(written)
                ? Stream.empty()
                : Stream.of(path + " was " + stored + ", and is " + (written.isMissingNode() ? "gone" : written));
    }

    @ParameterizedTest
    @ValueSource(strings = {"block.jsonl", "interlocking.jsonl", "world.jsonl"})
    void everythingInASnapshotIsStillThereWhenItIsWrittenBack(String file) throws IOException {
        DayPlan plan = DayTest.plan("three-boxes");
        // Restoring reads no layout, so any node of the right kind will do.
        Map<NodeId.Kind, Node<?>> nodes = new HashMap<>();
        Signalling.nodes(plan.layout()).forEach(node -> nodes.put(node.id().kind(), node));
        nodes.put(NodeId.WORLD.kind(), new World(plan, new World.Opening(plan.opening(), 1, true)));

        List<String> lines = Files.readAllLines(GOLDEN.resolve(file));
        assertThat(lines).isNotEmpty();
        for (int index = 0; index < lines.size(); index++) {
            Snapshot snapshot = Json.MAPPER.readValue(lines.get(index), Snapshot.class);
            Journal<?> journal = restored(snapshot, nodes.get(snapshot.node().kind()));
            JsonNode written = Json.MAPPER
                    .readTree(Json.write(journal.snapshot()))
                    .asObject()
                    .put("node", snapshot.node().text());

            assertThat(lost("", Json.MAPPER.readTree(lines.get(index)), written))
                    .as("%s:%d", file, index + 1)
                    .isEmpty();
        }
    }

    /** Beside each railway's snapshots are the trains that the release went on to finish. In those named for assistance, a locomotive is on its way to a failed train. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(textBlock = """
            cambrian,         cambrian
            junction,         junction
            junction,         junction-assistance
            salisbury-exeter, salisbury-exeter
            salisbury-exeter, salisbury-exeter-assistance
            settle-carlisle,  settle-carlisle
            settle-carlisle,  settle-carlisle-assistance
            st-ives,          st-ives
            three-boxes,      three-boxes
            windermere,       windermere
            """)
    void aRailwayThatWasStoredWithTrainsMovingFinishesTheSameTrains(String layout, String name) throws IOException {
        Map<NodeId, Snapshot> stored = new HashMap<>();
        for (String line : Files.readAllLines(GOLDEN.resolve("railways/" + name + ".jsonl"))) {
            Snapshot snapshot = Json.MAPPER.readValue(line, Snapshot.class);
            stored.put(snapshot.node(), snapshot);
        }
        DayPlan plan = DayPlan.asFirstReleased(
                        LayoutFiles.load(layout),
                        CsvTimetable.read(LayoutFiles.timetableOf(layout).orElseThrow(), LocalDate.EPOCH),
                        RailwayTime.START)
                .once(0, 0);
        List<Event> events = new ArrayList<>();
        Simulation railway = new Simulation(
                plan,
                stored.get(NodeId.WORLD).time().plus(1),
                box -> true,
                1,
                record -> {
                    if (record instanceof Entry entry && entry.node().equals(NodeId.WORLD)) {
                        events.add(entry.event());
                    }
                },
                node -> Resumed.from(stored.get(node.id()), node));
        assertThat(railway.world().trains()).anyMatch(train -> train.speed() > 0);

        for (int second = 0; second < DAY_SECONDS && !isOver(railway, plan); second++) {
            railway.step();
        }

        assertThat(events).doesNotHaveAnyElementsOfTypes(Collided.class, Derailed.class, SignalPassedAtDanger.class);
        assertThat(events.stream()
                        .filter(TrainCompleted.class::isInstance)
                        .map(event -> ((TrainCompleted) event).train().text()))
                .containsExactlyInAnyOrder(Files.readString(GOLDEN.resolve("railways/" + name + ".trains"))
                        .strip()
                        .split(" "));
    }

    private static boolean isOver(Simulation railway, DayPlan plan) {
        return railway.world().trains().isEmpty()
                && railway.world().placed().before() == plan.rosters().size();
    }
}
