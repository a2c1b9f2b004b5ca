package dev.lineclear.rules.procedure.internal.incident;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.TrainCameIn;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What the procedures make of a train passing a signal on a route that was set for it. */
public final class SignalPassing {
    private SignalPassing() {}

    public static List<Effect> of(Frame frame, Route route) {
        if (frame.reminders().isEmpty()) {
            return List.of();
        }
        Headcode train = SectionEnds.describedAt(frame, route.entry());
        List<Effect> effects = new ArrayList<>(cameIn(frame, route.entry()));
        effects.addAll(onEntering(frame, route));
        for (Case incident : Case.all(frame)) {
            List<Effect> next = incident.procedure().onEntering(incident, route, train);
            // Two incidents opened at once would have the same number, and one is enough to stop the train.
            if (!opensIncident(next) || !opensIncident(effects)) {
                effects.addAll(next);
            }
        }
        DriverOrders.told(frame, Instruction.CAUTION).stream()
                .filter(told -> Objects.equals(told.section(), route.section()))
                .findFirst()
                .ifPresent(told -> effects.add(Effect.log(DriverOrders.instruction(
                        frame, told.train(), Instruction.CANCELLED, route.section(), null, null))));
        return effects;
    }

    static boolean opensIncident(List<Effect> effects) {
        return effects.stream().anyMatch(effect -> effect.event() instanceof IncidentOpened);
    }

    /** A train that passes a signal in a section is leaving that section. */
    public static List<Effect> cameIn(Frame frame, SignalId passed) {
        Heading heading = frame.layout().signal(passed).heading();
        return frame.layout()
                .sectionOver(heading.track())
                .map(section -> cameIn(frame, section.id(), heading.direction()))
                .orElse(List.of());
    }

    public static List<Effect> cameIn(Frame frame, SectionId section, Direction direction) {
        return Case.in(frame, section).isEmpty() ? List.of() : List.of(Effect.log(new TrainCameIn(section, direction)));
    }

    public static List<Effect> onEntering(Frame frame, Route route) {
        return route.section() == null
                ? List.of()
                : PermitRecords.in(frame, route.section()).stream()
                        .filter(permit -> permit.stage() == PermitStage.BRIEFED
                                && permit.terms().direction() == route.last().direction()
                                && PermitRecords.isAtSender(frame, permit))
                        .map(permit -> PermitRecords.at(PermitRecords.host(frame, permit), permit, PermitStage.ENTERED))
                        .toList();
    }
}
