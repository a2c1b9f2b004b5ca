package dev.lineclear.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.proof.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each {@link Transcript} against a checksum, so that no behaviour changes unnoticed. It does not show that the
 * behaviour is right. {@code -Dlineclear.approve} renews the checksums and writes every transcript to {@code
 * target/transcripts}: do so before and after a change, and read the difference.
 */
class TranscriptTest {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final Path APPROVED = RESOURCES.resolve("approved/transcripts.txt");
    private static final Map<String, List<String>> RUNS = parts("recorded/runs.txt");
    private static final Map<String, List<String>> LAYOUTS = parts("recorded/layouts.txt");
    private static final Map<String, String> CHECKSUMS = checksums();

    static Set<String> runs() {
        return RUNS.keySet();
    }

    @ParameterizedTest
    @MethodSource("dev.lineclear.proof.ScenariosTest#files")
    void aScenarioGoesAsItDid(Path file) throws IOException {
        assertUnchanged(
                file.getParent().getFileName() + "/" + file.getFileName(), lines(file), Scenario.layoutsBeside(file));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aRecordedRunGoesAsItDid(String name) throws IOException {
        assertUnchanged(
                "recorded/" + name,
                RUNS.get(name),
                layout -> LAYOUTS.containsKey(layout)
                        ? LayoutReader.read(new TextFile(layout, String.join("\n", LAYOUTS.get(layout))))
                        : LayoutFiles.load(layout));
    }

    private static void assertUnchanged(String name, List<String> scenario, Function<String, Layout> layouts)
            throws IOException {
        List<String> transcript = new ArrayList<>();
        assertThat(Transcript.play(scenario, layouts, transcript::add)).isEmpty();
        CRC32 sum = new CRC32();
        transcript.forEach(line -> sum.update(line.getBytes(UTF_8)));
        String checksum = "%08x".formatted(sum.getValue());
        if (Boolean.getBoolean("lineclear.approve")) {
            approve(name, checksum, transcript);
        }
        assertThat(checksum)
                .as("the checksum of %s. If it is new or meant, run this test with -Dlineclear.approve", name)
                .isEqualTo(CHECKSUMS.get(name));
    }

    private static synchronized void approve(String name, String checksum, List<String> transcript) throws IOException {
        Path copy = Path.of("target/transcripts", name + ".txt");
        Files.createDirectories(copy.getParent());
        Files.write(copy, transcript);
        CHECKSUMS.put(name, checksum);
        Files.write(
                APPROVED,
                CHECKSUMS.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getValue())
                        .toList());
    }

    private static Map<String, String> checksums() {
        Map<String, String> checksums = new TreeMap<>();
        lines(APPROVED).stream().map(line -> line.split(" ", 2)).forEach(line -> checksums.put(line[0], line[1]));
        return checksums;
    }

    private static Map<String, List<String>> parts(String file) {
        Map<String, List<String>> parts = new LinkedHashMap<>();
        List<String> part = new ArrayList<>();
        for (String line : lines(RESOURCES.resolve(file))) {
            if (line.startsWith("=== ")) {
                part = new ArrayList<>();
                parts.put(line.substring("=== ".length()), part);
            } else {
                part.add(line);
            }
        }
        return parts;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
