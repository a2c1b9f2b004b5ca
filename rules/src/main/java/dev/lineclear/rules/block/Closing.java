package dev.lineclear.rules.block;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.command.BlockCommand.CloseBox;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Closure;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Closing and opening a box, and telling its neighbours. */
final class Closing {
    private Closing() {}

    static Decision close(Layout layout, BoxId box, BlockState state, @Nullable BellRung bell) {
        return isAtRest(layout, box, state).then(() -> ForwardedCommands.ask(box, new CloseBox(), bell));
    }

    /** An offer may have come while the interlocking was being asked. */
    static Decision closed(Layout layout, BoxId box, BlockState state) {
        return isAtRest(layout, box, state).then(() -> Decision.done(advise(layout, box, true)));
    }

    static Decision open(Layout layout, BoxId box, BlockState state) {
        return state.isClosed(box) ? Decision.done(advise(layout, box, false)) : Decision.NOTHING;
    }

    private static Guards isAtRest(Layout layout, BoxId box, BlockState state) {
        return Guards.MET.andEach(
                layout.sectionsAt(box),
                section -> require(
                        isNormal(state, section),
                        Clause.CLOSING.in(section),
                        () -> "the instruments of " + section.id() + " are not all at normal"));
    }

    private static boolean isNormal(BlockState state, Section section) {
        return switch (section.method()) {
            case ABSOLUTE_BLOCK ->
                state.absoluteBlock().instrument(section.id()).stage() == Instrument.Stage.IDLE;
            case TOKENLESS_BLOCK -> state.tokenless().indicator(section.id()).isAtRest();
            case ONE_TRAIN_WORKING -> state.oneTrain().branch(section.id()).isAtRest();
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> true;
        };
    }

    private static List<Effect> advise(Layout layout, BoxId box, boolean closed) {
        List<Rule> rules = Closure.rules(layout, box, closed ? Clause.CLOSING : Clause.OPENING);
        return Stream.concat(
                        Stream.of(NodeId.interlocking(box)),
                        layout.neighbours(box).stream().map(NodeId::block))
                .map(to -> new Effect(new BoxClosed(box, closed), rules, to))
                .toList();
    }

    static Decision heard(Layout layout, BoxId box, BoxClosed change) {
        Clause clause = change.closed() ? Clause.CLOSING : Clause.OPENING;
        return Decision.done(new Effect(
                change,
                layout.sectionsAt(box).stream()
                        .filter(section -> section.touches(change.box()))
                        .map(clause::in)
                        .distinct()
                        .toList(),
                null));
    }
}
