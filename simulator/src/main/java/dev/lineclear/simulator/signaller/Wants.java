package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.absolute.Instrument;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each box's signals are wanted for just now. */
final class Wants {
    /** Enough to have the distant off before the driver of a through train can see it. */
    private static final int RUNNING_LEAD_SECONDS = 210;

    private static final int STANDING_LEAD_SECONDS = 100;

    private final Map<BoxId, List<Want>> routes = new HashMap<>();
    private final Map<BoxId, List<Signal>> distants = new HashMap<>();

    Wants(Panorama view, boolean outsideTrains) {
        view.world().trains().stream()
                .filter(train -> !train.wrecked())
                .forEach(train -> add(new Outlook(view, train)));
        if (outsideTrains) {
            view.layout().boxes().forEach(box -> addOutsideTrains(view, view.frame(box.id())));
        }
        routes.values().forEach(wants -> wants.sort(Comparator.comparingDouble(Want::secondsAway)));
    }

    List<Want> routesAt(BoxId box) {
        return routes.getOrDefault(box, List.of());
    }

    List<Signal> distantsAt(BoxId box) {
        return distants.getOrDefault(box, List.of());
    }

    private void add(Outlook outlook) {
        Optional<Outlook.Leg> leg;
        int distantsPassed;
        do {
            distantsPassed = outlook.distants().size();
            leg = outlook.next();
        } while (leg.filter(Outlook.Leg::cleared).isPresent());
        outlook.distants().subList(0, distantsPassed).forEach(this::add);
        leg.filter(next -> !next.reverses()
                        && next.secondsAway() <= (next.stopsFirst() ? STANDING_LEAD_SECONDS : RUNNING_LEAD_SECONDS))
                .ifPresent(next ->
                        add(new Want(outlook.train(), outlook.train().headcode(), next.route(), next.secondsAway())));
    }

    /** A lineside client's trains have no timetable here, so each is sent straight on. */
    private void addOutsideTrains(Panorama view, Frame frame) {
        for (Signal signal : view.layout().signalsAt(frame.box())) {
            if (!signal.isStop()) {
                add(signal);
            } else if (signal.kind() != Signal.Kind.SHUNT
                    && !frame.state().signal(signal.id()).off()
                    && isExpected(view, frame, signal)) {
                add(new Want(
                        null,
                        lastAccepted(view, signal),
                        view.layout().routesFrom(signal.id()).get(0),
                        0));
            }
        }
    }

    private static boolean isExpected(Panorama view, Frame frame, Signal signal) {
        CircuitId berth = view.layout().berthOf(signal.id());
        if (view.world().occupied().contains(berth)
                || frame.lockedRoutes().stream().anyMatch(route -> route.entry().equals(signal.id()))) {
            return false;
        }
        InterlockingState.Occupied standing = frame.state().occupied().get(berth);
        return (standing != null && standing.clearAt() == null)
                || frame.lockedRoutes().stream().anyMatch(route -> signal.id().equals(route.exit()))
                || arriving(view, signal)
                        .filter(section -> section.only().home().equals(signal.id()))
                        .anyMatch(section -> isOnItsWay(view, frame, section));
    }

    private static boolean isOnItsWay(Panorama view, Frame frame, Section section) {
        InterlockingState.Hold hold = frame.state().holds().get(section.id());
        return hold != null
                && !hold.hasSeen(Arrival.PAST_HOME)
                && view.block(frame.box())
                                .absoluteBlock()
                                .instrument(section.id())
                                .stage()
                        == Instrument.Stage.ENTERED;
    }

    private static Stream<Section> arriving(Panorama view, Signal signal) {
        return view.layout().sectionsAt(signal.box()).stream()
                .filter(section -> section.towards(signal.box())
                        .filter(passage ->
                                passage.direction() == signal.heading().direction())
                        .isPresent());
    }

    private static @Nullable Headcode lastAccepted(Panorama view, Signal signal) {
        return arriving(view, signal)
                .findFirst()
                .map(section -> view.block(signal.box())
                        .absoluteBlock()
                        .instrument(section.id())
                        .movement())
                .map(Movement::train)
                .orElse(null);
    }

    private void add(Want want) {
        routes.computeIfAbsent(want.route().box(), box -> new ArrayList<>()).add(want);
    }

    private void add(Signal distant) {
        distants.computeIfAbsent(distant.box(), box -> new ArrayList<>()).add(distant);
    }
}
