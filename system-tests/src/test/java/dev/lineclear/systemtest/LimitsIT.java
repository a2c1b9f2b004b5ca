package dev.lineclear.systemtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Past each limit on a file comes a clear refusal, in a small heap. */
class LimitsIT {
    private static final String ROWS = "headcode,tiploc,arrive,depart\n";
    private static final String TIMETABLE = "timetable FILE --date 2020-03-16";
    private static final String TS2 = "import ts2 FILE --out FILE.yaml";

    @TempDir
    Path folder;

    private static Arguments past(String limit, String command, Supplier<String> file) {
        return Arguments.of(limit, command, file);
    }

    static List<Arguments> files() {
        return List.of(
                past("limit of 16 MB", "check FILE", () -> "# comment\n".repeat(2_000_000)),
                past("limit of 100000 characters", "check FILE", () -> "name: " + "x".repeat(15_000_000)),
                past("Nesting Depth exceeded max 20", "check FILE", () -> "name: " + "[".repeat(50_000)),
                past(
                        "aliases for non-scalar nodes exceeds the specified max=50",
                        "check FILE",
                        () -> "a: &a [x]\nb: [" + "*a,".repeat(51) + "]"),
                past("400000 keys and values", "check FILE", () -> "- x\n".repeat(4_000_000)),
                past(
                        "100 columns",
                        TIMETABLE,
                        () -> IntStream.range(0, 200)
                                        .mapToObj(column -> "c" + column + ",")
                                        .collect(joining())
                                + ROWS),
                past(
                        "used up to 1000 times",
                        TIMETABLE,
                        () -> ROWS + "2A01,A,,7:00\n,B,7:05\n2A02,A,,7:00\n,B,7:05\n".repeat(300_000)),
                past("1000000 cells", TIMETABLE, () -> "Station,2A01,2A03\n" + "A,7:00,7:05\n".repeat(1_300_000)),
                past("over 1000 characters", TIMETABLE, () -> "HD" + "x".repeat(30_000_000)),
                past("over 1000000 characters", TIMETABLE, () -> "{\"a\":\"" + "x".repeat(30_000_000)),
                past("10000 steps", "play FILE", () -> "layout three-boxes\n" + "a rings b 1\n".repeat(1_000_000)),
                past("nesting depth (33) exceeds", TS2, () -> "[".repeat(1_000_000)),
                past("exceeds the maximum allowed (1000000", TS2, () -> "[" + "{},".repeat(5_000_000)));
    }

    private static void assertRefused(String command, Path file, String limit) {
        Spawned ran = Spawned.java(
                Map.of(),
                Stream.concat(
                                Stream.of("-Xmx256m", "-jar", Spawned.JAR),
                                Stream.of(command.split(" ")).map(word -> word.replace("FILE", file.toString())))
                        .toList());
        assertThat(ran.status()).as(ran.output()).isEqualTo(2);
        assertThat(ran.output()).contains(file.toString(), limit).doesNotContain("\tat ");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void aFilePastALimit(String limit, String command, Supplier<String> text) throws IOException {
        assertRefused(command, Files.writeString(folder.resolve("large.txt"), text.get()), limit);
    }

    @Test
    void aFileThatUnpacksToFarMoreThanATimetableDoes() throws IOException {
        Path file = folder.resolve("large.cif.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(("HD" + " ".repeat(77) + "\n").repeat(500_000).getBytes(UTF_8));
        }
        assertRefused(TIMETABLE, file, "over 200 times its size");
    }
}
