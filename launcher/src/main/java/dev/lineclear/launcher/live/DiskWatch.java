package dev.lineclear.launcher.live;

import dev.lineclear.gateway.Gateway;
import dev.lineclear.gateway.access.Holder;
import dev.lineclear.gateway.access.Tokens;
import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.launcher.internal.DiskSpace;
import dev.lineclear.model.Role;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.service.Secret;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Pauses the clock while the data folder's disk is nearly full, and stops the railway before it is quite full. */
final class DiskWatch implements AutoCloseable {

    private static final Duration LOOK_EVERY = Duration.ofMillis(250);
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final DataFolder folder;
    private final String gateway;
    private final long reserveMegabytes;
    private final Consumer<String> warnings;
    private final Consumer<String> stop;
    private final Secret secret;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "disk"));

    @SuppressWarnings("FutureReturnValueIgnored")
    DiskWatch(
            DataFolder folder,
            String gateway,
            long reserveMegabytes,
            Consumer<String> warnings,
            Consumer<String> stop) {
        this.folder = folder;
        this.gateway = gateway;
        this.reserveMegabytes = reserveMegabytes;
        this.warnings = warnings;
        this.stop = stop;
        secret = folder.secret();
        timer.scheduleWithFixedDelay(this::look, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void look() {
        long free = DiskSpace.freeMegabytes(folder.path());
        if (free < DiskSpace.LEAST_MB) {
            stop.accept(DiskSpace.describe(folder.path())
                    + ", so the railway has stopped. Nothing is lost: free some space, and start it again");
            timer.shutdown();
        } else if (free < reserveMegabytes) {
            pause();
        }
    }

    private void pause() {
        try {
            HttpResponse<String> clock = http.send(request().build(), HttpResponse.BodyHandlers.ofString());
            if (clock.statusCode() == 200
                    && !Json.MAPPER.readTree(clock.body()).path("paused").asBoolean()
                    && http.send(
                                            request()
                                                    .POST(HttpRequest.BodyPublishers.ofString("{\"paused\": true}"))
                                                    .build(),
                                            HttpResponse.BodyHandlers.discarding())
                                    .statusCode()
                            == 200) {
                warnings.accept(DiskSpace.describe(folder.path()) + ", so the clock has been paused. Free at least "
                        + reserveMegabytes + " MB, or lower --min-free, and then resume it");
            }
        } catch (IOException notAnswering) {
            // It is tried again at the next look.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The register shows who paused the clock. */
    private HttpRequest.Builder request() {
        String token = Tokens.issue(
                secret,
                new Holder("low disk", Role.CONTROLLER, List.of()),
                Instant.now().plus(Duration.ofMinutes(1)));
        return HttpRequest.newBuilder(URI.create(gateway + Gateway.API + "/clock"))
                .header("Authorization", "Bearer " + token)
                .timeout(PATIENCE);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
