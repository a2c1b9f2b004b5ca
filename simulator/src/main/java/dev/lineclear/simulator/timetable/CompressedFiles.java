package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a file that may be gzipped or in a zip. It keeps what comes out within bounds, and says how far it has got. */
final class CompressedFiles {
    private static final long MAX_BYTES = 8L << 30;

    /** Timetables pack to between a tenth and a fortieth. */
    private static final int MAX_GROWTH = 200;

    private static final int BETWEEN_LOOKS_BYTES = 16 << 20;
    private static final int SNIFFED_BYTES = 512;
    private static final int PERCENT_BETWEEN_NEWS = 10;
    private static final Pattern TIMETABLE_IN_ZIP = Pattern.compile("(?i)(?!__MACOSX/).*\\.(cif|mca|cfa|json)");

    private final Path path;
    private final long size;
    private final Consumer<String> progress;
    private long packed;
    private long unpacked;
    private long reportedPercent;

    private CompressedFiles(Path path, Consumer<String> progress) throws IOException {
        this.path = path;
        this.progress = progress;
        size = Files.size(path);
    }

    /** Closing {@code file} is left to the caller. */
    static BufferedInputStream of(Path path, InputStream file, Consumer<String> progress) throws IOException {
        CompressedFiles compressedFiles = new CompressedFiles(path, progress);
        compressedFiles.checkSize(compressedFiles.size);
        return new BufferedInputStream(
                compressedFiles.open(new BufferedInputStream(counted(file, bytes -> compressedFiles.packed += bytes))));
    }

    static byte[] peek(BufferedInputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        return start;
    }

    private InputStream open(BufferedInputStream in) throws IOException {
        String magic = new String(peek(in), StandardCharsets.ISO_8859_1);
        if (!magic.startsWith("PK\u0003\u0004")) {
            return counted(magic.startsWith("\u001f\u008b") ? new GZIPInputStream(in) : in, this::cameOut);
        }
        ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1);
        InputStream entries = counted(zip, this::cameOut);
        for (ZipEntry entry = next(zip); entry != null; entry = next(zip)) {
            if (TIMETABLE_IN_ZIP.matcher(entry.getName()).matches()) {
                return entries;
            }
            entries.transferTo(OutputStream.nullOutputStream());
        }
        throw new BadInput(path + ": this zip holds no .cif or .mca file; a spreadsheet must be saved as CSV");
    }

    private static @Nullable ZipEntry next(ZipInputStream zip) throws IOException {
        try {
            return zip.getNextEntry();
        } catch (IllegalArgumentException e) {
            throw new IOException("an entry's name is damaged", e);
        }
    }

    private void cameOut(int bytes) {
        long looks = unpacked / BETWEEN_LOOKS_BYTES;
        unpacked += bytes;
        if (unpacked / BETWEEN_LOOKS_BYTES == looks) {
            return;
        }
        checkSize(unpacked);
        if (unpacked > packed * MAX_GROWTH) {
            throw new BadInput(
                    path + ": it unpacks to over " + MAX_GROWTH + " times its size, which no timetable does");
        }
        long percent = size == 0 ? 0 : 100 * packed / size;
        if (percent >= reportedPercent + PERCENT_BETWEEN_NEWS) {
            reportedPercent = percent;
            progress.accept("Reading " + path.getFileName() + ": " + percent + "%");
        }
    }

    private void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new BadInput(path + ": the timetable is over the limit of " + (MAX_BYTES >> 30) + " GB unpacked");
        }
    }

    private static InputStream counted(InputStream source, IntConsumer count) {
        return new FilterInputStream(source) {
            @Override
            public int read() throws IOException {
                int next = in.read();
                count.accept(next < 0 ? 0 : 1);
                return next;
            }

            @Override
            public int read(byte[] into, int from, int most) throws IOException {
                int bytes = in.read(into, from, most);
                count.accept(Math.max(0, bytes));
                return bytes;
            }
        };
    }
}
