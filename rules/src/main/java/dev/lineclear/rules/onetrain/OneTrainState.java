package dev.lineclear.rules.onetrain;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.Movement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How each of a box's one-train sections stands. */
public record OneTrainState(Map<SectionId, Branch> branches) {
    public static final OneTrainState INITIAL = new OneTrainState(Map.of());

    public enum Stage {
        /** No train is in the section, and the staff, if there is one, is in the box. */
        NORMAL,
        STAFF_OUT,
        TRAIN_IN_SECTION
    }

    /**
     * One section. The staff is where this says, so it can never be in two places.
     *
     * @param movement the train that has the staff or is in the section, or the last that was
     * @param asking what the box is waiting to hear from its interlocking
     */
    public record Branch(
            Stage stage, Movement movement, @Nullable Question asking) {
        Branch at(Stage next, Movement train) {
            return new Branch(next, train, asking);
        }
    }

    public Branch branch(SectionId section) {
        return branches.getOrDefault(section, new Branch(Stage.NORMAL, Movement.numbered(0), null));
    }
}
