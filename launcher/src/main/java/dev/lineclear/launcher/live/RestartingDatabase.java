package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Stopped;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded PostgreSQL, started again on the same port whenever it dies. */
final class RestartingDatabase implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RestartingDatabase.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

    private final Supplier<EmbeddedDatabase> starter;
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "postgres"));
    private EmbeddedDatabase server;

    @SuppressWarnings("FutureReturnValueIgnored")
    RestartingDatabase(Path folder, String password, Path log) {
        int port = Ports.free();
        starter = () -> new EmbeddedDatabase(folder, password, log, port);
        server = starter.get();
        watch.scheduleWithFixedDelay(this::revive, LOOK_EVERY.toMillis(), LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    synchronized String url() {
        return server.url();
    }

    private synchronized void revive() {
        if (watch.isShutdown() || server.process().isPresent()) {
            return;
        }
        LOG.warn("PostgreSQL has died, and is starting again");
        // Closing lets go of the lock on its folder.
        server.close();
        try {
            server = starter.get();
        } catch (Stopped e) {
            LOG.warn("PostgreSQL is still down", e);
        }
    }

    @Override
    public synchronized void close() {
        watch.shutdown();
        server.close();
    }
}
