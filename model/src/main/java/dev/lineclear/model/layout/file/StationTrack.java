package dev.lineclear.model.layout.file;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;

/**
 * Lays a station of the short form, from home signal to home signal. Each direction has a platform line:
 *
 * <pre>
 *   home     siding =====\              starter
 *    |                    \                |
 *    +-----overlap---------+--+--platform--+--advance--     on a double line
 *                            /
 *    ---- the other line ---+  crossover
 * </pre>
 *
 * On a single line the two meet at points within the overlap, which makes a crossing loop.
 */
final class StationTrack {
    private static final int POINTS_METRES = 40;
    private static final int LOOP_LEG_METRES = 100;

    private StationTrack() {}

    /** The platform line of one direction, between the link that trains arrive by and the one that they leave by. */
    static void through(TrackBuilder layer, Link in, Link out) {
        Station station = layer.station();
        Direction direction = layer.direction();
        boolean reversible =
                station.turnBack().contains(direction) || station.sidings().contains(direction);
        TrackBuilder.Run run = layer.from(station.arrivalJoint(direction), -station.reachMetres(in), in.speed());
        if (in.single()) {
            loopEntry(layer, run, in, reversible);
        } else {
            doubleEntry(layer, run, in, reversible);
        }
        TrackId platform = run.marked(station.platforms())
                .lay("platform", station.standingMetres(), layer.circuit("platform"), reversible);
        layer.signal("starter", Signal.Kind.STARTER, out.form(), platform, direction);
        if (reversible) {
            layer.signal("turnback", Signal.Kind.SHUNT, in.form(), platform, direction.opposite());
        }
        TrackBuilder other = layer.facing(direction.opposite());
        TrackBuilder.Run onward = layer.from(run.joint(), station.standingMetres() / 2.0, out.speed());
        if (out.single()) {
            onward.lay(
                    "heel",
                    LOOP_LEG_METRES,
                    other.circuit("overlap"),
                    false,
                    other.name("overlap") + "-end",
                    station.box());
            return;
        }
        int heel = station.turnBack().contains(direction.opposite()) ? 2 * POINTS_METRES : 0;
        if (heel > 0) {
            onward.lay("heel", heel, layer.circuit("advance"), false);
        }
        onward.lay(
                "advance",
                out.throatMetres() - heel,
                layer.circuit("advance"),
                false,
                station.departureJoint(direction, out),
                station.box());
    }

    /** At both ends, the points lie normal for the Down platform. */
    private static void loopEntry(TrackBuilder layer, TrackBuilder.Run run, Link in, boolean reversible) {
        if (layer.station().sidings().contains(layer.direction())) {
            throw new BadInput("cannot have a siding where trains arrive from a single line");
        }
        TrackId toe = run.lay("overlap", in.throatMetres() - LOOP_LEG_METRES, layer.circuit("overlap"), true);
        TrackId own = run.lay("toe", LOOP_LEG_METRES, layer.circuit("overlap"), reversible);
        TrackId other = new TrackId(layer.facing(layer.direction().opposite()).name("heel"));
        layer.points(
                "points",
                layer.direction() == Direction.DOWN
                        ? new Points.End(toe, own, other)
                        : new Points.End(toe, other, own));
    }

    private static void doubleEntry(TrackBuilder layer, TrackBuilder.Run run, Link in, boolean reversible) {
        CircuitId circuit = layer.circuit("overlap");
        TrackId overlap = run.lay("overlap", in.throatMetres() - (reversible ? 2 * POINTS_METRES : 0), circuit, false);
        if (!reversible) {
            return;
        }
        String sidingJoint = run.joint();
        TrackId between = run.lay("switches", POINTS_METRES, circuit, true);
        String crossoverJoint = run.joint();
        TrackId toe = run.lay("toe", POINTS_METRES, circuit, true);
        if (layer.station().sidings().contains(layer.direction())) {
            TrackId siding = layer.spur(
                    "siding",
                    layer.name("siding-stop"),
                    layer.name("siding-mouth"),
                    layer.station().standingMetres(),
                    layer.circuit("siding"));
            layer.signal(
                    "siding-exit",
                    Signal.Kind.SHUNT,
                    in.form().isMarker() ? in.form() : Signal.Form.SEMAPHORE,
                    siding,
                    layer.direction());
            layer.points(
                    "siding-points",
                    new Points.End(
                            between,
                            overlap,
                            layer.spur(
                                    "siding-neck", layer.name("siding-mouth"), sidingJoint, POINTS_METRES, circuit)));
        }
        if (layer.station().turnBack().contains(layer.direction())) {
            TrackBuilder other = layer.facing(layer.direction().opposite());
            TrackId near = layer.spur(
                    "crossover-near", layer.name("crossover-middle"), crossoverJoint, POINTS_METRES / 2, circuit);
            TrackId far = layer.spur(
                    "crossover-far",
                    other.name("heel") + "-end",
                    layer.name("crossover-middle"),
                    POINTS_METRES / 2,
                    other.circuit("advance"));
            layer.points(
                    "crossover",
                    new Points.End(toe, between, near),
                    new Points.End(new TrackId(other.name("advance")), new TrackId(other.name("heel")), far));
        }
    }

    /** One platform and a buffer stop. At the end of a one-train branch it has no signals, and lies within the section. */
    static void terminus(TrackBuilder arriving, Link in) {
        Station station = arriving.station();
        Direction back = arriving.direction().opposite();
        if (!in.single()) {
            throw new BadInput(
                    "is a terminus, which must be at the end of a single line; on a double line use 'turn-back:'");
        }
        TrackBuilder.Run run =
                arriving.from(station.arrivalJoint(arriving.direction()), -station.reachMetres(in), in.speed());
        boolean signalled = !in.method().isOutAndBack();
        if (signalled) {
            run.lay("overlap", in.throatMetres(), arriving.circuit("overlap"), true);
        }
        TrackId platform = run.marked(station.platforms())
                .lay("platform", station.standingMetres(), signalled ? arriving.circuit("platform") : null, true);
        arriving.facing(back)
                .signal(
                        signalled ? "starter" : "start",
                        Signal.Kind.STARTER,
                        signalled ? in.form() : Signal.Form.NONE,
                        platform,
                        back);
    }
}
