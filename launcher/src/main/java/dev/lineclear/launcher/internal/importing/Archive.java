package dev.lineclear.launcher.internal.importing;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip in which a railway is published. Only the entries that are asked for are unpacked. */
public final class Archive {
    private static final int MAX_ENTRIES = 1000;
    private static final byte[] ZIP = {'P', 'K', 3, 4};

    /** Makes something of a source that may fail to be read. */
    public interface Reader<S, T> {
        T read(S source) throws IOException;
    }

    private final ZipFile zip;

    private Archive(ZipFile zip) {
        this.zip = zip;
    }

    /** Reads a file in one way if it is a zip, whatever its name, and in the other if not. */
    public static <T> T read(Path path, Reader<Archive, T> zipped, Reader<InputStream, T> plain) {
        try (InputStream in = new BufferedInputStream(TextFile.open(path))) {
            in.mark(ZIP.length);
            boolean isZip = Arrays.equals(in.readNBytes(ZIP.length), ZIP);
            in.reset();
            return isZip ? unzip(path, zipped) : plain.read(in);
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private static <T> T unzip(Path path, Reader<Archive, T> reader) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MAX_ENTRIES) {
                throw new BadInput(path + ": a zipped simulation may have up to " + MAX_ENTRIES + " files");
            }
            return reader.read(new Archive(zip));
        } catch (ZipException | EOFException e) {
            throw new BadInput(path + ": this zip is damaged, or has been cut short (" + e.getMessage() + ")", e);
        } catch (IllegalArgumentException e) {
            throw new IOException("an entry's name is damaged", e);
        }
    }

    /** The entries with this ending in any letter case, but for those that macOS adds. */
    public List<String> names(String ending) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(ending)
                        && !name.matches("(?is)(.*/)?(__MACOSX/|\\._).*"))
                .toList();
    }

    public InputStream open(String name) throws IOException {
        return zip.getInputStream(zip.getEntry(name));
    }
}
