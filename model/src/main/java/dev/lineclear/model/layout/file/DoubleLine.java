package dev.lineclear.model.layout.file;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays the standard track and signals of a double line. Each box gets this for each direction:
 *
 * <pre>
 *   distant          home    siding =====\         starter
 *      |               |                  \           |
 *   ---+------+-berth--+---overlap---------+--+-platform-+--advance--+--- section
 *                                            /
 *   ----------------- the other line -------+  crossover
 * </pre>
 */
final class DoubleLine {
    private static final int BERTH_METRES = 200;
    private static final int OVERLAP_METRES = 403;
    private static final int POINTS_METRES = 40;
    private static final int FRINGE_METRES = 1000;
    private static final int LEAST_WARNING_METRES = 600;
    private static final int LEAST_PLAIN_METRES = 50;
    private static final double FREIGHT_BRAKING = 0.3;
    private static final Speed OVER_POINTS = new Speed(15);

    private final String id;
    private final Method method;
    private final Speed speed;
    private final List<Wayside> downOrder;
    private final Draft draft;
    private final int downSign;
    private final double warningMetres;

    DoubleLine(String id, Method method, Speed speed, List<Wayside> downOrder, Draft draft) {
        this.id = id;
        this.method = method;
        this.speed = speed;
        this.downOrder = downOrder;
        this.draft = draft;
        downSign = downOrder.get(1).at().metres() > downOrder.get(0).at().metres() ? 1 : -1;
        // A distant stands where the worst-braked train can still stop at the home from line speed.
        warningMetres =
                Math.max(LEAST_WARNING_METRES, Math.rint(Math.pow(speed.metresPerSecond(), 2) / (2 * FREIGHT_BRAKING)));
    }

    void lay() {
        if (!boxesAreInOrderAndApart()) {
            return;
        }
        List<Wayside> upOrder = new ArrayList<>(downOrder);
        Collections.reverse(upOrder);
        lay(Direction.DOWN, downOrder, downSign);
        lay(Direction.UP, upOrder, -downSign);
    }

    private boolean boxesAreInOrderAndApart() {
        int earlierMistakes = draft.findings.count();
        for (int i = 1; i < downOrder.size(); i++) {
            Wayside before = downOrder.get(i - 1);
            Wayside box = downOrder.get(i);
            double apart = (box.at().metres() - before.at().metres()) * downSign;
            double least = before.standingMetres() / 2.0 + OVERLAP_METRES + LEAST_PLAIN_METRES + distantMetres(box);
            if (apart < 0) {
                draft.boxes.fault(
                        box.id(),
                        "at " + box.at() + " is out of order: mileages " + (downSign > 0 ? "rise" : "fall")
                                + " along this line, and " + before.id() + " is at " + before.at());
            } else if (apart < least) {
                draft.boxes.fault(
                        box.id(),
                        "is " + Math.round(apart) + " m from " + before.id() + ", and their signals need "
                                + Math.round(least) + " m at " + speed.mph() + " mph");
            }
        }
        return draft.findings.count() == earlierMistakes;
    }

    /** From the distant to the box. */
    private double distantMetres(Wayside box) {
        return warningMetres + OVERLAP_METRES + box.standingMetres() / 2.0;
    }

    private void lay(Direction direction, List<Wayside> boxes, int sign) {
        Wayside first = boxes.get(0);
        Wayside last = boxes.get(boxes.size() - 1);
        String entry = first.name(direction, "entry");
        Road road = new Road(
                id,
                direction,
                speed,
                sign,
                entry,
                first.at().metres() - sign * (distantMetres(first) + FRINGE_METRES),
                draft);
        draft.boundaries.add(entry, entry, first.fileLine());
        Wayside rear = null;
        for (Wayside box : boxes) {
            approach(road, box, direction, rear);
            stationLimits(road, box, direction);
            rear = box;
        }
        road.lay(last, "exit", warningMetres + FRINGE_METRES, "exit", false);
        draft.boundaries.add(road.joint(), road.joint(), last.fileLine());
    }

