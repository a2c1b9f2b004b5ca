package dev.lineclear.gateway.command;

import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.BlockCommand.Correct;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.host.Receipt;
import dev.lineclear.runtime.json.Digest;
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.LogFollower;
import dev.lineclear.runtime.kafka.Orders;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** The one path for commands, whether they come by REST or by WebSocket. */
@Component
public final class CommandDesk {
    public static final int MAX_REQUEST_BYTES = 64 << 10;
    private static final int MAX_KEY_LENGTH = 255;
    private static final Duration DEADLINE = Duration.ofSeconds(4);

    /** For an answer that was decided just inside the deadline to be committed and read. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /**
     * A command has been carried out, and that is durable.
     *
     * @param sequence the node's last register entry when it answered
     */
    public record Done(String outcome, String node, long sequence, String time) {}

    private final Layout layout;
    private final RailwayView view;
    private final LogFollower logs;
    private final Settling settling;
    private final Orders orders;
    private final Map<String, CompletableFuture<Receipt>> awaited = new ConcurrentHashMap<>();

    CommandDesk(Connection kafka, RailwayView view, LogFollower logs, Settling settling) {
        this.view = view;
        this.logs = logs;
        this.settling = settling;
        layout = kafka.layout();
        orders = kafka.orders();
        logs.listen(records -> records.forEach(this::followed));
    }

    public BoxId box(String id) {
        return Problem.as(HttpStatus.NOT_FOUND, () -> layout.box(new BoxId(id)).id());
    }

    /** Completes with the final outcome, or with a {@link Problem}. A command that is not even sent throws one. */
    public CompletableFuture<Done> submit(Holder holder, BoxId box, Command command, @Nullable String idempotencyKey) {
        holder.checkMayGive(command, box);
        NodeId node = Problem.as(HttpStatus.UNPROCESSABLE_CONTENT, () -> checked(command, box));
        String id = idempotencyKey == null ? UUID.randomUUID().toString() : keyed(holder, box, idempotencyKey);
        Optional<Receipt> first = idempotencyKey == null
                ? Optional.empty()
                : Stream.of(node, NodeId.block(box), NodeId.interlocking(box))
                        .filter(each -> each.equals(node) || !box.equals(NodeId.WORLD.box()))
                        .flatMap(each -> view.receipt(each, id).stream())
                        .findFirst();
        CompletableFuture<Receipt> receipt = first.map(CompletableFuture::completedFuture)
                .orElseGet(() -> {
                    checkReachable(node);
                    checkNobodyElseIsOnDuty(holder, box);
                    return settling.at(box).thenCompose(settled -> send(order(id, node, holder.name(), command)));
                });
        return receipt.thenApply(answer -> outcome(answer, command));
    }

    /** An order whose deadline starts now. */
    static Order order(String id, NodeId node, String actor, Command command) {
        return new Order(id, node, actor, Instant.now().plus(DEADLINE).truncatedTo(ChronoUnit.MILLIS), command);
    }

    private NodeId checked(Command command, BoxId box) {
        command.check(layout, box);
        if (command instanceof Correct correct
                && (correct.sequence() < 1 || correct.sequence() > view.sequence(correct.node()))) {
            throw new BadInput(correct.node() + " has no entry " + correct.sequence());
        }
        return command.decidedBy(box);
    }

    /** Keys are private to the holder and the box, so that two clients who both count from 1 do not collide. */
    private static String keyed(Holder holder, BoxId box, String key) {
        if (key.isEmpty() || key.length() > MAX_KEY_LENGTH) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST, "an idempotency key must be 1 to " + MAX_KEY_LENGTH + " characters");
        }
        return Order.KEYED + Digest.of(holder.name() + "\n" + box + "\n" + key).substring(0, 32);
    }

    /** One person works a box at a time. A controller may still step in, and sign them off. */
    private void checkNobodyElseIsOnDuty(Holder holder, BoxId box) {
        String onDuty = holder.role() == Role.SIGNALLER
                ? view.state(NodeId.block(box), BlockState.class).signaller()
                : null;
        if (onDuty != null && !onDuty.equals(holder.name())) {
            throw new Problem(HttpStatus.CONFLICT, onDuty + " is on duty at " + box + ", and must sign off first");
        }
    }

    /** A signal can be put back while the box's block working is down, but the block needs its interlocking. */
    private void checkReachable(NodeId node) {
        if (!logs.isCaughtUp()
                || !(node.kind() == NodeId.Kind.BLOCK ? view.isOnline(node.box()) : view.isOnline(node))) {
            throw notSent(node.box() + " is not answering");
        }
    }

    private CompletableFuture<Receipt> send(Order order) {
        CompletableFuture<Receipt> answer = awaited.computeIfAbsent(order.id(), id -> new CompletableFuture<>());
        if (orders.send(order).isCompletedExceptionally()) {
            awaited.remove(order.id(), answer);
            throw notSent("Kafka cannot be reached");
        }
        return answer.copy()
                .orTimeout(DEADLINE.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS)
                .exceptionally(late -> {
                    awaited.remove(order.id(), answer);
                    throw unknown(order.node());
                });
    }

    private void followed(LogRecord record) {
        if (record instanceof Answer answer && answer.outcome() != Outcome.WAITING) {
            CompletableFuture<Receipt> waiting = awaited.remove(answer.order().id());
            if (waiting != null) {
                waiting.complete(
                        view.receipt(answer.node(), answer.order().id()).orElseGet(() -> Receipt.of(answer)));
            }
        }
    }

    private static Done outcome(Receipt receipt, Command command) {
        if (receipt.id().startsWith(Order.KEYED) && receipt.fingerprint() != Receipt.fingerprintOf(command)) {
            throw new Problem(
                    HttpStatus.UNPROCESSABLE_CONTENT, "this idempotency key has been used for a different command");
        }
        if (receipt.refusal() != null) {
            throw Problem.refused(receipt.refusal());
        }
        if (receipt.outcome() != Outcome.DONE) {
            throw unknown(receipt.node());
        }
        return new Done(
                Words.of(receipt.outcome()),
                receipt.node().text(),
                receipt.sequence(),
                receipt.time().text());
    }

    private static Problem notSent(String why) {
        return new Problem(HttpStatus.SERVICE_UNAVAILABLE, why + ", so the command was not sent");
    }

    private static Problem unknown(NodeId node) {
        return new Problem(
                HttpStatus.GATEWAY_TIMEOUT,
                node.box() + " did not answer in time. The command will not be decided from now on;"
                        + " send it again with the same idempotency key to have it done exactly once");
    }
}
