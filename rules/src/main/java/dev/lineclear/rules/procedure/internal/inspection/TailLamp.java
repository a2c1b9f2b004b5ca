package dev.lineclear.rules.procedure.internal.inspection;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A train has no tail lamp, or one that is out. */
public final class TailLamp implements Procedure {
    private static boolean isMissing(Case incident) {
        return incident.kind() == IncidentKind.TAIL_LAMP_MISSING;
    }

    /** Only on the block instruments does a lamp that is out still prove the train complete. */
    private static boolean needsChecking(Case incident) {
        return isMissing(incident)
                || switch (incident.section().method()) {
                    case ABSOLUTE_BLOCK, TOKENLESS_BLOCK -> false;
                    case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2, ONE_TRAIN_WORKING -> true;
                };
    }

    /** Refuses while a train of the section, or the one that is named, has yet to be found complete. */
    public static Guards isComplete(Frame frame, SectionId section, @Nullable Headcode train) {
        return Guards.MET.andEach(
                Case.in(frame, section),
                incident -> incident.procedure() instanceof TailLamp lamp
                                && (train == null || train.equals(incident.train()))
                        ? lamp.allowsArrival(incident)
                        : Guards.MET);
    }

    /** Whether it was seen at the end of this section, and not reported by the box that sent the train. */
    private static boolean wasSeenArriving(Case incident) {
        return incident.section()
                .receiver(incident.direction())
                .equals(incident.opened().from());
    }

    @Override
    public Clause clause(Case incident) {
        return !isMissing(incident) ? Clause.LAMP_OUT : wasSeenArriving(incident) ? Clause.NO_LAMP : Clause.LAMP_AHEAD;
    }

    @Override
    public Guards canOpen(Case incident) {
        return SuspectTrains.isNamed(incident, clause(incident));
    }

    /** The box that sees it brings it to no sudden stop, so a signal that is off stays off. */
    @Override
    public Guards allowsRoute(Case incident, Route route) {
        boolean stops = isMissing(incident)
                && !SuspectTrains.isChecked(incident)
                && SuspectTrains.wouldTakeItOn(incident, route)
                && !(wasSeenArriving(incident) && RouteSetting.isSet(incident.frame(), route));
        return incident.require(
                        !stops,
                        wasSeenArriving(incident) ? Clause.LAMP_CHECKED : Clause.LAMP_AHEAD,
                        () -> incident.trainWords() + " has no tail lamp, and is kept here until it has been checked")
                .and(() -> keepsTrainsFromPassableMarker(incident, route));
    }

    /** A driver who passes a marker on his own authority would be looking for a red light. */
    private static Guards keepsTrainsFromPassableMarker(Case incident, Route route) {
        Frame frame = incident.frame();
        Signal exit = route.exit() == null ? null : frame.layout().signal(route.exit());
        if (exit == null || exit.form() != Signal.Form.PASSABLE_MARKER || incident.found(Finding.LAMP_PLACED)) {
            return Guards.MET;
        }
        Route beyond = frame.layout().routesFrom(exit.id()).get(0);
        boolean unseen = frame.weather().dark()
                || frame.weather().fog()
                || beyond.path().stream()
                        .anyMatch(heading ->
                                frame.layout().graph().track(heading).features().contains(Track.Feature.TUNNEL));
        boolean there = beyond.exit() != null
                && Objects.equals(incident.train(), SectionEnds.describedAt(frame, beyond.exit()));
        return require(
                !unseen || !there,
                Clause.NO_LAMP.in(Method.ERTMS_LEVEL_2),
                () -> incident.trainWords() + " shows no red light beyond " + exit.id() + ", which is passable");
    }

    public static boolean isUnlit(Frame frame, @Nullable Headcode train) {
        return Case.all(frame).stream()
                .anyMatch(incident ->
                        (incident.procedure() instanceof TailLamp || incident.kind() == IncidentKind.TRAIN_DIVIDED)
                                && Objects.equals(train, incident.train())
                                && !incident.found(Finding.LAMP_PLACED));
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return SuspectTrains.passOn(
                incident, route, train, incident.kind(), isMissing(incident) ? Clause.LAMP_RUNS_ON : Clause.LAMP_OUT);
    }

    @Override
    public Guards allowsArrival(Case incident) {
        return incident.require(
                !needsChecking(incident) || incident.found(Finding.COMPLETE),
                incident.found(Finding.PASSED_ON) ? Clause.LAMP_RUNS_ON : clause(incident),
                () -> incident.trainWords() + (isMissing(incident) ? " has no tail lamp" : " has its tail lamp out")
                        + ", and has not been found complete");
    }

    /** Part of it may be in the section, so nothing is let in for any other reason until it has been checked. */
    @Override
    public Guards admits(Case incident, Permit permit) {
        return incident.require(
                !isMissing(incident)
                        || !wasSeenArriving(incident)
                        || incident.found(Finding.COMPLETE, Finding.UNABLE, Finding.REMOVED)
                        || permit.terms().purpose().isAssistance()
                        || permit.stage() == PermitStage.ENTERED,
                Clause.LAMP_CHECKED,
                () -> incident.trainWords() + " has no tail lamp, and has not been found complete");
    }

    /** One whose lamp is only out stays open, to be passed on when the train leaves. */
    @Override
    public boolean endsWithArrival(Case incident) {
        return isMissing(incident) || incident.found(Finding.PASSED_ON);
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return SuspectTrains.instructions(incident, true);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        if (!incident.isAtReceiver()) {
            return List.of();
        }
        if (incident.found(Finding.INCOMPLETE)) {
            List<Effect> divided = IncidentRecords.raise(
                    incident.frame(),
                    incident.opened().section(),
                    IncidentKind.TRAIN_DIVIDED,
                    incident.particulars(),
                    Clause.LAMP_CHECKED);
            return divided.isEmpty() ? IncidentRecords.close(incident, Clause.LAMP_CHECKED) : divided;
        }
        boolean done =
                incident.found(Finding.LAMP_PLACED) && allowsArrival(incident).met();
        return done ? IncidentRecords.close(incident, Clause.LAMP_CHECKED) : List.of();
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_EITHER;
    }

    /** Where a second train may follow on sight, the incident is what keeps it back until there is a red light to see. */
    @Override
    public Guards canEnd(Case incident) {
        boolean seenBySecondTrain =
                incident.section().method().isDetectedThroughout() && !incident.found(Finding.PASSED_ON);
        return incident.found(Finding.UNABLE, Finding.REMOVED)
                ? Guards.MET
                : allowsArrival(incident)
                        .and(
                                !seenBySecondTrain || incident.found(Finding.LAMP_PLACED),
                                incident.rule(Clause.LAMP_CHECKED),
                                () -> "no red light has been placed on " + incident.trainWords());
    }
}
