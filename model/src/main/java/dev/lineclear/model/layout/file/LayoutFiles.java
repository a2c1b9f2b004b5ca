package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds a layout, by the name of a bundled one or the path of a file. */
public final class LayoutFiles {
    public static final List<String> BUNDLED = List.of(
            "three-boxes",
            "settle-carlisle",
            "salisbury-exeter",
            "cambrian",
            "windermere",
            "st-ives",
            "junction",
            "terminus");

    private LayoutFiles() {}

    public static Layout load(String nameOrPath) {
        return LayoutReader.read(source(nameOrPath));
    }

    public static TextFile source(String nameOrPath) {
        if (BUNDLED.contains(nameOrPath)) {
            return bundled(nameOrPath + ".yaml");
        }
        if (!nameOrPath.contains(".") && !Files.exists(Path.of(nameOrPath))) {
            throw BadInput.unknown("layout file or bundled layout", nameOrPath, BUNDLED);
        }
        return TextFile.read(Path.of(nameOrPath));
    }

    /** The layout's own timetable: the CSV file of the same name beside it. */
    public static Optional<TextFile> timetableOf(String nameOrPath) {
        if (BUNDLED.contains(nameOrPath)) {
            return Optional.of(bundled(nameOrPath + ".csv"));
        }
        Path beside = timetableBeside(nameOrPath);
        return Files.isRegularFile(beside) ? Optional.of(TextFile.read(beside)) : Optional.empty();
    }

    public static Path timetableBeside(String layoutFile) {
        return Path.of(layoutFile.replaceFirst("(?i)\\.ya?ml$", "") + ".csv");
    }

    private static TextFile bundled(String file) {
        try (InputStream in = requireNonNull(LayoutFiles.class.getResourceAsStream("/layouts/" + file), file)) {
            return TextFile.read(file, in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
