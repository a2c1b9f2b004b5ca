package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.model.TextFile;
import dev.lineclear.proof.Day;
import dev.lineclear.proof.DayReport;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.timetable.CsvTimetable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Railways that nobody would draw, with signals, points, places and ends put anywhere. */
@Tag("slow")
class RandomRailwayTest {
    private static final int WIDTH = 24;

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("lineclear.railways", 12));
    }

    private static char pick(String choices, Random random) {
        return choices.charAt(random.nextInt(choices.length()));
    }

    private static char[][] drawing(Random random) {
        char[][] cells = new char[2 + random.nextInt(3)][WIDTH];
        String plain = "-".repeat(4 + random.nextInt(30)) + "<><>()";
        for (char[] row : cells) {
            for (int h = 0; h < WIDTH; h++) {
                row[h] = h % 5 == 3 && random.nextInt(3) > 0 ? (char) ('A' + h / 5) : pick(plain, random);
            }
            row[0] = pick("{{{[<", random);
            row[WIDTH - 1] = pick("}}}]>", random);
        }
        cells[0][0] = '{';
        cells[0][WIDTH - 1] = '}';
        for (int tries = 0; tries < 12; tries++) {
            int v = random.nextInt(cells.length - 1);
            int h = 1 + random.nextInt(WIDTH - 2);
            int below = v + 2 < cells.length && random.nextBoolean() ? v + 2 : v + 1;
            if (IntStream.rangeClosed(v, below).allMatch(row -> cells[row][h] == '-')) {
                cells[v + 1][h] = pick("+#", random);
                cells[v][h] = pick("yz", random);
                cells[below][h] = pick("un", random);
            }
        }
        return cells;
    }

    /** It comes on at one end, and runs through, turns back, ends, or divides. */
    private static List<String> services(int number, Random random) {
        boolean down = random.nextBoolean();
        String near = down ? "0-0" : WIDTH - 1 + "-0";
        String far = down ? WIDTH - 1 + "-0" : "0-0";
        char place = pick("ABCD", random);
        IntFunction<String> at =
                minutes -> "%02d:%02d;".formatted(7 + (number * 6 + minutes) / 60, (number * 6 + minutes) % 60);
        String start = "2A0" + number + ";Unit;20;80;100;30;800," + at.apply(0) + "Snt;" + near
                + (down ? " 1-0," : " " + (WIDTH - 2) + "-0,") + at.apply(3) + place + ",";
        String onwards = at.apply(9) + place + "," + at.apply(12) + "Fer;";
        return switch (random.nextInt(5)) {
            case 0 -> List.of(start + onwards + far);
            case 1 -> List.of(start + at.apply(4) + "cdt," + onwards + near);
            case 2 -> List.of(start + "Frh");
            case 3 ->
                List.of(
                        start + at.apply(4) + "cdt," + at.apply(5) + "Fns;2B0" + number,
                        "2B0" + number + "," + at.apply(5) + "Sns;2A0" + number + "," + onwards + near);
            default ->
                List.of(
                        start + at.apply(4) + "fsp;2B0" + number + "," + onwards + far,
                        "2B0" + number + "," + at.apply(4) + "Sfs;2A0" + number + "," + at.apply(6) + place + ","
                                + at.apply(9) + "Fer;" + far);
        };
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void keepsEverySignalAndRunsEveryTrainThatHasAWay(int seed) throws IOException {
        Random random = new Random(seed * 7919L);
        String drawing = Stream.of(drawing(random)).map(String::new).collect(joining("\n"));
        String[] services = IntStream.range(0, 6)
                .boxed()
                .flatMap(number -> services(number, random).stream())
                .toArray(String[]::new);
        Imported imported = RailOsImport.read(
                Files.writeString(
                        folder.resolve("r.rly"),
                        random.nextBoolean() ? Sketch.railway(drawing) : Sketch.railway(drawing, 0)),
                null,
                Files.writeString(folder.resolve("r.ttb"), Sketch.timetable(services))
                        .toString());
        assertThat(imported.layout().signals().stream()
                        .filter(signal -> signal.id().text().startsWith("s")))
                .hasSize(drawing.replaceAll("[^<>()]", "").length());

        Files.writeString(Path.of("/tmp/r/f/" + seed + ".yaml"), imported.yaml());
        Files.writeString(Path.of("/tmp/r/f/" + seed + ".csv"), imported.csv()); /*DBG*/
        DayPlan plan = DayPlan.of(
                imported.layout(),
                CsvTimetable.read(new TextFile("r.csv", requireNonNull(imported.csv())), LocalDate.EPOCH));
        DayReport day = Day.run(
                plan,
                seed,
                0,
                entry -> assertThat(entry.time().timeOfDay())
                        .as("seed %d is still running", seed)
                        .isLessThan("12"));
        assertThat(day.collisions() + day.derailments() + day.signalsPassedAtDanger())
                .isZero();
        assertThat(day.completed())
                .as("seed %d%n%s%n%s%n%s%n", seed, drawing, day.leftOut(), day.stuck())
                .isEqualTo(imported.trains());
    }
}
