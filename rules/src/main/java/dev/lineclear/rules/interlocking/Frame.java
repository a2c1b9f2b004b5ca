package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.Cause;
import dev.lineclear.model.event.InterlockingEvent.Collared;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.WorldEvent.WeatherChanged;
import dev.lineclear.model.incident.Weather;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.InterlockingState.RouteLock;
import dev.lineclear.rules.internal.Citations;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.procedure.Reminders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A read-only view of one box's interlocking at one moment: its part of the layout, with its state. */
public record Frame(Layout layout, BoxId box, InterlockingState state, RailwayTime now) {
    public Reminders reminders() {
        return state.reminders();
    }

    @NotOffered
    public List<Collared> collars() {
        return reminders().all(Collared.class);
    }

    /** The rule that allows one train at a time into a section, under its method of working. */
    @NotOffered
    public Rule oneTrainRule(SectionId section) {
        return Citations.of(layout.section(section)).oneTrain();
    }

    public Weather weather() {
        return reminders()
                .first(WeatherChanged.class, any -> true)
                .map(WeatherChanged::weather)
                .orElse(Weather.FINE);
    }

    /** The track circuits that a route still holds. */
    public List<CircuitId> lockedBy(Route route) {
        RouteLock lock = state.routes().get(route.id());
        return lock == null
                ? List.of()
                : route.circuits().subList(lock.released(), route.circuits().size());
    }

    public List<Route> lockedRoutes() {
        List<Route> locked = new ArrayList<>(state.routes().size());
        for (Map.Entry<RouteId, RouteLock> lock : state.routes().entrySet()) {
            locked.add(layout.route(lock.getKey()));
        }
        return locked;
    }

    /** The route that a signal is off for. */
    public Optional<Route> routeOffAt(SignalId signal) {
        return Optional.ofNullable(state.signal(signal).route()).map(layout::route);
    }

    boolean isLockedTowards(SignalId signal) {
        for (Route route : lockedRoutes()) {
            if (signal.equals(route.exit())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a driver may have seen this signal, or its distant, off. */
    boolean isApproached(SignalId signal) {
        return !state.isClear(layout.berthOf(signal))
                || isLockedTowards(signal)
                || state.holds().entrySet().stream()
                        .anyMatch(held -> passage(held.getKey()).home().equals(signal)
                                && hasTrain(held.getKey(), held.getValue()));
    }

    /** An acceptance switch holds its clearing point for hours with no train in view. */
    private boolean hasTrain(SectionId section, InterlockingState.Hold hold) {
        return !layout.section(section).method().hasAcceptanceSwitch() || hold.hasSeen(Arrival.EXPECTED);
    }

    /** When a train that has just come on to a signal's berth must have stopped. */
    RailwayTime onceStoodAt(SignalId signal) {
        return now.plus(Timings.STANDING_SECONDS
                + Math.round(layout.circuit(layout.berthOf(signal)).metres() / 10));
    }

    public boolean worksAutomatically(Signal signal) {
        return signal.working() != Signal.Working.CONTROLLED
                && state.automatic().getOrDefault(signal.id(), signal.working().isAutomatic());
    }

    /** The section that must release a route, if there is one. */
    Optional<Section> releasing(Route route) {
        Section section = route.section() == null ? null : layout.section(route.section());
        return section != null && section.needsRelease() ? Optional.of(section) : Optional.empty();
    }

    /** The hold that is for this very movement, so that late news of an earlier one changes nothing. */
    Optional<InterlockingState.Hold> holdFor(MovementEvent about) {
        return Optional.ofNullable(state.holds().get(about.section()))
                .filter(hold -> hold.movement().number() == about.movement().number());
    }

    /** The way through a section towards this box. */
    public Passage passage(SectionId section) {
        return layout.section(section).towards(box).orElseThrow();
    }

    public boolean areClear(List<CircuitId> circuits) {
        for (int index = 0; index < circuits.size(); index++) {
            if (!state.isClear(circuits.get(index))) {
                return false;
            }
        }
        return true;
    }

    public Guards requireClear(List<CircuitId> circuits, Rule rule, String purpose) {
        return areClear(circuits)
                ? Guards.MET
                : Guards.MET.andEach(
                        circuits,
                        circuit -> require(state.isClear(circuit), rule, () -> whyNotClear(circuit) + purpose));
    }

    private String whyNotClear(CircuitId circuit) {
        InterlockingState.Occupied known = requireNonNull(state.occupied().get(circuit));
        if (known.cause() == Cause.LOST_TRAIN) {
            return circuit + " has lost its train and has not been confirmed clear";
        }
        RailwayTime clearAt = known.clearAt();
        return clearAt == null
                ? circuit + " is occupied"
                : circuit + " is not proved clear until " + clearAt.timeOfDay();
    }

    public Guards requireDetected(Map<PointsId, Lie> needed, Rule rule) {
        return needed.isEmpty()
                ? Guards.MET
                : Guards.MET.andEach(
                        needed.entrySet(),
                        points -> require(
                                state.points(points.getKey()).isDetected(points.getValue()),
                                rule,
                                () -> points.getKey() + " is not detected " + Words.of(points.getValue())));
    }

    /** Whether these points have been called as needed, though they may still be on their way. */
    public boolean areCalled(Map<PointsId, Lie> needed) {
        for (Map.Entry<PointsId, Lie> points : needed.entrySet()) {
            if (state.points(points.getKey()).called() != points.getValue()) {
                return false;
            }
        }
        return true;
    }

    public Effect tellBox(Event event, Rule... rules) {
        return Effect.send(NodeId.block(box), event, rules);
    }

    public Effect tellAcross(Section section, Event event, Rule... rules) {
        return Effect.send(NodeId.interlocking(section.across(box)), event, rules);
    }

    static Effect tellLineside(Event event, Rule... rules) {
        return Effect.send(NodeId.WORLD, event, rules);
    }
}
