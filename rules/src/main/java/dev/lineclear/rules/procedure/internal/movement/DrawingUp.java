package dev.lineclear.rules.procedure.internal.movement;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_POINTS;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.event.ProcedureEvent.Whereabouts;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.gate.Gate;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.common.SentTrains;
import dev.lineclear.rules.procedure.internal.emergency.OverrunProtection;
import dev.lineclear.rules.procedure.internal.incident.SignalPassing;
import dev.lineclear.rules.procedure.internal.permit.PermitChecks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Moves a train that stands in station limits to the next signal in a given direction, where no route is set for it.
 * It is how one that has rolled backwards is turned. As in setting back, its track and points are kept until the driver
 * says that he has finished with them.
 */
public final class DrawingUp {
    private DrawingUp() {}

    /** The end of the train that would lead, if that is on this box's track and not in a section. */
    static Optional<Heading> leadingEnd(Frame frame, DriverReported report, Direction way) {
        Whereabouts where = report.where();
        return Optional.ofNullable(where == null ? null : way == report.direction() ? where.front() : where.tail())
                .filter(track -> frame.layout().sectionOver(track).isEmpty() && isOwn(frame, track))
                .map(track -> new Heading(track, way));
    }

    private static boolean isOwn(Frame frame, TrackId track) {
        CircuitId circuit = frame.layout().graph().track(track).circuit();
        return circuit != null && frame.layout().circuit(circuit).box().equals(frame.box());
    }

