package dev.lineclear.launcher.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** How much room a railway has on its disk, and how much it needs. */
public final class DiskSpace {

    public static final int USUAL_RESERVE_MB = 200;

    /** Enough to stop cleanly in. PostgreSQL may need a new log file of 16 MB. */
    public static final int LEAST_MB = 32;

    /** A new database and a new broker take about half of this. */
    private static final int FOR_A_NEW_RAILWAY_MB = 100;

    private DiskSpace() {}

    /** On the disk that holds this path, or would hold it. */
    public static long freeMegabytes(Path path) {
        Path existing = Stream.iterate(path, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(path);
        try {
            return Files.getFileStore(existing).getUsableSpace() >> 20;
        } catch (IOException unknown) {
            return Long.MAX_VALUE;
        }
    }

    public static String describe(Path path) {
        return "the disk that holds " + path + " has " + freeMegabytes(path) + " MB free";
    }

    /** What to tell the user, if there is too little room to start. */
    public static Optional<String> shortage(Path path, boolean isNew) {
        int needed = isNew ? FOR_A_NEW_RAILWAY_MB : LEAST_MB;
        return freeMegabytes(path) < needed
                ? Optional.of(describe(path) + ", and the railway needs " + needed + " MB to start; free some space")
                : Optional.empty();
    }
}