    /** Where trains come in from off the layout there is no block section, so all the approach is track-circuited. */
    private void approach(Road road, Wayside box, Direction direction, @Nullable Wayside rear) {
        String circuit = rear == null ? "berth" : null;
        signal(
                box,
                direction,
                "distant",
                Signal.Kind.DISTANT,
                road.lay(box, "plain", road.metresTo(box.at()) - distantMetres(box), circuit, false),
                direction);
        road.lay(box, "warning", warningMetres - BERTH_METRES, circuit, false);
        SignalId home = signal(
                box,
                direction,
                "home",
                Signal.Kind.HOME,
                road.lay(box, "berth", BERTH_METRES, "berth", false),
                direction);
        if (rear != null) {
            SectionId section = new SectionId(rear.id() + "-" + box.id() + "-" + Words.of(direction));
            draft.sections.add(section, new Draft.SectionDraft(section, method, home), box.fileLine());
        }
    }

    private void stationLimits(Road road, Wayside box, Direction direction) {
        boolean turns = box.turnBack().contains(direction);
        boolean siding = box.sidings().contains(direction);
        boolean reversible = turns || siding;
        TrackId overlap =
                road.lay(box, "overlap", OVERLAP_METRES - (reversible ? 2 * POINTS_METRES : 0), "overlap", false);
        if (reversible) {
            TrackId between = road.lay(box, "switches", POINTS_METRES, "overlap", true);
            TrackId toe = road.lay(box, "toe", POINTS_METRES, "overlap", true);
            if (siding) {
                siding(box, direction, between, overlap);
            }
            if (turns) {
                crossover(box, direction, toe, between);
            }
        }
        TrackId platform = road.lay(box, "platform", box.standingMetres(), "platform", reversible);
        signal(box, direction, "starter", Signal.Kind.STARTER, platform, direction);
        if (reversible) {
            signal(box, direction, "turnback", Signal.Kind.SHUNT, platform, direction.opposite());
        }
        boolean crossedInto = box.turnBack().contains(direction.opposite());
        if (crossedInto) {
            road.lay(box, "heel", 2 * POINTS_METRES, "advance", false);
        }
        road.lay(box, "advance", OVERLAP_METRES - (crossedInto ? 2 * POINTS_METRES : 0), "advance", false);
    }

    private void siding(Wayside box, Direction direction, TrackId toe, TrackId main) {
        String neckStart = box.name(direction, "siding-mouth");
        TrackId siding = spur(
                box,
                direction,
                "siding",
                box.name(direction, "siding-stop"),
                neckStart,
                box.standingMetres(),
                box.name(direction, "siding"));
        TrackId neck = spur(
                box,
                direction,
                "siding-neck",
                neckStart,
                Road.jointAfter(main.text()),
                POINTS_METRES,
                box.name(direction, "overlap"));
        signal(box, direction, "siding-exit", Signal.Kind.SHUNT, siding, direction);
        points(box, box.name(direction, "siding-points"), new Points.End(toe, main, neck));
    }

    private void crossover(Wayside box, Direction direction, TrackId toe, TrackId main) {
        Direction other = direction.opposite();
        String middle = box.name(direction, "crossover-middle");
        TrackId heel = new TrackId(box.name(other, "heel"));
        TrackId near = spur(
                box,
                direction,
                "crossover-near",
                middle,
                Road.jointAfter(main.text()),
                POINTS_METRES / 2,
                box.name(direction, "overlap"));
        TrackId far = spur(
                box,
                direction,
                "crossover-far",
                Road.jointAfter(heel.text()),
                middle,
                POINTS_METRES / 2,
                box.name(other, "advance"));
        points(
                box,
                box.name(direction, "crossover"),
                new Points.End(toe, main, near),
                new Points.End(new TrackId(box.name(other, "advance")), heel, far));
    }

    /** Track off the running line. A train going in this direction runs from the one joint to the other. */
    private TrackId spur(
            Wayside box, Direction direction, String part, String from, String to, int metres, String circuit) {
        boolean down = direction == Direction.DOWN;
        Track track = new Track(
                new TrackId(box.name(direction, part)),
                down ? from : to,
                down ? to : from,
                metres,
                OVER_POINTS,
                null,
                new CircuitId(circuit),
                null);
        draft.addTrack(track, box.id(), box.fileLine());
        return track.id();
    }

    private void points(Wayside box, String name, Points.End... ends) {
        PointsId points = new PointsId(name);
        draft.points.add(points, new Points(points, box.id(), List.of(ends)), box.fileLine());
    }

    private SignalId signal(
            Wayside box, Direction direction, String part, Signal.Kind kind, TrackId track, Direction facing) {
        SignalId signal = new SignalId(box.name(direction, part));
        draft.signals.add(signal, new Signal(signal, box.id(), kind, new Heading(track, facing)), box.fileLine());
        return signal;
    }
}
