package dev.lineclear.model.layout;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One kind of equipment, by id and by the box that works it. */
final class Catalogue<I, T> {
    private final String kind;
    private final Map<I, T> byId = new LinkedHashMap<>();
    private final Map<BoxId, List<T>> byBox = new HashMap<>();
    private final Function<T, I> idOf;
    private final Function<T, List<BoxId>> boxesOf;

    Catalogue(String kind, Collection<T> items, Function<T, I> idOf, Function<T, List<BoxId>> boxesOf) {
        this.kind = kind;
        this.idOf = idOf;
        this.boxesOf = boxesOf;
        for (T item : items) {
            byId.put(idOf.apply(item), item);
            boxesOf.apply(item)
                    .forEach(box ->
                            byBox.computeIfAbsent(box, key -> new ArrayList<>()).add(item));
        }
        byBox.replaceAll((box, list) -> List.copyOf(list));
    }

    Collection<T> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    T get(I id) {
        T item = byId.get(id);
        if (item == null) {
            throw BadInput.unknown(kind, id, byId.keySet());
        }
        return item;
    }

    List<T> at(BoxId box) {
        return byBox.getOrDefault(box, List.of());
    }

    T at(BoxId box, I id) {
        T item = byId.get(id);
        if (item == null) {
            throw BadInput.unknown(kind, id, at(box).stream().map(idOf).toList());
        }
        List<BoxId> boxes = boxesOf.apply(item);
        if (!boxes.contains(box)) {
            throw new BadInput(kind + " " + id + " belongs to "
                    + boxes.stream().map(BoxId::text).collect(joining(" and ")) + ", not to " + box);
        }
        return item;
    }
}
