package dev.lineclear.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import picocli.CommandLine.Option;

/** Writes a command's files, but not over anything different unless it is told to. */
final class NewFiles {
    @Option(names = "--force", description = "Replace files that are already there.")
    boolean force;

    void write(Map<Path, String> files) {
        try {
            for (Map.Entry<Path, String> file : files.entrySet()) {
                if (!force
                        && Files.exists(file.getKey())
                        && !Arrays.equals(
                                Files.readAllBytes(file.getKey()),
                                file.getValue().getBytes(UTF_8))) {
                    throw new BadInput(
                            file.getKey() + " is already there, so nothing was written; give --force to replace it");
                }
            }
            for (Map.Entry<Path, String> file : files.entrySet()) {
                Path folder = file.getKey().toAbsolutePath().getParent();
                if (folder != null && !Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                Files.write(file.getKey(), file.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new BadInput("the files cannot be written: " + e, e);
        }
    }
}
