package dev.lineclear.rules.procedure;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.Terms;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.procedure.internal.protection.ApproachRestrictions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks whether the far end of a section can take a train on a permit, and adds to the permit whatever that end will
 * keep clear for it.
 */
@NotOffered
public record Reception(Guards guards, Terms terms) {
    public static Reception unconditional(Permit permit) {
        return new Reception(Guards.MET, permit.terms());
    }

    /** The track must be clear, set and wanted by nothing else, and is then kept so. */
    public static Reception keeping(
            Case incident, Permit permit, @Nullable SignalId exit, ClearingPoint track, Clause clause) {
        return keeping(incident, permit, exit, track, clause, List.of());
    }

    /** The same, where somebody has seen the line clear over some track circuits that cannot show it. */
    public static Reception keeping(
            Case incident,
            Permit permit,
            @Nullable SignalId exit,
            ClearingPoint track,
            Clause clause,
            List<CircuitId> seenClear) {
        Frame frame = incident.frame();
        Rule rule = incident.rule(clause);
        Guards guards = frame.requireDetected(track.points(), rule)
                .and(() -> ApproachRestrictions.mayKeep(frame, permit, track))
                .and(() -> frame.requireClear(
                        Copies.minus(track.circuits(), seenClear::contains),
                        rule,
                        ", and the line must be clear for " + permit.train()))
                .and(() -> Locking.freeOfRoutes(
                        frame,
                        track.circuits(),
                        route -> route.path().get(0).direction()
                                == permit.terms().direction(),
                        rule))
                .and(() -> Locking.freeOfHolds(frame, track.circuits(), (section, hold) -> false)
                        .under(rule))
                .and(() -> Reservation.areFree(
                                frame,
                                track.circuits(),
                                kept -> permit.section().equals(kept.section()))
                        .under(rule));
        return new Reception(guards, permit.terms().holding(exit, track));
    }

    /** As for a train that is accepted in the ordinary way. */
    public static Reception toClearingPoint(Case incident, Permit permit, Clause clause) {
        return incident.section()
                .passage(permit.terms().direction())
                .map(passage ->
                        keeping(incident, permit, null, ClearingPoints.asPointsLie(incident.frame(), passage), clause))
                .orElse(unconditional(permit));
    }

    public Reception provided(Guards first) {
        return new Reception(first.and(() -> guards), terms);
    }
}
