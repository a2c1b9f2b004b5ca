package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.launcher.internal.importing.Archive;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A railway's file and its timetable's, found on disk or in the zip that they come in. */
record RailOsFiles(RailOsText railway, @Nullable RailOsText timetable) {
    /** Each name that is given picks an entry of a zip. The timetable's may be a file's path instead. */
    static RailOsFiles read(Path file, @Nullable String railway, @Nullable String timetable, LeftOut leftOut) {
        return Archive.read(file, zip -> unzip(file, zip, railway, timetable, leftOut), in -> {
            if (railway != null) {
                throw new BadInput(file + ": this is not a zip, so --railway has nothing to choose from");
            }
            return new RailOsFiles(RailOsText.read(file.toString(), in), timetable == null ? null : onDisk(timetable));
        });
    }

    private static RailOsText onDisk(String name) {
        Path path = Path.of(name);
        try (InputStream in = TextFile.open(path)) {
            return RailOsText.read(name, in);
        } catch (IOException e) {
            throw TextFile.unreadable(path, e);
        }
    }

    private static RailOsFiles unzip(
            Path file, Archive zip, @Nullable String railway, @Nullable String timetable, LeftOut leftOut)
            throws IOException {
        List<String> railways = zip.names(".rly").isEmpty() ? zip.names(".dev") : zip.names(".rly");
        if (railways.isEmpty()) {
            throw new BadInput(file + ": this zip holds no .rly file");
        }
        String rly = choose(file, railways, railway, "--railway");
        RailOsText track = RailOsText.read(file + "/" + shown(rly), zip.open(rly));
        List<String> timetables = zip.names(".ttb");
        if (timetable != null && (timetables.isEmpty() || Files.isRegularFile(Path.of(timetable)))) {
            return new RailOsFiles(track, onDisk(timetable));
        }
        if (timetables.isEmpty()) {
            return new RailOsFiles(track, null);
        }
        String ttb = choose(file, timetables, timetable, "--timetable");
        timetables.stream()
                .filter(other -> !other.equals(ttb))
                .forEach(other -> leftOut.add("other timetables in the zip", base(shown(other))));
        return new RailOsFiles(track, RailOsText.read(file + "/" + shown(ttb), zip.open(ttb)));
    }

    /** An entry may be named with any of its folders or none, and with or without its ending. */
    private static String choose(Path file, List<String> entries, @Nullable String wanted, String flag) {
        String name = wanted == null ? "" : plain(wanted);
        List<String> exact = Copies.minus(entries, entry -> !plain(shown(entry)).equals(name));
        List<String> matching = wanted == null
                ? entries
                : exact.isEmpty()
                        ? Copies.minus(entries, entry -> !plain(shown(entry)).endsWith(name))
                        : exact;
        if (matching.size() != 1) {
            throw new BadInput(file + ": "
                    + (matching.isEmpty()
                            ? "this zip has no " + BadInput.quote(requireNonNull(wanted))
                            : "this zip has several " + flag.substring(2) + "s")
                    + "; give " + flag + " and one of "
                    + (matching.isEmpty() ? entries : matching)
                            .stream().map(entry -> "'" + shown(entry) + "'").collect(joining(", ")));
        }
        return matching.get(0);
    }

    private static String plain(String name) {
        return "/" + name.replace('\\', '/').toLowerCase(Locale.ROOT).replaceFirst("\\.(rly|dev|ttb)$", "");
    }

    /** An entry's name is read byte for byte unless the zip says that it is UTF-8, which it may be all the same. */
    private static String shown(String entry) {
        String unicode = new String(entry.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        boolean whole = entry.chars().allMatch(each -> each <= 0xFF) && unicode.indexOf('\ufffd') < 0;
        return (whole ? unicode : entry).replaceAll("\\p{Cntrl}", " ");
    }

    private static String base(String path) {
        return path.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[A-Za-z]{3}$", "");
    }

    /** RailOS knows a railway only by its file's name. */
    String title() {
        return base(railway.name()).replace('_', ' ');
    }
}
