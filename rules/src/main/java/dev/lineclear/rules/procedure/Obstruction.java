package dev.lineclear.rules.procedure;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import java.util.List;
import java.util.Set;

/** The line is obstructed, or may be. */
final class Obstruction extends Emergency {
    @Override
    public Clause clause(Case incident) {
        return switch (incident.kind()) {
            case EMERGENCY_ALARM -> Clause.ALARM;
            case ADJACENT_LINE -> Clause.MAKING_SURE;
            default -> incident.isOurs() ? Clause.OBSTRUCTION : Clause.OBSTRUCTION_HEARD;
        };
    }

    @Override
    Clause answerClause() {
        return Clause.OTHER_BOX_ANSWERS;
    }

    @Override
    List<Step> checklist(Case incident) {
        return incident.kind() == IncidentKind.OBSTRUCTION ? super.checklist(incident) : List.of();
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                clause(incident),
                switch (incident.kind()) {
                    case EMERGENCY_ALARM ->
                        incident.opened().from() + " has sent the emergency alarm for "
                                + incident.section().id();
                    case ADJACENT_LINE -> incident.section().id() + " may have been fouled from the line beside it";
                    default -> incident.section().id() + " is obstructed";
                });
    }

    /** An obstruction on the box's own track also holds whatever runs over it, or would need it as an overlap. */
    @Override
    public Guards allowsRoute(Case incident, Route route) {
        CircuitId fouled = incident.particulars().trackCircuit();
        return incident.require(
                        fouled == null || !route.circuits().contains(fouled),
                        clause(incident),
                        () -> fouled + " is obstructed")
                .and(() -> route.exit() == null
                        ? Guards.MET
                        : leavesOverlapClear(
                                incident,
                                route.exit(),
                                route.protection().overlap().metres()));
    }

    static Guards leavesOverlapClear(Case incident, SignalId signal, int metres) {
        CircuitId fouled = incident.particulars().trackCircuit();
        Frame frame = incident.frame();
        return incident.require(
                incident.kind() != IncidentKind.OBSTRUCTION
                        || fouled == null
                        || !new LineAhead(frame, frame.layout().signal(signal).heading())
                                .forMetres(metres)
                                .circuits()
                                .contains(fouled),
                Clause.OBSTRUCTED_OVERLAP,
                () -> fouled + " is obstructed, and it is within " + metres + " m of " + signal);
    }

    @Override
    public Set<Purpose> purposes(Case incident) {
        return needsPilot(incident) ? Set.of(Purpose.EXAMINE) : Set.of(Purpose.EXAMINE, Purpose.TO_OBSTRUCTION);
    }

    private static boolean needsPilot(Case incident) {
        return incident.section().isSingle() && !incident.section().method().isDetectedThroughout();
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        Purpose purpose = permit.terms().purpose();
        boolean piloted = Case.of(incident.frame(), permit)
                .filter(host -> host.kind() == IncidentKind.PILOT_TO_OBSTRUCTION)
                .isPresent();
        return incident.require(
                        purpose != Purpose.THROUGH,
                        Clause.ENTERING_OBSTRUCTED,
                        () -> "until " + permit.section()
                                + " is clear, a train enters it only to examine the line, to assist, or to work to the obstruction")
                .and(
                        purpose != Purpose.TO_OBSTRUCTION || piloted || !needsPilot(incident),
                        incident.rule(Clause.PILOT_TO_OBSTRUCTION),
                        () -> "working to and from the obstruction needs a pilot")
                .and(() -> isUnderControl(incident, Clause.ENTERING_OBSTRUCTED));
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(Clause.ENTERING_OBSTRUCTED);
    }

    @Override
    public Clause endClause(Case incident) {
        return incident.kind() == IncidentKind.ADJACENT_LINE ? Clause.MAKING_SURE : Clause.RESUMING;
    }

    @Override
    public Guards canEnd(Case incident) {
        return super.canEnd(incident)
                .and(
                        !EquipmentFailure.isReported(
                                incident.frame(), incident.opened().section(), SectionFault.OBSTRUCTION),
                        incident.rule(endClause(incident)),
                        () -> "the obstruction has not been reported removed");
    }

    /** The bare alarm gives way to the incident that explains it. */
    @Override
    public List<Effect> consequences(Case incident) {
        boolean explained = incident.kind() == IncidentKind.EMERGENCY_ALARM
                && incident.isOurs()
                && incident.permits().isEmpty()
                && !incident.took(Step.END)
                && Case.in(incident.frame(), incident.opened().section()).stream()
                        .anyMatch(other ->
                                other.procedure().isEmergency() && other.kind() != IncidentKind.EMERGENCY_ALARM);
        return explained ? Incidents.close(incident, Clause.ALARM) : super.consequences(incident);
    }
}
