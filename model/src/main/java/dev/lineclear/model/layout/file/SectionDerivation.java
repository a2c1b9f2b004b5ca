package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Derives each section's ends, track and clearing points, and refuses one that cannot be worked safely. */
final class SectionDerivation {
    private static final int QUARTER_MILE_METRES = 403;
    private static final int COLOUR_LIGHT_METRES = 183;
    private static final int SEMAPHORE_METRES = 400;
    private static final int ONE_TRAIN_METRES = 46;

    private final Draft draft;
    private final TrackGraph graph;
    private final Map<SectionId, List<Route>> routesInto = new HashMap<>();
    private final Set<CircuitId> junctions = new HashSet<>();

    SectionDerivation(Draft draft, TrackGraph graph, List<Route> routes) {
        this.draft = draft;
        this.graph = graph;
        Stream.concat(
                        draft.points.all().stream()
                                .flatMap(points -> points.ends().stream())
                                .map(end -> graph.track(end.toe())),
                        graph.tracks().stream().filter(track -> track.crosses() != null))
                .forEach(track -> junctions.add(requireNonNull(track.circuit())));
        for (Route route : routes) {
            if (route.section() != null && draft.signals.get(route.entry()).form() != Signal.Form.NONE) {
                routesInto
                        .computeIfAbsent(route.section(), section -> new ArrayList<>())
                        .add(route);
            }
        }
    }

