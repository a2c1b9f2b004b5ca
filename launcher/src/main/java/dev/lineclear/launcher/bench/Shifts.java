package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.runtime.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A client at every box, each on a stream of its own that also brings that box's news, giving commands as fast as they are answered. */
final class Shifts {
    /**
     * What came of it.
     *
     * @param seconds until the register had every entry
     */
    record Result(long commands, long entries, double seconds, double registerBehindSeconds) {
        double perSecond() {
            return commands / seconds;
        }
    }

    private final AtomicLong done = new AtomicLong();
    private final AtomicInteger working = new AtomicInteger();
    private volatile boolean stopping;
    private volatile @Nullable String fault;

    private final class Client {
        private final Drill drill;
        private final Listener stream;
        private long sequence;

        Client(Api api, Drill drill) {
            this.drill = drill;
            stream = Listener.open(api, "?box=" + drill.box(), this::heard);
        }

        void give() {
            stream.send("{\"box\":\"" + drill.box() + "\",\"command\":" + Json.write(drill.next()) + "}");
        }

        private void heard(String message) {
            if (!Listener.is("answer", message)) {
                return;
            }
            JsonNode answer = Json.MAPPER.readTree(message);
            long reached = answer.at("/result/sequence").asLong(0);
            if (reached <= sequence) {
                fault = drill.box() + " refused a command, or entered nothing for it: " + message;
            }
            sequence = reached;
            done.incrementAndGet();
            if (fault != null || (stopping && drill.isAtRest())) {
                working.decrementAndGet();
            } else {
                give();
            }
        }
    }

    private Shifts() {}

    static Result work(Rig rig, List<Drill> drills, Duration length) {
        Shifts shifts = new Shifts();
        List<Client> clients = drills.stream()
                .map(drill -> shifts.new Client(rig.api(), drill))
                .toList();
        try {
            long entries = rig.entries();
            shifts.working.set(clients.size());
            long began = System.nanoTime();
            clients.forEach(Client::give);
            Pace.rest(length);
            shifts.stopping = true;
            Pace.until("the last answers", () -> {
                clients.forEach(client -> client.stream.checkOpen());
                return shifts.working.get() == 0;
            });
            if (shifts.fault != null) {
                throw new Stopped(shifts.fault);
            }
            double behind = rig.awaitRegister();
            return new Result(shifts.done.get(), rig.entries() - entries, Pace.secondsSince(began), behind);
        } finally {
            clients.forEach(client -> client.stream.close());
        }
    }
}
