package dev.lineclear.rules.procedure.internal.protection;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.StopCall;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;

/**
 * Calls every driver who is running towards an obstruction on the box's own track. The call goes by place, so it reaches a
 * train that has no description, a wrong one, or another's headcode.
 */
public final class StopCalls {
    private StopCalls() {}

    public static List<Effect> consequences(Frame frame) {
        for (Case incident : Case.all(frame)) {
            CircuitId fouled = incident.particulars().trackCircuit();
            if (incident.kind() == IncidentKind.OBSTRUCTION
                    && incident.isOurs()
                    && fouled != null
                    && !incident.took(Step.TRACK_CLEARED)) {
                List<String> arrivals = arrivals(frame);
                if (!frame.reminders()
                        .any(
                                StopCall.class,
                                made -> made.incident().equals(incident.id())
                                        && made.arrivals().containsAll(arrivals))) {
                    return List.of(call(incident, fouled, arrivals));
                }
            }
        }
        return List.of();
    }

    /** The box in rear may have sent a train before it heard, so each sign of one is a reason to call again. */
    private static List<String> arrivals(Frame frame) {
        List<String> arrivals = new ArrayList<>();
        for (Section section : frame.layout().sectionsAt(frame.box())) {
            SectionEnds.trainComing(frame, section)
                    .ifPresent(hold -> arrivals.add(section.id() + " "
                            + hold.movement().number() + " " + hold.seen().size()));
            PermitRecords.in(frame, section.id()).stream()
                    .filter(permit -> permit.stage() == PermitStage.ENTERED)
                    .forEach(permit -> arrivals.add(permit.permit()));
        }
        return List.copyOf(arrivals);
    }

    private static Effect call(Case incident, CircuitId fouled, List<String> arrivals) {
        Frame frame = incident.frame();
        SectionId section = incident.opened().section();
        List<SignalId> homes = frame.layout().sectionsAt(frame.box()).stream()
                .flatMap(each -> each.towards(frame.box()).stream())
                .filter(passage ->
                        ClearingPoints.asPointsLie(frame, passage).circuits().contains(fouled))
                .map(Passage::home)
                .toList();
        List<Headcode> except = PermitRecords.in(frame, section).stream()
                .filter(permit -> permit.terms().purpose() != Purpose.THROUGH)
                .map(Permit::train)
                .toList();
        return Effect.send(
                NodeId.WORLD,
                new StopCall(incident.id(), section, frame.box(), fouled, homes, except, arrivals),
                incident.rule(Clause.OBSTRUCTION));
    }
}
