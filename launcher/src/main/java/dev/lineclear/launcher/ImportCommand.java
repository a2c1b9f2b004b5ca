package dev.lineclear.launcher;

import dev.lineclear.launcher.ts2.Ts2Import;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Convert another simulator's railway.", subcommands = ImportCommand.Ts2.class)
final class ImportCommand {
    @Command(name = "ts2", description = "Turn a TS2 simulation into a layout, with its timetable beside it.")
    static final class Ts2 implements Callable<Integer> {
        @Parameters(paramLabel = "FILE", description = "The simulation's .ts2 or JSON file.")
        Path file;

        @Option(
                names = "--out",
                required = true,
                paramLabel = "LAYOUT",
                description = "The layout file to write, such as drain.yaml.")
        Path layoutFile;

        @Mixin
        NewFiles files;

        @Mixin
        Output output;

        @Override
        public Integer call() {
            Ts2Import imported = Ts2Import.read(file);
            Layout layout = imported.layout();
            Path timetable = LayoutFiles.timetableBeside(layoutFile.toString());
            files.write(Map.of(layoutFile, imported.yaml(), timetable, imported.csv()));
            output.result(
                    Map.of(
                            "layout",
                            layoutFile.toString(),
                            "timetable",
                            timetable.toString(),
                            "signals",
                            layout.signals().size(),
                            "routes",
                            imported.routes(),
                            "places",
                            layout.places().size(),
                            "trains",
                            imported.trains(),
                            "leftOut",
                            imported.leftOut()),
                    out -> {
                        out.printf(
                                "Wrote %s, with %d signals, %d routes and %d places.%n",
                                layoutFile,
                                layout.signals().size(),
                                imported.routes(),
                                layout.places().size());
                        out.printf("Wrote %s, with %d trains.%n", timetable, imported.trains());
                        out.println(imported.leftOut().isEmpty() ? "Nothing was left out." : "Left out:");
                        imported.leftOut().forEach(line -> out.println("  " + line));
                    });
            return Lineclear.OK;
        }
    }
}
