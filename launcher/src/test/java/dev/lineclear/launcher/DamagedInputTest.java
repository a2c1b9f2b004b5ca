package dev.lineclear.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lineclear.launcher.internal.importing.Imported;
import dev.lineclear.launcher.internal.railos.RailOsImport;
import dev.lineclear.launcher.internal.railos.Sketch;
import dev.lineclear.launcher.ts2.Ts2Import;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.file.LayoutFiles;
import dev.lineclear.model.layout.file.LayoutReader;
import dev.lineclear.proof.scenario.Scenario;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Shape;
import dev.lineclear.simulator.timetable.CsvTimetable;
import dev.lineclear.simulator.timetable.TimetableFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each parser reads a damaged file or refuses it with a reason. The time-out only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedInputTest {
    private static final int ROUNDS = Integer.getInteger("lineclear.damage", 400);
    private static final LocalDate MONDAY = LocalDate.of(2020, 3, 16);
    private static final List<String> RUBBISH = List.of(
            "",
            "0",
            "-1",
            "99999999999",
            "1e999",
            "null",
            "\"",
            "{",
            "]",
            ",",
            "\n",
            " ",
            "*",
            "é",
            "\0",
            "x".repeat(300));
    private static final String CIF = String.format(
            "%-79sP\n%-57s075%19sP\nLOABOX    0700\nLIBBOX              0704H\nLTCBOX    0709\nZZ\n",
            "AANA00001A000022003012003311111100NPSCBOX", "BSNA000012003012003311111100 POO2H04", "");
    private static final String SCHEDULE = """
            {"JsonScheduleV1":{"CIF_train_uid":"A00001","CIF_stp_indicator":"P","schedule_start_date":"2020-03-01",\
            "schedule_end_date":"2020-03-31","schedule_days_runs":"1111100","train_status":"F","schedule_segment":\
            {"CIF_speed":"060","schedule_location":[{"tiploc_code":"ABOX","departure":"0700"},{"tiploc_code":"CBOX","arrival":"0709H"}]}}}
            {"EOF":true}
            """;

    private interface Parser {
        void read(byte[] file) throws IOException;
    }

    @TempDir
    Path folder;

    private static byte[] damaged(byte[] sound, Random random) {
        byte[] file = sound;
        for (int blows = 1 + random.nextInt(3); blows > 0 && file.length > 0; blows--) {
            int at = random.nextInt(file.length);
            int from = random.nextInt(file.length);
            byte[] put = switch (random.nextInt(4)) {
                case 0 -> new byte[] {(byte) random.nextInt()};
                case 1 -> Arrays.copyOfRange(file, from, Math.min(file.length, from + random.nextInt(40)));
                default -> RUBBISH.get(random.nextInt(RUBBISH.size())).getBytes(UTF_8);
            };
            int resume = random.nextInt(20) == 0 ? file.length : Math.min(file.length, at + random.nextInt(4));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(file, 0, at);
            out.writeBytes(put);
            out.write(file, resume, file.length - resume);
            file = out.toByteArray();
        }
        return file;
    }

    private static void survives(byte[] sound, Parser parser) throws IOException {
        parser.read(sound);
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            byte[] file = damaged(sound, new Random(seed * 7919L));
            try {
                parser.read(file);
            } catch (BadInput expected) {
                assertThat(expected.reason()).as("seed %d", seed).isNotBlank().doesNotContain("Exception");
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed + ": " + crash, crash);
            }
        }
        assertThat(refused).isGreaterThan(ROUNDS / 10);
    }

    private static TextFile text(byte[] file) throws IOException {
        return TextFile.read("file", new ByteArrayInputStream(file));
    }

    private void timetable(byte[] file) throws IOException {
        TimetableFiles.read(List.of(Files.write(folder.resolve("timetable"), file)), MONDAY, MONDAY, news -> {});
    }

    @Test
    void timetables() throws IOException {
        for (String sound : List.of(
                CIF, SCHEDULE, LayoutFiles.timetableOf("st-ives").orElseThrow().text())) {
            survives(sound.getBytes(UTF_8), this::timetable);
        }
    }

    @Test
    void typedTimetables() throws IOException {
        Path samples = Path.of("src/test/resources/timetables");
        Layout layout = LayoutFiles.load(samples.resolve("small.yaml").toString());
        for (String name : List.of("wtt-times.csv", "station-names.csv", "both-ways.csv")) {
            survives(
                    Files.readAllBytes(samples.resolve(name)),
                    file -> CsvTimetable.read(text(file), MONDAY, false, layout));
        }
    }

    @Test
    void packedTimetables() throws IOException {
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (OutputStream plain = new GZIPOutputStream(gzip);
                ZipOutputStream entries = new ZipOutputStream(zip)) {
            plain.write(CIF.getBytes(UTF_8));
            ZipEntry entry = new ZipEntry("feed.MCA");
            entry.setTimeLocal(MONDAY.atStartOfDay());
            entries.putNextEntry(entry);
            entries.write(CIF.getBytes(UTF_8));
        }
        survives(gzip.toByteArray(), this::timetable);
        survives(zip.toByteArray(), this::timetable);
    }

    @Test
    void layouts() throws IOException {
        survives(LayoutFiles.source("st-ives").text().getBytes(UTF_8), file -> LayoutReader.read(text(file)));
        survives(
                Ts2Import.of(TextFile.read(Ts2Test.TERMINUS)).yaml().getBytes(UTF_8),
                file -> LayoutReader.read(text(file)));
    }

    @Test
    void scenarios() throws IOException {
        for (String name : List.of("absolute-block/welwyn", "tokenless-block/assist-forward")) {
            Path path = Path.of("../scenarios", name + ".scenario");
            Map<String, Layout> layouts = new HashMap<>();
            survives(
                    Files.readAllBytes(path),
                    file -> Scenario.read(
                            text(file), layout -> layouts.computeIfAbsent(layout, Scenario.layoutsBeside(path))));
        }
    }

    @Test
    void ts2Simulations() throws IOException {
        survives(Files.readAllBytes(Ts2Test.TERMINUS), file -> Ts2Import.of(text(file)));
    }

    @Test
    void railOsRailwaysAndTimetables() throws IOException {
        byte[] railway = Sketch.railway(Sketch.BRANCH).getBytes(UTF_8);
        Path rly = folder.resolve("branch.rly");
        Path ttb = Files.writeString(folder.resolve("branch.ttb"), Sketch.BRANCH_TRAINS);
        survives(railway, file -> RailOsImport.read(Files.write(rly, file), null, ttb.toString()));
        Files.write(rly, railway);
        survives(Sketch.BRANCH_TRAINS.getBytes(UTF_8), file -> {
            Imported imported =
                    RailOsImport.read(rly, null, Files.write(ttb, file).toString());
            assertThat(CsvTimetable.read(new TextFile("written", requireNonNull(imported.csv())), MONDAY)
                            .schedules())
                    .hasSize(imported.trains());
            if (imported.trains() < 4) {
                throw new BadInput("a service was left out");
            }
        });
    }

    @Test
    void commands() throws IOException {
        for (String example : Files.readAllLines(Path.of("../gateway/src/main/resources/api/commands.jsonl"))) {
            survives(example.getBytes(UTF_8), body -> Shape.command(Json.parse(body)));
        }
    }
}
