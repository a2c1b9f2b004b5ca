package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.runtime.json.Json;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.databind.JsonNode;

/** Works every box at once, giving each another command as soon as one is answered. */
final class Shifts {
    /** Who gives the commands. */
    enum Clients {
        /** One program works every box on one stream. It asks for no news, and keeps several commands ahead at each. */
        ONE(8),

        /** Each box has a stream of its own, which brings all that box's news, and waits for each answer. */
        AT_EACH_BOX(1);

        private final int ahead;

        Clients(int ahead) {
            this.ahead = ahead;
        }
    }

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

    private final List<Drill> drills;
    private final long[] sequences;
    private final AtomicLong done = new AtomicLong();
    private final AtomicInteger unanswered = new AtomicInteger();
    private volatile boolean stopping;

    private Shifts(List<Drill> drills) {
        this.drills = drills;
        sequences = new long[drills.size()];
    }

    static Result work(Rig rig, List<Drill> drills, Clients clients, Duration length) {
        Shifts shifts = new Shifts(drills);
        try (Streams streams = new Streams(rig.api())) {
            List<Line> lines = clients == Clients.ONE
                    ? Collections.nCopies(drills.size(), streams.open("?news=none", shifts::heard))
                    : drills.stream()
                            .map(drill -> streams.open("?box=" + drill.box(), shifts::heard))
                            .toList();
            long entries = rig.entries();
            long began = System.nanoTime();
            for (int box = 0; box < drills.size(); box++) {
                for (int given = 0; given < clients.ahead; given++) {
                    shifts.give(lines.get(box), box);
                }
                lines.get(box).flush();
            }
            Pace.rest(length);
            shifts.stopping = true;
            Pace.until("the last answers", () -> {
                streams.checkOpen();
                return shifts.unanswered.get() == 0;
            });
            double behind = rig.awaitRegister();
            return new Result(shifts.done.get(), rig.entries() - entries, Pace.secondsSince(began), behind);
        }
    }

    private synchronized void give(Line line, int box) {
        unanswered.incrementAndGet();
        Drill drill = drills.get(box);
        line.send("{\"id\":" + box + ",\"box\":\"" + drill.box() + "\",\"command\":" + Json.write(drill.next()) + "}");
    }

    private synchronized void heard(Line line, String message) {
        if (!Streams.is("answer", message)) {
            return;
        }
        JsonNode answer = Json.MAPPER.readTree(message);
        int box = answer.path("id").asInt();
        long reached = answer.path("result").path("sequence").asLong(0);
        if (reached <= sequences[box]) {
            throw new Stopped(drills.get(box).box() + " refused a command, or entered nothing for it: " + message);
        }
        sequences[box] = reached;
        done.incrementAndGet();
        if (!stopping || !drills.get(box).isAtRest()) {
            give(line, box);
        }
        unanswered.decrementAndGet();
    }
}
