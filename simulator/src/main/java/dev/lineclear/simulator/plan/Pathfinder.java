package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the way over a layout's routes. It starts from a stand: a heading that ends at a stop signal or at the end of
 * the track. A driver can change ends at a stand that has a signal facing the other way.
 */
public final class Pathfinder {
    public static final int CHANGE_ENDS_SECONDS = 90;

    /** Makes a long way round better than turning back, and the main line better than a turning. */
    private static final int REVERSAL_COST = 1800;

    private static final int TURNING_COST = 5;

    /** {@code metres} is the shortest turning place that the train fits, so that trains of like length share their answers. */
    private record Question(Heading stand, Heading goal, int metres) {}

    private record Leg(Position from, Position to, int metres) {}

    /** A way so far: its last step, and the way before that. */
    private record Search(
            Heading stand,
            @Nullable Search before,
            Way.@Nullable Step step,
            double seconds,
            double cost,
            boolean arrived) {
        Way way() {
            Deque<Way.Step> steps = new ArrayDeque<>();
            for (Search at = this; at != null && at.step != null; at = at.before) {
                steps.addFirst(at.step);
            }
            return new Way(List.copyOf(steps), seconds);
        }
    }

    private final Layout layout;
    private final TrackGraph graph;
    private final Map<Question, Optional<Way>> known = new ConcurrentHashMap<>();
    private final Map<Heading, List<Way.Step>> stepsFrom = new ConcurrentHashMap<>();

    private final Map<Leg, Optional<Way>> legs = new ConcurrentHashMap<>();
    private final Map<Heading, List<Route>> routesOver = new HashMap<>();
    private final TreeSet<Integer> turningRoom = new TreeSet<>(Set.of(Integer.MAX_VALUE));

    public Pathfinder(Layout layout) {
        this(layout, false);
    }

    /** The {@code firstRelease} knew of no turning between a position and the next signal. */
    Pathfinder(Layout layout, boolean firstRelease) {
        this.layout = layout;
        graph = layout.graph();
        for (Route route : layout.routes()) {
            if (!firstRelease && !route.points().isEmpty()) {
                route.path()
                        .forEach(heading -> routesOver
                                .computeIfAbsent(heading, none -> new ArrayList<>(2))
                                .add(route));
            }
            turningRoom.add(roomAt(layout.signal(route.entry())));
        }
    }

    /** The longest train that can change ends to face a signal. */
    private int roomAt(Signal signal) {
        return signal.form() == Signal.Form.NONE
                ? Integer.MAX_VALUE
                : (int) layout.circuit(layout.berthOf(signal.id())).metres() - Stands.SHORT_METRES;
    }

    private int rounded(int metres) {
        return metres == 0 ? 0 : requireNonNull(turningRoom.ceiling(metres));
    }

    /** The routes from a stand, up to the one that includes the goal. */
    public Optional<Way> way(Heading stand, Heading goal) {
        return way(stand, goal, 0);
    }

    /** The same for a train of some length, which changes ends only where it fits. */
    public Optional<Way> way(Heading stand, Heading goal, int metres) {
        return known.computeIfAbsent(new Question(stand, goal, rounded(metres)), this::search);
    }

    /** The routes that a train of some length can take from a stand. */
    public List<Way.Step> stepsFrom(Heading stand, int metres) {
        return Copies.minus(
                stepsFrom.computeIfAbsent(stand, unseen -> steps(stand).toList()),
                step -> step.reverses()
                        && metres > 0
                        && metres > roomAt(layout.signal(step.route().entry())));
    }

    private Optional<Way> search(Question question) {
        PriorityQueue<Search> open = new PriorityQueue<>(Comparator.comparingDouble(Search::cost));
        Set<Heading> seen = new HashSet<>();
        open.add(new Search(question.stand(), null, null, 0, 0, false));
        while (!open.isEmpty()) {
            Search at = open.remove();
            if (at.arrived()) {
                return Optional.of(at.way());
            }
            if (seen.add(at.stand())) {
                stepsFrom(at.stand(), question.metres()).forEach(step -> open.add(extend(at, step, question.goal())));
            }
        }
        return Optional.empty();
    }

