package dev.lineclear.launcher;

import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.model.BadInput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --data} option of the commands that work on a railway that has already been run. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The railway's data folder. Default: that of 'run' with no options.")
    @Nullable
    Path given;

    DataFolder existing() {
        Path path = given == null ? DataFolder.usualFor(RunCommand.USUAL_LAYOUT) : given;
        DataFolder folder = new DataFolder(path);
        if (folder.stored().isEmpty()) {
            throw new BadInput(path + " holds no railway; give --data the folder that 'run' used");
        }
        return folder;
    }
}
