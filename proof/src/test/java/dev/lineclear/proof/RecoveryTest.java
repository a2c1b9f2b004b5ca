package dev.lineclear.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Indication;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.rules.Signalling;
import dev.lineclear.rules.block.BlockNode;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.InterlockingNode;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.runtime.host.Clerk;
import dev.lineclear.runtime.host.Journal;
import dev.lineclear.runtime.host.Snapshot;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.world.WorldState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecoveryTest {
    private static final Layout LAYOUT = LayoutFiles.load("three-boxes");
    private static final BoxId A = new BoxId("a");
    private static final BoxId B = new BoxId("b");
    private static final SectionId UP = new SectionId("a-b-up");
    private static final Instant NOON = Instant.parse("2020-01-01T12:00:00Z");

    private final List<LogRecord> log = new ArrayList<>();
    private final Clerk<BlockState> a = new Clerk<>(new Journal<>(new BlockNode(LAYOUT, A)), log::add);
    private final Clerk<BlockState> b = new Clerk<>(new Journal<>(new BlockNode(LAYOUT, B)), log::add);
    private final Clerk<InterlockingState> locking =
            new Clerk<>(new Journal<>(new InterlockingNode(LAYOUT, B)), log::add);

    private Entry lastMessage() {
        return log.stream()
                .filter(Entry.class::isInstance)
                .map(Entry.class::cast)
                .filter(entry -> entry.to() != null)
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    private Outcome lastOutcome() {
        return ((Answer) log.get(log.size() - 1)).outcome();
    }

    private void offer(String id, Instant wall) {
        a.order(new Order(id, NodeId.block(A), "someone", NOON, new Offer(UP, new Headcode("2H04"))), wall);
    }

    @Test
    void aCommandThatIsSentAgainActsOnce() {
        offer("key:1", NOON);
        offer("key:1", NOON);
        assertThat(lastOutcome()).isEqualTo(Outcome.DONE);
        assertThat(a.journal().sequence()).isEqualTo(1);
    }

    private Outcome follow(String before, String id, Command command) {
        b.order(new Order(id, NodeId.block(B), "someone", NOON, command, before), NOON);
        return lastOutcome();
    }

    @Test
    void aCommandThatFollowsAnotherIsDeferredUnlessThatIsFinishedAndItWouldGoAhead() {
        offer("0", NOON);
        b.hear(lastMessage(), NOON);
        Command signOn = new BlockCommand.SignOn(null);
        assertThat(follow("never sent", "1", signOn)).isEqualTo(Outcome.DEFERRED);
        assertThat(follow(null, "1", signOn)).isEqualTo(Outcome.DONE);
        long entries = b.journal().sequence();
        assertThat(follow("1", "does nothing", signOn)).isEqualTo(Outcome.DEFERRED);
        assertThat(follow("1", "refused", new BlockCommand.SignOff("another"))).isEqualTo(Outcome.DEFERRED);
        assertThat(b.journal().sequence()).isEqualTo(entries);

        assertThat(follow("1", "2", new Accept(UP))).isEqualTo(Outcome.WAITING);
        assertThat(follow("2", "3", new BlockCommand.SignOff(null))).isEqualTo(Outcome.DEFERRED);
        locking.hear(lastMessage(), NOON);
        b.hear(lastMessage(), NOON);
        assertThat(follow("2", "3", new BlockCommand.SignOff(null))).isEqualTo(Outcome.DONE);
    }

    @Test
    void aMessageThatIsDeliveredAgainIsHeardOnce() {
        offer("1", NOON);
        Entry message = lastMessage();
        b.hear(message, NOON);
        b.hear(message, NOON);
        assertThat(b.journal().sequence()).isEqualTo(1);
    }

    @Test
    void aCommandPastItsDeadlineIsNotDecidedButItsRetryIs() {
        offer("key:1", NOON.plusMillis(1));
        assertThat(lastOutcome()).isEqualTo(Outcome.EXPIRED);
        assertThat(a.journal().state()).isEqualTo(a.journal().node().initial());
        offer("key:1", NOON);
        assertThat(lastOutcome()).isEqualTo(Outcome.DONE);
    }

    @Test
    void anAcceptanceWhoseInterlockingAnswersTooLateGivesNoLineClearAndFreesTheClearingPoint() {
        offer("1", NOON);
        b.hear(lastMessage(), NOON);
        b.order(new Order("2", NodeId.block(B), "someone", NOON, new Accept(UP)), NOON);
        assertThat(lastOutcome()).isEqualTo(Outcome.WAITING);
        locking.hear(lastMessage(), NOON);
        assertThat(locking.journal().state().holds()).containsKey(UP);

        b.hear(lastMessage(), NOON.plusSeconds(1));
        assertThat(lastOutcome()).isEqualTo(Outcome.EXPIRED);
        assertThat(b.journal().state().absoluteBlock().instrument(UP).position())
                .isEqualTo(Indication.NORMAL);
        locking.hear(lastMessage(), NOON);
        assertThat(locking.journal().state().holds()).isEmpty();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("dev.lineclear.proof.DayTest#layouts")
    void stateThatIsReplayedFromJsonAndSnapshotsEqualsTheLiveState(String layout) {
        DayPlan plan = DayTest.plan(layout);
        Map<NodeId, Journal<?>> replicas = new HashMap<>();
        Signalling.nodes(plan.layout()).forEach(node -> replicas.put(node.id(), new Journal<>(node)));
        Simulation live = new Simulation(plan, plan.opening(), box -> true, 1, record -> {
            if (replicas.containsKey(record.node())) {
                replicas.get(record.node()).apply(Json.MAPPER.readValue(Json.write(record), LogRecord.class));
            }
        });
        for (int second = 1; second <= 7200; second++) {
            live.step();
            if (second % 97 == 0) {
                replicas.replaceAll((id, replica) -> {
                    Journal<?> restored = new Journal<>(replica.node());
                    restored.restore(Json.MAPPER.readValue(Json.write(replica.snapshot()), Snapshot.class));
                    assertThat(restored.state()).isEqualTo(live.railway().state(id, Object.class));
                    return restored;
                });
                assertThat(Json.MAPPER.readValue(Json.write(live.world()), WorldState.class))
                        .isEqualTo(live.world());
            }
        }
        assertThat(replicas.values().stream().mapToLong(Journal::sequence).sum())
                .isGreaterThan(100);
    }
}
