package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Stopped;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One of a box's services in a process of its own. If it is killed it is started again; if it stops itself it is not. */
public final class BoxProcess implements AutoCloseable {
    public static final String WITH_PARENT = "--with-parent";
    private static final Duration BEFORE_RESTART = Duration.ofSeconds(2);
    private static final Duration TO_STOP = Duration.ofSeconds(10);

    /** There may be dozens of these on a small machine, so each starts quickly and stays small. */
    private static final List<String> JVM =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms24m", "-Xmx256m");

    private final String name;
    private final ProcessBuilder builder;
    private final Consumer<String> notices;
    private Process process;
    private boolean closed;

    BoxProcess(String name, Service service, List<String> settings, Path log, Consumer<String> notices) {
        this.name = name;
        this.notices = notices;
        List<String> command =
                OwnCommand.line(JVM, Copies.joined(List.of("service", WITH_PARENT, Words.of(service)), settings));
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        process = launch();
    }

    /** The parent holds this process's standard input open, so its end means that the parent has gone. */
    public static void exitWithParent() {
        Thread watch = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException gone) {
                        // The same as its end.
                    }
                    Runtime.getRuntime().halt(0);
                },
                "parent");
        watch.setDaemon(true);
        watch.start();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private Process launch() {
        try {
            Process launched = builder.start();
            launched.onExit()
                    .thenAcceptAsync(
                            this::ended,
                            CompletableFuture.delayedExecutor(BEFORE_RESTART.toMillis(), TimeUnit.MILLISECONDS));
            return launched;
        } catch (IOException e) {
            throw new Stopped(name + " could not be started: " + e.getMessage(), e);
        }
    }

    private synchronized void ended(Process old) {
        if (closed) {
            return;
        }
        boolean killed = old.exitValue() > 128;
        notices.accept(name
                + (killed
                        ? " was killed, and is starting again"
                        : " has stopped" + lastError().map(why -> ": " + why).orElse("; its log says why")));
        if (killed) {
            process = launch();
        }
    }

    /** What it said as it stopped. */
    Optional<String> lastError() {
        try (Stream<String> lines = Files.lines(builder.redirectOutput().file().toPath())) {
            return lines.filter(line -> line.startsWith("error: "))
                    .reduce((earlier, later) -> later)
                    .map(line -> line.substring("error: ".length()));
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }

    synchronized boolean hasGivenUp() {
        return !process.isAlive() && process.exitValue() <= 128;
    }

    synchronized void askToStop() {
        closed = true;
        process.destroy();
    }

    @Override
    public synchronized void close() {
        askToStop();
        process.onExit()
                .completeOnTimeout(process, TO_STOP.toMillis(), TimeUnit.MILLISECONDS)
                .join()
                .destroyForcibly();
    }
}
