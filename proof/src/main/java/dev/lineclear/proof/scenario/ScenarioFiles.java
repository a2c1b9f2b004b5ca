package dev.lineclear.proof.scenario;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds scenario files. */
public final class ScenarioFiles {
    private static final String SUFFIX = ".scenario";

    private ScenarioFiles() {}

    /** The file itself, or every scenario below a folder. */
    public static List<Path> at(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path)) {
            List<Path> found = files.filter(file -> file.toString().endsWith(SUFFIX) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new BadInput(path + ": this folder holds no " + SUFFIX + " files");
            }
            return found;
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        } catch (UncheckedIOException e) {
            throw TextFile.unreadable(path, requireNonNull(e.getCause()));
        }
    }
}
