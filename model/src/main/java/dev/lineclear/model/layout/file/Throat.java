package dev.lineclear.model.layout.file;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.file.StationPlan.Approach;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One end of a {@link LargeStation}: which of its lines and sidings must lead to which roads, and the plain track on each
 * side of the {@link Pointwork} that joins them. Overlaps and clearing points fall on that plain track, so a train that is
 * signalled up to the points does not keep others from using them.
 */
final class Throat {
    private static final int TRAP_METRES = 60;
    private static final int SPUR_METRES = 20;
    private static final Speed BRANCH = new Speed(40);

    private sealed interface Outer {}

    /** A running line. {@code direction} is that of its trains, and for a single line, of those that arrive. */
    private record Line(Approach approach, LinkEnd.Pair pair, Direction direction) implements Outer {}

    private record Siding(String stem, boolean forCarriages) implements Outer {}

    private final Site site;
    private final Facilities has;
    private final List<Approach> approaches;
    private final Approach main;
    private final Direction arrival;
    private final List<Road> roads;
    private final Speed speed;
    private final List<Outer> outers = new ArrayList<>();
    private final Pointwork pointwork;
    private final int marginMetres;

    /** The main line is the first approach, and the roads are in order from the Down side to the Up. */
    Throat(Site site, Facilities has, List<Approach> approaches, List<Road> roads, Speed speed) {
        this.site = site;
        this.has = has;
        this.approaches = approaches;
        this.roads = roads;
        this.speed = speed;
        main = approaches.get(0);
        arrival = main.arrival();
        List<Outer> mainLines = lines(main);
        outers.addAll(mainLines);
        for (int i = 1; i < approaches.size(); i++) {
            addAtSide(i % 2 == 1 ? arrival : arrival.opposite(), lines(approaches.get(i)));
        }
        sidings().forEach(siding -> addAtSide(arrival, List.of(siding)));
        int lanes = Math.min(mainLines.size(), Integer.highestOneBit(roads.size()));
        pointwork = new Pointwork(
                lanes,
                new Pointwork.Side(outers.size(), outers.indexOf(mainLines.get(0)) + (mainLines.size() - lanes) / 2),
                new Pointwork.Side(roads.size(), firstStraightRoad(lanes)),
                (outer, road) -> mustJoin(outers.get(outer), roads.get(road)));
        boolean trapped = roads.stream().anyMatch(road -> isLeftHere(road) && road.kind() == Road.Kind.GOODS_LOOP);
        marginMetres = has.terminus() || !pointwork.hasPoints()
                ? 0
                : Math.max(signalling().overlapMetres(), trapped ? TRAP_METRES : 0);
    }

    private List<Outer> lines(Approach approach) {
        return switch (approach.link().tracks()) {
            case 1 -> List.of(new Line(approach, LinkEnd.Pair.ONLY, arrival));
            case 2 ->
                List.of(
                        new Line(approach, LinkEnd.Pair.ONLY, Direction.DOWN),
                        new Line(approach, LinkEnd.Pair.ONLY, Direction.UP));
            default ->
                List.of(
                        new Line(approach, LinkEnd.Pair.SLOW, Direction.DOWN),
                        new Line(approach, LinkEnd.Pair.FAST, Direction.DOWN),
                        new Line(approach, LinkEnd.Pair.FAST, Direction.UP),
                        new Line(approach, LinkEnd.Pair.SLOW, Direction.UP));
        };
    }

    private List<Outer> sidings() {
        List<Outer> sidings = new ArrayList<>();
        if (has.terminus() ? !has.sidings().isEmpty() : has.sidings().contains(arrival)) {
            sidings.add(new Siding(site.name(arrival, "siding"), false));
        }
        for (int i = 1; i <= has.carriageSidings() && (has.terminus() || arrival == Direction.DOWN); i++) {
            sidings.add(new Siding(site.id() + "-siding-" + i, true));
        }
        return sidings;
    }

    private void addAtSide(Direction side, List<Outer> more) {
        outers.addAll(side == Direction.DOWN ? 0 : outers.size(), more);
    }

    /** The running lines go straight into the middle roads. */
    private int firstStraightRoad(int lanes) {
        if (has.terminus()) {
            return (roads.size() - lanes) / 2;
        }
        List<Road> mains =
                roads.stream().filter(road -> road.kind() == Road.Kind.MAIN).toList();
        return roads.indexOf(mains.get((mains.size() - lanes) / 2));
    }

    private boolean isLeftHere(Road road) {
        return road.direction() != arrival;
    }

    private boolean mustJoin(Outer outer, Road road) {
        if (road.kind() == Road.Kind.BAY) {
            return true;
        }
        if (outer instanceof Siding siding) {
            return road.isReversible(has) && (siding.forCarriages() || !isLeftHere(road));
        }
        Line line = (Line) outer;
        boolean single = line.approach().link().single();
        boolean through = single || line.direction() == road.direction();
        boolean back = !isLeftHere(road) && road.turnsBack(has) && (single || line.direction() != arrival);
        // The main line already leads to the roads of its own side.
        return back || (through && (!line.approach().equals(main) || (has.crossovers() && !isLeftHere(road))));
    }

