package dev.lineclear.rules.block;

import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.BlockEvent.TrainOverdue;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.rules.absolute.AbsoluteBlockState;
import dev.lineclear.rules.onetrain.OneTrainState;
import dev.lineclear.rules.procedure.Reminders;
import dev.lineclear.rules.tokenless.TokenlessState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything a box's block working knows.
 *
 * @param signaller whoever has signed on; absent while the automatic signaller has the box
 * @param whileConnected they signed on only for as long as they stay connected
 * @param notes what its interlocking has said of incidents, bells that are unanswered, and which boxes are closed
 * @param signallerId tells them from anyone else of that name; absent if the first release signed them on
 */
public record BlockState(
        @Nullable String signaller,
        @Nullable Boolean whileConnected,
        AbsoluteBlockState absoluteBlock,
        TokenlessState tokenless,
        OneTrainState oneTrain,
        Reminders notes,
        @Nullable String signallerId) {
    /** A snapshot may leave {@code notes} out. */
    public BlockState {
        notes = requireNonNullElse(notes, Reminders.NONE);
    }

    public BlockState(
            @Nullable String signaller,
            @Nullable Boolean whileConnected,
            AbsoluteBlockState absoluteBlock,
            TokenlessState tokenless,
            OneTrainState oneTrain,
            Reminders notes) {
        this(signaller, whileConnected, absoluteBlock, tokenless, oneTrain, notes, null);
    }

    static final BlockState INITIAL = new BlockState(
            null, null, AbsoluteBlockState.INITIAL, TokenlessState.INITIAL, OneTrainState.INITIAL, Reminders.NONE);

    public boolean isOnDuty(String name, @Nullable String id) {
        return name.equals(signaller) && (signallerId == null || signallerId.equals(id));
    }

    BlockState withSignaller(@Nullable String name, @Nullable String id, @Nullable Boolean connected) {
        return new BlockState(name, connected, absoluteBlock, tokenless, oneTrain, notes, id);
    }

    BlockState withAbsoluteBlock(AbsoluteBlockState state) {
        return new BlockState(signaller, whileConnected, state, tokenless, oneTrain, notes, signallerId);
    }

    BlockState withTokenless(TokenlessState state) {
        return new BlockState(signaller, whileConnected, absoluteBlock, state, oneTrain, notes, signallerId);
    }

    BlockState withOneTrain(OneTrainState state) {
        return new BlockState(signaller, whileConnected, absoluteBlock, tokenless, state, notes, signallerId);
    }

    BlockState withNotes(Reminders next) {
        return next.equals(notes)
                ? this
                : new BlockState(signaller, whileConnected, absoluteBlock, tokenless, oneTrain, next, signallerId);
    }

    public Optional<LineNotice> notice(SectionId section) {
        return notes.first(LineNotice.class, notice -> notice.section().equals(section));
    }

    /** Whether this box, or a neighbour that has said so, is closed. */
    public boolean isClosed(BoxId box) {
        return notes.any(BoxClosed.class, closed -> closed.box().equals(box));
    }

    public boolean isOverdue(SectionId section) {
        return notes.any(TrainOverdue.class, overdue -> overdue.section().equals(section));
    }
}
