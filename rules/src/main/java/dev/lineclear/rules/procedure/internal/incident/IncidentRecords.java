package dev.lineclear.rules.procedure.internal.incident;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.ProcedureEvent.EmergencyAlarm;
import dev.lineclear.model.event.ProcedureEvent.IncidentClosed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.OfIncident;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.Relayed;
import dev.lineclear.model.event.ProcedureEvent.SectionRestored;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Describer;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Opening and closing an incident, and hearing what the other box has entered against it. */
public final class IncidentRecords {
    private IncidentRecords() {}

    public static Decision declare(Frame frame, Declare declare) {
        Case incident = draft(frame, declare, 0);
        return isOpen(frame, declare)
                ? Decision.NOTHING
                : incident.procedure().canOpen(incident).then(() -> Decision.done(opening(incident)));
    }

    /** Opens one on the word of a driver or of the equipment, which nothing refuses. */
    public static List<Effect> raise(
            Frame frame, SectionId section, IncidentKind kind, Particulars particulars, Clause... also) {
        Declare declare = Declare.of(section, kind, particulars);
        return isOpen(frame, declare) ? List.of() : opening(draft(frame, declare, 0), also);
    }

    /** One that is already being ended may be stale, so the same news opens another. */
    private static boolean isOpen(Frame frame, Declare declare) {
        return Case.in(frame, declare.section()).stream()
                .anyMatch(open -> open.kind() == declare.incident()
                        && (declare.train() == null || declare.train().equals(open.train()))
                        && (declare.trackCircuit() == null
                                || declare.trackCircuit()
                                        .equals(open.particulars().trackCircuit()))
                        && (open.isOurs()
                                || (open.kind() != IncidentKind.PILOT_TO_OBSTRUCTION
                                        && open.procedure().ending(open) != Procedure.Ending.BY_OPENER))
                        && (open.kind() != IncidentKind.PILOT_TO_OBSTRUCTION
                                || declare.direction() == null
                                || declare.direction() == open.direction())
                        && !open.took(Step.END)
                        && !open.took(Step.TRACK_CLEARED));
    }

    /** {@code earlier} counts the incidents that the same decision has already opened. */
    private static Case draft(Frame frame, Declare declare, int earlier) {
        Section section = frame.layout().section(declare.section());
        Procedure procedure = Case.procedureOf(declare.incident());
        Direction direction = declare.direction() != null
                ? declare.direction()
                : procedure.isSpecialWorking()
                                || (declare.incident() == IncidentKind.WITHOUT_AUTHORITY && section.isSingle())
                        ? section.leaving(frame.box())
                        : SectionEnds.likelyDirection(frame, section, declare.train());
        return new Case(
                frame,
                new IncidentOpened(
                        frame.box() + "-" + (frame.reminders().numbered() + 1 + earlier),
                        section.id(),
                        frame.box(),
                        declare.incident(),
                        frame.now(),
                        declare.train(),
                        new Particulars(
                                declare.train(),
                                declare.text(),
                                direction,
                                declare.trackCircuit(),
                                declare.minutes(),
                                declare.reason())));
    }

    private static List<Effect> opening(Case incident, Clause... also) {
        Procedure procedure = incident.procedure();
        List<Effect> effects = new ArrayList<>();
        if (procedure.isEmergency()) {
            boolean runaway =
                    incident.kind() == IncidentKind.WITHOUT_AUTHORITY || incident.kind() == IncidentKind.TRAIN_DIVIDED;
            effects.add(incident.enter(
                    new EmergencyAlarm(incident.opened().section(), incident.box()),
                    runaway ? Clause.RUNNING_TOWARDS : Clause.OTHER_BOX_ANSWERS));
        }
        effects.add(incident.enter(
                incident.opened(),
                Stream.concat(Stream.of(procedure.clause(incident)), Stream.of(also))
                        .toArray(Clause[]::new)));
        effects.addAll(procedure.onOpening(incident));
        return effects;
    }

    /** Opens one on each section alongside. One that is another box's alone is left to that box. */
    public static List<Effect> raiseBeside(Case cause, IncidentKind kind, String text, int earlier) {
        Frame frame = cause.frame();
        List<Effect> effects = new ArrayList<>();
        int opened = earlier;
        for (Section beside : frame.layout().beside(cause.section())) {
            Declare declare = Declare.of(beside.id(), kind, Particulars.of(null, text));
            if (!beside.touches(frame.box())) {
                Stream.of(beside.first().advance(), beside.first().rear())
                        .filter(box -> frame.layout().neighbours(frame.box()).contains(box))
                        .findFirst()
                        .ifPresent(box -> effects.add(Effect.send(NodeId.interlocking(box), new Relayed(declare))));
            } else if (!isOpen(frame, declare)) {
                effects.addAll(opening(draft(frame, declare, opened++)));
            }
        }
        return effects;
    }

    public static List<Effect> close(Case incident, Clause clause) {
        return Copies.joined(
                List.of(closing(incident, clause)), incident.procedure().onClosing(incident));
    }

