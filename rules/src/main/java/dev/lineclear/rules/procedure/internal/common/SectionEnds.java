package dev.lineclear.rules.procedure.internal.common;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.SecondTrainLeft;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.ClearingPoints;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.internal.hold.Grounds;
import dev.lineclear.rules.internal.hold.Move;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Reservation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one box can tell of a section from its own end. */
public final class SectionEnds {
    private SectionEnds() {}

    public static List<Route> entries(Frame frame, Section section) {
        return frame.layout().routesInto(section).stream()
                .filter(route -> route.box().equals(frame.box()))
                .toList();
    }

    public static List<Route> lockedInto(Frame frame, Section section) {
        return entries(frame, section).stream()
                .filter(route -> frame.state().routes().containsKey(route.id()))
                .toList();
    }

    public static boolean isEntered(Frame frame, Route route) {
        InterlockingState.RouteLock lock = frame.state().routes().get(route.id());
        return lock != null && lock.entered() > 0;
    }

    /** The box's own track circuits within the section. */
    public static List<CircuitId> circuits(Frame frame, Section section) {
        return section.tracks().stream()
                .map(track -> frame.layout().graph().track(track).circuit())
                .filter(Objects::nonNull)
                .distinct()
                .filter(circuit -> frame.layout().circuit(circuit).box().equals(frame.box()))
                .toList();
    }

    /** The hold for a train that has been accepted or sent towards this box, and has not yet come in. */
    public static Optional<InterlockingState.Hold> trainComing(Frame frame, Section section) {
        return Optional.ofNullable(frame.state().holds().get(section.id()))
                .filter(hold -> !hold.hasSeen(Arrival.PAST_HOME)
                        && (section.method().hasBlockInstruments()
                                || section.method().isOutAndBack()
                                || hold.hasSeen(Arrival.EXPECTED)));
    }

    public static @Nullable Headcode describedAt(Frame frame, SignalId signal) {
        if (frame.layout().signal(signal).form() == Signal.Form.NONE) {
            // Where a train turns at the end of a branch there is no berth.
            return null;
        }
        Headcode second = secondTrainAt(frame, signal);
        return second != null
                ? second
                : frame.state().descriptions().get(frame.layout().berthOf(signal));
    }

    /** The train that has passed a route's signal, whose description has stepped on ahead of it. */
    public static @Nullable Headcode trainOn(Frame frame, Route route) {
        InterlockingState.Release release =
                route.section() == null ? null : frame.state().releases().get(route.section());
        return release != null && route.id().equals(release.route())
                ? release.movement().train()
                : frame.state().descriptions().get(destination(route));
    }

    /** The section against which something on one of the box's own track circuits is entered, if the box has any. */
    public static Optional<Section> nearest(Frame frame, CircuitId circuit) {
        Layout layout = frame.layout();
        List<Section> own = layout.sectionsAt(frame.box());
        List<Route> over = layout.routesAt(frame.box()).stream()
                .filter(route -> route.circuits().contains(circuit))
                .toList();
        return Stream.of(
                        own.stream().filter(section -> circuits(frame, section).contains(circuit)),
                        over.stream().flatMap(route -> layout.sectionEndingAt(route.entry()).stream()),
                        over.stream()
                                .map(Route::section)
                                .filter(Objects::nonNull)
                                .map(layout::section),
                        own.stream())
                .flatMap(sections -> sections)
                .filter(own::contains)
                .findFirst();
    }

    /** The train that the describer and the track circuit together show at a signal. */
    public static Optional<Headcode> trainAt(Frame frame, SignalId signal) {
        return Optional.ofNullable(describedAt(frame, signal))
                .filter(train -> !frame.state().isClear(frame.layout().berthOf(signal)));
    }

    /** No driver here holds an authority to go in, or could still be acting on one. */
    public static Guards nothingAuthorised(Frame frame, Section section, Rule rule) {
        return Guards.MET
                .andEach(
                        lockedInto(frame, section),
                        route -> require(
                                isEntered(frame, route) && !RouteSetting.isSet(frame, route),
                                rule,
                                () -> Locking.describe(frame, route)))
                .andEach(
                        SetBacks.inProgress(frame),
                        move -> require(
                                !SetBacks.touches(frame, move, section),
                                rule,
                                () -> move.train() + " is still setting back"));
    }

    /** The last movement that this box can no longer send in. */
    public static @Nullable Long spent(Frame frame, Section section) {
        InterlockingState.Release release = frame.state().releases().get(section.id());
        return release == null ? null : release.movement().number() - (release.stage() == ReleaseStage.GIVEN ? 1 : 0);
    }

    /** The way that a train is most likely to be going, when nobody has said. */
    public static Direction likelyDirection(Frame frame, Section section, @Nullable Headcode train) {
        if (!section.isSingle()) {
            return section.first().direction();
        }
        return section.passages().stream()
                .filter(passage -> passage.advance().equals(frame.box()))
                .filter(passage ->
                        train == null ? trainComing(frame, section).isPresent() : isArriving(frame, passage, train))
                .map(Passage::direction)
                .findFirst()
                .orElse(section.leaving(frame.box()));
    }

    private static boolean isArriving(Frame frame, Passage passage, Headcode train) {
        return train.equals(describedAt(frame, passage.home()))
                || (frame.layout().routesFrom(passage.home()).stream()
                                .anyMatch(route -> train.equals(
                                        frame.state().descriptions().get(destination(route))))
                        && frame.state()
                                .holds()
                                .containsKey(frame.layout()
                                        .sectionEndingAt(passage.home())
                                        .orElseThrow()
                                        .id()));
    }

    public static CircuitId destination(Route route) {
        return route.circuits().get(route.circuits().size() - 1);
    }

    public static Move approach(Frame frame, SectionId section, Grounds grounds) {
        Passage passage = frame.passage(section);
        return Move.approaching(section, passage, ClearingPoints.asPointsLie(frame, passage), grounds);
    }

    /** The second train stands nearer the end that it came in at, so a signal there is for it. */
    public static @Nullable Headcode secondTrainAt(Frame frame, SignalId signal) {
        Direction leaving = frame.layout().signal(signal).heading().direction();
        return frame.reminders()
                .first(
                        CalledOn.class,
                        called -> called.trackCircuit().equals(frame.layout().berthOf(signal))
                                && frame.layout().route(called.route()).last().direction() != leaving
                                && !hasLeft(frame, called))
                .map(CalledOn::train)
                .orElse(null);
    }

    public static boolean hasLeft(Frame frame, CalledOn called) {
        return frame.reminders()
                .any(SecondTrainLeft.class, left -> left.trackCircuit().equals(called.trackCircuit()));
    }

    /** Keeps the clearing point for a train that is to come out of an incident's section. */
    public static Reservation keepBeyondHome(Case incident, Passage passage, String train) {
        return new Reservation(
                new ClearingPoint(
                        Map.of(),
                        ClearingPoints.asPointsLie(incident.frame(), passage).circuits(),
                        0),
                null,
                incident.section().id(),
                passage.direction(),
                incident.rule(Clause.CLEARING_POINT_USED),
                "the line beyond " + passage.home() + " is needed for " + train);
    }
}
