package dev.lineclear.rules.procedure.internal.emergency;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.EmergencyCall;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState.Session;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.List;
import java.util.stream.Stream;

/** What the procedures that begin with the emergency alarm have in common. */
abstract class Emergency implements Procedure {
    @Override
    public boolean isEmergency() {
        return true;
    }

    /** What must be done outside the box. */
    List<Step> checklist(Case incident) {
        return List.of(Step.RADIO, Step.LEVEL_CROSSINGS);
    }

    abstract Clause answerClause();

    private static boolean isAnswered(Case incident) {
        return !incident.section().joinsTwoBoxes()
                || incident.took(Step.TRAINS_STOPPED)
                || incident.took(Step.TRAIN_NOT_STOPPED);
    }

    @Override
    public List<Step> steps(Case incident) {
        return Stream.concat(
                        incident.isOurs() || isAnswered(incident)
                                ? Stream.empty()
                                : Stream.of(Step.TRAINS_STOPPED, Step.TRAIN_NOT_STOPPED),
                        checklist(incident).stream().filter(step -> !incident.took(step)))
                .toList();
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        Frame frame = incident.frame();
        return Guards.MET.andEach(
                step.step() == Step.TRAINS_STOPPED
                        ? SectionEnds.lockedInto(frame, incident.section())
                        : List.<Route>of(),
                route -> incident.require(
                        !SectionEnds.isEntered(frame, route),
                        answerClause(),
                        () -> "a train has passed " + route.entry() + ", so it has not been stopped"));
    }

    @Override
    public List<Effect> onStep(Case incident, TakeStep step) {
        return step.step() == Step.RADIO
                ? List.of(Effect.send(
                        NodeId.WORLD,
                        new EmergencyCall(step.section(), incident.box()),
                        incident.rule(clause(incident))))
                : List.of();
    }

    /** Nothing else is done until the other box has answered the alarm, and the checklist is complete. */
    Guards isUnderControl(Case incident, Clause clause) {
        return incident.require(
                        isAnswered(incident),
                        answerClause(),
                        () -> (incident.isOurs() ? incident.other() + " has" : "you have")
                                + " not said whether trains have been stopped")
                .andEach(
                        checklist(incident),
                        step -> incident.require(
                                incident.took(step),
                                clause,
                                () -> "the checklist is not complete: confirm " + Words.of(step)));
    }

    /** The protection stays until a driver who is examining the line has reported. */
    @Override
    public Guards canEnd(Case incident) {
        return isUnderControl(incident, endClause(incident))
                .andEach(
                        incident.permits(),
                        permit -> incident.require(
                                permit.terms().purpose() != Purpose.EXAMINE
                                        || incident.found(Finding.LINE_CLEAR, Finding.LINE_OBSTRUCTED),
                                endClause(incident),
                                () -> "the driver of " + permit.train() + " has not reported on the line"));
    }

    /** The routes of this box that lead to the danger. */
    List<Route> approaches(Case incident) {
        return SectionEnds.entries(incident.frame(), incident.section());
    }

    /** A track circuit block or ERTMS signal can clear by itself, so a driver on the approach is told to stay. */
    @Override
    public List<Effect> consequences(Case incident) {
        if (!incident.section().method().isDetectedThroughout()) {
            return List.of();
        }
        Frame frame = incident.frame();
        for (Route route : approaches(incident)) {
            Session authorised = frame.state().cabs().stream()
                    .filter(cab -> cab.authority().contains(route.entry()))
                    .findFirst()
                    .orElse(null);
            Headcode train = authorised != null
                    ? authorised.train()
                    : SectionEnds.trainAt(frame, route.entry()).orElse(null);
            if (train != null
                    && !train.equals(incident.train())
                    && PermitRecords.in(frame, incident.opened().section()).stream()
                            .noneMatch(permit -> permit.train().equals(train))
                    && !incident.detains(train)
                    && (authorised != null || !isSignalledAway(frame, train, route))) {
                Clause clause = authorised != null ? clause(incident) : Clause.DETAINED;
                return List.of(
                        incident.note(Finding.DETAINED, train, null),
                        DriverOrders.stop(
                                frame,
                                new Addressee(train, authorised == null ? null : authorised.trainId()),
                                route.entry(),
                                incident.rule(clause)));
            }
        }
        return List.of();
    }

    /** The signals at the two ends of a platform share its berth. */
    private static boolean isSignalledAway(Frame frame, Headcode train, Route towards) {
        return frame.lockedRoutes().stream()
                .anyMatch(route -> !route.entry().equals(towards.entry())
                        && frame.layout()
                                .berthOf(route.entry())
                                .equals(frame.layout().berthOf(towards.entry()))
                        && requireNonNull(frame.state().routes().get(route.id()))
                                .shown()
                        && train.equals(SectionEnds.describedAt(frame, route.entry())));
    }
}
