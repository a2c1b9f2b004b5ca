package dev.lineclear.simulator.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import dev.lineclear.model.layout.Layout;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens a timetable file, whichever format it is in and however it is packed. */
public final class TimetableFiles {
    private static final Pattern CIF_START =
            Pattern.compile("(?s)\\s*(/!!|HD.{30}|TI[A-Z0-9 ]{7}\\d|AA[NRD][A-Z]\\d{5}|BS[NRD].\\d{5}).*");
    private static final Pattern JSON_START = Pattern.compile("(?s)\\s*\\{.*");

    private TimetableFiles() {}

    /** Reads a timetable, and then each of its updates in turn. A national timetable needs the date. A CSV file runs on any date, and on {@code today} if none is given. */
    public static Timetable read(
            List<Path> files, @Nullable LocalDate date, LocalDate today, Consumer<String> progress) {
        return read(files, date, today, progress, false);
    }

    /** If a railway has already been {@code started} on these files, by the first release, they are read as that read them. */
    public static Timetable read(
            List<Path> files, @Nullable LocalDate date, LocalDate today, Consumer<String> progress, boolean started) {
        return read(files, date, today, progress, started, null);
    }

    /** The places that a CSV file writes by name are found on the layout, if there is one. */
    public static Timetable read(
            List<Path> files,
            @Nullable LocalDate date,
            LocalDate today,
            Consumer<String> progress,
            boolean started,
            @Nullable Layout layout) {
        NationalSchedules day = new NationalSchedules(requireNonNullElse(date, today));
        Extract before = null;
        for (Path path : files) {
            try (InputStream file = TextFile.open(path);
                    BufferedInputStream in = CompressedFiles.of(path, file, progress)) {
                byte[] first = CompressedFiles.peek(in);
                Charset charset = TextFile.wideCharset(first).orElse(UTF_8);
                String start = new String(first, charset).replace("\ufeff", "");
                boolean json = JSON_START.matcher(start).matches();
                if (!json && !CIF_START.matcher(start).matches()) {
                    if (files.size() > 1) {
                        throw new BadInput(
                                path + ": this is neither CIF nor SCHEDULE JSON, and only those have updates");
                    }
                    return CsvTimetable.read(
                            TextFile.read(path.toString(), in), requireNonNullElse(date, today), started, layout);
                }
                if (date == null) {
                    throw new BadInput(path + ": a " + (json ? "SCHEDULE" : "CIF")
                            + " timetable covers many days, so say which to run with --date YYYY-MM-DD");
                }
                Reader text = new InputStreamReader(in, charset);
                Extract extract = json
                        ? ScheduleJsonReader.read(path.toString(), text, day)
                        : CifReader.read(path.toString(), text, day);
                if (before == null && extract.isUpdate() && !extract.reference().isEmpty()) {
                    day.warn(
                            path
                                    + " is an update, so it has only the trains that changed; give a full extract, and this with --update");
                }
                String misfit =
                        before == null ? null : extract.whyNotAfter(before).orElse(null);
                if (misfit != null && !started) {
                    throw new BadInput(misfit);
                } else if (misfit != null) {
                    day.warn(misfit + ". This railway was started so, and keeps its trains");
                }
                if (before != null && before.saysItsPlace() && !extract.saysItsPlace()) {
                    day.warn(path + " has no header, so it is applied without checking that it comes next");
                } else {
                    before = extract;
                }
            } catch (IOException e) {
                throw TextFile.unreadable(path, e);
            }
        }
        return day.timetable();
    }
}
