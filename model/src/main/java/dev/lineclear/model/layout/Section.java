package dev.lineclear.model.layout;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import java.util.List;
import java.util.Optional;

/**
 * A stretch of line that holds one train. Under some methods both of its ends may be worked by one box.
 *
 * @param passages one for each direction in which it is worked; a one-train section has only the way back
 * @param tracks the track that every train through it must cross
 * @param staff it is a one-train section that has a train staff
 * @param slotted the signaller in advance gives each slot, which otherwise gives itself
 */
public record Section(
        SectionId id, Method method, List<Passage> passages, List<TrackId> tracks, boolean staff, boolean slotted) {
    /** The passage of a section that is worked in one direction, or the first of a single line's two. */
    public Passage first() {
        return passages.get(0);
    }

    public Optional<Passage> towards(BoxId box) {
        for (int index = 0; index < passages.size(); index++) {
            if (passages.get(index).advance().equals(box)) {
                return Optional.of(passages.get(index));
            }
        }
        return Optional.empty();
    }

    public boolean touches(BoxId box) {
        return first().rear().equals(box) || first().advance().equals(box);
    }

    /** The box at the other end. */
    public BoxId across(BoxId box) {
        return first().rear().equals(box) ? first().advance() : first().rear();
    }

    /** Whether routes into it need a slot from another box's interlocking. */
    public boolean needsSlot() {
        return method.isDetectedThroughout() && !first().rear().equals(first().advance());
    }

    /** Whether anything beyond its own track circuits must let a train in. */
    public boolean needsRelease() {
        return !method.isDetectedThroughout() || needsSlot();
    }

    public boolean joinsTwoBoxes() {
        return !first().rear().equals(first().advance());
    }

    public boolean isSingle() {
        return passages.size() > 1 || method.isOutAndBack();
    }

    public boolean hasBells() {
        return method.hasBlockInstruments() || needsSlot();
    }

    /** Whether trains are signalled through it this way. */
    public boolean isWorked(Direction direction) {
        return isSingle() || first().direction() == direction;
    }

    /** The box at the end where a train going this way enters, whether or not trains are signalled that way. */
    public BoxId sender(Direction direction) {
        return first().direction() == direction ? first().rear() : first().advance();
    }

    public BoxId receiver(Direction direction) {
        return sender(direction.opposite());
    }

    /** The direction in which trains enter at this box. Where it works both ends, that is the usual one. */
    public Direction leaving(BoxId box) {
        return first().rear().equals(box) && !method.isOutAndBack()
                ? first().direction()
                : first().direction().opposite();
    }

    /** The passage that ends at a home signal for trains going this way, if there is one. */
    public Optional<Passage> passage(Direction direction) {
        return passages.stream()
                .filter(passage -> passage.direction() == direction)
                .findFirst();
    }
}
