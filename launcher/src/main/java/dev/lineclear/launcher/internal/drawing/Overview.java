package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Track;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which box leads to which. Each unbroken run of boxes has a row, so a junction is in more than one. */
final class Overview {
    private static final int ROW = 62;
    private static final int LEAST_STEP = 150;
    private static final int GAP = 24;

    /** All the sections between two boxes. */
    private record Link(BoxId up, BoxId down, Method method, String line) {}

    private final Layout layout;
    private final List<List<Link>> runs = new ArrayList<>();

    Overview(Layout layout) {
        this.layout = layout;
        Map<Set<BoxId>, Link> links = new LinkedHashMap<>();
        layout.sections().stream()
                .filter(Section::joinsTwoBoxes)
                .map(this::linkOf)
                .forEach(link -> links.putIfAbsent(Set.of(link.up(), link.down()), link));
        Map<BoxId, List<Link>> leaving = links.values().stream().collect(Collectors.groupingBy(Link::up));
        Map<BoxId, List<Link>> arriving = links.values().stream().collect(Collectors.groupingBy(Link::down));
        Set<Link> drawn = new HashSet<>();
        for (Link first : links.values()) {
            if (drawn.add(first)) {
                Deque<Link> run = new ArrayDeque<>(List.of(first));
                onFrom(first, link -> leaving.getOrDefault(link.down(), List.of()), drawn)
                        .forEach(run::addLast);
                onFrom(first, link -> arriving.getOrDefault(link.up(), List.of()), drawn)
                        .forEach(run::addFirst);
                runs.add(List.copyOf(run));
            }
        }
    }

    private Link linkOf(Section section) {
        return new Link(
                section.sender(Direction.DOWN),
                section.receiver(Direction.DOWN),
                section.method(),
                section.tracks().stream()
                        .flatMap(track ->
                                Stream.ofNullable(layout.graph().track(track).stretch()))
                        .map(Track.Stretch::line)
                        .findFirst()
                        .orElse(""));
    }

    /** At a junction it keeps to the same line of route, if that goes on. */
    private static List<Link> onFrom(Link first, Function<Link, List<Link>> next, Set<Link> drawn) {
        List<Link> run = new ArrayList<>();
        for (Optional<Link> at = Optional.of(first); at.isPresent(); ) {
            String line = at.get().line();
            at = next.apply(at.get()).stream()
                    .filter(link -> !drawn.contains(link))
                    .min(Comparator.comparing(link -> !link.line().equals(line)));
            at.filter(drawn::add).ifPresent(run::add);
        }
        return run;
    }

    /** Every box, in the order of the rows. */
    List<Box> boxes() {
        Set<BoxId> ordered = new LinkedHashSet<>();
        runs.forEach(run -> run.forEach(link -> ordered.addAll(List.of(link.up(), link.down()))));
        layout.boxes().forEach(box -> ordered.add(box.id()));
        return ordered.stream().map(layout::box).toList();
    }

    /** A row that is too long for the {@code width} goes on in the next, from its last box. */
    Figure draw(double width) {
        StringBuilder bands = new StringBuilder();
        StringBuilder boxes = new StringBuilder();
        double widest = 0;
        double y = -ROW / 2.0;
        for (List<Link> run : runs) {
            double x = 0;
            for (Link link : run) {
                double step = Math.max(LEAST_STEP, widthOf(link.up()) + GAP);
                if (x == 0 || x + step + widthOf(link.down()) > width) {
                    x = 0;
                    y += ROW;
                    boxes.append(box(link.up(), new Point(0, y)));
                }
                String line = Svg.line(new Point(x, y), new Point(x + step, y));
                bands.append(Svg.path("band " + Words.of(link.method()), line))
                        .append(Svg.path("rail", line))
                        .append(Font.NOTE.write(new Point(x + GAP / 2.0, y + 19), Words.of(link.method())));
                x += step;
                boxes.append(box(link.down(), new Point(x, y)));
                widest = Math.max(widest, x + widthOf(link.down()));
            }
        }
        return new Figure(bands.toString() + boxes, widest, y + ROW / 2.0);
    }

    private double widthOf(BoxId box) {
        return Font.PLACE.width(layout.box(box).name());
    }

    private String box(BoxId box, Point at) {
        return Svg.linked(
                box,
                Svg.path("box", Svg.dot(at))
                        + Font.PLACE.write(
                                new Point(at.x() - 5, at.y() - 12),
                                layout.box(box).name()));
    }
}
