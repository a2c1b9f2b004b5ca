package dev.lineclear.launcher.internal.drawing;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.model.layout.Track;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A whole layout on one sheet: which box leads to which, and then the track. A layout that has a drawing of its own is
 * shown in one piece. In any other, each box's track is laid out as it is on that box's page.
 */
public final class LayoutSheet {
    private static final int MOST_BOXES = 5000;
    private static final int MARGIN = 24;
    private static final int LEAST_WIDTH = 1000;

    /** A layout's own drawing may be at any scale, so it starts with its tracks this long on average. */
    private static final double USUAL_TRACK_PIXELS = 32;

    private static final String STYLE = """
            text{font:11px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:#222;white-space:pre}
            .heading{font-size:18px;font-weight:bold}.place{font-size:13px;font-weight:bold}
            .signal{fill:#a31515}.points{fill:#0b57a4}.section{font-weight:bold}.platform{fill:#7a4b00}
            .note{fill:#555}.track{font-size:10px;fill:#666}a .note{fill:#0b57a4;text-decoration:underline}
            path{fill:none;stroke:#222;stroke-linejoin:round}.rule{stroke:#ccc}.leader{stroke:#999;stroke-width:.7}
            .rail{stroke-width:2.5}.undetected{stroke-dasharray:6 3}.arrow{stroke-width:1.5}.band{stroke-width:11}
            .stop{fill:#d92b2b}.distant{fill:#ffd400}.shunt{fill:#fff}
            .switch,.timing,.box{stroke-linecap:round}.switch{stroke:#0b57a4;stroke-width:7}
            .timing{stroke:#0a8043;stroke-width:8}.box{stroke-width:13}.standing{stroke:#f3d9a4}
            .absolute-block{stroke:#b5d4f5}.tokenless-block{stroke:#b7e4b0}.track-circuit-block{stroke:#dcc6f0}
            .one-train-working{stroke:#f7bfc8}.ertms-level-2{stroke:#a5e3e0}
            .colour-0{color:#222}.colour-1{color:#c25400}.colour-2{color:#007a78}.colour-3{color:#8e24aa}
            .colour-4{color:#5b7a00}.colour-5{color:#c2185b}.colour-6{color:#283593}.colour-7{color:#795548}
            path[class*=colour]{stroke:currentColor}.named text{fill:currentColor}
            """;

    private final Layout layout;
    private final StringBuilder body = new StringBuilder();
    private double width = LEAST_WIDTH;
    private double height = MARGIN;

    private LayoutSheet(Layout layout) {
        this.layout = layout;
    }

    public static String svg(Layout layout) {
        if (layout.boxes().size() > MOST_BOXES) {
            throw new BadInput("a drawing may have up to " + MOST_BOXES + " boxes, and this layout has "
                    + layout.boxes().size());
        }
        return new LayoutSheet(layout).draw();
    }

    private String draw() {
        Overview overview = new Overview(layout);
        boolean drawn = layout.graph().tracks().stream()
                .noneMatch(track -> layout.drawing(track.id()).isEmpty());
        List<Figure> plans = drawn ? List.of(asDrawn()) : boxByBox(overview.boxes());
        double across = Math.max(
                LEAST_WIDTH, plans.stream().mapToDouble(Figure::width).max().orElse(0));
        add(heading(layout.name()));
        add(Key.of(layout, across));
        add(overview.draw(across));
        for (Figure plan : plans) {
            body.append(Svg.path("rule", Svg.line(new Point(MARGIN, height), new Point(MARGIN + across, height))));
            height += MARGIN / 2.0;
            add(plan);
        }
        long outer = Math.round(width) + 2 * MARGIN;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + outer + "\" height=\"" + Math.round(height)
                + "\" viewBox=\"0 0 " + outer + " " + Math.round(height) + "\">\n<title>" + Svg.escaped(layout.name())
                + "</title>\n<style>\n" + STYLE + "</style>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + body + "</svg>\n";
    }

