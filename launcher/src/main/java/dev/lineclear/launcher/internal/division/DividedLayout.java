package dev.lineclear.launcher.internal.division;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.division.LayoutDocument.Item;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Spot;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Rewrites a one-box layout with each thing given to its own box, and a section at each boundary. */
final class DividedLayout {
    private final Layout layout;
    private final TrackGraph graph;
    private final Function<String, BoxId> boxAt;
    private final Map<TrackId, Boundary> boundaries = new HashMap<>();
    private final UnusedIds ids = new UnusedIds();
    private final Map<TrackId, String> downHalves = new HashMap<>();

    /** The part of each divided track circuit that is on the Down side of its boundary, and that part's box. */
    private final Map<CircuitId, Map.Entry<BoxId, String>> downParts = new HashMap<>();

    /** {@code boxAt} gives the box of each joint. */
    DividedLayout(Layout layout, List<Boundary> possible, Function<String, BoxId> boxAt) {
        this.layout = layout;
        this.boxAt = boxAt;
        graph = layout.graph();
        for (Track track : graph.tracks()) {
            Stream.concat(Stream.of(track.id(), track.upEnd(), track.downEnd()), Stream.ofNullable(track.circuit()))
                    .forEach(id -> ids.reserve(id.toString()));
        }
        for (Boundary boundary : possible) {
            Track track = boundary.track();
            BoxId down = boxAt.apply(track.downEnd());
            if (!down.equals(boxAt.apply(track.upEnd()))) {
                boundaries.put(track.id(), boundary);
                downParts.put(requireNonNull(track.circuit()), Map.entry(down, ids.like(track.circuit() + "-b")));
            }
        }
    }

    String from(String yaml, List<Box> boxes) {
        LayoutDocument document = new LayoutDocument(yaml);
        document.replace(
                "boxes",
                boxes.stream()
                        .map(box -> new Item().set("id", box.id()).setQuoted("name", box.name()))
                        .toList());
        document.replace(
                "tracks", document.list("tracks").stream().flatMap(this::track).toList());
        for (Item points : document.list("points")) {
            TrackId toe = layout.points(new PointsId(points.id())).ends().get(0).toe();
            points.set("box", boxAt.apply(graph.track(toe).upEnd()));
        }
        document.list("signals").forEach(this::signal);
        document.replace("sections", sections());
        return document.text();
    }

    private Stream<Item> track(Item item) {
        Track track = graph.track(new TrackId(item.id()));
        Boundary boundary = boundaries.get(track.id());
        if (boundary == null) {
            return Stream.of(owned(item, track, track.upEnd()));
        }
        String joint = ids.like(track.id() + "-boundary");
        Item up = owned(item.copy(), track, track.upEnd()).set("to", joint).set("metres", boundary.metres());
        Item down = owned(item.copy(), track, track.downEnd())
                .set("id", downHalves.computeIfAbsent(track.id(), id -> ids.like(id + "-b")))
                .set("from", joint)
                .set("metres", Math.round(track.metres()) - boundary.metres());
        Map.of(track.upEnd(), up, track.downEnd(), down).forEach((end, half) -> {
            if (!hasPlaceTowards(end, boundary)) {
                half.remove("platform");
            }
        });
        Track.Stretch stretch = track.stretch();
        if (stretch != null) {
            String middle =
                    exactly(track.mileageAt(Direction.DOWN, boundary.metres()).orElseThrow());
            up.setList("miles", List.of(exactly(stretch.upEnd()), middle));
            down.setList("miles", List.of(middle, exactly(stretch.downEnd())));
        }
        List<Spot> line = layout.drawing(track.id());
        if (!line.isEmpty()) {
            List<List<String>> halves = halves(line, boundary.metres() / track.metres());
            up.setList("drawn", halves.get(0));
            down.setList("drawn", halves.get(1));
        }
        return Stream.of(up, down);
    }

    private boolean hasPlaceTowards(String end, Boundary boundary) {
        Track track = boundary.track();
        return layout.places().stream()
                .flatMap(place -> place.positions().stream())
                .anyMatch(position -> position.heading().track().equals(track.id())
                        && boundary.endNear(Boundaries.fromUpEnd(position, track))
                                .equals(end));
    }

    private Item owned(Item item, Track track, String joint) {
        CircuitId circuit = track.circuit();
        if (circuit == null) {
            return item;
        }
        BoxId box = boxAt.apply(joint);
        Map.Entry<BoxId, String> downPart = downParts.get(circuit);
        if (downPart != null && downPart.getKey().equals(box)) {
            item.set("circuit", downPart.getValue());
        }
        return item.set("box", box);
    }

    private void signal(Item item) {
        Signal signal = layout.signal(new SignalId(item.id()));
        item.set("box", boxOf(signal));
        String downHalf = downHalves.get(signal.heading().track());
        if (downHalf != null && signal.heading().direction() == Direction.DOWN) {
            item.set("track", downHalf);
        }
    }

    private BoxId boxOf(Signal signal) {
        return boxAt.apply(graph.jointAt(signal.heading()));
    }

    /** Named as the short form names them: by the boxes from the Up end, and by the direction of a one-way line. */
    private List<Item> sections() {
        List<Item> ends = new ArrayList<>();
        UnusedIds names = new UnusedIds();
        for (Track track : graph.tracks()) {
            Boundary boundary = boundaries.get(track.id());
            if (boundary != null) {
                List<Signal> homes = boundary.homes();
                String id = names.like(boxAt.apply(track.upEnd()) + "-" + boxAt.apply(track.downEnd())
                        + (homes.size() > 1
                                ? ""
                                : "-" + Words.of(homes.get(0).heading().direction())));
                for (Signal home : homes) {
                    Item end = new Item()
                            .set("id", id)
                            .set("method", Words.of(Method.TRACK_CIRCUIT_BLOCK))
                            .set("home", home.id());
                    ends.add(boundary.slotted() ? end.set("slotted", true) : end);
                }
            }
        }
        return ends;
    }

    /** To a thousandth of a chain, which is as fine as a layout can say. */
    private static String exactly(Mileage mileage) {
        long thousandths = Math.round(mileage.metres() / Mileage.METRES_PER_CHAIN * 1000);
        return String.format(Locale.ROOT, "%dm%06.3fch", thousandths / 80_000, thousandths % 80_000 / 1000.0);
    }

    /** A drawn line, cut at some share of its length. */
    private static List<List<String>> halves(List<Spot> line, double share) {
        double[] reached = new double[line.size()];
        for (int index = 1; index < line.size(); index++) {
            Spot from = line.get(index - 1);
            Spot to = line.get(index);
            reached[index] = reached[index - 1] + Math.hypot(to.x() - from.x(), to.y() - from.y());
        }
        double wanted = share * reached[line.size() - 1];
        int after = 1;
        while (reached[after] < wanted) {
            after++;
        }
        Spot from = line.get(after - 1);
        Spot to = line.get(after);
        double along = (wanted - reached[after - 1]) / Math.max(1, reached[after] - reached[after - 1]);
        Spot cut = new Spot((int) Math.round(from.x() + along * (to.x() - from.x())), (int)
                Math.round(from.y() + along * (to.y() - from.y())));
        return Stream.of(
                        Stream.concat(line.subList(0, after).stream(), Stream.of(cut)),
                        Stream.concat(Stream.of(cut), line.subList(after, line.size()).stream()))
                .map(half -> half.map(spot -> spot.x() + " " + spot.y()).toList())
                .toList();
    }
}