    private Stream<Way.Step> steps(Heading stand) {
        return Stream.concat(
                Stream.ofNullable(graph.stopSignalAt(stand))
                        .flatMap(signal -> layout.routesFrom(signal.id()).stream())
                        .map(route -> new Way.Step(route, false)),
                signalBehind(stand).stream()
                        .flatMap(signal -> layout.routesFrom(signal.id()).stream())
                        .map(route -> new Way.Step(route, true)));
    }

    private Search extend(Search from, Way.Step step, Heading goal) {
        List<Heading> path = step.route().path();
        // The goal may be the very track that the train is standing on, taken the other way.
        int reached = step.reverses() && toStand(from.stand().reversed()).contains(goal) ? 0 : path.indexOf(goal);
        double seconds =
                seconds(reached < 0 ? path : path.subList(0, reached)) + (step.reverses() ? CHANGE_ENDS_SECONDS : 0);
        double cost = seconds + dislikeOf(step);
        return new Search(step.route().last(), from, step, from.seconds() + seconds, from.cost() + cost, reached >= 0);
    }

    static int dislikeOf(Way.Step step) {
        return (step.reverses() ? REVERSAL_COST : 0) + (step.route().isMain() ? 0 : TURNING_COST);
    }

    /** The signal that a train at this stand would be facing if its driver changed ends. */
    public Optional<Signal> signalBehind(Heading stand) {
        CircuitId circuit = graph.track(stand).circuit();
        if (circuit == null || !layout.isStandingRoom(circuit)) {
            return Optional.ofNullable(graph.stopSignalAt(stand.reversed()))
                    .filter(signal -> signal.form() == Signal.Form.NONE);
        }
        // On a one-way line nothing faces the other way for miles, so the walk ends with the berth.
        Heading at = stand.reversed();
        for (int tracks = layout.circuit(circuit).tracks().size();
                tracks > 0 && circuit.equals(graph.track(at).circuit());
                tracks--) {
            if (graph.stopSignalAt(at) != null || graph.beyond(at).isEmpty()) {
                return Optional.ofNullable(graph.stopSignalAt(at));
            }
            at = graph.mainLineBeyond(at);
        }
        return Optional.empty();
    }

    /** This heading and those after it, taking no turning, as far as the next stand. */
    public List<Heading> toStand(Heading from) {
        List<Heading> path = new ArrayList<>(List.of(from));
        for (Heading at = from;
                graph.stopSignalAt(at) == null && !graph.beyond(at).isEmpty(); ) {
            at = graph.mainLineBeyond(at);
            if (path.contains(at)) {
                break;
            }
            path.add(at);
        }
        return path;
    }

    public double seconds(List<Heading> path) {
        double seconds = 0;
        for (Heading heading : path) {
            Track track = graph.track(heading);
            seconds += track.metres() / track.speed().metresPerSecond();
        }
        return seconds;
    }

    /** How a train gets from one position to another. The way is empty if it passes no signal. */
    public Optional<Way> between(Position from, Position to) {
        return between(from, to, 0);
    }

    /** The same for a train of some length. The two are remembered, so they should be places of the plan. */
    public Optional<Way> leg(Position from, Position to, int metres) {
        return legs.computeIfAbsent(new Leg(from, to, rounded(metres)), leg -> between(from, to, leg.metres()));
    }

    private Optional<Way> between(Position from, Position to, int metres) {
        Optional<Way> best = by(toStand(from.heading()), from, to, metres);
        for (Route route : routesOver.getOrDefault(from.heading(), List.of())) {
            List<Heading> rest = route.path()
                    .subList(route.path().indexOf(from.heading()), route.path().size());
            Optional<Way> way = by(rest, from, to, metres);
            if (way.isPresent()
                    && (best.isEmpty()
                            || way.get().cost() + TURNING_COST < best.get().cost())) {
                best = way;
            }
        }
        return best;
    }

    private Optional<Way> by(List<Heading> approach, Position from, Position to, int metres) {
        int index = approach.indexOf(to.heading());
        double ends = secondsInto(to) - secondsInto(from);
        if (index > 0 || (index == 0 && ends >= 0)) {
            return Optional.of(new Way(List.of(), seconds(approach.subList(0, index)) + ends));
        }
        return way(approach.get(approach.size() - 1), to.heading(), metres)
                .map(way -> new Way(way.steps(), seconds(approach) + way.seconds() + ends));
    }

    public double secondsInto(Position position) {
        return position.metres() / graph.track(position.heading()).speed().metresPerSecond();
    }
}
