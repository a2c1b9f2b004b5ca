package dev.lineclear.launcher.internal.importing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes ids out of another simulator's names, which may be any text. No two things get the same one. */
public final class IdGenerator {
    private static final int LONGEST = 40;

    private final Set<String> taken = new HashSet<>();
    private final Map<List<String>, String> given = new HashMap<>();

    /** The same {@code kind} and {@code key} always give the same id. */
    public String of(String kind, String key, String name) {
        return given.computeIfAbsent(List.of(kind, key), unseen -> {
            String plain = kind + name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
            String first = plain.substring(0, Math.min(LONGEST, plain.length()));
            String id = first;
            while (!taken.add(id)) {
                id = first + "-" + taken.size() + (id.equals(first) ? "" : id.length());
            }
            return id;
        });
    }

    public String of(String kind, String key) {
        return of(kind, key, key);
    }
}
