package dev.lineclear.launcher;

import dev.lineclear.launcher.internal.division.Division;
import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.launcher.internal.railos.RailOsImport;
import dev.lineclear.launcher.ts2.Ts2Import;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Convert another simulator's railway.",
        subcommands = {ImportCommand.Ts2.class, ImportCommand.RailOs.class})
final class ImportCommand {
    @Command(name = "ts2", description = "Turn a TS2 simulation into a layout, with its timetable beside it.")
    static final class Ts2 extends Conversion {
        @Parameters(paramLabel = "FILE", description = "The simulation's .ts2 or JSON file.")
        Path file;

        @Override
        Imported convert() {
            Ts2Import ts2 = Ts2Import.read(file);
            return new Imported(
                    ts2.yaml(), ts2.layout(), ts2.csv(), ts2.routes(), ts2.trains(), ts2.leftOut(), List.of());
        }
    }

    @Command(name = "railos", description = "Turn a RailOS railway into a layout, with its timetable beside it.")
    static final class RailOs extends Conversion {
        @Parameters(paramLabel = "FILE", description = "The railway's .rly file, or the zip that it comes in.")
        Path file;

        @Option(names = "--timetable", paramLabel = "TTB", description = "A .ttb file, or the name of one in the zip.")
        @Nullable
        String timetable;

        @Option(
                names = "--railway",
                paramLabel = "RLY",
                description = "The name of the .rly file, in a zip that has several.")
        @Nullable
        String railway;

        @Override
        Imported convert() {
            return RailOsImport.read(file, railway, timetable);
        }
    }

    /** Writes what was converted, and reports on it. */
    abstract static class Conversion implements Callable<Integer> {
        @Option(
                names = "--out",
                required = true,
                paramLabel = "LAYOUT",
                description = "The layout file to write, such as drain.yaml.")
        Path layoutFile;

        @Mixin
        BoxesOption boxes;

        @Mixin
        NewFiles files;

        @Mixin
        Output output;

        abstract Imported convert();

        @Override
        public Integer call() {
            Imported imported = convert();
            Optional<Division> division = boxes.divide(imported);
            Layout layout = division.map(Division::layout).orElse(imported.layout());
            String yaml = division.map(Division::yaml).orElse(imported.yaml());
            Path timetable = LayoutFiles.timetableBeside(layoutFile.toString());
            String csv = imported.csv();
            files.write(csv == null ? Map.of(layoutFile, yaml) : Map.of(layoutFile, yaml, timetable, csv));
            Map<String, Object> result = new LinkedHashMap<>();
            result.put("layout", layoutFile.toString());
            if (csv != null) {
                result.put("timetable", timetable.toString());
            }
            result.put("signals", layout.signals().size());
            result.put(
                    "points",
                    layout.boxes().stream()
                            .mapToInt(box -> layout.pointsAt(box.id()).size())
                            .sum());
            result.put("routes", imported.routes());
            result.put("places", layout.places().size());
            result.put("trains", imported.trains());
            result.put("leftOut", imported.leftOut());
            result.put("added", imported.added());
            division.ifPresent(divided -> {
                result.put("boxes", divided.shares());
                output.warn(BoxesOption.warnings(divided));
            });
            output.result(result, out -> {
                out.printf(
                        "Wrote %s, with %d signals, %d routes and %d places.%n",
                        layoutFile,
                        layout.signals().size(),
                        imported.routes(),
                        layout.places().size());
                if (csv != null) {
                    out.printf("Wrote %s, with %d trains.%n", timetable, imported.trains());
                }
                division.ifPresent(divided -> BoxesOption.print(divided, out));
                out.println(imported.leftOut().isEmpty() ? "Nothing was left out." : "Left out:");
                imported.leftOut().forEach(line -> out.println("  " + line));
                if (!imported.added().isEmpty()) {
                    out.println("Added:");
                    imported.added().forEach(line -> out.println("  " + line));
                }
            });
            return Lineclear.OK;
        }
    }
}