    /** The entry alone, with nothing that would usually follow it. */
    public static Effect closing(Case incident, Clause clause) {
        return incident.enter(
                new IncidentClosed(
                        incident.id(), incident.opened().section(), incident.box(), incident.kind(), incident.train()),
                clause);
    }

    /** The instruments have cleared a train, which may be the end of an incident. */
    public static List<Effect> afterArrival(Frame frame, SectionId section, InterlockingState.Hold hold) {
        List<Effect> effects = new ArrayList<>();
        for (Case incident : Case.in(frame, section)) {
            Procedure procedure = incident.procedure();
            boolean arrived = hold.hasSeen(Arrival.PAST_HOME)
                    && procedure.endsWithArrival(incident)
                    && procedure.allowsArrival(incident).met();
            if (arrived || incident.kind() == IncidentKind.RESTRICTED_ACCEPTANCE) {
                // Each would open the same caution for the next driver, under the same number.
                boolean opened = SignalPassing.opensIncident(effects);
                close(incident, procedure.endClause(incident)).stream()
                        .filter(effect -> !opened || !(effect.event() instanceof IncidentOpened))
                        .forEach(effects::add);
            }
        }
        return effects;
    }

    public static Decision heard(Frame frame, OfIncident entry) {
        if (entry instanceof IncidentOpened opened) {
            Case incident = new Case(frame, opened);
            return Decision.done(
                    Effect.log(opened, incident.rule(incident.procedure().clause(incident))));
        }
        // What crosses with an incident's closing is old news.
        return Case.of(frame, entry).map(incident -> heard(incident, entry)).orElse(Decision.NOTHING);
    }

    public static Decision heard(Case incident, OfIncident entry) {
        if (entry instanceof Permit permit) {
            return heard(incident, permit);
        }
        Procedure procedure = incident.procedure();
        Effect entered = Effect.log(
                entry,
                incident.rule(
                        entry instanceof IncidentClosed ? procedure.endClause(incident) : procedure.clause(incident)));
        return Decision.done(entry instanceof StepTaken step ? restoring(incident, step) : List.of())
                .after(List.of(entered));
    }

    /** An answer that crosses with a withdrawal is old news. */
    public static Decision heard(Case host, Permit permit) {
        boolean known = host.permits().stream().anyMatch(old -> old.permit().equals(permit.permit()));
        boolean fresh = !PermitRecords.isAtSender(host.frame(), permit)
                && (permit.stage() == PermitStage.ASKED || permit.stage() == PermitStage.GIVEN);
        return known || fresh
                ? Decision.done(new Effect(
                        permit,
                        host.procedure().permitClauses(host, permit).stream()
                                .map(host::rule)
                                .distinct()
                                .toList(),
                        null))
                : Decision.NOTHING;
    }

    /** As much of "the section is clear" as this box's equipment can prove. */
    public static Guards showsClear(Case incident, Clause clause) {
        Frame frame = incident.frame();
        Section section = incident.section();
        Rule rule = incident.rule(clause);
        return Guards.MET
                .andEach(
                        PermitRecords.in(frame, section.id()),
                        permit -> require(
                                permit.stage() == PermitStage.ENTERED
                                        && permit.incident().equals(incident.id()),
                                rule,
                                () -> PermitRecords.describe(permit)))
                .andEach(
                        Case.in(frame, section.id()).stream()
                                .flatMap(each -> each.assured().stream())
                                .toList(),
                        train -> require(false, rule, () -> train + " is standing in " + section.id()))
                .and(() -> SectionEnds.nothingAuthorised(frame, section, rule))
                .andEach(
                        SectionEnds.lockedInto(frame, section),
                        route -> require(false, rule, () -> Locking.describe(frame, route)))
                .and(() -> frame.requireClear(
                        SectionEnds.circuits(frame, section), rule, ", so " + section.id() + " is not clear"));
    }

    /**
     * Once both boxes have said that the section is clear, the one that was expecting a train forgets it. It does so only
     * for a movement that the other has given up, because a Line Clear may still be on its way there.
     */
    public static List<Effect> restoring(Case incident, StepTaken latest) {
        Frame frame = incident.frame();
        InterlockingState.Hold hold = frame.state().holds().get(latest.section());
        List<StepTaken> said =
                Copies.plus(Copies.minus(incident.steps(), step -> step.step() != latest.step()), latest);
        boolean settled = latest.step() == Step.TRAIN_ARRIVED
                || said.stream().anyMatch(step -> step.from().equals(incident.box()));
        if (hold == null
                || !settled
                || said.stream()
                        .noneMatch(step -> step.from().equals(incident.other())
                                && step.spent() != null
                                && step.spent() >= hold.movement().number())) {
            return List.of();
        }
        return incident.section().needsSlot()
                ? Copies.plus(
                        Describer.erase(frame, frame.passage(latest.section()).berth()),
                        Effect.log(new ClearingPointFreed(latest.section(), hold.movement())))
                : List.of(frame.tellBox(new SectionRestored(latest.section(), hold.movement())));
    }
}
