package dev.lineclear.rules.procedure.internal.protection;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.Purpose;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.InterlockingEvent.RouteCancelled;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.Aspects;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.common.SentTrains;
import dev.lineclear.rules.procedure.internal.common.SetBacks;
import dev.lineclear.rules.procedure.internal.emergency.Obstruction;
import dev.lineclear.rules.procedure.internal.movement.CallingOn;
import dev.lineclear.rules.procedure.internal.movement.PassingSignals;
import dev.lineclear.rules.procedure.internal.movement.Proceeding;
import dev.lineclear.rules.procedure.internal.movement.SetBackProgress;
import dev.lineclear.rules.procedure.internal.movement.SettingBack;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the gate again about each authority that stands, and takes back any that it would now refuse. */
public final class Withdrawals {
    private Withdrawals() {}

    public static List<Effect> consequences(Frame frame) {
        for (Route route : frame.lockedRoutes()) {
            RouteLock lock = requireNonNull(frame.state().routes().get(route.id()));
            List<Effect> next = beforeSignal(frame, route, lock);
            next = next.isEmpty() && lock.entered() > 0 ? beyondSignal(frame, route, lock) : next;
            if (!next.isEmpty()) {
                return next;
            }
        }
        for (DriverInstructed move : SetBacks.inProgress(frame)) {
            List<Effect> next = stopShortOf(frame, move.train(), move.trainId(), SetBackProgress.underWay(frame, move));
            next = next.isEmpty() ? beforeSection(frame, move) : next;
            if (!next.isEmpty()) {
                return next;
            }
        }
        return Case.all(frame).isEmpty()
                ? List.of()
                : frame.layout().sectionsAt(frame.box()).stream()
                        .flatMap(section -> Stream.of(inSection(frame, section), shortOfSection(frame, section)))
                        .filter(next -> !next.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    /** A driver who is setting back towards a section has no signal to stop him. He is told once for each authority. */
    private static List<Effect> beforeSection(Frame frame, DriverInstructed told) {
        Move move = SettingBack.yetToEnter(frame, told).orElse(null);
        Refusal barred =
                move == null ? null : Gate.incidentsAllow(frame, move).refusal().orElse(null);
        boolean stopped = frame.reminders().entries().stream()
                .dropWhile(entry -> !entry.equals(told))
                .anyMatch(entry -> entry instanceof FindingNoted noted
                        && noted.finding() == Finding.DETAINED
                        && told.train().equals(noted.train()));
        return move == null || barred == null || stopped
                ? List.of()
                : detain(Case.in(frame, requireNonNull(move.into())).get(0), Addressee.of(told), barred);
    }

    /** A train that has passed the signal into a section, and is still on this box's track, is stopped if the section may be obstructed. */
    private static List<Effect> shortOfSection(Frame frame, Section section) {
        for (Route route : SectionEnds.entries(frame, section)) {
            Headcode train = isBeingTaken(frame, route, section) ? SectionEnds.trainOn(frame, route) : null;
            if (train == null
                    || DriverOrders.isHeld(frame, new Addressee(train, null))
                    || DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK)
                    || !Namesakes.of(frame, train).isEmpty()) {
                continue;
            }
            for (Case incident : Case.in(frame, section.id())) {
                if (incident.procedure() instanceof Obstruction
                        && incident.particulars().trackCircuit() == null
                        && incident.findings().stream().noneMatch(noted -> train.equals(noted.train()))) {
                    return detain(
                            incident,
                            new Addressee(train, null),
                            incident.procedure()
                                    .allowsTrains(incident)
                                    .refusal()
                                    .orElseThrow());
                }
            }
        }
        return List.of();
    }

    private static boolean isBeingTaken(Frame frame, Route route, Section section) {
        InterlockingState.Release release = frame.state().releases().get(section.id());
        List<CircuitId> inside = SectionEnds.circuits(frame, section);
        return (release == null
                        ? SectionEnds.isEntered(frame, route)
                        : release.stage() == ReleaseStage.USED && route.id().equals(release.route()))
                && PermitRecords.in(frame, section.id()).isEmpty()
                && route.circuits().stream()
                        .anyMatch(circuit -> !inside.contains(circuit) && TrackOccupation.mayHoldTrain(frame, circuit));
    }

    /** A train that is on its way through a section is stopped if the track up to the home signal, or its overlap, is obstructed. */
    private static List<Effect> inSection(Frame frame, Section section) {
        Passage passage = section.towards(frame.box()).orElse(null);
        Headcode train = passage == null
                ? null
                : SentTrains.towards(frame, section)
                        .or(() -> SectionEnds.trainComing(frame, section)
                                .filter(hold -> !hold.hasSeen(Arrival.STOOD_AT_HOME))
                                .map(hold -> hold.movement().train()))
                        .orElse(null);
        if (train == null || DriverOrders.isHeld(frame, new Addressee(train, null))) {
            return List.of();
        }
        Grounds grounds = Proceeding.groundsOf(frame, train).waiving(Hold.Kind.TRAIN);
        Move move = SectionEnds.approach(frame, section.id(), grounds);
        return stopShortOf(
                frame, train, Namesakes.in(frame, train, section.id()).id(), move);
    }

    /** A route that is waiting for its signal, or for its driver, is cancelled. It stays locked until he must have stopped. */
    private static List<Effect> beforeSignal(Frame frame, Route route, RouteLock lock) {
        Guards stands = lock.awaited() == Purpose.AUTHORISED
                ? spokenAuthority(frame, route, lock)
                : lock.awaited() != null && lock.entered() == 0 ? Restrictions.ofSignal(frame, route) : Guards.MET;
        return stands.refusal()
                .map(barred -> {
                    Effect cancelled = new Effect(new RouteCancelled(route.id()), barred.rules(), null);
                    return lock.awaited() == Purpose.AUTHORISED
                            ? List.of(Aspects.replace(frame, route.entry()), cancelled)
                            : List.of(cancelled);
                })
                .orElse(List.of());
    }

    private static Guards spokenAuthority(Frame frame, Route route, RouteLock lock) {
        Headcode train = lock.train() != null ? lock.train() : SectionEnds.describedAt(frame, route.entry());
        Move move = train == null
                ? Move.signalled(route, ClearingPoint.NONE, Grounds.NONE)
                : frame.reminders()
                        .first(
                                CalledOn.class,
                                called -> called.route().equals(route.id())
                                        && route.circuits().contains(called.trackCircuit())
                                        && called.train().equals(train))
                        .map(called -> CallingOn.movement(frame, train, route, called.purpose()))
                        .orElseGet(() -> PassingSignals.movement(frame, train, route));
        // Once a train seems to be on the route, the track circuits may be showing this very one.
        return lock.entered() > 0 || lock.train() == null
                ? Gate.incidentsAllow(frame, move)
                : Gate.stillAllows(frame, move);
    }

    /** No signal is left to stop the train, so its driver is told. */
    private static List<Effect> beyondSignal(Frame frame, Route route, RouteLock lock) {
        List<CircuitId> ahead =
                route.circuits().subList(lock.entered(), route.circuits().size());
        Headcode train = lock.train() != null ? lock.train() : SectionEnds.trainOn(frame, route);
        if (train == null
                || ahead.isEmpty()
                || !TrackOccupation.mayHoldTrain(frame, route.circuits().get(lock.entered() - 1))) {
            return List.of();
        }
        return stopShortOf(
                frame,
                train,
                null,
                new Move(
                        Move.Way.PROCEED,
                        null,
                        route.last().direction(),
                        route,
                        ahead,
                        null,
                        ClearingPoint.NONE,
                        null,
                        null,
                        Proceeding.groundsOf(frame, train)));
    }

    /** He is told once for each incident, so that he can be sent back from it. */
    private static List<Effect> stopShortOf(Frame frame, Headcode train, @Nullable Integer trainId, Move move) {
        Hold hold = Gate.declaredHold(frame, move);
        // Of two with one headcode, the stop call reaches the one that is running towards an obstruction.
        return hold == null
                        || (trainId == null
                                && hold.kind() == Hold.Kind.OBSTRUCTION
                                && !Namesakes.of(frame, train).isEmpty())
                ? List.of()
                : Case.all(frame).stream()
                        .filter(incident -> incident.id().equals(hold.incident()) && !incident.detains(train))
                        .findFirst()
                        .map(incident -> detain(
                                incident,
                                new Addressee(train, trainId),
                                hold.refusal().refusal().orElseThrow()))
                        .orElse(List.of());
    }

    private static List<Effect> detain(Case incident, Addressee train, Refusal why) {
        return List.of(
                incident.note(Finding.DETAINED, train.headcode(), null),
                DriverOrders.stop(incident.frame(), train, null, why.rules().toArray(Rule[]::new)));
    }
}
