package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.InterlockingRules;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What else may want the track that an unsignalled movement needs. */
final class Claims {
    private Claims() {}

    /** The locks of the {@code agreed} sections are no bar, because the movement has been agreed into or out of those. */
    static Guards areNone(
            Frame frame,
            Headcode train,
            Route route,
            List<CircuitId> circuits,
            Set<SectionId> agreed,
            Rule signalsOn,
            Rule overlaps) {
        Predicate<Route> spent = other -> (other.equals(route) || agreed.contains(other.section()))
                && !frame.state().signal(other.entry()).off()
                && requireNonNull(frame.state().routes().get(other.id())).awaited()
                        != InterlockingEvent.Purpose.SIGNALLED;
        return Locking.freeOfOverlaps(
                        frame,
                        circuits,
                        (signal, lock) -> agreed.contains(
                                        frame.layout().route(lock.route()).section())
                                || (signal.equals(route.entry())
                                        && train.equals(SectionEnds.describedAt(frame, signal))))
                .under(overlaps)
                .and(() -> Locking.freeOfHolds(frame, circuits, (section, hold) -> agreed.contains(section.id()))
                        .under(overlaps))
                .and(() -> Locking.freeOfRoutes(frame, circuits, spent, InterlockingRules.IL_CONFLICT)
                        .under(signalsOn))
                .and(() -> Reservation.areFree(
                        frame,
                        circuits,
                        kept -> train.equals(kept.train())
                                || (kept.train() == null && agreed.contains(kept.section()))));
    }
}
