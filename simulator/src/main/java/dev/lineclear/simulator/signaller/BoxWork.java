package dev.lineclear.simulator.signaller;

import static dev.lineclear.rules.InterlockingRules.IL_POINTS;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.SetRoute;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Refusal;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.PointsLevers;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.EquipmentFailure;
import dev.lineclear.rules.procedure.ProcedureDesk;
import dev.lineclear.rules.procedure.Restrictions;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What one box could usefully do next, gathered in order of urgency. */
final class BoxWork {
    private final SignallerView view;
    private final Frame frame;
    private final SignalRequests requests;
    private final Supplier<Regulator> regulator;
    private final Precedence precedence;
    private final Predicate<BoxId> isAutomatic;
    private final List<Move> moves = new ArrayList<>();

    /** Points that more urgent work is setting, which later work must leave alone or the two would fight over them. */
    private final Map<PointsId, Lie> claimed = new HashMap<>();

    private boolean checking;
    private boolean lookedForUnwanted;

    BoxWork(
            SignallerView view,
            BoxId box,
            SignalRequests requests,
            Supplier<Regulator> regulator,
            Precedence precedence,
            Predicate<BoxId> isAutomatic) {
        this.precedence = precedence;
        this.view = view;
        this.requests = requests;
        this.regulator = regulator;
        this.isAutomatic = isAutomatic;
        frame = view.frame(box);
    }

    SignallerView view() {
        return view;
    }

    Frame frame() {
        return frame;
    }

    BoxId box() {
        return frame.box();
    }

    SignalRequests wants() {
        return requests;
    }

    Regulator regulator() {
        return regulator.get();
    }

    boolean isAutomatic(BoxId box) {
        return isAutomatic.test(box);
    }

    List<Move> moves() {
        return moves;
    }

    void give(Command command) {
        moves.add(Move.of(box(), command));
    }

    /** Whether a train has been brought nearly up to a home signal, and so must be watched. */
    boolean isChecking() {
        return checking;
    }

    /** True only once, as a second look would find the same signals to put back. */
    boolean isFirstLookForUnwanted() {
        boolean first = !lookedForUnwanted;
        lookedForUnwanted = true;
        return first;
    }

    /** Whether sending a train on leaves every train a way to finish, and no other should go first. */
    boolean isAllowed(SignalRequest request) {
        RouteAhead train = request.prospect();
        return train == null
                || (regulator().allows(train, request.steps())
                        && precedence.before(train, request.steps()).isEmpty()
                        && !precedence.awaitsPartner(train, request.steps()));
    }

    /** Gives a command that sends a train on, if that is allowed. */
    void grant(SignalRequest request, Command command) {
        if (isAllowed(request)) {
            giveFor(request, command);
        }
    }

    void giveFor(SignalRequest request, Command command) {
        Train train = request.train();
        moves.add(new Move(
                box(),
                command,
                train == null
                        ? null
                        : new Move.Grant(train.id(), request.route().id())));
    }

    List<Route> lockedInto(Section section) {
        return Copies.minus(frame.lockedRoutes(), route -> !section.id().equals(route.section()));
    }

    /** Sets a route: on a panel with one command, and on a lever frame by setting the points and then pulling the signal. */
    void clear(SignalRequest request) {
        Route route = request.route();
        Signal signal = view.layout().signal(route.entry());
        RouteAhead train = request.prospect();
        if (request.isBeyondHome() || StockWork.callsOn(this, request)) {
            return;
        }
        if (EquipmentFailure.hasFailed(frame, signal.id())) {
            authorisePast(request);
            return;
        }
        if (frame.worksAutomatically(signal) || RouteSetting.isSet(frame, route)) {
            return;
        }
        Map<PointsId, Lie> needed = route.allPoints(route.protection().overlap());
        if (!Restrictions.ofSignal(frame, route).met()) {
            return;
        }
        Refusal why = RouteSetting.canSet(frame, route).refusal().orElse(null);
        if (why != null) {
            UnusedSignals.putBackUnwanted(this);
            // A route that is waiting for something else would fight the next for the ground frame.
            if (IL_POINTS.equals(why.rule())) {
                needed.forEach((points, lie) -> workGroundFrame(request, points, lie));
            }
            return;
        }
        boolean heldBack = train != null
                && HomeCheck.holdsBack(this, train, request.steps().get(0));
        checking |= train != null && heldBack && HomeCheck.isAboutToStop(train);
        if ((heldBack && needed.isEmpty()) || !isAllowed(request) || !claim(needed)) {
            return;
        }
        if (heldBack) {
            pointsFor(needed).ifPresent(points -> giveFor(request, points));
        } else if (signal.form() != Signal.Form.SEMAPHORE && !signal.working().isAutomatic()) {
            giveFor(request, new SetRoute(route.entry(), route.id().text(), null));
        } else if (needed.entrySet().stream()
                .allMatch(points -> frame.state().points(points.getKey()).isDetected(points.getValue()))) {
            giveFor(request, new WorkSignal(route.entry(), Lever.OFF));
        } else {
            pointsFor(needed).ifPresent(points -> giveFor(request, points));
        }
    }

