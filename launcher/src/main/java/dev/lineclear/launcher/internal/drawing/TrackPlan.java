package dev.lineclear.launcher.internal.drawing;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.drawing.Labels.Label;
import dev.lineclear.launcher.internal.drawing.Polyline.Along;
import dev.lineclear.launcher.internal.drawing.Room.Area;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Draws the track of one or more boxes, with everything on it named. */
final class TrackPlan {
    static final int COLOURS = 8;

    private static final Point ABOVE = new Point(0, -7);
    private static final Point BELOW = new Point(0, 7);
    private static final int TRACK_WIDTH = 8;
    private static final int ARROW_TRACK_LENGTH = 60;
    private static final double ENLARGEMENT = 1.15;
    private static final int MOST_ENLARGEMENTS = 8;
    private static final double MOST_SHARE_FAR = 0.03;

    private final Layout layout;
    private final TrackGraph graph;
    private final List<Box> boxes;
    private final Map<TrackId, Polyline> lines;
    private final Map<String, Integer> marks;
    private final Room room = new Room();
    private final Labels labels = new Labels(room);
    private final StringBuilder under = new StringBuilder();
    private final StringBuilder over = new StringBuilder();

    /** {@code marks} are the numbers of the joints at which a box's track goes on in another strip. */
    private TrackPlan(Layout layout, List<Box> boxes, Map<TrackId, Polyline> lines, Map<String, Integer> marks) {
        this.layout = layout;
        this.boxes = boxes;
        this.lines = lines;
        this.marks = marks;
        graph = layout.graph();
    }

    /** One strip of a box's track. {@code places} are those that are on it. */
    static Figure ofStrip(
            Layout layout, Box box, Map<TrackId, Polyline> lines, List<Place> places, Map<String, Integer> marks) {
        return new TrackPlan(layout, List.of(box), lines, marks).draw(places);
    }

    /** The whole layout, enlarged until nearly every name is close to its thing. */
    static Figure ofAll(Layout layout, Map<TrackId, Polyline> lines) {
        Map<TrackId, Polyline> enlarged = new LinkedHashMap<>(lines);
        for (int step = 0; ; step++) {
            TrackPlan plan = new TrackPlan(layout, List.copyOf(layout.boxes()), enlarged, Map.of());
            Figure figure = plan.draw(List.copyOf(layout.places()));
            if (plan.labels.shareFar() <= MOST_SHARE_FAR || step == MOST_ENLARGEMENTS) {
                return figure;
            }
            enlarged.replaceAll((track, line) -> line.scaled(ENLARGEMENT));
        }
    }

    /** Symbols take their room first, and then the names that matter most. */
    private Figure draw(List<Place> places) {
        lines.keySet().forEach(track -> track(graph.track(track)));
        List<Label> names = new ArrayList<>();
        boxes.forEach(box -> layout.signalsAt(box.id()).stream()
                .filter(signal -> lines.containsKey(signal.heading().track()))
                .forEach(signal -> names.add(signal(signal))));
        boxes.forEach(box -> layout.pointsAt(box.id())
                .forEach(points -> points.ends().stream()
                        .filter(end -> lines.containsKey(end.toe()))
                        .forEach(end -> names.add(points(points, end)))));
        names.addAll(platforms());
        places.forEach(place -> names.add(place(place)));
        boxes.stream()
                .flatMap(box -> layout.sectionsAt(box.id()).stream())
                .distinct()
                .forEach(section -> section(section).ifPresent(names::add));
        List<Heading> ends = lines.keySet().stream()
                .flatMap(track -> Stream.of(Direction.values()).map(way -> new Heading(track, way)))
                .filter(this::isEnd)
                .toList();
        ends.forEach(this::end);
        StringBuilder text = new StringBuilder();
        ends.forEach(end -> text.append(nameOfEnd(end)));
        names.addAll(gaps());
        names.forEach(name -> text.append(labels.write(name)));
        if (boxes.size() > 1) {
            boxes.forEach(box -> text.append(nameOf(box)));
        }
        Area used = room.used();
        return new Figure(
                Svg.moved(new Point(-used.left(), -used.top()), under + labels.leaders() + over + text),
                used.right() - used.left(),
                used.bottom() - used.top());
    }

    private boolean isEnd(Heading heading) {
        return graph.beyond(heading).stream()
                .noneMatch(link -> lines.containsKey(link.to().track()));
    }

    private Polyline line(TrackId track) {
        return requireNonNull(lines.get(track));
    }

    private Along endOf(Heading heading) {
        return line(heading.track()).going(heading.direction()).at(1);
    }

    private Optional<BoxId> ownerOf(Track track) {
        return Optional.ofNullable(track.circuit())
                .map(circuit -> layout.circuit(circuit).box());
    }

