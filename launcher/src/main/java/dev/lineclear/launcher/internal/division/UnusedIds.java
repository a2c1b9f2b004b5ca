package dev.lineclear.launcher.internal.division;

import java.util.HashSet;
import java.util.Set;

/** Gives out ids, each only once. */
final class UnusedIds {
    private final Set<String> taken = new HashSet<>();

    void reserve(String id) {
        taken.add(id);
    }

    /** This one if it is free, and otherwise with a number after it. */
    String like(String wanted) {
        String id = wanted;
        for (int number = 2; !taken.add(id); number++) {
            id = wanted + "-" + number;
        }
        return id;
    }
}
