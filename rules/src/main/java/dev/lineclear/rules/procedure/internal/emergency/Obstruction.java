package dev.lineclear.rules.procedure.internal.emergency;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.command.WorldCommand.SectionFault;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.EquipmentFailure;
import dev.lineclear.rules.procedure.internal.common.LineAhead;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import java.util.Set;

/** The line is obstructed, or may be. */
public final class Obstruction extends Emergency {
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

    /**
     * An obstruction on the box's own track holds whatever runs over it, or would need it as an overlap. One out in the
     * section holds a train that is already there, until its driver has been told where it is.
     */
    @Override
    public List<Hold> holdsOn(Case incident, Move move) {
        CircuitId fouled = incident.particulars().trackCircuit();
        if (fouled == null) {
            boolean towards = incident.kind() == IncidentKind.OBSTRUCTION && startsInside(incident, move);
            return List.of(incident.hold(
                    Hold.Kind.OBSTRUCTION,
                    incident.require(
                            !towards || incident.took(Step.DRIVERS_TOLD),
                            Clause.ENTERING_OBSTRUCTED,
                            () -> incident.section().id() + " is obstructed, so " + move.train()
                                    + " goes on only once you confirm drivers-told")));
        }
        if (incident.took(Step.TRACK_CLEARED)) {
            return List.of();
        }
        Frame frame = incident.frame();
        SignalId end = move.end();
        int metres = move.overlap().metres();
        boolean inOverlap = move.overlap().circuits().contains(fouled)
                || (end != null
                        && frame.layout().signal(end).box().equals(frame.box())
                        && new LineAhead(frame, frame.layout().signal(end).heading())
                                .forMetres(metres)
                                .circuits()
                                .contains(fouled));
        return List.of(
                incident.hold(
                                Hold.Kind.OBSTRUCTION,
                                incident.require(
                                        !move.circuits().contains(fouled),
                                        clause(incident),
                                        () -> fouled + " is obstructed"))
                        .on(fouled),
                incident.hold(
                                Hold.Kind.OBSTRUCTION,
                                incident.require(
                                        !inOverlap,
                                        Clause.OBSTRUCTED_OVERLAP,
                                        () -> fouled + " is obstructed, and it is within " + metres + " m of " + end))
                        .on(fouled)
                        .inOverlap(true));
    }

    /** An authority to pass the home signal also sends on a train that has been stopped short of it. */
    private static boolean startsInside(Case incident, Move move) {
        SectionId section = incident.opened().section();
        return move.way() == Move.Way.PROCEED
                ? section.equals(move.within())
                : move.way() == Move.Way.PAST_SIGNAL
                        && incident.frame()
                                .reminders()
                                .any(
                                        DriverReported.class,
                                        report -> report.train().equals(move.train())
                                                && section.equals(report.section())
                                                && report.where() != null
                                                && !report.where().atSignal());
    }

    @Override
    public List<Step> steps(Case incident) {
        // The section cannot be said to be clear while a train waits in it for that track.
        if (incident.isOurs() && incident.particulars().trackCircuit() != null && !incident.took(Step.TRACK_CLEARED)) {
            return Copies.plus(super.steps(incident), Step.TRACK_CLEARED);
        }
        boolean trainInside = incident.kind() == IncidentKind.OBSTRUCTION
                && incident.particulars().trackCircuit() == null
                && !incident.assured().isEmpty()
                && !incident.took(Step.DRIVERS_TOLD);
        return trainInside ? Copies.plus(super.steps(incident), Step.DRIVERS_TOLD) : super.steps(incident);
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return step.step() == Step.DRIVERS_TOLD || step.step() == Step.TRACK_CLEARED
                ? isUnderControl(incident, Clause.ENTERING_OBSTRUCTED)
                : super.canTake(incident, step);
    }

    /** A train that could not be stopped is dealt with as one that has no authority. */
    @Override
    public List<Effect> onStep(Case incident, TakeStep step) {
        if (step.step() != Step.TRAIN_NOT_STOPPED) {
            return super.onStep(incident, step);
        }
        Frame frame = incident.frame();
        Section section = incident.section();
        InterlockingState.Release release = frame.state().releases().get(section.id());
        Headcode train = step.train() != null || release == null
                ? step.train()
                : release.movement().train();
        return IncidentRecords.raise(
                frame,
                section.id(),
                IncidentKind.WITHOUT_AUTHORITY,
                new Particulars(
                        train,
                        "it could not be stopped",
                        section.isSingle()
                                ? section.leaving(frame.box())
                                : section.first().direction(),
                        null,
                        null,
                        null),
                Clause.OBSTRUCTION);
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
                .filter(host -> host.kind() == IncidentKind.PILOT_TO_OBSTRUCTION
                        || host.kind() == IncidentKind.MODIFIED_WORKING)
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

    @Override
    List<Route> approaches(Case incident) {
        Frame frame = incident.frame();
        CircuitId fouled = incident.particulars().trackCircuit();
        return fouled == null
                ? super.approaches(incident)
                : Copies.joined(
                        super.approaches(incident),
                        frame.layout().routesAt(frame.box()).stream()
                                .filter(route -> route.circuits().contains(fouled) && frame.areCalled(route.points()))
                                .toList());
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
        return explained ? IncidentRecords.close(incident, Clause.ALARM) : super.consequences(incident);
    }
}
