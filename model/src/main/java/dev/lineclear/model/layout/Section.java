package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import java.util.List;
import java.util.Optional;

/**
 * The line between two boxes.
 *
 * @param passages one for each direction in which it is worked
 * @param tracks the track that every train through it must cross
 */
public record Section(SectionId id, Method method, List<Passage> passages, List<TrackId> tracks) {
    /** The passage of a section that is worked in one direction. */
    public Passage only() {
        return passages.get(0);
    }

    public Optional<Passage> towards(BoxId box) {
        return passages.stream()
                .filter(passage -> passage.advance().equals(box))
                .findFirst();
    }

    public boolean touches(BoxId box) {
        return only().rear().equals(box) || only().advance().equals(box);
    }

    /** The box at the other end. */
    public BoxId across(BoxId box) {
        return only().rear().equals(box) ? only().advance() : only().rear();
    }
}