    List<Section> sections() {
        List<Section> sections = new ArrayList<>();
        Map<List<BoxId>, SectionId> onOneBell = new HashMap<>();
        Map<TrackId, SectionId> covered = new HashMap<>();
        for (List<Draft.SectionHome> ends : draft.sectionHomes.stream()
                .collect(Collectors.groupingBy(Draft.SectionHome::id, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            if (!draft.hasAllItsRoutes
                    && ends.stream().anyMatch(end -> entries(end).isEmpty())) {
                continue;
            }
            try {
                Section section = section(ends);
                SectionId twin = section.method().hasBlockInstruments()
                        ? onOneBell.put(
                                List.of(section.first().rear(), section.first().advance()), section.id())
                        : null;
                if (twin != null) {
                    throw new BadInput(
                            "runs the same way between the same boxes as " + twin + ", and one bell cannot serve both");
                }
                for (TrackId track : section.tracks()) {
                    SectionId other = covered.put(track, section.id());
                    if (other != null) {
                        throw new BadInput("shares track " + track + " with " + other
                                + ", so two trains could be sent on to it; the two ends of a single line take one id");
                    }
                }
                sections.add(section);
            } catch (BadInput e) {
                draft.fault(ends.get(ends.size() - 1), e.reason());
            }
        }
        return sections;
    }

    private Section section(List<Draft.SectionHome> ends) {
        Draft.SectionHome first = ends.get(0);
        checkEnds(ends, first.method());
        List<Passage> passages = ends.stream()
                .map(this::passage)
                .sorted(Comparator.comparing(Passage::direction))
                .toList();
        if (passages.size() == 2
                && !(passages.get(0).rear().equals(passages.get(1).advance())
                        && passages.get(1).rear().equals(passages.get(0).advance()))) {
            throw new BadInput("has two ends that do not face each other");
        }
        List<Route> entries = requireNonNull(routesInto.get(first.id()));
        List<TrackId> common = entries.get(0).path().stream()
                .map(Heading::track)
                .filter(track -> entries.stream()
                        .allMatch(route -> route.path().stream()
                                .anyMatch(heading -> heading.track().equals(track))))
                .filter(track -> !isThroat(track, passages))
                .toList();
        if (common.isEmpty()) {
            throw new BadInput("has no track that all its trains run over");
        }
        // It begins beyond the last junction, which trains for other sections use too.
        int begins = common.size() - 1;
        while (begins > 0
                && !junctions.contains(graph.track(common.get(begins - 1)).circuit())) {
            begins--;
        }
        List<TrackId> tracks = List.copyOf(common.subList(begins, common.size()));
        return new Section(
                first.id(),
                first.method(),
                passages,
                tracks,
                ends.stream().anyMatch(Draft.SectionHome::staff),
                ends.stream().anyMatch(Draft.SectionHome::slotted));
    }

    /** Inside the home signal of a single line. */
    private boolean isThroat(TrackId track, List<Passage> passages) {
        CircuitId circuit = graph.track(track).circuit();
        return circuit != null
                && passages.stream()
                        .flatMap(passage ->
                                graph.beyond(draft.signals.get(passage.home()).heading()).stream())
                        .anyMatch(link -> circuit.equals(graph.track(link.to()).circuit()));
    }

    private static void checkEnds(List<Draft.SectionHome> ends, Method method) {
        Draft.SectionHome last = ends.get(ends.size() - 1);
        if (last.method() != method) {
            throw new BadInput("has ends that disagree on the method: " + Words.of(method) + " at "
                    + ends.get(0).home() + ", and " + Words.of(last.method()) + " at " + last.home());
        }
        int least = method.needsTwoHomes() ? 2 : 1;
        int most = method.isDetectedThroughout() ? 2 : least;
        if (ends.size() < least || ends.size() > most) {
            throw new BadInput("is declared at " + ends.size() + " home signals, and " + Words.of(method) + " takes "
                    + (least == most ? least : "one or two"));
        }
        if ((last.staff() && !method.isOutAndBack()) || (last.slotted() && !method.isDetectedThroughout())) {
            throw new BadInput(
                    "is worked by " + Words.of(method) + ", which has no " + (last.staff() ? "staff" : "slot"));
        }
    }

    private List<Route> entries(Draft.SectionHome end) {
        return routesInto.getOrDefault(end.id(), List.of()).stream()
                .filter(route -> end.method().isOutAndBack() || end.home().equals(route.exit()))
                .toList();
    }

    private Passage passage(Draft.SectionHome end) {
        Signal home = draft.signals.get(end.home());
        boolean oneTrain = end.method().isOutAndBack();
        List<Route> entries = entries(end);
        if (entries.isEmpty() || !home.isStop()) {
            throw new BadInput("has no protecting signal: no route leads to " + home.id());
        }
        BoxId rear = entries.get(0).box();
        boolean wrongEnds = !end.method().isDetectedThroughout() && rear.equals(home.box()) != oneTrain;
        if (wrongEnds
                || entries.stream()
                        .anyMatch(route -> !route.box().equals(rear) || (oneTrain && route.exit() != null))) {
            throw new BadInput(
                    (oneTrain ? "must run from its own box to a buffer stop" : "must be entered from one other box")
                            + ", but the routes into it are "
                            + entries.stream().map(Route::id).toList());
        }
        List<CircuitId> approach = end.method().isDetectedThroughout()
                ? entries.get(0).path().stream()
                        .map(graph::track)
                        .filter(track -> home.box().equals(draft.ownerOf(track)))
                        .map(track -> requireNonNull(track.circuit()))
                        .distinct()
                        .toList()
                : List.of(requireNonNull(graph.track(home.heading()).circuit()));
        return new Passage(
                rear,
                home.box(),
                home.heading().direction(),
                entries.stream().map(Route::id).toList(),
                home.id(),
                approach,
                clearingPoints(end.method(), home, entries));
    }

    private List<ClearingPoint> clearingPoints(Method method, Signal home, List<Route> entries) {
        return switch (method) {
            case ABSOLUTE_BLOCK -> beyond(home, QUARTER_MILE_METRES, false);
            case TOKENLESS_BLOCK ->
                beyond(home, hasColourLightDistant(entries.get(0)) ? COLOUR_LIGHT_METRES : SEMAPHORE_METRES, true);
            case ONE_TRAIN_WORKING -> beyond(home, ONE_TRAIN_METRES, false);
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 ->
                List.of(new ProtectionDerivation(draft, graph).overlap(home, home.overlapMetres()));
        };
    }

    private boolean hasColourLightDistant(Route entry) {
        return entry.path().stream()
                .map(graph::distantAt)
                .anyMatch(distant -> distant != null && distant.form() != Signal.Form.SEMAPHORE);
    }

    private List<ClearingPoint> beyond(Signal home, int metres, boolean orLoopExit) {
        Predicate<Walk> farEnough =
                walk -> graph.metres(walk.path()) >= metres || (orLoopExit && graph.stopSignalAt(walk.last()) != null);
        List<ClearingPoint> found = Walk.beyond(home.heading(), graph, farEnough).stream()
                .filter(walk ->
                        farEnough.test(walk) && walk.unseenBy(home.box(), draft).isEmpty())
                .map(walk -> new ClearingPoint(walk.points(), walk.circuitsOf(home.box(), draft), (int)
                        Math.min(metres, graph.metres(walk.path()))))
                .toList();
        if (found.isEmpty()) {
            throw new BadInput("has no clearing point: " + home.box() + " needs " + metres
                    + " m of track-circuited line beyond " + home.id());
        }
        return found;
    }
}
