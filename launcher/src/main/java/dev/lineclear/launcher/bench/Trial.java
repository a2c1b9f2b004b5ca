package dev.lineclear.launcher.bench;

import dev.lineclear.launcher.generate.Generated;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The settings that every benchmark of one run shares.
 *
 * @param folder where the railways are kept meanwhile
 * @param percent of the full size, for each railway, crowd and log
 */
public record Trial(
        Path folder, boolean fsync, Duration warmUp, Duration measuring, int percent, Consumer<String> progress) {
    int sized(int full) {
        return (int) Math.max(1, (long) full * percent / 100);
    }

    int boxes(int full) {
        return Math.max(Generated.LEAST_BOXES, sized(full));
    }

    /** Writes a railway's files, and gives its layout's. */
    Path write(String name, Generated railway) {
        Path layout = folder.resolve(name + ".yaml");
        try {
            for (Map.Entry<Path, String> file : railway.files(layout).entrySet()) {
                Files.writeString(file.getKey(), file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return layout;
    }
}
