package dev.lineclear.simulator.timetable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a timetable file, whichever format it is in and however it is packed. */
public final class TimetableFiles {
    private static final int SNIFFED_BYTES = 512;
    private static final Pattern CIF_START =
            Pattern.compile("(?s)\\s*(/!!|HD.{30}|TI[A-Z0-9 ]{7}\\d|AA[NRD][A-Z]\\d{5}|BS[NRD].\\d{5}).*");
    private static final Pattern CIF_IN_ZIP = Pattern.compile("(?i).*\\.(cif|mca)");

    private TimetableFiles() {}

    /** A CIF file needs the date. A CSV file runs on any date, and on {@code today} if none is given. */
    public static Timetable read(Path path, @Nullable LocalDate date, LocalDate today) {
        try (InputStream file = TextFile.open(path);
                BufferedInputStream in = new BufferedInputStream(unpack(path, new BufferedInputStream(file)))) {
            byte[] start = peek(in);
            Charset charset = TextFile.wideCharset(start).orElse(UTF_8);
            if (!CIF_START
                    .matcher(new String(start, charset).replace("\ufeff", ""))
                    .matches()) {
                return CsvTimetable.read(TextFile.read(path.toString(), in), requireNonNullElse(date, today));
            }
            if (date == null) {
                throw new BadInput(
                        path + ": a CIF timetable covers many days, so say which to run with --date YYYY-MM-DD");
            }
            return new CifReader(path.toString(), date).read(new InputStreamReader(in, charset));
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private static InputStream unpack(Path path, BufferedInputStream in) throws IOException {
        String magic = new String(peek(in), StandardCharsets.ISO_8859_1);
        if (magic.startsWith("\u001f\u008b")) {
            return new GZIPInputStream(in);
        }
        if (!magic.startsWith("PK\u0003\u0004")) {
            return in;
        }
        ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            if (CIF_IN_ZIP.matcher(entry.getName()).matches()) {
                return zip;
            }
        }
        throw new BadInput(path + ": this zip holds no .cif or .mca file; a spreadsheet must be saved as CSV");
    }

    private static byte[] peek(BufferedInputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        return start;
    }
}
