package dev.lineclear.simulator.signaller;

import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Way;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a train with no timetable is sent. It takes each signal's first route, which is the main line, and turns back at
 * a buffer stop. Where that would never take it off the layout, it takes a route that does.
 */
final class UsualRoutes {
    private final DayPlan plan;
    private final Layout layout;
    private @Nullable Map<SignalId, Route> waysOff;

    UsualRoutes(DayPlan plan) {
        this.plan = plan;
        layout = plan.layout();
    }

    synchronized Route from(SignalId signal) {
        waysOff = waysOff == null ? findWaysOff() : waysOff;
        return waysOff.getOrDefault(signal, layout.routesFrom(signal).get(0));
    }

    Way.@Nullable Step from(Heading stand) {
        return signalFor(stand)
                .map(signal -> new Way.Step(from(signal.id()), layout.graph().stopSignalAt(stand) == null))
                .orElse(null);
    }

    private Optional<Signal> signalFor(Heading stand) {
        return Optional.ofNullable(layout.graph().stopSignalAt(stand))
                .or(() -> layout.graph().leavesLayout(stand)
                        ? Optional.empty()
                        : plan.pathfinder().signalBehind(stand));
    }

    /** Works back from the edges, by first routes for as long as there are any. */
    private Map<SignalId, Route> findWaysOff() {
        Map<SignalId, List<Route>> leadingTo = new HashMap<>();
        Deque<Route> open = new ArrayDeque<>();
        for (Route route : layout.routes()) {
            Signal next = signalFor(route.last()).orElse(null);
            if (next != null) {
                leadingTo.computeIfAbsent(next.id(), none -> new ArrayList<>()).add(route);
            } else if (layout.graph().leavesLayout(route.last())) {
                queue(route, open);
            }
        }
        Map<SignalId, Route> found = new HashMap<>();
        while (!open.isEmpty()) {
            Route route = open.removeFirst();
            if (found.putIfAbsent(route.entry(), route) == null) {
                leadingTo.getOrDefault(route.entry(), List.of()).forEach(before -> queue(before, open));
            }
        }
        return found;
    }

    private void queue(Route route, Deque<Route> open) {
        if (layout.routesFrom(route.entry()).get(0).id().equals(route.id())) {
            open.addFirst(route);
        } else {
            open.addLast(route);
        }
    }
}
