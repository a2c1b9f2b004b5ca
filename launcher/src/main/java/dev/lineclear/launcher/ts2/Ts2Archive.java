package dev.lineclear.launcher.ts2;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads a simulation's JSON, whether it is a file by itself or is in a zip. */
final class Ts2Archive {
    private static final int MAX_ENTRIES = 1000;
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    private Ts2Archive() {}

    static TextFile read(Path path) {
        try (InputStream in = new BufferedInputStream(TextFile.open(path))) {
            in.mark(ZIP.length);
            boolean zipped = Arrays.equals(in.readNBytes(ZIP.length), ZIP);
            in.reset();
            return zipped ? unzip(path) : TextFile.read(path.toString(), in);
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    /** Only the one entry is unpacked, and no more of that than any text file may be. */
    private static TextFile unzip(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MAX_ENTRIES) {
                throw new BadInput(path + ": a zipped simulation may have up to " + MAX_ENTRIES + " files");
            }
            ZipEntry entry = zip.stream()
                    .filter(each -> each.getName().matches("(?i)(?!__MACOSX/).*\\.json"))
                    .min(Comparator.comparing(each -> !each.getName().endsWith("simulation.json")))
                    .orElseThrow(() -> new BadInput(path + ": this zip holds no simulation.json"));
            return TextFile.read(path.toString(), zip.getInputStream(entry));
        } catch (IllegalArgumentException e) {
            throw new IOException("an entry's name is damaged", e);
        }
    }
}
