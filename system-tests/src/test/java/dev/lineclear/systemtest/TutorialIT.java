package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands, and holds what each prints against the page. Only the program's path, the folder and the port differ. */
class TutorialIT {

    private static final String ADDRESS = "http://127.0.0.1:8080";
    private static final String BETWEEN_STEPS = "-- next step --";

    record Step(String command, String shown) {

        void assertPrinted(String printed) {
            assertThat(printed.strip())
                    .as(command)
                    .matches(Stream.of(shown.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
        }
    }

    private static List<Step> steps() {
        return Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ |```).*\n)*)")
                .matcher(TextFile.read(Path.of("../docs/learning/tutorial.md")).text())
                .results()
                .map(step -> new Step(step.group(1), step.group(2).strip()))
                .toList();
    }

    @Test
    void eachCommandPrintsWhatThePageShows(@TempDir Path folder) {
        Step start = steps().get(0);
        List<Step> rest = steps().stream().skip(1).toList();
        String[] options = start.command()
                .replace("./lineclear run ", "")
                .replace(" --data tutorial", "")
                .split(" ");

        try (TestRailway railway = new TestRailway(folder.resolve("tutorial"), options)) {
            railway.spawned.awaitOutput("Ctrl-C");
            start.assertPrinted(railway.spawned.output().replace(railway.url, ADDRESS));

            String script = rest.stream()
                    .map(Step::command)
                    .collect(Collectors.joining("\necho '" + BETWEEN_STEPS + "'\n"))
                    .replace(ADDRESS, railway.url)
                    .replace(
                            "./lineclear",
                            "'" + Spawned.tool("java") + "' -jar '"
                                    + Path.of(Spawned.JAR).toAbsolutePath() + "'");
            try (Spawned shell =
                    Spawned.program(Map.of(), List.of("bash", "-c", "cd \"$0\"\n" + script, folder.toString()))) {
                assertThat(shell.status()).as(shell.output()).isZero();
                String[] printed = shell.output().split(BETWEEN_STEPS, -1);
                assertThat(printed).hasSameSizeAs(rest).hasSizeGreaterThan(10);
                IntStream.range(0, rest.size()).forEach(step -> rest.get(step).assertPrinted(printed[step]));
            }
        }
    }
}
