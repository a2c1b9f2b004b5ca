package dev.lineclear.rules.block;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Indication;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.BellRung;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.BlockEvent.CommutatorTurned;
import dev.lineclear.model.event.BlockEvent.IndicatorNormal;
import dev.lineclear.model.event.BlockEvent.InterlockingAnswered;
import dev.lineclear.model.event.BlockEvent.Offered;
import dev.lineclear.model.event.BlockEvent.PassedThrough;
import dev.lineclear.model.event.BlockEvent.Redescribed;
import dev.lineclear.model.event.BlockEvent.TrainArrived;
import dev.lineclear.model.event.BlockEvent.TrainAwaited;
import dev.lineclear.model.event.BlockEvent.TrainOverdue;
import dev.lineclear.model.event.ProcedureEvent.LineNotice;
import dev.lineclear.model.event.ProcedureEvent.StaffAway;
import dev.lineclear.model.layout.BellMeaning;
import dev.lineclear.model.node.Dispatch;
import dev.lineclear.model.node.Event;
import dev.lineclear.rules.procedure.Reminders;

/** How each event changes what a box's block working keeps besides its instruments. */
final class BlockEvolution {
    private final Dispatch<Reminders, Reminders> events = new Dispatch<>();

    BlockEvolution(BoxId box) {
        events.on(
                        LineNotice.class,
                        (now, notice) -> now.minus(
                                        LineNotice.class, old -> old.section().equals(notice.section()))
                                .plusIf(!notice.incidents().isEmpty(), notice))
                .on(
                        BoxClosed.class,
                        (now, change) -> now.minus(
                                        BoxClosed.class, old -> old.box().equals(change.box()))
                                .minus(PassedThrough.class, any -> change.box().equals(box))
                                .plusIf(change.closed(), change))
                .on(BellRung.class, (now, bell) -> rung(now, bell, box))
                .on(Redescribed.class, (now, corrected) -> now.minus(BellRung.class, BellRung::repeat))
                .on(
                        TrainAwaited.class,
                        (now, awaited) -> cleared(now, awaited.section()).plus(awaited))
                .on(
                        TrainOverdue.class,
                        (now, overdue) -> cleared(now, overdue.section()).plus(overdue))
                .on(TrainArrived.class, (now, arrived) -> cleared(now, arrived.section()))
                .on(IndicatorNormal.class, (now, normal) -> cleared(now, normal.section()))
                .on(
                        CommutatorTurned.class,
                        (now, turned) -> retried(
                                turned.position() == Indication.NORMAL
                                        ? cleared(now, turned.section())
                                                .minus(
                                                        PassedThrough.class,
                                                        passed ->
                                                                passed.section().equals(turned.section()))
                                        : now))
                .on(PassedThrough.class, Reminders::plus)
                .on(
                        StaffAway.class,
                        (now, staff) -> now.minus(
                                        StaffAway.class, old -> old.section().equals(staff.section()))
                                .plusIf(staff.with() != null, staff))
                .on(
                        InterlockingAnswered.class,
                        (now, answer) -> now.plusIf(
                                !answer.agreed()
                                        && now.any(
                                                BoxClosed.class,
                                                closed -> closed.box().equals(box)),
                                answer))
                .on(Offered.class, (now, offer) -> retried(now));
    }

    Reminders evolve(Reminders now, Event event) {
        return events.apply(now, event, now);
    }

    private static Reminders cleared(Reminders now, SectionId section) {
        return now.minus(TrainAwaited.class, old -> old.section().equals(section))
                .minus(TrainOverdue.class, old -> old.section().equals(section));
    }

    /** A box that is switched out asks its interlocking again only when something has happened. */
    private static Reminders retried(Reminders now) {
        return now.minus(InterlockingAnswered.class, any -> true);
    }

    /** A neighbour's latest signal waits to be repeated. A repeated 5-3 waits for the right code to follow it. */
    private static Reminders rung(Reminders now, BellRung bell, BoxId box) {
        if (!IncidentBells.isOne(bell)) {
            return now;
        }
        if (bell.from().equals(box)) {
            return now.minus(
                    BellRung.class,
                    heard -> bell.repeat() && !heard.repeat() && heard.from().equals(bell.to()));
        }
        return now.minus(BellRung.class, old -> old.from().equals(bell.from()) && old.repeat() == bell.repeat())
                .plusIf(!bell.repeat() || bell.meaning() == BellMeaning.INCORRECTLY_DESCRIBED, bell);
    }
}
