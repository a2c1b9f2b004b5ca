package dev.lineclear.launcher.internal.importing;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.internal.Characters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts and names the things in which an import differs from its original, by kind. */
public final class LeftOut {
    private static final int MOST_KINDS = 60;
    private static final int NAMED = 5;
    private static final int LONGEST_NAME = 30;

    private final Map<String, List<String>> things = new LinkedHashMap<>();

    public void add(String what, String name) {
        things.computeIfAbsent(what, unseen -> new ArrayList<>())
                .add(Characters.start(name, LONGEST_NAME).replaceAll("\\p{Cntrl}", " "));
    }

    /** Each reason is a kind of its own, until there are many. */
    public void addWithReason(String what, String name, String reason) {
        String kind = what + ", where " + reason.replaceAll("\\p{Cntrl}", " ");
        add(things.size() < MOST_KINDS || things.containsKey(kind) ? kind : what + " of other kinds", name);
    }

    public List<String> lines() {
        return things.entrySet().stream()
                .map(kind -> {
                    List<String> names = kind.getValue().stream()
                            .filter(name -> !name.isBlank())
                            .distinct()
                            .toList();
                    return kind.getKey() + ": " + kind.getValue().size()
                            + (names.isEmpty()
                                    ? ""
                                    : names.stream()
                                            .limit(NAMED)
                                            .collect(joining(", ", " (", names.size() > NAMED ? ", …)" : ")")));
                })
                .toList();
    }
}
