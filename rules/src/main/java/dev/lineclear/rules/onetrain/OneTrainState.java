package dev.lineclear.rules.onetrain;

import static java.util.Objects.requireNonNullElse;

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
     * @param lentTo the person in charge of engineering work who has the staff
     * @param replaced how many staffs have been lost and made void
     */
    public record Branch(
            Stage stage,
            Movement movement,
            @Nullable Question asking,
            @Nullable String lentTo,
            @Nullable Integer replaced) {
        public boolean isAtRest() {
            return stage == Stage.NORMAL && lentTo == null && asking == null;
        }

        /** The number of the staff that is in use. */
        int staff() {
            return requireNonNullElse(replaced, 0) + 1;
        }

        Branch at(Stage next, Movement train) {
            return new Branch(next, train, asking, null, replaced);
        }

        Branch asking(@Nullable Question question) {
            return new Branch(stage, movement, question, lentTo, replaced);
        }
    }

    public Branch branch(SectionId section) {
        return branches.getOrDefault(section, new Branch(Stage.NORMAL, Movement.numbered(0), null, null, null));
    }
}
