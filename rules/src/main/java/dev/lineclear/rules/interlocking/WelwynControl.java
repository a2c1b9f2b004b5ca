package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.AbsoluteBlockRules.ABX_WELWYN;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.WelwynLocked;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleaseWound;
import dev.lineclear.model.event.InterlockingEvent.WelwynReleased;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.interlocking.InterlockingState.Welwyn;
import java.util.List;
import java.util.Map;

/** No second Line Clear until the berth track circuit has seen the first train come and go. */
final class WelwynControl {
    private WelwynControl() {}

    /** A cancelled train needs no release, because the box in rear has proved that it never set out. */
    static List<Effect> afterTrain(Section section, Hold hold) {
        boolean unseen = section.method().hasBlockInstruments()
                && hold.hasSeen(Arrival.PAST_HOME)
                && !hold.hasSeen(Arrival.BERTH_CLEARED);
        return unseen ? List.of(Effect.log(new WelwynLocked(section.id()), ABX_WELWYN)) : List.of();
    }

    static Guards allowsLineClear(Frame frame, SectionId section) {
        Welwyn lock = frame.state().welwyn().get(section);
        return require(lock == null, ABX_WELWYN, () -> {
            RailwayTime releasedAt = requireNonNull(lock).releasedAt();
            return "the last train on " + section + " did not occupy and clear "
                    + frame.passage(section).berth() + "; "
                    + (releasedAt == null
                            ? "make sure that it has gone, then wind the Welwyn release"
                            : "the Welwyn release runs out at " + releasedAt.timeOfDay());
        });
    }

    static Decision wind(Frame frame, WindWelwynRelease wind) {
        Welwyn lock = frame.state().welwyn().get(wind.section());
        if (lock != null && lock.releasedAt() != null) {
            return Decision.NOTHING;
        }
        return require(
                        lock != null,
                        ABX_WELWYN,
                        () -> "the Welwyn control is not holding Line Clear on " + wind.section()
                                + ", and its release frees nothing else")
                .then(Effect.log(
                        new WelwynReleaseWound(wind.section(), frame.now().plus(Timings.WELWYN_RELEASE_SECONDS)),
                        ABX_WELWYN));
    }

    static void timers(Frame frame, List<Timer> timers) {
        for (Map.Entry<SectionId, Welwyn> lock : frame.state().welwyn().entrySet()) {
            RailwayTime releasedAt = lock.getValue().releasedAt();
            if (releasedAt != null) {
                timers.add(new Timer(releasedAt, Effect.log(new WelwynReleased(lock.getKey()), ABX_WELWYN)));
            }
        }
    }
}