    private String colourOf(BoxId box) {
        return boxes.size() == 1 ? "" : " colour-" + boxes.indexOf(layout.box(box)) % COLOURS;
    }

    private void track(Track track) {
        Polyline line = line(track.id());
        room.take(line, TRACK_WIDTH);
        layout.sectionOver(track.id())
                .ifPresent(section -> under.append(Svg.path("band " + Words.of(section.method()), line.path())));
        String colour = ownerOf(track).map(this::colourOf).orElse("");
        over.append(Svg.path(
                "rail" + colour + (track.circuit() == null ? " undetected" : ""),
                line.path(),
                "track " + track.id() + ", " + Math.round(track.metres()) + " m, "
                        + track.speed().mph() + " mph, from joint " + track.upEnd() + " to " + track.downEnd()
                        + (track.circuit() == null ? "" : ", track circuit " + track.circuit())));
        Direction way = track.oneWay();
        if (way != null && line.length() >= ARROW_TRACK_LENGTH) {
            over.append(Svg.path("arrow" + colour, arrowhead(line.going(way).at(0.3))));
        }
    }

    static String arrowhead(Along tip) {
        Point behind = tip.at().plus(tip.forwards(), -6);
        return new Polyline(List.of(
                        behind.plus(tip.forwards().left(), 4),
                        tip.at(),
                        behind.plus(tip.forwards().left(), -4)))
                .path();
    }

    /** On the driver's left, and pointing the way that he goes. A distant that shares a post is drawn in rear of it. */
    private Label signal(Signal signal) {
        Along end = endOf(signal.heading());
        boolean shares = !signal.isStop() && graph.stopSignalAt(signal.heading()) != null;
        Point left = end.forwards().left();
        Point foot = end.at().plus(end.forwards(), shares ? -28 : -13);
        Point head = foot.plus(left, 11).plus(end.forwards(), 5);
        room.take(Area.around(head, 13, 13));
        over.append(Svg.path(
                "post " + (!signal.isStop() ? "distant" : signal.kind() == Signal.Kind.SHUNT ? "shunt" : "stop"),
                signalShape(new Along(foot, end.forwards())),
                "signal " + signal.id() + ", " + Words.of(signal.kind()) + ", " + Words.of(signal.form()) + ", "
                        + Words.of(signal.working())));
        String name = layout.nameOf(signal.id())
                .filter(plate -> !signal.id().text().endsWith(plate))
                .map(plate -> " (" + plate + ")")
                .orElse("");
        boolean level = Math.abs(end.forwards().x()) >= Math.abs(end.forwards().y());
        return new Label(
                Font.SIGNAL,
                List.of(signal.id() + name),
                head,
                new Point(7 * Math.signum(level ? -end.forwards().x() : left.x()), 0));
    }

    static String signalShape(Along foot) {
        Point left = foot.forwards().left();
        Point top = foot.at().plus(left, 16);
        return new Polyline(List.of(
                        foot.at(),
                        top,
                        foot.at().plus(left, 11).plus(foot.forwards(), 11),
                        foot.at().plus(left, 6)))
                .path();
    }

    /** Its name goes on the side away from the line that turns off. */
    private Label points(Points points, Points.End end) {
        String joint = TrackGraph.jointOf(
                        end.tracks().stream().map(graph::track).toList())
                .orElseThrow();
        Track reverse = graph.track(end.reverse());
        Along leaving = line(reverse.id())
                .going(reverse.upEnd().equals(joint) ? Direction.DOWN : Direction.UP)
                .at(0);
        over.append(Svg.path(
                "switch",
                Svg.dot(leaving.at()),
                "points " + points.id() + ", toe " + end.toe() + ", normal " + end.normal() + ", reverse "
                        + end.reverse()));
        return new Label(
                Font.POINTS,
                List.of(points.id().text()),
                leaving.at(),
                leaving.forwards().y() < 0 ? BELOW : ABOVE);
    }

    /** A platform of several tracks is named once. */
    private List<Label> platforms() {
        Map<String, Label> names = new LinkedHashMap<>();
        lines.keySet().stream()
                .sorted(Comparator.comparingDouble(track -> -line(track).length()))
                .forEach(track -> layout.platformAt(track).ifPresent(name -> {
                    under.append(Svg.path("band standing", line(track).path()));
                    names.putIfAbsent(
                            name + " " + graph.track(track).circuit(),
                            new Label(
                                    Font.PLATFORM,
                                    List.of("platform " + name),
                                    line(track).at(0.5).at(),
                                    graph.track(track).oneWay() == Direction.UP ? ABOVE : BELOW));
                }));
        return List.copyOf(names.values());
    }

