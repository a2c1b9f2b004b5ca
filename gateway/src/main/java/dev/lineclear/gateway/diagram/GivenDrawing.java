package dev.lineclear.gateway.diagram;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.diagram.Diagram.Spot;
import dev.lineclear.model.Direction;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layout's own drawing, stretched by as little as leaves room for every label. */
final class GivenDrawing implements Drawing {
    private static final int ACROSS_MARGIN = 110;
    private static final int DOWN_MARGIN = 72;
    private static final int BERTH = 60;
    private static final int CAPTION_HEIGHT = 28;
    private static final int LETTER = 9;
    private static final int TRACK = 8;
    private static final double STEP = 0.1;
    private static final int MOST_STEPS = 30;

    /** So that a signal's label fits between two lines that the drawing has 25 apart. */
    private static final double LEAST_STRETCH_DOWN = 2;

    private record Label(int left, int top, int width, int height) {
        boolean overlaps(Label other) {
            return left < other.left + other.width
                    && other.left < left + width
                    && top < other.top + other.height
                    && other.top < top + height;
        }
    }

    private final Area area;
    private final Axis across;
    private final Axis down;
    private final Map<String, Spot> joints = new HashMap<>();
    private final Map<TrackId, Spot> middles = new HashMap<>();
    private final List<Label> taken = new ArrayList<>();
    private double stretchAcross;
    private double stretchDown;

    /** {@code berths} are the tracks that show a headcode. */
    GivenDrawing(Area area, Set<TrackId> berths) {
        this.area = area;
        across = new Axis(area, spot -> spot.x());
        down = new Axis(area, spot -> spot.y());
        int step = 0;
        do {
            stretchAcross = 1 + step * STEP;
            stretchDown = Math.max(LEAST_STRETCH_DOWN, stretchAcross);
            for (Track track : area.tracks) {
                List<Spot> line = line(track);
                joints.put(track.upEnd(), line.get(0));
                joints.put(track.downEnd(), line.get(line.size() - 1));
            }
        } while (step++ < MOST_STEPS && anyOverlap(labels(berths)));
        taken.addAll(labels(berths));
        area.tracks.stream()
                .map(this::line)
                .forEach(line -> IntStream.range(1, line.size())
                        .filter(end -> line.get(end).y() == line.get(end - 1).y())
                        .forEach(end -> taken.add(new Label(
                                Math.min(line.get(end).x(), line.get(end - 1).x()),
                                line.get(end).y() - TRACK / 2,
                                Math.abs(line.get(end).x() - line.get(end - 1).x()),
                                TRACK))));
    }

    static boolean covers(Area area) {
        return !area.tracks.isEmpty()
                && area.tracks.stream()
                        .noneMatch(track -> area.layout.drawing(track.id()).isEmpty());
    }

    private List<Label> labels(Set<TrackId> berths) {
        List<Label> labels = new ArrayList<>();
        for (Track track : area.tracks) {
            for (Signal signal : area.signalsOn(track)) {
                Spot post = at(area.graph.jointAt(signal.heading()));
                int width = area.lettering.width(signal);
                int height = signal.form() == Signal.Form.SEMAPHORE
                                || area.lettering.label(signal, 0).contains(" ")
                        ? 30
                        : 18;
                labels.add(
                        signal.heading().direction() == Direction.DOWN
                                ? new Label(post.x() - width, post.y() - 11 - height, width - 4, height)
                                : new Label(post.x() + 4, post.y() + 11, width - 4, height));
            }
        }
        middles.clear();
        area.tracks.stream()
                .filter(track -> berths.contains(track.id()))
                .forEach(track -> labels.add(berth(track, labels)));
        return labels;
    }

