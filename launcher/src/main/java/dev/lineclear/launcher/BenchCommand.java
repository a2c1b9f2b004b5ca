package dev.lineclear.launcher;

import dev.lineclear.launcher.bench.Figures;
import dev.lineclear.launcher.bench.Measure;
import dev.lineclear.launcher.bench.Trial;
import dev.lineclear.launcher.live.Logging;
import dev.lineclear.launcher.live.Teardown;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Measure a live railway beside bare Kafka.")
final class BenchCommand implements Callable<Integer> {
    private static final String ALL = "all";
    private static final int MAX_SECONDS = 3600;

    @Parameters(
            paramLabel = "MEASURE",
            arity = "0..*",
            description = "commands, hour, day, watchers, restart, register, idle, or " + ALL + ". Default: commands.")
    List<String> names = List.of(Words.of(Measure.COMMANDS));

    @Option(names = "--fsync", description = "Have the broker sync each write, as 'run' does unless told not to.")
    boolean fsync;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Before anything is timed. Default: 60.")
    int warmUp = 60;

    @Option(names = "--seconds", paramLabel = "N", description = "How long each figure is measured for. Default: 10.")
    int seconds = 10;

    @Option(
            names = "--size",
            paramLabel = "PERCENT",
            description = "Shrink each railway, crowd and log, for a quick look. Default: 100.")
    int percent = 100;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        check("--warm-up", warmUp, 0, MAX_SECONDS);
        check("--seconds", seconds, 1, MAX_SECONDS);
        check("--size", percent, 1, 100);
        List<Measure> measures = names.contains(ALL)
                ? List.of(Measure.values())
                : names.stream()
                        .map(name -> Words.parse(Measure.class, "measure", name))
                        .distinct()
                        .toList();
        Figures figures = new Figures();
        Path folder = Files.createTempDirectory("lineclear-bench");
        try (Teardown teardown = new Teardown()) {
            teardown.add(() -> FileSystemUtils.deleteRecursively(folder));
            Logging.toFile(folder.resolve("bench.log"));
            Trial trial = new Trial(
                    folder,
                    fsync,
                    Duration.ofSeconds(warmUp),
                    Duration.ofSeconds(seconds),
                    percent,
                    line -> output.progress("  " + line));
            for (Measure measure : measures) {
                output.progress("Measuring " + Words.of(measure));
                measure.take(trial, figures);
            }
        }
        int cores = Runtime.getRuntime().availableProcessors();
        Map<String, Object> result = new HashMap<>(
                Map.of("fsync", fsync, "cores", cores, "java", Runtime.version().toString(), "sizePercent", percent));
        figures.all().forEach(figure -> result.put(figure.key(), figure.value()));
        output.result(result, out -> {
            out.printf(
                    "%d cores, Java %s, %s fsync, %d%% of full size%n%n",
                    cores, Runtime.version(), fsync ? "with" : "without", percent);
            Output.table(
                    out,
                    List.of("Measure", "Figure"),
                    figures.all().stream()
                            .map(figure -> List.of(
                                    figure.meaning(), (figure.value().toPlainString() + " " + figure.unit()).strip()))
                            .toList());
        });
        return Lineclear.OK;
    }

    private static void check(String option, int given, int least, int most) {
        if (given < least || given > most) {
            throw new BadInput(option + " must be from " + least + " to " + most + ", not " + given);
        }
    }
}
