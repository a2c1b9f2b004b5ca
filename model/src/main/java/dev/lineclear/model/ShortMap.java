package dev.lineclear.model;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map that never changes, and keeps its order. A node's maps are short and often copied, which suits plain arrays. */
final class ShortMap<K, V> extends AbstractMap<K, V> {
    @SuppressWarnings({"unchecked", "rawtypes"})
    private static final ShortMap<?, ?> EMPTY = new ShortMap<>(new int[0], new Map.Entry[0]);

    private final int[] hashes;
    private final Map.Entry<K, V>[] entries;

    private ShortMap(int[] hashes, Map.Entry<K, V>[] entries) {
        this.hashes = hashes;
        this.entries = entries;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static <K, V> ShortMap<K, V> of(Map<K, V> map) {
        if (map instanceof ShortMap<K, V> already) {
            return already;
        }
        if (map.isEmpty()) {
            return (ShortMap<K, V>) EMPTY;
        }
        return new ShortMap<>(
                map.keySet().stream().mapToInt(Object::hashCode).toArray(),
                map.entrySet().stream()
                        .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                        .toArray(Map.Entry[]::new));
    }

    ShortMap<K, V> with(K key, V value) {
        int index = indexOf(key);
        Map.Entry<K, V>[] changed = Arrays.copyOf(entries, index < 0 ? entries.length + 1 : entries.length);
        changed[index < 0 ? entries.length : index] = Map.entry(key, value);
        if (index >= 0) {
            return new ShortMap<>(hashes, changed);
        }
        int[] more = Arrays.copyOf(hashes, changed.length);
        more[hashes.length] = key.hashCode();
        return new ShortMap<>(more, changed);
    }

    ShortMap<K, V> without(K key) {
        int index = indexOf(key);
        if (index < 0) {
            return this;
        }
        int size = entries.length - 1;
        ShortMap<K, V> rest = new ShortMap<>(Arrays.copyOf(hashes, size), Arrays.copyOf(entries, size));
        System.arraycopy(hashes, index + 1, rest.hashes, index, size - index);
        System.arraycopy(entries, index + 1, rest.entries, index, size - index);
        return rest;
    }

    private int indexOf(@Nullable Object key) {
        if (key == null || hashes.length == 0) {
            return -1;
        }
        int hash = key.hashCode();
        for (int index = 0; index < hashes.length; index++) {
            if (hashes[index] == hash && Objects.equals(entries[index].getKey(), key)) {
                return index;
            }
        }
        return -1;
    }

    @Override
    public @Nullable V get(@Nullable Object key) {
        int index = indexOf(key);
        return index < 0 ? null : entries[index].getValue();
    }

    @Override
    public @Nullable V getOrDefault(@Nullable Object key, @Nullable V otherwise) {
        int index = indexOf(key);
        return index < 0 ? otherwise : entries[index].getValue();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return indexOf(key) >= 0;
    }

    @Override
    public int size() {
        return entries.length;
    }

    @Override
    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return entries.length;
            }

            @Override
            public Iterator<Map.Entry<K, V>> iterator() {
                return new InOrder<>(entries);
            }
        };
    }

    private static final class InOrder<T> implements Iterator<T> {
        private final T[] items;
        private int next;

        InOrder(T[] items) {
            this.items = items;
        }

        @Override
        public boolean hasNext() {
            return next < items.length;
        }

        @Override
        public T next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return items[next++];
        }
    }
}
