package dev.lineclear.launcher.internal.railos;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.Course;
import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.internal.railos.Places.Place;
import dev.lineclear.launcher.internal.railos.Service.Call;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows each service over the track, to learn where it needs signals, room to stand, or a line the other way. */
final class Journeys {
    private static final double NO_STANDING_COST = 1e6;

    /** A RailOS train misses a place that it has already gone by, so that costs less than turning back. */
    private static final double MISSING_COST = 1e7;

    private static final int MOST_MISSED = 3;

    /** A timing point. The train {@code stands} there if it starts, ends, turns, joins or divides. */
    record Visit(Place place, Call call, boolean stands) {}

    /**
     * One service's way.
     *
     * @param start where its train is put on, if nothing brings it
     * @param legs the way up to each visit, from the one before or from the start
     */
    record Journey(Course start, List<Visit> visits, List<List<Course>> legs) {
        Course at(int visit) {
            return legs.get(visit).get(legs.get(visit).size() - 1);
        }
    }

    /** The best way found to leave one visit on a course. */
    private record Choice(
            Course leaving,
            @Nullable Visit visit,
            List<Course> leg,
            @Nullable Choice before,
            double cost) {}

    private final RailOsTrack track;
    private final Places places;
    private final WayFinder finder;
    private final LeftOut leftOut;
    private final Map<Service, Journey> journeys = new LinkedHashMap<>();
    private final Set<Service> tried = new HashSet<>();

    Journeys(Trains trains, RailOsTrack track, Places places, LeftOut leftOut) {
        this.track = track;
        this.places = places;
        this.leftOut = leftOut;
        finder = new WayFinder(track);
        for (Train train : trains.all) {
            try {
                if (tried.add(train.service)) {
                    journeys.put(train.service, follow(train));
                }
            } catch (BadInput e) {
                leftOut.addWithReason("services that cannot run", train.service.ref, e.reason());
            }
        }
        trains.drop(train -> !journeys.containsKey(train.service));
    }

    Journey of(Train train) {
        return requireNonNull(journeys.get(train.service));
    }

    Collection<Journey> all() {
        return journeys.values();
    }

    private List<Visit> visits(Service service) {
        List<Visit> visits = new ArrayList<>();
        Cell rear = service.rear;
        if (rear != null && places.isEdge(rear) && !service.startsStanding) {
            visits.add(new Visit(places.entry(rear), new Call("", service.starts, false), false));
        }
        for (int index = 0; index < service.calls.size(); index++) {
            Call call = service.calls.get(index);
            int number = index;
            boolean stands = (index == 0 && service.startsStanding)
                    || (index == service.calls.size() - 1 && service.exits.isEmpty())
                    || call.reverses
                    || call.isJoined
                    || service.splits.stream().anyMatch(split -> split.call() == number);
            Optional<Place> place = places.named(call.place);
            if (place.isEmpty() && stands) {
                throw new BadInput(
                        call.place.isEmpty()
                                ? "nothing says where they start"
                                : "the railway has no track at " + BadInput.quote(call.place));
            }
            place.ifPresentOrElse(
                    known -> visits.add(new Visit(known, call, stands)),
                    () -> leftOut.add("calls at places that have no track", call.place));
        }
        if (!service.exits.isEmpty()) {
            List<Cell> exits = Copies.minus(service.exits, cell -> !places.isEdge(cell));
            if (exits.isEmpty()) {
                throw new BadInput("there is no continuation at " + service.exits.get(0));
            }
            visits.add(new Visit(places.exit(exits), new Call("", service.ends, false), false));
        }
        return visits;
    }

