package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.rules.interlocking.Locking;
import dev.lineclear.rules.interlocking.RouteSetting;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one box can tell of a section from its own end. */
final class SectionEnds {
    private SectionEnds() {}

    static List<Route> entries(Frame frame, Section section) {
        return frame.layout().routesInto(section).stream()
                .filter(route -> route.box().equals(frame.box()))
                .toList();
    }

    static List<Route> lockedInto(Frame frame, Section section) {
        return entries(frame, section).stream()
                .filter(route -> frame.state().routes().containsKey(route.id()))
                .toList();
    }

    static boolean isEntered(Frame frame, Route route) {
        InterlockingState.RouteLock lock = frame.state().routes().get(route.id());
        return lock != null && lock.entered() > 0;
    }

    /** The box's own track circuits within the section. */
    static List<CircuitId> circuits(Frame frame, Section section) {
        return section.tracks().stream()
                .map(track -> frame.layout().graph().track(track).circuit())
                .filter(Objects::nonNull)
                .distinct()
                .filter(circuit -> frame.layout().circuit(circuit).box().equals(frame.box()))
                .toList();
    }

    /** The hold for a train that has been accepted or sent towards this box, and has not yet come in. */
    static Optional<InterlockingState.Hold> trainComing(Frame frame, Section section) {
        return Optional.ofNullable(frame.state().holds().get(section.id()))
                .filter(hold -> !hold.hasSeen(Arrival.PAST_HOME)
                        && (section.method() == Method.ABSOLUTE_BLOCK
                                || section.method() == Method.ONE_TRAIN_WORKING
                                || hold.hasSeen(Arrival.EXPECTED)));
    }

    static @Nullable Headcode describedAt(Frame frame, SignalId signal) {
        return frame.state().descriptions().get(frame.layout().berthOf(signal));
    }

    /** The train that the describer and the track circuit together show at a signal. */
    static Optional<Headcode> trainAt(Frame frame, SignalId signal) {
        return Optional.ofNullable(describedAt(frame, signal))
                .filter(train -> !frame.state().isClear(frame.layout().berthOf(signal)));
    }

    /** No driver here holds an authority to go in, or could still be acting on one. */
    static Guards nothingAuthorised(Frame frame, Section section, Rule rule) {
        return Guards.MET
                .andEach(
                        lockedInto(frame, section),
                        route -> require(
                                isEntered(frame, route) && !RouteSetting.isSet(frame, route),
                                rule,
                                () -> Locking.describe(frame, route)))
                .andEach(
                        SettingBack.inProgress(frame),
                        move -> require(
                                !SettingBack.touches(frame, move, section),
                                rule,
                                () -> move.train() + " is still setting back"));
    }

    /** The last movement that this box can no longer send in. */
    static @Nullable Long spent(Frame frame, Section section) {
        InterlockingState.Release release = frame.state().releases().get(section.id());
        return release == null ? null : release.movement().number() - (release.stage() == ReleaseStage.GIVEN ? 1 : 0);
    }

    /** The way that a train is most likely to be going, when nobody has said. */
    static Direction likelyDirection(Frame frame, Section section, @Nullable Headcode train) {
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

    static CircuitId destination(Route route) {
        return route.circuits().get(route.circuits().size() - 1);
    }
}
