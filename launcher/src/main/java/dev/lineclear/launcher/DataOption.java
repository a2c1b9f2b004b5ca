package dev.lineclear.launcher;

import dev.lineclear.launcher.data.DataFolder;
import dev.lineclear.model.BadInput;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data} option of the commands that work on a railway that has already been run. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The railway's data folder. Default: that of 'run' with no options.")
    Path path = DataFolder.usualFor(RunCommand.USUAL_LAYOUT);

    DataFolder existing() {
        DataFolder folder = new DataFolder(path);
        if (folder.stored().isEmpty()) {
            throw new BadInput(path + " holds no railway; give --data the folder that 'run' used");
        }
        return folder;
    }
}
