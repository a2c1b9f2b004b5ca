package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The points that join the lines at one end of a station to its roads. One, two or four lanes run straight through, with
 * whichever crossovers are needed between them. Every other line or road turns out of the lane on its side, so no track
 * crosses another.
 *
 * <pre>
 *    branch ---\                    /--- loop
 *    Down ------+----+-------+-----+---- platform
 *                     \     /
 *    Up ---------------+---+------------ platform
 * </pre>
 */
final class Pointwork {
    static final Speed TURNOUT = new Speed(30);
    private static final int STEP_METRES = 30;
    private static final int GAP_METRES = 10;

    /** The lines or the roads, from the Down side to the Up. Those from {@code firstStraight} each continue a lane. */
    record Side(int count, int firstStraight) {}

    /**
     * Where a line or a road meets the points.
     *
     * @param extraMetres how far that is beyond their end
     * @param speed over the points that lead off a lane to it
     * @param circuit which a lane with no points is part of
     * @param oneWay the direction of such a lane, if it has one
     */
    record End(
            String joint,
            int extraMetres,
            Speed speed,
            CircuitId circuit,
            @Nullable Direction oneWay) {}

    private record Crossover(int outerLane, int innerLane) {
        Crossover opposed() {
            return new Crossover(/* outerLane= */ innerLane, /* innerLane= */ outerLane);
        }
    }

    /** One end of a set of points, on a lane. Positions are in metres from the outer end of the throat. */
    private static final class Switch {
        final double at;
        final boolean toeOutwards;
        final String joint;
        final List<TrackId> lane = new ArrayList<>();

        @Nullable
        CircuitId circuit;

        Switch(double at, boolean toeOutwards, String joint) {
            this.at = at;
            this.toeOutwards = toeOutwards;
            this.joint = joint;
        }

        Points.End with(TrackId reverse) {
            return new Points.End(lane.get(toeOutwards ? 0 : 1), lane.get(toeOutwards ? 1 : 0), reverse);
        }
    }

    private final int lanes;
    private final Side outer;
    private final Side inner;
    private final List<Crossover> crossovers = new ArrayList<>();

    /** {@code mustJoin} takes the index of a line and that of a road. */
    Pointwork(int lanes, Side outer, Side inner, BiPredicate<Integer, Integer> mustJoin) {
        this.lanes = lanes;
        this.outer = outer;
        this.inner = inner;
        Set<Crossover> needed = new HashSet<>();
        for (int line = 0; line < outer.count(); line++) {
            for (int road = 0; road < inner.count(); road++) {
                int to = laneOf(road, inner);
                for (int lane = laneOf(line, outer);
                        lane != to && mustJoin.test(line, road);
                        lane += Integer.signum(to - lane)) {
                    needed.add(new Crossover(lane, lane + Integer.signum(to - lane)));
                }
            }
        }
        // In this order a train can take one after another, right across the throat in either sense.
        for (int step = 0; step < lanes - 1; step++) {
            Stream.of(new Crossover(step, step + 1), new Crossover(lanes - 1 - step, lanes - 2 - step))
                    .filter(needed::contains)
                    .forEach(crossovers::add);
        }
    }

    private int laneOf(int index, Side side) {
        return Math.max(0, Math.min(lanes - 1, index - side.firstStraight()));
    }

    private int fanMetres(Side side) {
        return STEP_METRES * Math.max(side.firstStraight(), side.count() - side.firstStraight() - lanes);
    }

    boolean hasPoints() {
        return outer.count() > lanes || inner.count() > lanes || !crossovers.isEmpty();
    }

    int metres() {
        return fanMetres(outer) + STEP_METRES * (crossovers.size() + 1) + fanMetres(inner);
    }

    /** The builder faces the way that trains arrive, and the points begin so many metres beyond the station's mileage. */
    void lay(TrackBuilder layer, double start, Speed speed, List<End> lines, List<End> roads) {
        new Laying(layer, start, speed).lay(lines, roads);
    }

    private final class Laying {
        private final TrackBuilder layer;
        private final double start;
        private final Speed speed;
        private final Map<String, Integer> counts = new HashMap<>();
        private final Map<Crossover, PointsId> laid = new HashMap<>();
        private final List<List<Switch>> switches = new ArrayList<>();

        /** The reverse legs, which can be laid only when the lanes have been. */
        private final List<Runnable> legs = new ArrayList<>();

        Laying(TrackBuilder layer, double start, Speed speed) {
            this.layer = layer;
            this.start = start;
            this.speed = speed;
            IntStream.range(0, lanes).forEach(lane -> switches.add(new ArrayList<>()));
        }

        void lay(List<End> lines, List<End> roads) {
            fans(lines, outer, fanMetres(outer), false);
            for (int i = 0; i < crossovers.size(); i++) {
                crossover(crossovers.get(i), fanMetres(outer) + STEP_METRES * i + 2 * GAP_METRES);
            }
            fans(roads, inner, metres() - fanMetres(inner), true);
            for (int lane = 0; lane < lanes; lane++) {
                lane(
                        switches.get(lane),
                        lines.get(outer.firstStraight() + lane),
                        roads.get(inner.firstStraight() + lane));
            }
            legs.forEach(Runnable::run);
        }

