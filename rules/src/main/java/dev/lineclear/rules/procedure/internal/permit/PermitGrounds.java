package dev.lineclear.rules.procedure.internal.permit;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.InterlockingEvent;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.internal.assistance.Casualties;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What a permit waives. Both boxes have agreed it, so the section's own locks are no bar to its train. */
public final class PermitGrounds {
    private PermitGrounds() {}

    /** Whether a permit may be asked for, given or acted on, before any route is chosen. */
    static Guards allow(Frame frame, Permit permit) {
        return Gate.allows(
                frame,
                new Move(
                        Move.Way.PERMIT,
                        permit.train(),
                        permit.terms().direction(),
                        null,
                        List.of(),
                        null,
                        ClearingPoint.NONE,
                        permit.section(),
                        null,
                        of(frame, permit)));
    }

    public static Grounds of(Frame frame, Permit permit) {
        Grounds agreed = ofSection(frame, Grounds.NONE.with(permit), permit.section(), permit.train());
        if (permit.terms().purpose() == Purpose.THROUGH) {
            // The last train through has been reported out, whatever a failed track circuit made of it.
            return agreed.waiving(
                    Hold.Kind.TRAIN,
                    hold -> TrackOccupation.isFault(frame, hold)
                            || (hold.circuit() != null
                                    && TrackOccupation.causeOf(frame, hold.circuit()) == Cause.TRAIN_ON_FAULT));
        }
        // Its driver is going to whatever is wrong with this section, and is ready to stop short of it.
        Predicate<Hold> here = hold -> permit.section().equals(hold.section());
        List<CircuitId> occupied = mayFindOccupied(frame, permit);
        return agreed.waiving(Hold.Kind.OBSTRUCTION, here)
                .waiving(
                        Hold.Kind.RESTRICTION,
                        hold -> permit.stage() == PermitStage.ASKED && PermitRecords.isAtSender(frame, permit))
                .waiving(
                        Hold.Kind.TRAIN,
                        hold -> TrackOccupation.isFault(frame, hold)
                                || (hold.circuit() != null && occupied.contains(hold.circuit()))
                                || PermitRecords.isAbout(frame, permit, hold.train()))
                .waiving(
                        Hold.Kind.PILOT_ELSEWHERE,
                        hold -> Case.in(frame, permit.section()).stream()
                                .anyMatch(incident ->
                                        incident.id().equals(hold.incident()) && incident.took(Step.PILOT_PERMISSION)));
    }

    /** The section's track circuits. Assistance may also find its train on the way in, or just beyond the home signal. */
    private static List<CircuitId> mayFindOccupied(Frame frame, Permit permit) {
        Case host = PermitRecords.host(frame, permit);
        List<CircuitId> circuits = new ArrayList<>(SectionEnds.circuits(frame, host.section()));
        if (PermitRecords.joinsTrain(frame, permit)) {
            SectionEnds.entries(frame, host.section()).forEach(route -> circuits.addAll(route.circuits()));
            host.section().towards(frame.box()).stream()
                    .flatMap(passage -> frame.layout().routesFrom(passage.home()).stream())
                    .filter(route -> Casualties.leadsTo(
                            frame,
                            route,
                            train -> !train.equals(permit.train())
                                    && (train.equals(host.train())
                                            || host.assured().contains(train))))
                    .forEach(route -> circuits.addAll(route.circuits()));
        }
        return circuits;
    }

    /** Waives what is locked for a section that a train has been agreed into or out of, unless a signal is off for it. */
    public static Grounds ofSection(Frame frame, Grounds grounds, SectionId section, Headcode train) {
        return grounds.waiving(Hold.Kind.OVERLAP, hold -> section.equals(hold.section()))
                .waiving(Hold.Kind.CLEARING_POINT, hold -> section.equals(hold.section()))
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> hold.route() != null
                                ? section.equals(hold.section()) && isSpent(frame, hold.route())
                                : train.equals(hold.train())
                                        || (hold.train() == null && section.equals(hold.section())));
    }

    public static boolean isSpent(Frame frame, Route route) {
        return !frame.state().signal(route.entry()).off()
                && requireNonNull(frame.state().routes().get(route.id())).awaited()
                        != InterlockingEvent.Purpose.SIGNALLED;
    }
}
