package dev.lineclear.rules.procedure.internal.working;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.BlockCommand.LendStaff;
import dev.lineclear.model.event.ProcedureEvent.StaffAway;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.List;

/** Keeps every train out of a section, on any authority, while its staff is out for engineering work. */
public final class LentStaff {
    private LentStaff() {}

    static Guards isInBox(Frame frame, SectionId section) {
        return Guards.MET.andEach(
                frame.reminders().all(StaffAway.class, away -> away.section().equals(section)),
                away -> require(
                        false,
                        Clause.STAFF_LENT.in(Method.ONE_TRAIN_WORKING),
                        () -> "the staff for " + section + " is with " + away.with() + ", for engineering work"));
    }

    public static List<Hold> holdsOn(Frame frame, Move move) {
        SectionId into = move.into();
        return into == null
                ? List.of()
                : List.of(Hold.of(Hold.Kind.LENT_STAFF, isInBox(frame, into)).in(into));
    }

    /** The interlocking holds the section from the moment that it agrees, before the staff has left the box. */
    public static Decision agree(Frame frame, LendStaff lend) {
        Section section = frame.layout().section(lend.section());
        Rule rule = Clause.STAFF_LENT.in(section);
        return isInBox(frame, section.id())
                .and(() -> Restrictions.ofSection(frame, section.id()))
                .andEach(
                        SectionEnds.lockedInto(frame, section),
                        route -> require(false, rule, () -> Locking.describe(frame, route)))
                .then(Effect.log(new StaffAway(section.id(), lend.to()), rule));
    }
}
