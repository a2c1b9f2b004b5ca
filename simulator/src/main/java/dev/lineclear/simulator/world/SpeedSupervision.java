package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Aspect;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Speed;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Stands;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a driver can see ahead, and so how fast he may go. He is ready to stop at any signal that he does not know to be off. */
final class SpeedSupervision {
    static final double CLOSE_ENOUGH_METRES = 0.5;
    private static final int SIGHTING_METRES = 400;
    private static final int CLEAR_OF_TRAIN_METRES = 30;
    private static final int CLOSE_METRES = CLEAR_OF_TRAIN_METRES + 15;
    private static final Speed CAUTION = new Speed(15);

    private final DrivingContext cab;
    private final WorldUpdate update;
    private final TrackGraph graph;
    private final @Nullable List<Heading> wayBack;

    SpeedSupervision(DrivingContext cab) {
        this.cab = cab;
        update = cab.update;
        graph = cab.graph;
        wayBack = cab.errand(Instruction.SET_BACK)
                .map(move -> requireNonNull(move.told().way()).path())
                .orElse(null);
    }

    /** The highest speed from which he can still do all that the line ahead asks, of those that he can reach in a second. */
    double safeSpeed() {
        double limit = cab.onSight ? CAUTION.metresPerSecond() : cab.stock.topMetresPerSecond();
        List<Heading> under = cab.body.path();
        for (int index = 0; index < under.size() - 1; index++) {
            limit = Math.min(limit, update.reach(under.get(index)).metresPerSecond());
        }
        double horizon = Math.pow(cab.speed + cab.stock.acceleration(), 2) / (2 * cab.stock.braking())
                + cab.speed
                + SIGHTING_METRES;
        double start = -cab.body.frontMetres();
        int waypoint = cab.next;
        for (Reach reach = cab.front(); start < horizon; ) {
            Heading at = reach.heading();
            if (reach.metresPerSecond() < limit) {
                limit = Math.min(limit, Math.max(reach.metresPerSecond(), toReach(reach.metresPerSecond(), start)));
            }
            for (; cab.positionOf(waypoint, at) != null; waypoint++) {
                if (cab.waypoints.get(waypoint).stops() && !isDrawingUpToJoin()) {
                    limit = Math.min(
                            limit,
                            toReach(
                                    0,
                                    start
                                            + requireNonNull(cab.waypoints
                                                            .get(waypoint)
                                                            .on(at))
                                                    .metres()));
                }
            }
            if (cab.onSight || cab.toldToPass != null) {
                limit = Math.min(
                        limit,
                        Math.min(
                                CAUTION.metresPerSecond(),
                                shortOf(Stream.concat(otherTrains(), obstructions()), at, start)));
            }
            if (!cab.errands.isEmpty()) {
                limit = Math.min(limit, shortOf(InstructionExecution.stoppingPlaces(cab), at, start));
            }
            start += reach.metres();
            if (start >= horizon && !cab.onSight) {
                // Whatever is at the end of this track, it is too far off to be seen or to be braked for.
                break;
            }
            Reach onwards = update.beyond(reach);
            boolean mayGoOn = wayBack == null
                    ? mayPass(reach, start, waypoint)
                    : onwards != null && wayBack.contains(onwards.heading());
            if (!mayGoOn || onwards == null) {
                return Math.min(limit, toReach(0, start - Stands.SHORT_METRES));
            }
            reach = onwards;
        }
        return limit;
    }

    /** The second of two trains that join stops at the first, wherever in the platform that is. */
    private boolean isDrawingUpToJoin() {
        return cab.onSight && !cab.calling && BookedChanges.nextJoin(cab).isPresent() && seesTrainBeforeSignal();
    }

    private Stream<Train> others() {
        return update.state().trains().stream().filter(other -> other.id() != cab.before.id());
    }

    private Stream<Body.Span> spans(Train train) {
        return train.body().spans(train.stock().lengthMetres(), graph).stream();
    }

    private Stream<Body.Span> otherTrains() {
        return others().flatMap(this::spans);
    }

    private Stream<Body.Span> obstructions() {
        return EquipmentFaults.obstructed(update.state())
                .map(section -> EquipmentFaults.middleOf(update.layout(), section));
    }