    private Label place(Place place) {
        List<Point> spots = place.positions().stream()
                .filter(position -> lines.containsKey(position.heading().track()))
                .map(this::spotOf)
                .toList();
        spots.stream().map(Svg::dot).distinct().forEach(dot -> over.append(Svg.path("timing", dot, place.name())));
        return new Label(
                Font.PLACE,
                List.of(place.name(), place.tiploc().text()),
                spots.stream().min(Comparator.comparingDouble(Point::y)).orElseThrow(),
                new Point(0, -20));
    }

    private Point spotOf(Position position) {
        Heading heading = position.heading();
        return line(heading.track())
                .going(heading.direction())
                .at(position.metres() / graph.track(heading).metres())
                .at();
    }

    /** One that begins beyond this plan is named where its trains leave. */
    private Optional<Label> section(Section section) {
        return section.tracks().stream()
                .filter(lines::containsKey)
                .max(Comparator.comparingDouble(track -> line(track).length()))
                .or(() -> layout.routesInto(section).stream()
                        .flatMap(route -> route.path().stream())
                        .filter(heading -> lines.containsKey(heading.track())
                                && isEnd(heading)
                                && !marks.containsKey(graph.jointAt(heading)))
                        .map(Heading::track)
                        .findFirst())
                .map(track -> new Label(
                        Font.SECTION,
                        List.of(section.id().text(), methodOf(section)),
                        line(track).at(0.5).at(),
                        graph.track(track).oneWay() == Direction.UP ? ABOVE : BELOW));
    }

    private static String methodOf(Section section) {
        return Words.of(section.method()) + (section.slotted() ? ", slotted" : "") + (section.staff() ? ", staff" : "");
    }

    private void end(Heading heading) {
        Along end = endOf(heading);
        if (graph.beyond(heading).isEmpty() && !graph.leavesLayout(heading) && !isStray(heading)) {
            Point left = end.forwards().left();
            over.append(
                    Svg.path("rail", Svg.line(end.at().plus(left, 6), end.at().plus(left, -6))));
        }
    }

    /** Where the track ends, routes are named after it. Where it goes on, the next box is named. */
    private String nameOfEnd(Heading heading) {
        Along end = endOf(heading);
        Point side = beyond(end);
        if (graph.beyond(heading).isEmpty()) {
            return isStray(heading)
                    ? ""
                    : labels.write(new Label(Font.TRACK, List.of(heading.track().text()), end.at(), side));
        }
        Integer mark = marks.get(graph.jointAt(heading));
        if (mark != null) {
            String words = side.x() < 0 ? "from " + mark + " above" : "to " + mark + " below";
            return labels.write(new Label(Font.NOTE, List.of(words), end.at(), side));
        }
        return ownerOf(graph.track(graph.beyond(heading).get(0).to()))
                .map(box -> Svg.linked(
                        box,
                        labels.write(
                                new Label(Font.NOTE, List.of(side.x() < 0 ? "← " + box : box + " →"), end.at(), side))))
                .orElse("");
    }

    /** A layout's own drawing may break a line off and go on with it elsewhere. Both ends get one number. */
    private List<Label> gaps() {
        List<Label> names = new ArrayList<>();
        TrackGraph.joints(lines.keySet().stream().map(graph::track).toList()).forEach((joint, meeting) -> {
            List<Along> ends = meeting.stream()
                    .map(track ->
                            endOf(new Heading(track.id(), track.upEnd().equals(joint) ? Direction.UP : Direction.DOWN)))
                    .toList();
            if (ends.size() == 2 && ends.get(0).at().distanceTo(ends.get(1).at()) > TRACK_WIDTH) {
                List<String> number = List.of("[" + (names.size() / 2 + 1) + "]");
                ends.forEach(end -> names.add(new Label(Font.NOTE, number, end.at(), beyond(end))));
            }
        });
        return names;
    }

    private static Point beyond(Along end) {
        return Math.abs(end.forwards().x()) >= Math.abs(end.forwards().y())
                ? new Point(5 * Math.signum(end.forwards().x()), 0)
                : new Point(0, 5 * Math.signum(end.forwards().y()));
    }

    /** An imported drawing may use track as a picture of a bridge or a tunnel. */
    private boolean isStray(Heading heading) {
        return graph.beyond(heading.reversed()).isEmpty();
    }

    private String nameOf(Box box) {
        List<Point> signals = layout.signalsAt(box.id()).stream()
                .map(signal -> endOf(signal.heading()).at())
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        Point middle = signals.isEmpty() ? new Point(0, 0) : signals.get(signals.size() / 2);
        Point top = signals.stream()
                .filter(other -> other.distanceTo(middle) < 4 * ARROW_TRACK_LENGTH)
                .min(Comparator.comparingDouble(Point::y))
                .orElse(middle);
        return "<g id=\"" + Svg.anchor(box.id()) + "\" class=\"named" + colourOf(box.id()) + "\">"
                + labels.write(new Label(Font.HEADING, List.of(box.name(), "box " + box.id()), top, new Point(0, -40)))
                + "</g>\n";
    }
}
