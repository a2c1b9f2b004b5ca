package dev.lineclear.gateway.command;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.springframework.stereotype.Component;

/**
 * The threads on which a command's handling goes on after it has waited. Sending can block, so the thread that follows
 * the logs must not do it.
 */
@Component
public final class Runners implements Executor, AutoCloseable {
    private final ExecutorService threads = Executors.newFixedThreadPool(2, task -> new Thread(task, "commands"));

    @Override
    public void execute(Runnable task) {
        threads.execute(task);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
