package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Any station of the short form that is more than a {@link WaysideStation}: a junction, a terminus, or one with loops, bays
 * or four tracks. It is a row of {@link Road roads}, with a {@link Throat} at each end that has a line.
 */
final class LargeStation implements StationPlan {
    private static final Speed TERMINUS = new Speed(25);
    private static final Speed LOOP = new Speed(30);
    private static final Speed GOODS_LOOP = new Speed(20);

    private final Site site;
    private final Facilities has;
    private final List<Road> roads;
    private final Map<Direction, Throat> throats = new LinkedHashMap<>();
    private final Speed speed;

    /** The main line is the first approach at each end. */
    LargeStation(Site site, Facilities has, Map<Direction, List<Approach>> approaches) {
        this.site = site;
        this.has = has;
        List<Approach> mains =
                approaches.values().stream().map(end -> end.get(0)).toList();
        int tracks = mains.stream().mapToInt(main -> main.link().tracks()).max().orElseThrow();
        roads = has.terminus()
                ? Road.ofTerminus(
                        site.id(),
                        mains.get(0).arrival(),
                        has.platforms() == 0 ? tracks : has.platforms(),
                        has.platformNames())
                : Road.ofThroughStation(site.id(), has, tracks == 4);
        Speed line = mains.stream()
                .map(main -> main.link().speed())
                .reduce(LargeStation::lesser)
                .orElseThrow();
        speed = has.terminus() ? lesser(line, TERMINUS) : line;
        approaches.forEach(
                (arrival, lines) -> throats.put(arrival, new Throat(site, has, lines, across(arrival), speed)));
    }

    static Speed lesser(Speed one, Speed other) {
        return one.mph() <= other.mph() ? one : other;
    }

    /** The roads that one end leads to, from the Down side to the Up. */
    private List<Road> across(Direction arrival) {
        if (has.terminus()) {
            return roads;
        }
        List<Road.Kind> outwards = List.of(Road.Kind.MAIN, Road.Kind.LOOP, Road.Kind.GOODS_LOOP, Road.Kind.BAY);
        List<Road> across = new ArrayList<>();
        for (Road.Kind kind : outwards) {
            for (Road road : roads) {
                if (road.kind() == kind && (kind != Road.Kind.BAY || road.direction() == arrival)) {
                    across.add(kind != Road.Kind.MAIN && road.direction() == Direction.DOWN ? 0 : across.size(), road);
                }
            }
        }
        return across;
    }

    private Throat throat(Direction arrival) {
        return requireNonNull(throats.get(arrival));
    }

    @Override
    public List<LinkEnd> ends(Approach approach) {
        return throat(approach.arrival()).ends(approach);
    }

    @Override
    public List<String> platforms() {
        return roads.stream()
                .filter(road -> road.platform() != null)
                .map(Road::title)
                .toList();
    }

    @Override
    public void lay(Draft draft) {
        roads.forEach(road -> lay(road, new TrackBuilder(draft, site, road.direction(), road.stem(), road.lineName())));
        throats.values().forEach(throat -> throat.lay(draft));
    }

    private void lay(Road road, TrackBuilder layer) {
        Direction direction = road.direction();
        boolean goods = road.kind() == Road.Kind.GOODS_LOOP;
        Speed limit = switch (road.kind()) {
            case MAIN -> speed;
            case LOOP -> lesser(speed, LOOP);
            case GOODS_LOOP -> lesser(speed, GOODS_LOOP);
            case BAY -> lesser(speed, TERMINUS);
        };
        TrackId track = layer.from(road.joint(direction), -has.standingMetres() / 2.0, limit)
                .marked(goods ? List.of(Track.Feature.GOODS_LINE) : has.features())
                .lay(
                        road.part(),
                        has.standingMetres(),
                        layer.circuit(road.part()),
                        road.isReversible(has),
                        road.joint(direction.opposite()),
                        site.box());
        Optional.ofNullable(road.platform())
                .ifPresent(name -> layer.draft().platformNames.put(track, name));
        if (road.kind() == Road.Kind.BAY) {
            layer.signal("starter", Signal.Kind.STARTER, throat(direction).signalling(), track, direction.opposite());
            return;
        }
        Link out = throat(direction.opposite()).signalling();
        // Trap points do for a goods loop what an overlap does for the other roads.
        layer.signal(
                "starter",
                Signal.Kind.STARTER,
                out.form(),
                new Heading(track, direction),
                goods ? 0 : out.overlapMetres());
        if (road.isReversible(has)) {
            layer.signal("turnback", Signal.Kind.SHUNT, throat(direction).signalling(), track, direction.opposite());
        }
    }
}
