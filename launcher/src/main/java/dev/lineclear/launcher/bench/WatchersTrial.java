package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.Role;
import dev.lineclear.simulator.SimulatorSettings;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** A thousand watchers of everything on a line in its busiest hour. One of them has stopped reading. */
final class WatchersTrial {
    private static final int WATCHERS = 1000;

    private static final int FILLING_SPEED = 200;
    private static final String WALL = "\"wall\":\"";

    private final Recorder delays = new Recorder(3);
    private final LongAdder messages = new LongAdder();
    private String lastWall = Instant.EPOCH.toString();
    private Instant lastInstant = Instant.EPOCH;

    private WatchersTrial() {}

    static void run(Trial trial, Figures figures) {
        WatchersTrial watchersTrial = new WatchersTrial();

        try (BenchRailway railway = BusiestHour.filled(trial, Generated.LEAST_BOXES, FILLING_SPEED);
                WebSocketReader watchers = new WebSocketReader(
                        ApiClient.of(railway.api().url(), railway.folder().secret(), Role.VIEWER))) {

            railway.api().setSpeed(SimulatorSettings.USUAL_SPEED);
            for (int added = 1; added < trial.sized(WATCHERS); added++) {
                watchers.open("", (line, message) -> watchersTrial.heard(message));
            }
            trial.progress().accept("Warming up for " + trial.warmUp().toSeconds() + " s");
            LoadGenerators.rest(trial.warmUp());
            watchers.openStalled();
            watchersTrial.delays.reset();
            watchersTrial.messages.reset();
            LoadGenerators.rest(trial.measuring());
            Histogram delays = watchersTrial.delays.getIntervalHistogram();
            long messages = watchersTrial.messages.sum();
            watchers.checkOpen();
            figures.count(
                    "watchers",
                    "Watchers that the gateway still had",
                    Math.round(railway.api().metric("lineclear.watchers")));
            figures.add(
                    "watcherMessagesPerSecond",
                    "Messages delivered",
                    messages * 1000.0 / trial.measuring().toMillis(),
                    "/s");
            figures.latency("delivery", "An event's decision to its delivery", delays);
        }
    }

    /** The watchers share two cores with the railway, so they parse no more than the one field. */
    private void heard(String message) {
        messages.increment();
        if (WebSocketReader.is("event", message)) {
            int from = message.indexOf(WALL) + WALL.length();
            if (!message.startsWith(lastWall, from)) {
                lastWall = message.substring(from, message.indexOf('"', from));
                lastInstant = Instant.parse(lastWall);
            }
            delays.recordValue(Math.max(0, lastInstant.until(Instant.now(), ChronoUnit.NANOS)));
        }
    }
}