    private void add(Figure figure) {
        body.append(Svg.moved(new Point(MARGIN, height), figure.svg()));
        width = Math.max(width, figure.width());
        height += figure.height() + MARGIN / 2.0;
    }

    private static Figure heading(String text) {
        return new Figure(
                Font.HEADING.write(new Point(0, Font.HEADING.size), text), Font.HEADING.width(text), Font.HEADING.size);
    }

    private Figure asDrawn() {
        Map<TrackId, Polyline> lines = new LinkedHashMap<>();
        for (Track track : layout.graph().tracks()) {
            lines.put(
                    track.id(),
                    new Polyline(layout.drawing(track.id()).stream()
                            .map(spot -> new Point(spot.x(), spot.y()))
                            .toList()));
        }
        double usual =
                lines.values().stream().mapToDouble(Polyline::length).average().orElse(0);
        double scale = USUAL_TRACK_PIXELS / Math.max(1, usual);
        lines.replaceAll((track, line) -> line.scaled(scale));
        List<Box> boxes = List.copyOf(layout.boxes());
        Figure plan = TrackPlan.ofAll(layout, lines);
        return boxes.size() == 1 ? titled(boxes.get(0), plan) : plan;
    }

    private List<Figure> boxByBox(List<Box> boxes) {
        Map<TrackId, List<Place>> placesOn = new HashMap<>();
        layout.places()
                .forEach(place -> place.positions()
                        .forEach(position -> placesOn.computeIfAbsent(
                                        position.heading().track(), track -> new ArrayList<>())
                                .add(place)));
        List<Figure> plans = new ArrayList<>();
        for (Box box : boxes) {
            plans.add(titled(
                    box,
                    strips(
                            box,
                            track -> placesOn.getOrDefault(track, List.of()).stream()
                                    .distinct()
                                    .toList())));
        }
        return plans;
    }

    private Figure strips(Box box, Function<TrackId, List<Place>> placesOn) {
        List<Map<TrackId, Polyline>> strips = Strips.of(layout, box.id(), placesOn);
        Map<String, Integer> marks = new HashMap<>();
        Set<String> earlier = new HashSet<>();
        for (Map<TrackId, Polyline> lines : strips) {
            List<String> joints = lines.keySet().stream()
                    .map(layout.graph()::track)
                    .flatMap(track -> Stream.of(track.upEnd(), track.downEnd()))
                    .toList();
            joints.stream().filter(earlier::contains).forEach(joint -> marks.putIfAbsent(joint, marks.size() + 1));
            earlier.addAll(joints);
        }
        Figure all = new Figure("", 0, 0);
        for (Map<TrackId, Polyline> lines : strips) {
            List<Place> places = lines.keySet().stream()
                    .flatMap(track -> placesOn.apply(track).stream())
                    .distinct()
                    .toList();
            Figure strip = TrackPlan.ofStrip(layout, box, lines, places, marks);
            double top = all.height() == 0 ? 0 : all.height() + 2 * MARGIN;
            all = new Figure(
                    all.svg() + Svg.moved(new Point(0, top), strip.svg()),
                    Math.max(all.width(), strip.width()),
                    top + strip.height());
        }
        return all;
    }

    private static Figure titled(Box box, Figure plan) {
        Figure name = heading(box.name());
        String note = "box " + box.id() + (box.at() == null ? "" : ", at " + box.at());
        double top = name.height() + MARGIN / 2.0;
        return new Figure(
                "<g id=\"" + Svg.anchor(box.id()) + "\">\n" + name.svg()
                        + Font.NOTE.write(new Point(name.width() + MARGIN / 2.0, name.height()), note)
                        + Svg.moved(new Point(0, top), plan.svg()) + "</g>\n",
                Math.max(plan.width(), name.width() + MARGIN / 2.0 + Font.NOTE.width(note)),
                top + plan.height());
    }
}
