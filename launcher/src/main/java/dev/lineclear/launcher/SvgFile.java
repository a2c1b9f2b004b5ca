package dev.lineclear.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes a drawing. It is made again after every edit, so it replaces an SVG without being told to, but nothing else. */
final class SvgFile {
    private static final int START_BYTES = 4096;
    private static final Pattern PROLOGUE = Pattern.compile("(?s)\ufeff|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^>]*>");

    private SvgFile() {}

    static void write(Path file, String svg) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new BadInput("--draw writes SVG, so its file must end in .svg, and " + file + " does not");
        }
        if (Files.exists(file) && !mayReplace(file)) {
            throw new BadInput(file + " is already there and is not an SVG, so nothing was drawn; give another name");
        }
        NewFiles files = new NewFiles();
        files.force = true;
        files.write(Map.of(file, svg));
    }

    private static boolean mayReplace(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(START_BYTES);
            return start.length == 0
                    || PROLOGUE.matcher(new String(start, UTF_8))
                            .replaceAll("")
                            .stripLeading()
                            .startsWith("<svg");
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
