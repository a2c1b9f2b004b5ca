package dev.lineclear.launcher.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.Role;
import dev.lineclear.simulator.SimulatorSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** A thousand watchers of everything on a line in its busiest hour. One of them has stopped reading. */
final class Crowd {
    private static final int WATCHERS = 1000;

    private static final int FILLING_SPEED = 200;
    private static final String WALL = "\"wall\":\"";

    private final Recorder delays = new Recorder(3);
    private final LongAdder messages = new LongAdder();
    private String lastWall = Instant.EPOCH.toString();
    private Instant lastInstant = Instant.EPOCH;

    private Crowd() {}

    static void run(Trial trial, Figures figures) {
        Crowd crowd = new Crowd();
        List<Listener> watchers = new ArrayList<>();
        try (Rig rig = BusiestHour.filled(trial, Generated.LEAST_BOXES, FILLING_SPEED);
                Socket stalled = new Socket()) {
            Api viewer = Api.of(rig.api().url(), rig.folder().secret(), Role.VIEWER);
            rig.api().setSpeed(SimulatorSettings.USUAL_SPEED);
            while (watchers.size() < trial.sized(WATCHERS) - 1) {
                watchers.add(Listener.open(viewer, "", crowd::heard));
            }
            trial.progress().accept("Warming up for " + trial.warmUp().toSeconds() + " s");
            Pace.rest(trial.warmUp());
            stall(stalled, viewer);
            crowd.delays.reset();
            crowd.messages.reset();
            Pace.rest(trial.measuring());
            Histogram delays = crowd.delays.getIntervalHistogram();
            long messages = crowd.messages.sum();
            watchers.forEach(Listener::checkOpen);
            figures.count(
                    "watchers",
                    "Watchers that the gateway still had",
                    Math.round(rig.api().metric("lineclear.watchers")));
            figures.add(
                    "watcherMessagesPerSecond",
                    "Messages delivered",
                    messages * 1000.0 / trial.measuring().toMillis(),
                    "/s");
            figures.latency("delivery", "An event's decision to its delivery", delays);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            watchers.forEach(Listener::close);
        }
    }

    /** Opens a stream and never reads it. A small buffer has it full within moments. */
    private static void stall(Socket socket, Api api) throws IOException {
        URI gateway = URI.create(api.url());
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(gateway.getHost(), gateway.getPort()));
        socket.getOutputStream()
                .write(String.join(
                                "\r\n",
                                "GET " + Gateway.API + "/stream HTTP/1.1",
                                "Host: " + gateway.getAuthority(),
                                "Authorization: Bearer " + api.token(),
                                "Upgrade: websocket",
                                "Connection: Upgrade",
                                "Sec-WebSocket-Version: 13",
                                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                                "",
                                "")
                        .getBytes(UTF_8));
    }

    /** The watchers share two cores with the railway, so they parse no more than the one field. */
    private synchronized void heard(String message) {
        messages.increment();
        if (Listener.is("event", message)) {
            int from = message.indexOf(WALL) + WALL.length();
            if (!message.startsWith(lastWall, from)) {
                lastWall = message.substring(from, message.indexOf('"', from));
                lastInstant = Instant.parse(lastWall);
            }
            delays.recordValue(Math.max(0, lastInstant.until(Instant.now(), ChronoUnit.NANOS)));
        }
    }
}