    /** How far ahead the nearest of these is, of those on a track that begins {@code start} metres ahead. */
    private double metresTo(Stream<Body.Span> things, Heading at, double start) {
        double length = graph.track(at).metres();
        return things.filter(span -> span.track().equals(at.track()))
                .mapToDouble(span -> start + (at.direction() == Direction.DOWN ? span.from() : length - span.to()))
                .filter(metres -> metres >= 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private double shortOf(Stream<Body.Span> things, Heading at, double start) {
        // To get back behind a signal he needs all the room that he had before he passed it.
        boolean backBehindSignal = cab.errand(Instruction.SET_BACK)
                .filter(move -> !requireNonNull(move.told().way()).wholePath())
                .isPresent();
        return toReach(0, metresTo(things, at, start) - (backBehindSignal ? 1 : CLEAR_OF_TRAIN_METRES));
    }

    /** How far ahead the nearest of these is, or infinity if none is close. */
    private double metresTo(Supplier<Stream<Body.Span>> things) {
        double start = -cab.body.frontMetres();
        for (Iterator<Heading> ahead = Stream.concat(
                                Stream.of(cab.body.front()),
                                cab.beyond(cab.body.front()).limit(CLOSE_METRES))
                        .iterator();
                ahead.hasNext() && start < CLOSE_METRES; ) {
            Heading at = ahead.next();
            double metres = metresTo(things.get(), at, start);
            if (metres < CLOSE_METRES) {
                return metres;
            }
            start += graph.track(at).metres();
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The train that he has drawn up to, if any. */
    Optional<Train> trainClose() {
        return others().filter(other -> metresTo(() -> spans(other)) < CLOSE_METRES)
                .min(Comparator.comparingDouble(other -> metresTo(() -> spans(other))));
    }

    /** Whether another train stands between him and the next stop signal, which is then that train's and not his. */
    boolean seesTrainBeforeSignal() {
        double start = -cab.body.frontMetres();
        Reach at = cab.front();
        for (int passed = 0; at != null && passed < update.plan().road().tracks(); passed++) {
            if (Double.isFinite(metresTo(otherTrains(), at.heading(), start))) {
                return true;
            }
            start += at.metres();
            at = at.stopSignal() == null ? update.beyond(at) : null;
        }
        return false;
    }

    boolean seesSomethingClose() {
        return metresTo(() -> Stream.concat(otherTrains(), obstructions())) < CLOSE_METRES;
    }

    /** The speed for this second from which ordinary braking gets down to another within a distance. */
    private double toReach(double target, double metres) {
        double braking = cab.stock.braking();
        return metres < CLOSE_ENOUGH_METRES / 2
                ? 0
                : Math.sqrt(braking * braking + target * target + 2 * braking * metres) - braking;
    }

    /** Reads any signal at the end of this heading that is near enough to see. */
    private boolean mayPass(Reach reach, double metresAway, int waypoint) {
        Signal distant = reach.distant();
        if (distant != null && metresAway <= SIGHTING_METRES) {
            boolean off = update.showsOff(distant, false);
            promisedBy(distant, reach).forEach(promised -> learn(promised, off));
        }
        Signal signal = reach.stopSignal();
        if (signal == null || signal.form() == Signal.Form.NONE) {
            return true;
        }
        if (cab.onSight && seesTrainBeforeSignal()) {
            cab.forgetSignals();
            return false;
        }
        if (metresAway <= SIGHTING_METRES && !signal.form().isMarker()) {
            read(signal, reach);
        }
        return cab.condition.has(Trouble.WILL_OVERRUN)
                || ((cab.mayPass.contains(signal.id()) || signal.id().equals(cab.toldToPass))
                        && (!reach.isBeforeStaffSection() || hasAnyStaffNeeded(signal))
                        && !cab.turnsBackAt(reach, waypoint)
                        && (!reach.hasChoiceOfRoutes()
                                || signal.id().equals(cab.toldToPass)
                                || !RouteKnowledge.isWrongWay(cab, signal, waypoint)));
    }

    private void read(Signal signal, Reach reach) {
        Aspect aspect = update.seen(signal, cab.mayPass.contains(signal.id()));
        if (aspect == null) {
            cab.mayPass.remove(signal.id());
            return;
        }
        learn(signal, true);
        if (signal.form().warns()) {

            int promised = aspect == Aspect.CAUTION
                    ? 0
                    : aspect == Aspect.CLEAR && signal.form() == Signal.Form.FOUR_ASPECT ? 2 : 1;
            Reach ahead = reach;
            for (int left = promised == 0 ? 2 : promised; left > 0 && ahead != null; left--) {
                ahead = stopSignalAfter(ahead);
                if (ahead != null) {
                    learn(requireNonNull(ahead.stopSignal()), promised > 0);
                }
            }
        }
    }

    /** Where the next lineside stop signal is, unless a distant comes first, which gives its own warning. */
    private @Nullable Reach stopSignalAfter(Reach from) {
        Reach at = update.beyond(from);
        for (int passed = 0;
                at != null
                        && at.distant() == null
                        && passed < update.plan().road().tracks();
                passed++) {
            Signal signal = at.stopSignal();
            if (signal != null) {
                return signal.form().isMarker() ? null : at;
            }
            at = update.beyond(at);
        }
        return null;
    }

    /** A distant speaks for its box's stop signals, up to the one into the next section or the first that gives a warning itself. */
    private List<Signal> promisedBy(Signal distant, Reach reach) {
        List<Signal> promised = new ArrayList<>(2);
        for (Reach at = stopSignalAfter(reach); at != null; at = stopSignalAfter(at)) {
            Signal next = requireNonNull(at.stopSignal());
            if (!next.box().equals(distant.box())
                    || (!promised.isEmpty() && at.isInSection())
                    || (!promised.isEmpty() && promised.get(0).id().equals(next.id()))) {
                break;
            }
            promised.add(next);
            if (next.form().warns()) {
                break;
            }
        }
        return promised;
    }

    private void learn(Signal signal, boolean off) {
        if (!off) {
            cab.mayPass.remove(signal.id());
        } else if (!cab.mayPass.contains(signal.id())) {
            cab.mayPass.add(signal.id());
        }
    }

    /** Whatever the signal shows, he does not enter a section that has a staff unless he is holding that very staff, or a ticket. */
    boolean hasAnyStaffNeeded(Signal signal) {
        for (Route route : update.layout().routesFrom(signal.id())) {
            if (route.section() != null
                    && update.layout().section(route.section()).staff()
                    && !cab.headcode.equals(update.state().staffs().get(route.section()))
                    && cab.errands.stream()
                            .noneMatch(
                                    errand -> (errand.is(Instruction.TICKET) || errand.is(Instruction.TO_OBSTRUCTION))
                                            && errand.isFor(requireNonNull(route.section())))
                    && update.liesFor(route)) {
                return false;
            }
        }
        return true;
    }
}
