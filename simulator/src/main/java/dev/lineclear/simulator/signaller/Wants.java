package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.RouteId;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What each box's signals are wanted for just now. */
final class Wants {
    /** Enough to have the distant off before the driver of a through train can see it. */
    private static final int RUNNING_LEAD_SECONDS = 210;

    private static final int STANDING_LEAD_SECONDS = 100;

    private final Panorama view;
    private final Map<BoxId, List<Want>> routes = new HashMap<>();
    private final Map<BoxId, List<Signal>> distants = new HashMap<>();
    private final Map<BoxId, List<Interpose>> descriptions = new HashMap<>();
    private final Set<RouteId> onTheWay = new HashSet<>();

    Wants(Panorama view) {
        this.view = view;
        view.world().trains().stream()
                .filter(train -> !view.isOutOfCourse(train)
                        && !train.condition().isImmobile()
                        && !train.condition().has(Trouble.WITHOUT_AUTHORITY)
                        && !isBehindAnother(train))
                .forEach(train -> add(new Outlook(view, train)));
        view.world().trains().stream()
                .map(train -> train.cab().authority().toldToPass())
                .filter(Objects::nonNull)
                .forEach(signal -> view.layout().routesFrom(signal).forEach(route -> onTheWay.add(route.id())));
        if (view.outsideTrains()) {
            view.layout().boxes().forEach(box -> addOutsideTrains(view.frame(box.id())));
        }
        routes.values().forEach(wants -> wants.sort(Comparator.comparingDouble(Want::secondsAway)));
    }

    /** The nearest train's first. */
    List<Want> routesAt(BoxId box) {
        return routes.getOrDefault(box, List.of());
    }

    /** Those at one of its ends that lead into a section. */
    List<Want> into(Section section, BoxId from) {
        List<Want> all = routesAt(from);
        return all.isEmpty()
                ? all
                : all.stream()
                        .filter(want -> section.id().equals(want.route().section()))
                        .toList();
    }

    /** Whether a route that is set is one that a train will come to, over signals that are off for it. */
    boolean isOnATrainsWay(Route route) {
        return onTheWay.contains(route.id());
    }

    List<Signal> distantsAt(BoxId box) {
        return distants.getOrDefault(box, List.of());
    }

    /** The berths in which a train is standing under some other description, as after a turn-round. */
    List<Interpose> descriptionsAt(BoxId box) {
        return descriptions.getOrDefault(box, List.of());
    }

    /** As in a shared platform, where the signal and the berth are the first train's. */
    private boolean isBehindAnother(Train train) {
        return train.cab().authority().onSight()
                && view.world().trains().stream()
                        .anyMatch(other ->
                                other.body().front().equals(train.body().front())
                                        && other.body().frontMetres()
                                                > train.body().frontMetres());
    }

    /** Whether a berth holds the headcode of a train that is in it. Two that face apart could share one. */
    private boolean isDescribed(Signal signal) {
        CircuitId berth = view.layout().berthOf(signal.id());
        return Optional.ofNullable(
                        view.frame(signal.box()).state().descriptions().get(berth))
                .flatMap(view.world()::train)
                .filter(train -> berth.equals(
                        view.layout().graph().track(train.body().front()).circuit()))
                .isPresent();
    }

    private void add(Outlook outlook) {
        Train train = outlook.train();
        Signal ahead = view.layout().graph().stopSignalAt(outlook.stand());
        if (train.speed() == 0
                && ahead != null
                && ahead.form() != Signal.Form.NONE
                && train.body().front().equals(outlook.stand())
                && !isDescribed(ahead)) {
            descriptions
                    .computeIfAbsent(ahead.box(), box -> new ArrayList<>())
                    .add(new Interpose(ahead.id(), train.headcode()));
        }
        Optional<Outlook.Leg> leg;
        int distantsPassed;
        int legs = 0;
        do {
            distantsPassed = outlook.distants().size();
            leg = outlook.next();
            leg.filter(next -> next.cleared() && next.secondsAway() <= RUNNING_LEAD_SECONDS)
                    .ifPresent(next -> onTheWay.add(next.route().id()));
        } while (leg.filter(next -> next.cleared() && next.secondsAway() <= RUNNING_LEAD_SECONDS)
                        .isPresent()
                && ++legs < view.layout().routes().size());
        outlook.distants().subList(0, distantsPassed).forEach(this::add);
        Optional<Outlook.Leg> further = leg;
        while (further.filter(Outlook.Leg::cleared).isPresent()
                && onTheWay.add(further.get().route().id())) {
            further = outlook.next();
        }
        leg.filter(next -> !next.reverses()
                        && !next.cleared()
                        && next.secondsAway() <= (next.stopsFirst() ? STANDING_LEAD_SECONDS : RUNNING_LEAD_SECONDS))
                .ifPresent(next -> add(new Want(train, train.headcode(), next.route(), next.secondsAway())));
    }

    /** A lineside client's trains have no timetable here, so each is sent straight on. */
    private void addOutsideTrains(Frame frame) {
        for (Signal signal : view.layout().signalsAt(frame.box())) {
            if (!signal.isStop()) {
                add(signal);
            } else if (signal.kind() != Signal.Kind.SHUNT
                    && frame.lockedRoutes().stream()
                            .noneMatch(route -> route.entry().equals(signal.id()))
                    && isExpected(frame, signal)) {
                Headcode described = Stream.concat(
                                Stream.of(signal.id()),
                                setTowards(frame, signal).map(Route::entry))
                        .map(at ->
                                frame.state().descriptions().get(view.layout().berthOf(at)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
                add(new Want(
                        null, described, view.layout().routesFrom(signal.id()).get(0), 0));
            }
        }
    }

    private boolean isExpected(Frame frame, Signal signal) {
        CircuitId berth = view.layout().berthOf(signal.id());
        if (view.world().occupied().contains(berth)) {
            return false;
        }
        InterlockingState.Occupied standing = frame.state().occupied().get(berth);
        // On a single line, a train that is leaving also occupies the berth of the home signal.
        boolean oneWay = view.layout()
                .sectionOver(signal.heading().track())
                .map(section -> section.passages().size() == 1 && section.method() != Method.ONE_TRAIN_WORKING)
                .orElse(true);
        return (oneWay && standing != null && standing.clearAt() == null)
                || frame.state().descriptions().containsKey(berth)
                || setTowards(frame, signal).findAny().isPresent();
    }

    private Stream<Route> setTowards(Frame frame, Signal signal) {
        return frame.lockedRoutes().stream()
                .filter(route -> signal.id().equals(route.exit())
                        && !frame.worksAutomatically(view.layout().signal(route.entry())));
    }

    private void add(Want want) {
        routes.computeIfAbsent(want.route().box(), box -> new ArrayList<>()).add(want);
    }

    private void add(Signal distant) {
        if (distant.form() == Signal.Form.SEMAPHORE) {
            distants.computeIfAbsent(distant.box(), box -> new ArrayList<>()).add(distant);
        }
    }
}