    /** The courses on which its train may be when it starts. */
    private List<Course> starts(Train train, List<Visit> visits) {
        Service service = train.service;
        if (service.rear != null && service.front != null) {
            Course rear = track.heading(service.rear, service.front)
                    .orElseThrow(() -> new BadInput("no track joins " + service.rear + " to " + service.front));
            return List.of(
                    service.startsStanding
                            ? track.nearest(rear, visits.get(0).place().pieces())
                            : rear);
        }
        Train from = train.from;
        Journey before = from == null ? null : journeys.get(from.service);
        if (from != null && before != null) {
            Call parting = from.portions.entrySet().stream()
                    .filter(split -> split.getValue().equals(train))
                    .map(split -> from.service.calls.get(split.getKey().call()))
                    .findFirst()
                    .orElse(from.service.lastCall());
            Course arrived =
                    before.at(before.visits().stream().map(Visit::call).toList().indexOf(parting));
            if (visits.get(0).place().pieces().contains(arrived.piece())) {
                return List.of(arrived, arrived.reversed());
            }
        }
        return visits.get(0).place().pieces().stream()
                .flatMap(piece -> Stream.of(Direction.values()).map(way -> new Course(piece, way)))
                .toList();
    }

    private Journey follow(Train train) {
        List<Visit> visits = visits(train.service);
        List<Choice> choices = starts(train, visits).stream()
                .map(start -> new Choice(start, null, List.of(), null, WayFinder.cost(start)))
                .toList();
        for (Visit visit : visits) {
            choices = extend(choices, visit, !visit.stands() && !visit.equals(visits.get(visits.size() - 1)));
            if (choices.isEmpty()) {
                throw new BadInput(
                        "no track leads to " + BadInput.quote(visit.place().name()));
            }
        }
        Choice best = Collections.min(
                choices, Comparator.comparingDouble(choice -> choice.cost() + onwardCost(choice.leaving(), train)));
        Deque<List<Course>> legs = new ArrayDeque<>();
        Deque<Visit> made = new ArrayDeque<>();
        for (; best.before() != null; best = best.before()) {
            legs.addFirst(best.leg());
            made.addFirst(requireNonNull(best.visit()));
        }
        Copies.minus(visits, made::contains)
                .forEach(missed -> leftOut.add(
                        "calls that are not on the train's way",
                        train.service.ref + " at " + missed.place().name()));
        return new Journey(best.leaving(), List.copyOf(made), List.copyOf(legs));
    }

    /** A train ends on a track from which its next service can go on. */
    private double onwardCost(Course end, Train train) {
        if (train.forms == null) {
            return 0;
        }
        Service next = train.forms.service;
        List<Cell> exits = Copies.minus(next.exits, cell -> !places.isEdge(cell));
        return next.calls.stream()
                .skip(1)
                .flatMap(call -> places.named(call.place).stream())
                .findFirst()
                .or(() -> exits.isEmpty() ? Optional.empty() : Optional.of(places.exit(exits)))
                .flatMap(place -> Stream.of(end, end.reversed())
                        .flatMap(
                                from -> finder.ways(from, place).stream().map(way -> WayFinder.cost(from) + way.cost()))
                        .min(Comparator.naturalOrder()))
                .orElse(0.0);
    }

    private List<Choice> extend(List<Choice> choices, Visit visit, boolean mayMiss) {
        Map<Course, Choice> best = new LinkedHashMap<>();
        BinaryOperator<Choice> cheaper = BinaryOperator.minBy(Comparator.comparingDouble(Choice::cost));
        for (Choice choice : choices) {
            if (mayMiss) {
                best.merge(
                        choice.leaving(),
                        new Choice(
                                choice.leaving(),
                                choice.visit(),
                                choice.leg(),
                                choice.before(),
                                choice.cost() + MISSING_COST),
                        cheaper);
            }
            for (WayFinder.Way way : finder.ways(choice.leaving(), visit.place())) {
                Course at = way.last();
                boolean plain = track.isPlain(at.piece());
                double cost = choice.cost() + way.cost() + (visit.stands() && !plain ? NO_STANDING_COST : 0);
                for (Course leaving : visit.call().reverses && plain ? List.of(at.reversed(), at) : List.of(at)) {
                    double whole = cost + (leaving.equals(at) ? 0 : WayFinder.cost(leaving) - leaving.piece().metres);
                    best.merge(leaving, new Choice(leaving, visit, way.courses(), choice, whole), cheaper);
                }
            }
        }
        // Those that are far behind the best are dropped, or each call would keep all the choices of those before.
        double most = best.values().stream().mapToDouble(Choice::cost).min().orElse(0) + MOST_MISSED * MISSING_COST;
        return Copies.minus(List.copyOf(best.values()), choice -> choice.cost() > most);
    }
}