        private String next(String kind) {
            return kind + "-" + counts.merge(kind, 1, Integer::sum);
        }

        private Switch addSwitch(int lane, double at, boolean toeOutwards) {
            Switch added = new Switch(at, toeOutwards, layer.name(next("joint")));
            switches.get(lane).add(added);
            return added;
        }

        private void crossover(Crossover crossover, double at) {
            Switch first = addSwitch(crossover.outerLane(), at, true);
            Switch second = addSwitch(crossover.innerLane(), at + 2 * GAP_METRES, false);
            legs.add(() -> {
                String middle = layer.name(next("joint"));
                Speed limit = LargeStation.lesser(speed, TURNOUT);
                String name = next("crossover");
                laid.put(crossover, new PointsId(layer.name(name)));
                Optional.ofNullable(laid.get(crossover.opposed()))
                        .ifPresent(opposed ->
                                layer.draft().opposedCrossovers.put(new PointsId(layer.name(name)), opposed));
                layer.points(
                        name,
                        first.with(track(
                                first.joint, first.at, middle, at + GAP_METRES, limit, requireNonNull(first.circuit))),
                        second.with(track(
                                middle,
                                at + GAP_METRES,
                                second.joint,
                                second.at,
                                limit,
                                requireNonNull(second.circuit))));
            });
        }

        private void fans(List<End> ends, Side side, double at, boolean inwards) {
            List<End> downSide = new ArrayList<>(ends.subList(0, side.firstStraight()));
            Collections.reverse(downSide);
            fan(downSide, 0, at, inwards);
            fan(
                    ends.subList(side.firstStraight() + lanes, ends.size()),
                    lanes - 1,
                    at + (inwards ? GAP_METRES : -GAP_METRES),
                    inwards);
        }

        private void fan(List<End> ends, int lane, double at, boolean inwards) {
            if (!ends.isEmpty()) {
                Switch turnout = addSwitch(lane, at, inwards);
                legs.add(() -> {
                    String points = next("points");
                    layer.points(
                            points,
                            turnout.with(lead(turnout.joint, at, ends, inwards, requireNonNull(turnout.circuit))));
                });
            }
        }

        /** Track from a joint to the first of some ends, off which the rest turn one after another. */
        private TrackId lead(String joint, double at, List<End> ends, boolean inwards, CircuitId circuit) {
            End first = ends.get(0);
            double endAt = inwards ? metres() + first.extraMetres() : 0;
            if (ends.size() == 1) {
                return track(joint, at, first.joint(), endAt, first.speed(), circuit);
            }
            String fork = layer.name(next("joint"));
            String points = next("points");
            double forkAt = at + (inwards ? STEP_METRES : -STEP_METRES);
            TrackId toe = track(joint, at, fork, forkAt, first.speed(), circuit);
            layer.points(
                    points,
                    new Points.End(
                            toe,
                            track(fork, forkAt, first.joint(), endAt, first.speed(), circuit),
                            lead(fork, forkAt, ends.subList(1, ends.size()), inwards, circuit)));
            return toe;
        }

        /** A track circuit ends only between two sets of points that different trains could use at once. */
        private void lane(List<Switch> onLane, End line, End road) {
            double endAt = metres() + road.extraMetres();
            if (onLane.isEmpty()) {
                Direction way = requireNonNullElse(line.oneWay(), layer.direction());
                boolean inwards = way == layer.direction();
                layer.facing(way)
                        .namedAfter(layer.stem())
                        .from(inwards ? line.joint() : road.joint(), inwards ? start : -start - endAt, speed)
                        .lay(
                                next("throat"),
                                endAt,
                                line.circuit(),
                                line.oneWay() == null,
                                inwards ? road.joint() : line.joint(),
                                layer.site().box());
                return;
            }
            onLane.sort(Comparator.comparingDouble(each -> each.at));
            CircuitId circuit = layer.circuit(next("junction"));
            Switch before = null;
            for (Switch each : onLane) {
                String joint = before == null ? line.joint() : before.joint;
                double at = before == null ? 0 : before.at;
                if (before != null && before.toeOutwards && !each.toeOutwards) {
                    joint = layer.name(next("joint"));
                    at = (at + each.at) / 2;
                    before.lane.add(track(before.joint, before.at, joint, at, speed, circuit));
                    circuit = layer.circuit(next("junction"));
                }
                TrackId track = track(joint, at, each.joint, each.at, speed, circuit);
                if (before != null && before.lane.size() == 1) {
                    before.lane.add(track);
                }
                each.lane.add(track);
                each.circuit = circuit;
                before = each;
            }
            Switch last = onLane.get(onLane.size() - 1);
            last.lane.add(track(last.joint, last.at, road.joint(), endAt, speed, circuit));
        }

        private TrackId track(String one, double oneAt, String other, double otherAt, Speed limit, CircuitId circuit) {
            return oneAt > otherAt
                    ? track(other, otherAt, one, oneAt, limit, circuit)
                    : layer.from(one, start + oneAt, limit)
                            .lay(
                                    next("throat"),
                                    otherAt - oneAt,
                                    circuit,
                                    true,
                                    other,
                                    layer.site().box());
        }
    }
}
