package dev.lineclear.rules.procedure.internal.emergency;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_SECTIONAL_RELEASE;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.ProcedureCommand.ConfirmClear;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.TrackClear;
import dev.lineclear.model.event.InterlockingEvent.TrackHeld;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.OverrunCleared;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState.Occupied;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A track circuit has lost a train, or shows one that is not there. Each is an incident for as long as it lasts. */
public final class DetectionFailure implements Procedure {
    private static boolean isLoss(Case incident) {
        return incident.kind() == IncidentKind.TRAIN_LOST;
    }

    private static CircuitId circuit(Case incident) {
        return requireNonNull(incident.particulars().trackCircuit());
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.TRACK_CIRCUITS;
    }

    @Override
    public Guards canOpen(Case incident) {
        return incident.refuse(
                Clause.TRACK_CIRCUITS, incident.kind().words() + " is opened by the track circuits themselves");
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        Frame frame = incident.frame();
        CircuitId circuit = circuit(incident);
        return isLoss(incident)
                ? incident.require(
                        !TrackOccupation.isLost(frame, circuit),
                        Clause.TRACK_CIRCUITS,
                        () -> "it ends when the train shows again, or you confirm " + circuit + " clear")
                : incident.require(
                        frame.state().isClear(circuit), Clause.TRACK_CIRCUITS, () -> circuit + " still shows occupied");
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return incident.isOurs() && canEnd(incident).met()
                ? IncidentRecords.close(incident, Clause.TRACK_CIRCUITS)
                : List.of();
    }

    /** The track circuits that a signaller is to look at, and confirm clear if he finds them so. */
    public static List<CircuitId> toConfirm(Case incident) {
        return isLoss(incident) && incident.isOurs() ? List.of(circuit(incident)) : List.of();
    }

    /** Whether a train has since run right through the next track circuit. That does not show that all of it went. */
    public static boolean wasSeenFurtherOn(Frame frame, CircuitId lost) {
        return frame.lockedRoutes().stream().anyMatch(route -> {
            int next = route.circuits().indexOf(lost) + 1;
            return (next > 0 || frame.layout().berthOf(route.entry()).equals(lost))
                    && requireNonNull(frame.state().routes().get(route.id())).entered() > next
                    && frame.state().isClear(route.circuits().get(next));
        });
    }

    private static List<Effect> raise(Frame frame, IncidentKind kind, CircuitId circuit, String text) {
        return SectionEnds.nearest(frame, circuit)
                .map(section -> IncidentRecords.raise(
                        frame, section.id(), kind, new Particulars(null, text, null, circuit, null, null)))
                .orElse(List.of());
    }

    public static List<Effect> raiseLosses(Frame frame) {
        for (Map.Entry<CircuitId, Occupied> held : frame.state().occupied().entrySet()) {
            CircuitId circuit = held.getKey();
            if (held.getValue().cause() == Cause.LOST_TRAIN
                    && heldFrom(frame, circuit)
                            .allMatch(berth -> heldFrom(frame, berth).findAny().isPresent())) {
                Headcode train = frame.state().descriptions().get(circuit);
                List<Effect> raised = raise(
                        frame,
                        IncidentKind.TRAIN_LOST,
                        circuit,
                        Objects.toString(train, "a train") + " was last seen on " + circuit
                                + ", and was not seen to leave it");
                if (!raised.isEmpty()) {
                    return raised;
                }
            }
        }
        return List.of();
    }

    /** A train that is lost at a signal which was off is held on both sides of it. */
    private static Stream<Route> heldWith(Frame frame, CircuitId circuit) {
        return frame.lockedRoutes().stream().filter(route -> {
            List<CircuitId> sides = List.of(
                    frame.layout().berthOf(route.entry()), route.circuits().get(0));
            return sides.contains(circuit) && sides.stream().allMatch(side -> TrackOccupation.isLost(frame, side));
        });
    }

    /** One that shows occupied stays so, but is known to be a fault, and a driver may be authorised over it. */
    public static Decision confirmClear(Frame frame, ConfirmClear order) {
        CircuitId circuit = order.trackCircuit();
        Cause cause = TrackOccupation.causeOf(frame, circuit);
        if (cause == null || cause == Cause.FAULT) {
            return Decision.NOTHING;
        }
        if (cause != Cause.LOST_TRAIN) {
            return require(
                            !requireNonNull(frame.state().occupied().get(circuit))
                                    .awaited(),
                            IL_SECTIONAL_RELEASE,
                            () -> "a train is being placed on " + circuit)
                    .then(Effect.log(new TrackHeld(circuit, Cause.FAULT), IL_SECTIONAL_RELEASE));
        }
        return Decision.done(Stream.concat(
                        Stream.of(circuit),
                        heldWith(frame, circuit)
                                .flatMap(route -> Stream.of(
                                        frame.layout().berthOf(route.entry()),
                                        route.circuits().get(0))))
                .distinct()
                .map(clear -> Effect.log(new TrackClear(clear), IL_SECTIONAL_RELEASE))
                .toList());
    }

