package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.internal.IdIndex;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Which boxes need looking at. On a large railway, nothing has happened at most of them since they were last seen. */
final class BoxSchedule {
    /** This many are also looked at in turn each second, for whatever falls due with no sign. */
    private static final int SWEPT_EACH_SECOND = 16;

    private final List<BoxId> boxes;
    private final IdIndex<BoxId, Integer> numbers = new IdIndex<>();
    private final BitSet now = new BitSet();
    private final BitSet nextSecond = new BitSet();
    private final BitSet isChanged = new BitSet();
    private final List<BoxId> changed = new ArrayList<>();

    /** The second in which each box last changed, counting from the first look. */
    private final int[] changedAt;

    private int seconds;
    private int sweep;

    BoxSchedule(Layout layout) {
        boxes = layout.boxes().stream().map(Box::id).toList();
        boxes.forEach(box -> numbers.put(box, numbers.size()));
        now.set(0, boxes.size());
        changedAt = new int[boxes.size()];
    }

    void call(BoxId box) {
        now.set(requireNonNull(numbers.get(box)));
    }

    void callNextSecond(BoxId box) {
        nextSecond.set(requireNonNull(numbers.get(box)));
    }

    void noteChange(BoxId box) {
        int number = requireNonNull(numbers.get(box));
        if (!isChanged.get(number)) {
            isChanged.set(number);
            changedAt[number] = seconds;
            changed.add(box);
        }
    }

    /** The boxes that have changed since this was last asked, the earliest first. */
    List<BoxId> takeChanged() {
        List<BoxId> taken = new ArrayList<>(changed);
        changed.clear();
        isChanged.clear();
        return taken;
    }

    /** Those whose turn it is are taken to have changed, unless they really have since their last turn. */
    void secondPassed() {
        seconds++;
        now.or(nextSecond);
        nextSecond.clear();
        for (int left = Math.min(SWEPT_EACH_SECOND, boxes.size()); left > 0; left--) {
            sweep = (sweep + 1) % boxes.size();
            if (seconds - changedAt[sweep] >= boxes.size() / SWEPT_EACH_SECOND) {
                noteChange(boxes.get(sweep));
            }
        }
    }

    /** Those that can be attended to, in the layout's order. The rest go on waiting. */
    List<BoxId> take(Predicate<BoxId> isFree) {
        List<BoxId> taken = new ArrayList<>();
        for (int number = now.nextSetBit(0); number >= 0; number = now.nextSetBit(number + 1)) {
            if (isFree.test(boxes.get(number))) {
                now.clear(number);
                taken.add(boxes.get(number));
            }
        }
        return taken;
    }
}
