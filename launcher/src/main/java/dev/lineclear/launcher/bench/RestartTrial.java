package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.launcher.data.StoredRailway;
import dev.lineclear.launcher.live.Service;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.Orders;
import dev.lineclear.runtime.kafka.Topics;
import java.time.Duration;
import java.time.Instant;
import org.springframework.kafka.core.KafkaTemplate;

/** Kills a box's interlocking once it has a long log, and times its return. */
final class RestartTrial {
    private static final int EVENTS = 1_000_000;
    private static final int AT_A_TIME = 3001;
    private static final BoxId BOX = new BoxId("b");
    private static final NodeId NODE = NodeId.interlocking(BOX);
    private static final SignalId SIGNAL = new SignalId("b-up-home");

    private RestartTrial() {}

    static void run(Trial trial, Figures figures) {
        try (BenchRailway railway =
                new BenchRailway(trial, "three-boxes", "--no-trains", "--no-auto", "--process-per-box")) {
            trial.progress().accept("Writing " + trial.sized(EVENTS) + " events");
            long events = write(railway, trial.sized(EVENTS));
            railway.awaitRegister(events);
            String service = Words.of(Service.INTERLOCKING_SERVICE);
            ProcessHandle box = railway.process()
                    .handle()
                    .children()
                    .filter(child -> child.info()
                            .commandLine()
                            .filter(line -> line.contains(" " + service + " ") && line.contains("boxes=" + BOX + " "))
                            .isPresent())
                    .findFirst()
                    .orElseThrow(() ->
                            new Stopped("this system does not say which process is which, so none can be killed"));
            box.destroyForcibly();
            box.onExit().join();
            LoadGenerators.until("the box to fall silent", () -> !isOnline(railway));
            LoadGenerators.until(
                    "the new process",
                    () -> railway.service(BOX + "-" + service)
                                    .request("/actuator/health", null)
                                    .status()
                            != 0);
            long ready = System.nanoTime();
            LoadGenerators.until(
                    "the box to take a command",
                    () -> railway.api()
                                    .request(ApiClient.commandsAt(BOX), description(0))
                                    .status()
                            == 200);
            figures.count("restartEvents", "Events in the killed interlocking's log", events);
            figures.add(
                    "restartSeconds",
                    "From its new process listening to a command done",
                    LoadGenerators.secondsSince(ready),
                    "s");
        }
    }

    private static boolean isOnline(BenchRailway railway) {
        return railway.api().get("/boxes/" + BOX).path("online").asBoolean();
    }

    /** Straight to its command partition, since a gateway would wait for each answer. Says how long the log then is. */
    @SuppressWarnings("FutureReturnValueIgnored") // The length of the log shows what arrived.
    private static long write(BenchRailway railway, int events) {
        StoredRailway stored = railway.folder().stored().orElseThrow();
        KafkaTemplate<String, byte[]> template =
                BareKafka.clients(railway.kafka()).template();
        Orders orders = new Orders(
                template, new Topics(stored.railway(), railway.folder().layout(), stored.shards()));
        long written = 0;
        try {
            while (written < events) {
                Instant deadline = Instant.now().plus(Duration.ofMinutes(1));
                for (long order = written; order < written + Math.min(AT_A_TIME, events); order++) {
                    orders.send(new Order("bench-" + order, NODE, "bench", deadline, description(order)));
                }
                template.flush();
                ApiClient.Reply reply = railway.api().request(ApiClient.commandsAt(BOX), description(0));
                written = reply.status() == 200
                        ? Json.MAPPER.readTree(reply.body()).path("sequence").asLong()
                        : written + AT_A_TIME;
                railway.process().checkAlive();
            }
        } finally {
            template.getProducerFactory().reset();
        }
        return Json.MAPPER
                .readTree(railway.api().fetch(ApiClient.commandsAt(BOX), description(1)))
                .path("sequence")
                .asLong();
    }

    private static Command description(long number) {
        return new Interpose(SIGNAL, new Headcode("2A" + (10 + number % 90)));
    }
}
