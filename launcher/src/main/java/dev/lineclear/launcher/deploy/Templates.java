package dev.lineclear.launcher.deploy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.TextFile;
import dev.lineclear.runtime.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The deployment files' text, in which {@code @name@} stands for a value. A line that it leaves blank is dropped. */
final class Templates {
    private static final Pattern GAP = Pattern.compile("(?m)^( *)@([a-z]+)@\n|@([a-z]+)@");

    private Templates() {}

    static String fill(String name, Map<String, ?> values) {
        try (InputStream in = requireNonNull(Templates.class.getResourceAsStream("/deploy/" + name), name)) {
            return GAP.matcher(TextFile.read(name, in).text())
                    .replaceAll(gap -> Matcher.quoteReplacement(
                            gap.group(2) == null
                                    ? requireNonNull(values.get(gap.group(3))).toString()
                                    : requireNonNull(values.get(gap.group(2)))
                                            .toString()
                                            .indent(gap.group(1).length())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each on a line, as {@code form} puts its name and its quoted value. */
    static String settings(Map<String, String> settings, String form) {
        return settings.entrySet().stream()
                .map(setting -> form.formatted(setting.getKey(), Json.write(setting.getValue())) + "\n")
                .collect(joining());
    }
}