    static Decision authorise(Frame frame, DriverReported report, Heading from) {
        Headcode train = report.train();
        Route route = routeAlong(frame, from)
                .or(() -> Stream.concat(
                                PermitChecks.shortOfClosedSection(frame, train).stream(),
                                frame.lockedRoutes().stream()
                                        .filter(into -> into.section() != null && SectionEnds.isEntered(frame, into)))
                        .filter(into -> into.path().contains(from) && from.direction() != report.direction())
                        .findFirst())
                .orElse(null);
        if (route == null) {
            return Decision.refused(
                    IL_POINTS,
                    "as the points lie, no signal within station limits would stop " + train + " going "
                            + Words.of(from.direction()));
        }
        // Short of a section it is only turned, as it needs a permit to go any further.
        List<Heading> path = (route.section() != null && route.path().contains(from))
                ? List.of(from)
                : route.path().contains(from)
                        ? route.path()
                                .subList(
                                        route.path().indexOf(from), route.path().size())
                        : approach(frame, from);
        ClearingPoint track = trackOf(frame, path);
        CircuitId casualty =
                StationAssistance.casualtyAlong(frame, train, track.circuits()).orElse(null);
        Rule rule = (casualty == null ? Clause.FRESH_AUTHORITY : Clause.ASSISTANCE).at(frame.layout(), route.entry());
        Grounds own = grounds(frame, report, route, track.circuits().get(0));
        Grounds grounds = casualty == null ? own : StationAssistance.upTo(frame, own, track.circuits(), casualty);
        List<Effect> effects = new ArrayList<>(DriverOrders.movingAgain(frame, train, from.direction()));
        Optional.ofNullable(report.section())
                .ifPresent(left -> effects.addAll(SignalPassing.cameIn(frame, left, from.direction())));
        if (casualty != null) {
            effects.add(Effect.log(new CalledOn(train, route.id(), casualty, Sharing.ASSISTING, List.of()), rule));
        }
        effects.add(Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        train,
                        Instruction.SET_BACK,
                        null,
                        null,
                        from.direction(),
                        new WayBack(route.id(), List.copyOf(path), true),
                        null,
                        null,
                        report.trainId()),
                rule));
        return require(
                        !DriverOrders.isWaitingFor(frame, train, Instruction.SET_BACK),
                        rule,
                        () -> train + " is already setting back")
                .and(() -> frame.requireDetected(track.points(), IL_POINTS))
                .and(() -> Gate.allows(
                        frame,
                        new Move(
                                Move.Way.PROCEED,
                                train,
                                from.direction(),
                                null,
                                track.circuits(),
                                null,
                                ClearingPoint.NONE,
                                null,
                                null,
                                grounds)))
                .then(() -> Decision.done(effects));
    }

    /** The route that the train is on, or on the fringe of the layout the one that it would come to. */
    private static Optional<Route> routeAlong(Frame frame, Heading from) {
        List<Route> over = Copies.minus(
                frame.layout().routesAt(frame.box()), route -> !route.path().contains(from));
        if (!over.isEmpty()) {
            return over.stream()
                    .filter(route -> route.section() == null
                            && frame.areCalled(trackOf(
                                            frame,
                                            route.path()
                                                    .subList(
                                                            route.path().indexOf(from),
                                                            route.path().size()))
                                    .points()))
                    .findFirst();
        }
        List<Heading> approach = approach(frame, from);
        return Optional.ofNullable(frame.layout().graph().stopSignalAt(approach.get(approach.size() - 1)))
                .map(signal -> frame.layout().routesFrom(signal.id()).get(0));
    }

    /** Plain track of this box's, in the direction that it is signalled. */
    private static List<Heading> approach(Frame frame, Heading from) {
        TrackGraph graph = frame.layout().graph();
        List<Heading> path = new ArrayList<>(List.of(from));
        for (Heading at = from;
                graph.stopSignalAt(at) == null && graph.beyond(at).size() == 1; ) {
            TrackGraph.Link link = graph.beyond(at).get(0);
            at = link.to();
            if (link.points() != null
                    || path.contains(at)
                    || !isOwn(frame, at.track())
                    || frame.layout().sectionOver(at.track()).isPresent()) {
                break;
            }
            path.add(at);
        }
        return path;
    }

    /** It waives only what shows this very train, or was locked for it. */
    private static Grounds grounds(Frame frame, DriverReported report, Route along, CircuitId own) {
        Whereabouts where = requireNonNull(report.where());
        return Proceeding.groundsOf(frame, report.train())
                .waiving(Hold.Kind.TRAIN, hold -> own.equals(hold.circuit()))
                .waiving(
                        Hold.Kind.OBSTRUCTION,
                        hold -> own.equals(hold.circuit())
                                && report.direction() != along.last().direction())
                .waiving(
                        Hold.Kind.MOVEMENT,
                        hold -> hold.route() != null
                                && hold.route().path().stream()
                                        .map(Heading::track)
                                        .anyMatch(track -> track.equals(where.front()) || track.equals(where.tail()))
                                && SectionEnds.isEntered(frame, hold.route())
                                && !RouteSetting.isSet(frame, hold.route()))
                .waiving(Hold.Kind.MOVEMENT, hold -> isKeptForItsReturn(frame, hold, report.train(), along))
                .waiving(Hold.Kind.MOVEMENT, hold -> Proceeding.isKeptBeyondHome(frame, hold, report.train(), along))
                .waiving(
                        Hold.Kind.CLEARING_POINT,
                        hold -> hold.section() != null && hold.section().equals(report.section()));
    }

    /** The other box may have sent it back this way, not knowing that it never reached the section. */
    private static boolean isKeptForItsReturn(Frame frame, Hold hold, Headcode train, Route along) {
        SectionId section = along.section();
        return section != null
                && section.equals(hold.section())
                && hold.route() == null
                && hold.train() == null
                && SentTrains.towards(frame, frame.layout().section(section)).equals(Optional.of(train));
    }

    static ClearingPoint trackOf(Frame frame, List<Heading> path) {
        return new ClearingPoint(
                pointsOf(frame, path),
                path.stream()
                        .map(heading -> requireNonNull(
                                frame.layout().graph().track(heading).circuit()))
                        .distinct()
                        .toList(),
                0);
    }

    static Map<PointsId, Lie> pointsOf(Frame frame, List<Heading> path) {
        TrackGraph graph = frame.layout().graph();
        Map<PointsId, Lie> points = new LinkedHashMap<>();
        for (int index = 1; index < path.size(); index++) {
            for (TrackGraph.Link link : graph.beyond(path.get(index - 1))) {
                if (link.points() != null && link.to().equals(path.get(index))) {
                    points.put(link.points(), link.lie());
                }
            }
        }
        return Collections.unmodifiableMap(points);
    }

    /** Whether a train must be drawn up to go on, as it has track to run over that no route holds for it. */
    static boolean isNeeded(Frame frame, DriverReported report) {
        Heading front = leadingEnd(frame, report, report.direction()).orElse(null);
        return front != null
                && routeAlong(frame, front).isPresent()
                && frame.layout().graph().stopSignalAt(front) == null
                && !frame.layout().graph().beyond(front).isEmpty()
                && OverrunProtection.of(frame, report.train()).isEmpty()
                && frame.lockedRoutes().stream()
                        .noneMatch(route -> route.path().contains(front) && SectionEnds.isEntered(frame, route));
    }

    /** Whether a train in station limits faces a way that no route leads, with no signal ahead of it. */
    public static boolean facesWrongWay(Frame frame, DriverReported report) {
        return leadingEnd(frame, report, report.direction())
                .filter(front -> routeAlong(frame, front).isEmpty()
                        && frame.layout().routesAt(frame.box()).stream()
                                .noneMatch(route -> route.path().contains(front))
                        && !frame.layout().graph().leavesLayout(front)
                        && !frame.layout().graph().beyond(front).isEmpty())
                .isPresent();
    }
}