    /** A driver who has stopped at a failed signal is told to pass it, if it would otherwise have cleared. */
    private void authorisePast(SignalRequest request) {
        Route route = request.route();
        Train train = request.train();
        if (train == null
                || train.speed() > 0
                || RouteSetting.isSet(frame, route)
                || !frame.areClear(route.circuits())
                || !frame.areClear(route.protection().overlap().circuits())
                || !isAllowed(request)
                || (route.section() != null
                        && (!Restrictions.ofSection(frame, route.section()).met()
                                || !SectionChecks.isEmpty(this, view.layout().section(route.section()))))) {
            return;
        }
        Command order = new AuthorisePast(route.entry(), train.headcode());
        if (frame.areCalled(route.points()) && ProcedureDesk.weigh(frame, order).refusal() == null) {
            giveFor(request, order);
        } else {
            setPoints(route.allPoints(ClearingPoint.NONE));
            UnusedSignals.putBackUnwanted(this);
        }
    }

    /** Moves the next of these points that is wrong, unless more urgent work wants them otherwise. */
    void setPoints(Map<PointsId, Lie> needed) {
        if (areFree(needed) && claim(needed)) {
            pointsFor(needed).ifPresent(this::give);
        }
    }

    /** Whether an incident has put a section's usual equipment out of use. */
    boolean isClosed(Section section) {
        return !Restrictions.ofSection(frame, section.id()).met();
    }

    boolean hasNoBellTo(BoxId neighbour) {
        return !frame.reminders().isEmpty()
                && view.layout().sectionsAt(box()).stream()
                        .anyMatch(section -> section.touches(neighbour)
                                && Case.of(frame, section.id(), IncidentKind.BELLS_FAILED)
                                        .isPresent());
    }

    /** Gives a command that needs a section's clearing point, or else first moves any points in it that are wrong. */
    void withClearingPoint(Section section, Runnable then) {
        if (isClosed(section)) {
            return;
        }
        if (ClearingPoints.canLock(frame, section.id()).met()) {
            then.run();
        } else {
            setPoints(ClearingPoints.asPointsLie(frame, section.towards(box()).orElseThrow())
                    .points());
            UnusedSignals.putBackUnwanted(this);
        }
    }

    /** A route calls no points at a ground frame, which is released only for as long as a train needs it. */
    private void workGroundFrame(SignalRequest request, PointsId id, Lie lie) {
        InterlockingState.PointsState points = frame.state().points(id);
        if (!view.layout().points(id).groundFrame()
                || (!points.released() && points.called() == lie)
                || !isAllowed(request)
                || !claim(Map.of(id, lie))) {
            return;
        }
        if (!points.released()) {
            give(new WorkGroundFrame(id, Grant.GIVEN));
        } else if (points.called() != lie) {
            pointsFor(Map.of(id, lie)).ifPresent(this::give);
        } else if (lie == Lie.NORMAL && points.isDetected(lie)) {
            give(new WorkGroundFrame(id, Grant.NORMAL));
        }
    }

    private boolean claim(Map<PointsId, Lie> needed) {
        boolean agrees = claimed.isEmpty()
                || needed.entrySet().stream()
                        .allMatch(points ->
                                claimed.getOrDefault(points.getKey(), points.getValue()) == points.getValue());
        if (agrees) {
            claimed.putAll(needed);
        }
        return agrees;
    }

    /** The next points to move, if all that need to are free. */
    private Optional<Command> pointsFor(Map<PointsId, Lie> needed) {
        return !frame.areCalled(needed) && areFree(needed)
                ? wrong(needed).findFirst().map(points -> new MovePoints(points.getKey(), points.getValue()))
                : Optional.empty();
    }

    private boolean areFree(Map<PointsId, Lie> needed) {
        return frame.areCalled(needed)
                || wrong(needed)
                        .allMatch(points ->
                                PointsLevers.areFree(frame, points.getKey()).met());
    }

    private Stream<Map.Entry<PointsId, Lie>> wrong(Map<PointsId, Lie> needed) {
        return needed.entrySet().stream()
                .filter(points -> frame.state().points(points.getKey()).called() != points.getValue());
    }

    /** Clears the way into a section for the train that it has been released for. */
    void sendReleased(Section section, Movement movement) {
        List<SignalRequest> waiting = requests.into(section, box());
        if (!waiting.isEmpty() || !requests.into(section, section.across(box())).isEmpty()) {
            waiting.stream()
                    .filter(request -> request.isFor(movement))
                    .findFirst()
                    .ifPresentOrElse(this::clear, () -> UnusedSignals.putBackUnwanted(this));
        }
    }
}