    /** A failure beyond a signal looks just like an overrun, so the line is protected first and the driver is then asked. */
    static List<Effect> askingDriver(Frame frame, Headcode train, SignalId signal, List<Effect> protection) {
        int earlier = (int) protection.stream()
                .filter(effect -> effect.event() instanceof DriverInstructed)
                .count();
        return Copies.plus(
                protection,
                Effect.send(
                        NodeId.WORLD,
                        new DriverInstructed(
                                frame.box(),
                                frame.reminders().numbered() + 1 + earlier,
                                train,
                                Instruction.CONFIRM_POSITION,
                                null,
                                signal,
                                null,
                                null,
                                null,
                                null)));
    }

    /** A driver who has not moved has overrun nothing, so what showed beyond his signal is a failure. */
    public static List<Effect> dismiss(Frame frame, DriverInstructed asked, DriverReported report) {
        Overrun overrun = new Overrun(asked.train(), requireNonNull(asked.signal()));
        CircuitId failed =
                OverrunProtection.beyond(frame, overrun.signal()).circuits().get(0);
        List<Effect> effects = new ArrayList<>();
        if (frame.reminders().any(Overrun.class, overrun::equals)) {
            effects.add(Effect.log(new OverrunCleared(overrun.train(), overrun.signal())));
        }
        boolean runaway = Case.all(frame).stream()
                .anyMatch(incident -> incident.kind() == IncidentKind.WITHOUT_AUTHORITY
                        && !overrun.train().equals(incident.train()));
        if (TrackOccupation.causeOf(frame, failed) == Cause.TRAIN
                && !runaway
                && !isOtherTrainNear(frame, failed, frame.layout().berthOf(overrun.signal()))) {
            effects.add(Effect.log(new TrackHeld(failed, Cause.FAULT)));
            effects.addAll(raise(
                    frame,
                    IncidentKind.TRACK_CIRCUIT_FAILED,
                    failed,
                    "the driver of " + overrun.train() + " has not passed " + overrun.signal()));
        }
        List<Case> alarms = Case.all(frame).stream()
                .filter(incident -> incident.isOurs()
                        && incident.permits().isEmpty()
                        && overrun.train().equals(incident.train())
                        && OverrunProtection.words(overrun.signal())
                                .equals(incident.particulars().text()))
                .toList();
        for (Case incident : Case.all(frame)) {
            if (alarms.stream()
                    .anyMatch(alarm ->
                            alarm.id().equals(incident.id()) || WithoutAuthority.isBeside(incident, alarm, frame))) {
                effects.add(IncidentRecords.closing(incident, Clause.MAKING_SURE));
            }
        }
        // He stays if he had been told to for some other reason.
        boolean forThis = DriverOrders.told(frame, Instruction.STAY).stream()
                        .anyMatch(told -> told.number() == asked.number() - 1
                                && overrun.signal().equals(told.signal()))
                && Case.all(frame).stream().noneMatch(incident -> incident.detains(overrun.train()));
        if (forThis) {
            effects.add(DriverOrders.tell(frame, Addressee.of(report), Instruction.RELEASE, null, null));
        }
        return effects;
    }

    /** A train that stands next to a track circuit, or has gone from there without its description, may have rolled on to it. */
    private static boolean isOtherTrainNear(Frame frame, CircuitId circuit, CircuitId berth) {
        TrackGraph graph = frame.layout().graph();
        return frame.layout().circuit(circuit).tracks().stream()
                .flatMap(track -> Stream.of(Direction.values()).map(way -> new Heading(track, way)))
                .flatMap(heading -> graph.beyond(heading).stream())
                .flatMap(link -> Stream.ofNullable(graph.track(link.to()).circuit()))
                .filter(next -> !next.equals(circuit) && !next.equals(berth))
                .anyMatch(next -> TrackOccupation.mayHoldTrain(frame, next)
                        || (frame.layout().isStandingRoom(next)
                                && frame.state().descriptions().containsKey(next)));
    }

    /** The berths whose own incidents cover a track circuit. With routes both ways, each of two is held from the other. */
    private static Stream<CircuitId> heldFrom(Frame frame, CircuitId circuit) {
        return heldWith(frame, circuit)
                .filter(route -> route.circuits().get(0).equals(circuit))
                .map(route -> frame.layout().berthOf(route.entry()));
    }
}
