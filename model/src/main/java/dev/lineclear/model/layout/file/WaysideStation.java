package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import java.util.List;
import java.util.Map;

/**
 * The plainest station of the short form. Each direction has a platform line:
 *
 * <pre>
 *   home     siding =====\              starter
 *    |                    \                |
 *    +-----overlap---------+--+--platform--+--advance--     on a double line
 *                            /
 *    ---- the other line ---+  crossover
 * </pre>
 *
 * On a single line the two meet at points within the overlap, which makes a crossing loop. Stored railways depend on
 * every name and length here.
 *
 * @param approaches by the direction of arrival; a terminus has one
 * @param signalled false at the far end of a one-train branch, which lies within the section
 */
record WaysideStation(Site site, Facilities has, Map<Direction, Approach> approaches, boolean signalled)
        implements StationPlan {
    private static final int POINTS_METRES = 40;
    private static final int LOOP_LEG_METRES = 100;

    static boolean serves(Facilities has, Approach approach) {
        Link link = approach.link();
        return !has.hasMoreRoads()
                && !link.hasFourTracks()
                && (has.terminus()
                        ? link.single()
                        : !(link.single() && has.sidings().contains(approach.arrival())));
    }

    @Override
    public List<LinkEnd> ends(Approach approach) {
        return List.of(end(approach.arrival()));
    }

    private Link link(Direction arrival) {
        return requireNonNull(approaches.get(arrival)).link();
    }

    private LinkEnd end(Direction arrival) {
        double reach = has.standingMetres() / 2.0 + (signalled ? link(arrival).throatMetres() : 0);
        return new LinkEnd(site, LinkEnd.Pair.ONLY, Map.of(), reach, isReversible(arrival), signalled);
    }

    private boolean isReversible(Direction direction) {
        return has.turnBack().contains(direction) || has.sidings().contains(direction);
    }

    @Override
    public List<String> platforms() {
        return has.terminus() ? List.of("the platform") : List.of("the Down platform", "the Up platform");
    }

    @Override
    public void lay(Draft draft) {
        for (Direction direction : List.of(Direction.DOWN, Direction.UP)) {
            if (approaches.containsKey(direction)) {
                TrackBuilder layer = new TrackBuilder(draft, site, direction);
                if (has.terminus()) {
                    terminus(layer, link(direction));
                } else {
                    through(layer, link(direction), link(direction.opposite()));
                }
            }
            List<String> names = has.platformNames();
            if (!names.isEmpty()) {
                draft.platformNames.put(
                        new TrackId(site.name(direction, "platform")),
                        names.get(direction == Direction.DOWN ? 0 : names.size() - 1));
            }
        }
    }

    private TrackBuilder.Run entry(TrackBuilder layer, Link in) {
        LinkEnd end = end(layer.direction());
        return layer.from(end.arrivalJoint(layer.direction()), -end.reachMetres(), in.speed());
    }

    /** The platform line of one direction, between the link that trains arrive by and the one that they leave by. */
    private void through(TrackBuilder layer, Link in, Link out) {
        Direction direction = layer.direction();
        boolean reversible = isReversible(direction);
        TrackBuilder.Run run = entry(layer, in);
        if (in.single()) {
            loopEntry(layer, run, in, reversible);
        } else {
            doubleEntry(layer, run, in, reversible);
        }
        TrackId platform =
                run.marked(has.features()).lay("platform", has.standingMetres(), layer.circuit("platform"), reversible);
        layer.signal("starter", Signal.Kind.STARTER, out, platform, direction);
        if (reversible) {
            layer.signal("turnback", Signal.Kind.SHUNT, in, platform, direction.opposite());
        }
        TrackBuilder other = layer.facing(direction.opposite());
        TrackBuilder.Run onward = layer.from(run.joint(), has.standingMetres() / 2.0, out.speed());
        if (out.single()) {
            onward.lay(
                    "heel",
                    LOOP_LEG_METRES,
                    other.circuit("overlap"),
                    false,
                    other.name("overlap") + "-end",
                    site.box());
            return;
        }
        int heel = has.turnBack().contains(direction.opposite()) ? 2 * POINTS_METRES : 0;
        if (heel > 0) {
            onward.lay("heel", heel, layer.circuit("advance"), false);
        }
        onward.lay(
                "advance",
                out.throatMetres() - heel,
                layer.circuit("advance"),
                false,
                end(direction.opposite()).departureJoint(direction, out),
                site.box());
    }

    /** At both ends, the points lie normal for the Down platform. */
    private static void loopEntry(TrackBuilder layer, TrackBuilder.Run run, Link in, boolean reversible) {
        TrackId toe = run.lay("overlap", in.throatMetres() - LOOP_LEG_METRES, layer.circuit("overlap"), true);
        TrackId own = run.lay("toe", LOOP_LEG_METRES, layer.circuit("overlap"), reversible);
        TrackId other = new TrackId(layer.facing(layer.direction().opposite()).name("heel"));
        layer.points(
                "points",
                layer.direction() == Direction.DOWN
                        ? new Points.End(toe, own, other)
                        : new Points.End(toe, other, own));
    }

    private void doubleEntry(TrackBuilder layer, TrackBuilder.Run run, Link in, boolean reversible) {
        CircuitId circuit = layer.circuit("overlap");
        TrackId overlap = run.lay("overlap", in.throatMetres() - (reversible ? 2 * POINTS_METRES : 0), circuit, false);
        if (!reversible) {
            return;
        }
        String sidingJoint = run.joint();
        TrackId between = run.lay("switches", POINTS_METRES, circuit, true);
        String crossoverJoint = run.joint();
        TrackId toe = run.lay("toe", POINTS_METRES, circuit, true);
        if (has.sidings().contains(layer.direction())) {
            TrackId siding = layer.spur(
                    "siding",
                    layer.name("siding-stop"),
                    layer.name("siding-mouth"),
                    has.standingMetres(),
                    layer.circuit("siding"));
            layer.signal(
                    "siding-exit",
                    Signal.Kind.SHUNT,
                    in.form().isMarker() ? in.form() : Signal.Form.SEMAPHORE,
                    new Heading(siding, layer.direction()),
                    0);
            layer.points(
                    "siding-points",
                    new Points.End(
                            between,
                            overlap,
                            layer.spur(
                                    "siding-neck", layer.name("siding-mouth"), sidingJoint, POINTS_METRES, circuit)));
        }
        if (has.turnBack().contains(layer.direction())) {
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

    /** One platform and a buffer stop. */
    private void terminus(TrackBuilder arriving, Link in) {
        Direction back = arriving.direction().opposite();
        TrackBuilder.Run run = entry(arriving, in);
        if (signalled) {
            run.lay("overlap", in.throatMetres(), arriving.circuit("overlap"), true);
        }
        TrackId platform = run.marked(has.features())
                .lay("platform", has.standingMetres(), signalled ? arriving.circuit("platform") : null, true);
        if (signalled) {
            arriving.facing(back).signal("starter", Signal.Kind.STARTER, in, platform, back);
        } else {
            arriving.facing(back)
                    .signal("start", Signal.Kind.STARTER, Signal.Form.NONE, new Heading(platform, back), 0);
        }
    }
}
