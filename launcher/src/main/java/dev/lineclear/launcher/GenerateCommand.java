package dev.lineclear.launcher;

import dev.lineclear.launcher.generate.Generated;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Invent a large railway that uses all five methods, with a day's timetable.")
final class GenerateCommand implements Callable<Integer> {
    @Option(
            names = "--boxes",
            paramLabel = "N",
            description = "How many signal boxes. Default: " + Generated.BRITAINS_BOXES + ".")
    int boxes = Generated.BRITAINS_BOXES;

    @Option(
            names = "--trains",
            paramLabel = "N",
            description = "How many trains in the day. Default: 200 for every 7 boxes.")
    @Nullable
    Integer trains;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "LAYOUT",
            description = "The layout file to write, such as network.yaml. The timetable goes beside it.")
    Path layoutFile;

    @Mixin
    NewFiles files;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        Generated railway = trains == null ? Generated.of(boxes) : Generated.of(boxes, trains);
        files.write(railway.files(layoutFile));
        String timetable = LayoutFiles.timetableBeside(layoutFile.toString()).toString();
        output.result(
                Map.of(
                        "layout",
                        layoutFile.toString(),
                        "timetable",
                        timetable,
                        "boxes",
                        boxes,
                        "trains",
                        railway.trains()),
                out -> out.printf(
                        "Wrote %s, with %d boxes, and %s, with %d trains.%n",
                        layoutFile, boxes, timetable, railway.trains()));
        return Lineclear.OK;
    }
}
