package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.OneTrainRules.TS8_CLEARING_POINT;
import static dev.lineclear.rules.OneTrainRules.TS8_ONE_TRAIN;
import static dev.lineclear.rules.OneTrainRules.TS8_WITH_STAFF;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointSwung;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.Release;
import dev.lineclear.rules.internal.Citations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Locks the signals of a one-train section while its train is in it. Its clearing point is held from when a train is
 * signalled in until that train is back.
 */
public final class OneTrainLocks {
    private OneTrainLocks() {}

    static Guards mayEnter(Frame frame, Section section, Route route) {
        ReleaseStage stage = SectionSignals.stageOf(frame, section.id());
        Hold hold = frame.state().holds().get(section.id());
        Guards empty = require(
                        hold == null || stage == ReleaseStage.PULLED,
                        Citations.of(section).release(),
                        () -> route.entry() + " is locked until "
                                + requireNonNull(hold).movement().words() + " is back from " + section.id())
                .also(TS8_ONE_TRAIN);
        if (!section.staff()) {
            return empty;
        }
        Headcode waiting = Describer.at(frame, route.entry());
        return empty.and(
                        stage == ReleaseStage.GIVEN || stage == ReleaseStage.PULLED,
                        TS8_WITH_STAFF,
                        () -> "the staff for " + section.id() + " has not been handed to a driver")
                .and(() -> require(
                        waiting == null
                                || waiting.equals(movementInto(frame, section).train()),
                        TS8_WITH_STAFF,
                        () -> "the staff for " + section.id() + " is with "
                                + movementInto(frame, section).words() + ", not with " + waiting));
    }

    /** The movement that a section is released for. Without a staff nobody releases it, so the interlocking counts them. */
    static Movement movementInto(Frame frame, Section section) {
        Release release = frame.state().releases().get(section.id());
        if (section.method().isOutAndBack()
                && !section.staff()
                && (release == null || release.stage() != ReleaseStage.PULLED)) {
            return Movement.numbered(release == null ? 1 : release.movement().number() + 1);
        }
        return requireNonNull(release).movement();
    }

    /** The returning train's own route may move points in its clearing point, unless it is already running up to the home. */
    static boolean maySwing(Frame frame, Section section, Route route) {
        Passage passage = frame.passage(section.id());
        return section.method().isOutAndBack()
                && route.entry().equals(passage.home())
                && frame.state().isClear(passage.berth());
    }

    public static List<Effect> onRouteSet(Frame frame, Route route) {
        List<Effect> effects = new ArrayList<>();
        for (Section section : frame.layout().sectionsAt(frame.box())) {
            if (!section.method().isOutAndBack()) {
                continue;
            }
            Hold hold = frame.state().holds().get(section.id());
            ClearingPoint clearing = along(section, route);
            if (section.id().equals(route.section())) {
                effects.add(Effect.log(
                        new ClearingPointLocked(
                                section.id(), movementInto(frame, section), clearing.points(), clearing.circuits()),
                        TS8_CLEARING_POINT,
                        TS8_ONE_TRAIN));
            } else if (hold != null
                    && route.entry().equals(section.first().home())
                    && !hold.points().equals(clearing.points())) {
                effects.add(Effect.log(
                        new ClearingPointSwung(section.id(), hold.movement(), clearing), TS8_CLEARING_POINT));
            }
        }
        return effects;
    }

    /** The clearing point that lies the same way as a route. */
    private static ClearingPoint along(Section section, Route route) {
        List<ClearingPoint> choices = section.first().clearingPoints();
        return choices.stream()
                .filter(clearing ->
                        route.points().entrySet().containsAll(clearing.points().entrySet()))
                .findFirst()
                .orElse(new ClearingPoint(
                        Map.of(), choices.get(0).circuits(), choices.get(0).metres()));
    }
}
