package dev.lineclear.systemtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's own lines. Only the command's path, the folder and the port are changed. */
class ReadmeIT {
    @Test
    void theCurlLinesPassATrainFromAToB(@TempDir Path folder) throws IOException, InterruptedException {
        String section = Files.readString(Path.of("../README.md")).split("## Pass a train", -1)[1];
        List<String> blocks = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .toList();
        String[] options = blocks.get(0)
                .strip()
                .replace("./lineclear run ", "")
                .replace(" --data demo", "")
                .split(" ");
        try (TestRailway railway = new TestRailway(folder.resolve("demo"), options)) {
            String script = blocks.get(1)
                    .replace("http://127.0.0.1:8080", railway.running.url())
                    .replace(
                            "./lineclear",
                            "'" + Path.of(System.getProperty("java.home"), "bin", "java") + "' -jar '"
                                    + Path.of(Spawned.JAR).toAbsolutePath() + "'");
            Path output = folder.resolve("output");
            Process shell = new ProcessBuilder("bash", "-c", script)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                assertThat(shell.waitFor(Spawned.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
            } finally {
                shell.destroyForcibly();
            }
            assertThat(Files.readString(output))
                    .containsSubsequence("AB-starter", "409", "200", "200", "200", "200", "AB-offer", "409", "200");
            assertThat(railway.state("a-b-up")).isEqualTo("normal");
            railway.assertSignalledThrough("2H04", "a-b-up");
            assertThat(railway.register("type=train-timed&train=2H04").toString())
                    .contains("ABOX");
        }
    }
}
