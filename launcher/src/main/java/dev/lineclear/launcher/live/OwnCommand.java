package dev.lineclear.launcher.live;

import dev.lineclear.launcher.Lineclear;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Builds the command line that starts another Lineclear, on the same Java and the same jar. */
public final class OwnCommand {
    private OwnCommand() {}

    public static List<String> line(List<String> jvmOptions, List<String> arguments) {
        return Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        jvmOptions,
                        List.of("-cp", System.getProperty("java.class.path"), Lineclear.class.getName()),
                        arguments)
                .flatMap(List::stream)
                .toList();
    }
}
