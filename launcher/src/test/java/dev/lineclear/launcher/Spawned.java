package dev.lineclear.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged jar, running as a process of its own. */
record Spawned(Process process, Path log) implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(3);

    static Spawned lineclear(Map<String, String> environment, List<String> arguments) {
        return java(
                environment,
                Stream.concat(Stream.of("-jar", "target/lineclear.jar"), arguments.stream())
                        .toList());
    }

    static Spawned java(Map<String, String> environment, List<String> arguments) {
        try {
            Path log = Files.createTempFile(Path.of("target"), "lineclear", ".log");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
            command.addAll(arguments);
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
            builder.environment().putAll(environment);
            return new Spawned(builder.start(), log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Spawned lineclear(String... arguments) {
        return lineclear(Map.of(), List.of(arguments));
    }

    String output() {
        return TextFile.read(log).text();
    }

    int status() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    void awaitOutput(String text) {
        await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
        assertThat(output()).contains(text);
    }

    @Override
    public void close() {
        process.destroy();
        status();
    }
}
