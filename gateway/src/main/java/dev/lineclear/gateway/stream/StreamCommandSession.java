package dev.lineclear.gateway.stream;

import dev.lineclear.gateway.Problem;
import dev.lineclear.gateway.command.CommandDesk;
import dev.lineclear.gateway.command.Runners;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.command.WorldCommand;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** The commands that one client gives over the stream. Those for one box are carried out in the order sent. */
final class StreamCommandSession {
    private static final int MAX_UNANSWERED = 1000;
    private static final List<String> FIELDS = List.of("id", "box", "command", "idempotencyKey");

    private final Subscriber subscriber;
    private final CommandDesk desk;
    private final Runners runners;
    private final StreamPublisher publisher;
    private final Map<BoxId, BoxCommandQueue> lanes = new HashMap<>();
    private final Semaphore room = new Semaphore(MAX_UNANSWERED);

    StreamCommandSession(Subscriber subscriber, CommandDesk desk, Runners runners, StreamPublisher publisher) {
        this.runners = runners;
        this.publisher = publisher;
        this.subscriber = subscriber;
        this.desk = desk;
    }

    Subscriber subscriber() {
        return subscriber;
    }

    void received(byte[] text) {
        JsonNode id = NullNode.getInstance();
        try {
            JsonNode request = Json.parse(text);
            id = request.path("id").isMissingNode() ? id : request.path("id");
            if (subscriber.isSignedIn()) {
                queue(id, request);
            }
        } catch (RuntimeException e) {
            fail(id, e);
        }
    }

    private void queue(JsonNode id, JsonNode request) {
        if (!request.has("command") || !FIELDS.containsAll(request.propertyNames())) {
            throw new BadInput(
                    "a request is an object with a \"box\" and a \"command\", and may have an \"id\" and an \"idempotencyKey\"");
        }
        Command command = Shape.command(request.path("command"));
        if (!(command instanceof WorldCommand) && !request.path("box").isString()) {
            throw new BadInput("say which \"box\" the command is for");
        }
        BoxId box = command instanceof WorldCommand
                ? NodeId.WORLD.box()
                : desk.box(request.path("box").stringValue(""));
        String key = request.hasNonNull("idempotencyKey")
                ? request.path("idempotencyKey").stringValue("")
                : null;
        if (!room.tryAcquire()) {
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "one stream may have up to " + MAX_UNANSWERED + " commands unanswered");
        }
        lanes.computeIfAbsent(
                        box,
                        unseen -> new BoxCommandQueue(
                                (first, behind) -> desk.begin(subscriber.holder(), box, first, behind), runners))
                .add(new CommandDesk.Request(command, key), (done, failure) -> {
                    room.release();
                    if (failure == null) {
                        publisher.answer(subscriber, new Message.Answered(id, HttpStatus.OK.value(), done, null));
                    } else {
                        fail(id, failure);
                    }
                });
    }

    private void fail(JsonNode id, Throwable failure) {
        Problem.Document problem = Problem.of(failure).document();
        publisher.answer(subscriber, new Message.Answered(id, problem.status(), null, problem));
    }
}