    /** The link whose sort of signal leads out at this end: the one that asks most of it, and a marker only if all have them. */
    Link signalling() {
        return Collections.max(
                approaches.stream().map(Approach::link).toList(),
                Comparator.<Link, Boolean>comparing(link -> link.form().warns())
                        .thenComparing(Link::overlapMetres)
                        .thenComparing(link -> !link.form().isMarker()));
    }

    /** From the station's mileage to the outer end of the points. */
    private double pointsMetres() {
        return has.standingMetres() / 2.0 + marginMetres + pointwork.metres();
    }

    List<LinkEnd> ends(Approach approach) {
        return LinkEnd.Pair.of(approach.link()).stream()
                .map(pair -> end(approach, pair))
                .toList();
    }

    private LinkEnd end(Approach approach, LinkEnd.Pair pair) {
        Site named = approach.site()
                .qualified(approach.equals(main) ? "" : approach.line())
                .qualified(pair.word);
        return new LinkEnd(
                named, pair, Map.of(), pointsMetres() + approach.link().leadMetres(), false, true);
    }

    void lay(Draft draft) {
        TrackBuilder layer = new TrackBuilder(draft, site, arrival);
        pointwork.lay(
                layer,
                -pointsMetres(),
                speed,
                outers.stream()
                        .map(outer -> outer instanceof Line line ? lay(draft, line) : lay(layer, (Siding) outer))
                        .toList(),
                roads.stream().map(road -> lay(layer, road)).toList());
    }

    /** The plain track between a line's home signal, or the same distance out, and the points. */
    private Pointwork.End lay(Draft draft, Line line) {
        Link link = line.approach().link();
        LinkEnd end = end(line.approach(), line.pair());
        TrackBuilder layer = end.builder(draft, line.direction());
        boolean arriving = line.direction() == arrival;
        String part = arriving ? "overlap" : "advance";
        String inner = layer.name(part) + "-points";
        if (arriving) {
            layer.from(end.arrivalJoint(arrival), -end.reachMetres(), link.speed())
                    .lay(part, link.leadMetres(), layer.circuit(part), link.single(), inner, site.box());
        } else {
            layer.from(inner, pointsMetres(), link.speed())
                    .lay(
                            part,
                            link.leadMetres(),
                            layer.circuit(part),
                            false,
                            end.departureJoint(line.direction(), link),
                            site.box());
        }
        return new Pointwork.End(
                inner,
                0,
                LargeStation.lesser(link.speed(), BRANCH),
                layer.circuit(part),
                link.single() ? null : line.direction());
    }

    private Pointwork.End lay(TrackBuilder throat, Siding siding) {
        TrackBuilder layer = throat.namedAfter(siding.stem());
        TrackId track =
                layer.spur("", layer.name("stop"), layer.name("mouth"), has.standingMetres(), layer.circuit(""));
        Signal.Form form = signalling().form();
        layer.signal(
                "exit",
                Signal.Kind.SHUNT,
                form.warns() ? Signal.Form.TWO_ASPECT : form,
                new Heading(track, arrival),
                0);
        return new Pointwork.End(layer.name("mouth"), 0, TrackBuilder.SHUNTING, layer.circuit(""), null);
    }

    /** What lies between a road and the points: the overlap of its starter, trap points, or nothing. */
    private Pointwork.End lay(TrackBuilder throat, Road road) {
        TrackBuilder layer =
                throat.facing(road.direction()).namedAfter(road.stem()).onLine(road.lineName());
        Speed limit = road.kind() == Road.Kind.MAIN ? speed : LargeStation.lesser(speed, Pointwork.TURNOUT);
        CircuitId circuit = layer.circuit(road.kind() == Road.Kind.GOODS_LOOP ? "trap" : "starter-overlap");
        if (!isLeftHere(road) || marginMetres == 0) {
            return new Pointwork.End(road.joint(arrival), marginMetres, limit, circuit, null);
        }
        TrackBuilder.Run run = layer.from(road.joint(arrival), has.standingMetres() / 2.0, limit);
        if (road.kind() == Road.Kind.GOODS_LOOP) {
            TrackId toe = run.lay("trap-toe", marginMetres / 2.0, circuit, false);
            TrackId spur = layer.spur("trap-spur", run.joint(), layer.name("trap-stop"), SPUR_METRES, circuit, arrival);
            layer.points("trap", new Points.End(toe, spur, run.lay("trap-heel", marginMetres / 2.0, circuit, false)));
        } else {
            run.lay("starter-overlap", marginMetres, circuit, road.isReversible(has));
        }
        return new Pointwork.End(run.joint(), 0, limit, circuit, null);
    }
}
