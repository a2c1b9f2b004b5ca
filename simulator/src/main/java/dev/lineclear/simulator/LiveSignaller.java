package dev.lineclear.simulator;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.internal.CommandIds;
import dev.lineclear.runtime.kafka.Orders;
import dev.lineclear.simulator.signaller.AutomaticSignaller;
import dev.lineclear.simulator.signaller.Move;
import dev.lineclear.simulator.world.WorldState;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives the automatic signaller's commands over Kafka, through the same partitions as anyone else's. */
final class LiveSignaller {
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    private record Sent(Move move, RailwayTime at, long nanos) {}

    /**
     * How far the signalling has got.
     *
     * @param seen the latest time at which the signaller has looked over the railway
     * @param unfinished the time of the oldest thing that a live node has yet to deal with
     */
    record Lag(RailwayTime seen, Optional<RailwayTime> unfinished) {}

    private final AutomaticSignaller signaller;
    private final RailwayView view;
    private final Orders orders;
    private final Map<String, Sent> unanswered = new HashMap<>();
    private final Backlogs backlogs = new Backlogs();
    private volatile Lag lag = new Lag(RailwayTime.START, Optional.empty());

    LiveSignaller(AutomaticSignaller signaller, RailwayView view, Orders orders) {
        this.signaller = signaller;
        this.view = view;
        this.orders = orders;
    }

    Lag lag() {
        return lag;
    }

    void follow(List<LogRecord> records, Optional<LiveClock.Committed> world) {
        RailwayTime now = view.time();
        for (LogRecord record : records) {
            if (record instanceof LogRecord.Entry entry) {
                signaller.heard(entry);
            } else if (record instanceof Answer answer && answer.outcome() != Outcome.WAITING) {
                finish(answer.order().id(), answer.outcome() == Outcome.DONE, now);
            }
        }
        long giveUpNanos = System.nanoTime() - DEADLINE.plusSeconds(1).toNanos();
        unanswered.entrySet().stream()
                .filter(sent -> sent.getValue().nanos() - giveUpNanos < 0)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(id -> finish(id, false, now));

        List<RailwayView.InFlight> inFlight = view.inFlight();
        Set<BoxId> unsettled = new HashSet<>();
        inFlight.forEach(message -> {
            unsettled.add(message.to().box());
            if (message.to().equals(NodeId.WORLD)) {
                unsettled.add(message.message().node().box());
            }
        });
        // The world's own copy may be a moment behind its log, and then it would not show a train just placed.
        world.filter(committed -> committed.heardInAll() >= view.heardInAll(NodeId.WORLD))
                .ifPresent(committed -> work(committed.state(), unsettled, now));

        lag = new Lag(
                now,
                Stream.of(
                                inFlight.stream().map(RailwayView.InFlight::sent),
                                unanswered.values().stream()
                                        .filter(sent ->
                                                view.isOnline(sent.move().box()))
                                        .map(Sent::at),
                                backlogs.times(),
                                view.nextDue().stream())
                        .flatMap(times -> times)
                        .min(Comparator.naturalOrder()));
    }

    private void work(WorldState world, Set<BoxId> unsettled, RailwayTime now) {
        for (Move move : signaller.moves(view, world, now, box -> view.isOnline(box) && !unsettled.contains(box))) {
            send(move, now);
            backlogs.given(move.box(), now);
        }
        Set<BoxId> busy = new HashSet<>(unsettled);
        unanswered.values().forEach(sent -> busy.add(sent.move().box()));
        backlogs.endWhere(box -> !busy.contains(box) || !view.isOnline(box));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(Move move, RailwayTime now) {
        Order order = new Order(
                CommandIds.next(),
                move.command().decidedBy(move.box()),
                Order.AUTOMATIC,
                Instant.now().plus(DEADLINE).truncatedTo(ChronoUnit.MILLIS),
                move.command());
        unanswered.put(order.id(), new Sent(move, now, System.nanoTime()));
        // One that is not delivered simply runs out its deadline.
        orders.send(order);
    }

    private void finish(String id, boolean done, RailwayTime now) {
        Sent sent = unanswered.remove(id);
        if (sent != null) {
            signaller.answered(sent.move(), done, now);
        }
    }
}