    /** A headcode that has no room in the middle of its track goes in the first gap in rear. */
    private Label berth(Track track, List<Label> placed) {
        Spot middle = middle(track);
        int back = area.signalsOn(track).stream()
                        .anyMatch(signal -> signal.heading().direction() == Direction.DOWN)
                ? -1
                : 1;
        IntFunction<Label> at = shift -> new Label(middle.x() + back * shift - BERTH / 2, middle.y() - 11, BERTH, 22);
        Label label = IntStream.iterate(0, shift -> shift <= 3 * BERTH, shift -> shift + 8)
                .mapToObj(at)
                .filter(free -> placed.stream().noneMatch(free::overlaps))
                .findFirst()
                .orElse(at.apply(0));
        middles.put(track.id(), new Spot(label.left() + BERTH / 2, middle.y()));
        return label;
    }

    private static boolean anyOverlap(List<Label> labels) {
        List<Label> sorted =
                labels.stream().sorted(Comparator.comparingInt(Label::left)).toList();
        return IntStream.range(0, sorted.size())
                .anyMatch(index -> sorted.stream()
                        .skip(index + 1L)
                        .takeWhile(next -> next.left()
                                < sorted.get(index).left() + sorted.get(index).width())
                        .anyMatch(sorted.get(index)::overlaps));
    }

    private Spot placed(int x, int y) {
        return new Spot(
                ACROSS_MARGIN + (int) Math.round(x * stretchAcross), DOWN_MARGIN + (int) Math.round(y * stretchDown));
    }

    @Override
    public int width() {
        return placed(across.length(), 0).x() + ACROSS_MARGIN;
    }

    @Override
    public int height() {
        return placed(0, down.length()).y() + DOWN_MARGIN;
    }

    @Override
    public Spot at(String joint) {
        return requireNonNull(joints.get(joint));
    }

    @Override
    public List<Spot> line(Track track) {
        return area.layout.drawing(track.id()).stream()
                .map(spot -> placed(across.of(spot.x()), down.of(spot.y())))
                .toList();
    }

    /** That of its longest straight. */
    @Override
    public Spot middle(Track track) {
        Spot moved = middles.get(track.id());
        if (moved != null) {
            return moved;
        }
        List<Spot> line = line(track);
        int longest = IntStream.range(1, line.size())
                .boxed()
                .max(Comparator.comparingInt(
                        end -> Math.abs(line.get(end).x() - line.get(end - 1).x())))
                .orElseThrow();
        return new Spot(
                (line.get(longest).x() + line.get(longest - 1).x()) / 2,
                (line.get(longest).y() + line.get(longest - 1).y()) / 2);
    }

    /** Points may be too close together for a number beside each, so no room is made for them. */
    @Override
    public Spot plate(Spot joint, int towardsToe) {
        return joint;
    }

    /** In the nearest gap above or below its track. */
    @Override
    public Spot caption(Track track, Captions.Wording words) {
        int width = words.station() ? words.text().length() * LETTER : Lettering.width(words.text());
        Spot middle = middle(track);
        IntFunction<Label> at = y -> new Label(middle.x() - width / 2, y - 15, width, 30);
        int y = IntStream.iterate(CAPTION_HEIGHT, away -> away < height(), away -> away + 8)
                .flatMap(away -> IntStream.of(middle.y() - away, middle.y() + away))
                .filter(level ->
                        level > 14 && level < height() && taken.stream().noneMatch(at.apply(level)::overlaps))
                .findFirst()
                .orElse(middle.y() - CAPTION_HEIGHT);
        taken.add(at.apply(y));
        return new Spot(middle.x(), y);
    }

    /** It slides along the track to keep clear of other labels. */
    @Override
    public Spot platformPlate(Track track, String name) {
        Spot middle = middle(track);
        int width = name.length() * LETTER + BERTH / 4;
        IntFunction<Label> at = x -> new Label(x - width / 2, middle.y() - 10, width, 20);
        int x = IntStream.iterate(0, away -> away <= 4 * BERTH, away -> away + 8)
                .flatMap(away -> IntStream.of(middle.x() - away, middle.x() + away))
                .filter(free -> free > width && labelsOnly().noneMatch(at.apply(free)::overlaps))
                .findFirst()
                .orElse(middle.x());
        taken.add(at.apply(x));
        return new Spot(x, middle.y());
    }

    private Stream<Label> labelsOnly() {
        return taken.stream().filter(label -> label.height() > TRACK);
    }
}
