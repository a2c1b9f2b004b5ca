package dev.lineclear.gateway.internal.names;

import dev.lineclear.gateway.diagram.Diagram;
import dev.lineclear.gateway.internal.IdWords;
import dev.lineclear.gateway.view.Display;
import dev.lineclear.gateway.view.Views.Line;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Circuit;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * Names things as they would stand in a sentence. A signal or a set of points has the name and number on its lever, and is
 * also given its box when it is spoken of anywhere else.
 */
@Component
public final class PlainNames {
    private final Layout layout;
    private final Diagrams diagrams;
    private final Map<SectionId, String> sections;

    @Autowired
    PlainNames(Layout layout, Diagrams diagrams, Display display) {
        this(layout, diagrams, display.railway().lines());
    }

    public PlainNames(Layout layout, Diagrams diagrams, List<Line> lines) {
        this.layout = layout;
        this.diagrams = diagrams;
        sections = SectionNames.of(layout, lines);
    }

    /** By id, all that a box or its neighbours have, as that box would say it. */
    public Map<String, String> at(BoxId box) {
        Map<String, String> names = new TreeMap<>();
        for (BoxId each : Copies.plus(Copies.minus(layout.neighbours(box), box::equals), box)) {
            names.put(each.text(), layout.box(each).name());
            Diagram diagram = diagrams.of(each);
            diagram.tracks().forEach(track -> names.put(track.id(), track(new TrackId(track.id()), box)));
            layout.circuitsAt(each).forEach(circuit -> names.put(circuit.id().text(), circuit(circuit.id(), box)));
            layout.sectionsAt(each).forEach(section -> names.put(section.id().text(), of(section.id())));
            layout.routesAt(each).forEach(route -> names.put(route.id().text(), route(route, box)));
            layout.pointsAt(each).forEach(points -> names.put(points.id().text(), points(points.id(), box)));
            layout.signalsAt(each).forEach(signal -> names.put(signal.id().text(), signal(signal.id(), box)));
        }
        return names;
    }

    public String of(SignalId signal) {
        return signal(signal, null);
    }

    public String of(PointsId points) {
        return points(points, null);
    }

    public String of(CircuitId circuit) {
        return circuit(circuit, null);
    }

    public String of(TrackId track) {
        return track(track, null);
    }

    public String of(SectionId section) {
        return sections.getOrDefault(section, "the line");
    }

    /** The box that has its track circuit, or else the one that its section leads to. */
    public Optional<BoxId> boxOver(TrackId track) {
        return Optional.ofNullable(layout.graph().track(track).circuit())
                .map(circuit -> layout.circuit(circuit).box())
                .or(() ->
                        layout.sectionOver(track).map(section -> section.first().advance()));
    }

    private String owned(String name, BoxId owner, @Nullable BoxId speaker) {
        return owner.equals(speaker) || layout.boxes().size() == 1
                ? name
                : name + " at " + layout.box(owner).name();
    }

    private String signal(SignalId id, @Nullable BoxId speaker) {
        BoxId box = layout.signal(id).box();
        return diagrams.of(box).signals().stream()
                .filter(signal -> signal.id().equals(id.text()))
                .findFirst()
                .map(signal -> owned(
                        (Character.isDigit(signal.label().charAt(0)) ? "signal " : "") + signal.label(), box, speaker))
                .orElseGet(() -> track(layout.signal(id).heading().track(), speaker));
    }

    private String points(PointsId id, @Nullable BoxId speaker) {
        BoxId box = layout.points(id).box();
        return diagrams.of(box).points().stream()
                .filter(points -> points.id().equals(id.text()))
                .findFirst()
                .map(points -> owned(points.name() + " (" + points.number() + ")", box, speaker))
                .orElseThrow();
    }

    private String route(Route route, BoxId speaker) {
        return "the route from " + signal(route.entry(), speaker) + " to "
                + (route.exit() != null
                        ? signal(route.exit(), speaker)
                        : track(route.last().track(), speaker));
    }

    private String track(TrackId id, @Nullable BoxId speaker) {
        CircuitId circuit = layout.graph().track(id).circuit();
        return circuit != null
                ? circuit(circuit, speaker)
                : layout.sectionOver(id).map(section -> of(section.id())).orElse("the line");
    }

    private String circuit(CircuitId id, @Nullable BoxId speaker) {
        Circuit circuit = layout.circuit(id);
        BoxId box = circuit.box();
        Optional<String> platform = circuit.tracks().stream()
                .flatMap(track -> layout.platformAt(track).stream())
                .findFirst();
        if (IdWords.areIn(id) && (platform.isEmpty() || hasSeveralStations(box))) {
            return owned("the " + IdWords.of(id, box) + " track", box, speaker);
        }
        return platform.map(name -> owned("platform " + name, box, speaker))
                .or(() -> layout.signalsAt(box).stream()
                        .filter(signal ->
                                signal.isStop() && layout.berthOf(signal.id()).equals(id))
                        .findFirst()
                        .map(signal -> "the track behind " + signal(signal.id(), speaker)))
                .or(() -> layout.pointsAt(box).stream()
                        .filter(points -> layout.circuitsOver(points.id()).contains(id))
                        .findFirst()
                        .map(points -> "the track at " + points(points.id(), speaker)))
                .orElseGet(
                        () -> owned("track circuit " + (layout.circuitsAt(box).indexOf(circuit) + 1), box, speaker));
    }

    private boolean hasSeveralStations(BoxId box) {
        return diagrams.of(box).timingPoints().size() > 1;
    }
}
