package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_CANCELLING;
import static dev.lineclear.rules.AbsoluteBlockRules.AB_STARTER;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.ReleaseWithdrawn;
import dev.lineclear.model.event.BlockEvent.SectionSignalReleased;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Release;
import java.util.List;

/** The electric lock on the signals into a section: one Line Clear, one pull, one train. */
final class SectionSignals {
    private SectionSignals() {}

    static Guards isReleased(Frame frame, Route route) {
        if (route.section() == null) {
            return Guards.MET;
        }
        Release release = frame.state().releases().get(route.section());
        ReleaseStage stage = release == null ? ReleaseStage.WITHDRAWN : release.stage();
        return require(
                        stage != ReleaseStage.PULLED,
                        AB_STARTER,
                        () -> "the Line Clear on " + route.section()
                                + " has had its one pull; cancel the train and offer it again")
                .and(
                        stage == ReleaseStage.GIVEN,
                        AB_STARTER,
                        () -> route.entry() + " is locked until "
                                + frame.layout()
                                        .section(requireNonNull(route.section()))
                                        .across(frame.box()) + " gives Line Clear on " + route.section());
    }

    static List<Effect> pulled(Frame frame, Route route) {
        return route.section() == null ? List.of() : List.of(change(frame, route.section(), ReleaseStage.PULLED));
    }

    static Decision released(Frame frame, SectionSignalReleased released) {
        Release last = frame.state().releases().get(released.section());
        // A cancellation can overtake the Line Clear that it cancels.
        return last != null && last.movement().number() >= released.movement().number()
                ? Decision.NOTHING
                : Decision.done(Effect.log(
                        new ReleaseChanged(released.section(), released.movement(), ReleaseStage.GIVEN), AB_STARTER));
    }

    /** A signal that is already off stays off: train entering section is sent before the train reaches it. */
    static Decision withdrawn(Frame frame, ReleaseWithdrawn withdrawn) {
        return stageOf(frame, withdrawn) == ReleaseStage.GIVEN
                ? Decision.done(change(frame, withdrawn.section(), ReleaseStage.WITHDRAWN))
                : Decision.NOTHING;
    }

    static Guards canSurrender(Frame frame, InterlockingAsked asked) {
        ReleaseStage stage = stageOf(frame, asked);
        return require(
                        stage != ReleaseStage.USED,
                        ABX_CANCELLING,
                        () -> "a train has passed the signal into " + asked.section())
                .andEach(
                        frame.lockedRoutes(),
                        route -> require(
                                stage != ReleaseStage.PULLED || !asked.section().equals(route.section()),
                                ABX_CANCELLING,
                                () -> frame.state().signal(route.entry()).off()
                                        ? route.entry() + " is still off"
                                        : Locking.describe(frame, route)));
    }

    static List<Effect> consequences(Frame frame) {
        for (Route route : frame.lockedRoutes()) {
            Release release =
                    route.section() == null ? null : frame.state().releases().get(route.section());
            if (release != null
                    && release.stage() == ReleaseStage.PULLED
                    && !frame.state().isClear(route.circuits().get(0))) {
                return List.of(change(frame, requireNonNull(route.section()), ReleaseStage.USED));
            }
        }
        return List.of();
    }

    private static ReleaseStage stageOf(Frame frame, MovementEvent about) {
        Release release = frame.state().releases().get(about.section());
        return release != null
                        && release.movement().number() == about.movement().number()
                ? release.stage()
                : ReleaseStage.WITHDRAWN;
    }

    private static Effect change(Frame frame, SectionId section, ReleaseStage stage) {
        return Effect.log(
                new ReleaseChanged(
                        section,
                        requireNonNull(frame.state().releases().get(section)).movement(),
                        stage),
                AB_STARTER);
    }
}
