package dev.lineclear.launcher.internal.division;

import java.util.HashMap;
import java.util.Map;

/** Union-find. Each item is in a set of its own until it is joined to another. */
final class DisjointSets<T> {
    private final Map<T, T> parents = new HashMap<>();

    /** The item that stands for this one's set. */
    T find(T item) {
        T at = item;
        for (T parent = parents.get(at); parent != null; parent = parents.get(at)) {
            T grandparent = parents.getOrDefault(parent, parent);
            parents.put(at, grandparent);
            at = grandparent;
        }
        return at;
    }

    /** Gives false if they were already in one set. */
    boolean join(T one, T other) {
        T first = find(one);
        T second = find(other);
        if (first.equals(second)) {
            return false;
        }
        parents.put(second, first);
        return true;
    }
}
