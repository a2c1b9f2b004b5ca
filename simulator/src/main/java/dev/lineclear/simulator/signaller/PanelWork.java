package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.rules.interlocking.InterlockingState;
import java.util.List;
import java.util.Optional;

/** Works a track circuit block or ERTMS section: routes into it, and the slot for trains coming the other way. */
final class PanelWork {
    private PanelWork() {}

    static void attend(BoxWork work, Section section) {
        List<SignalRequest> wants = work.wants().into(section, work.box());
        if (!wants.isEmpty()) {
            wants.forEach(work::clear);
        }
        if (section.slotted()
                && section.needsSlot()
                && section.towards(work.box()).isPresent()) {
            slot(work, section);
        }
        if (section.slotted()
                && !work.wants().routesAt(section.across(work.box())).isEmpty()) {
            // An automatic signal takes up a slot as soon as it is given, and the other box cannot then have it back.
            work.lockedInto(section).forEach(route -> UnusedSignals.putBackIfUnwanted(work, route));
        }
    }

    /** A slot is given for a train that wants it, and asked back if that train is no longer to come. */
    private static void slot(BoxWork work, Section section) {
        BoxId rear = section.across(work.box());
        Optional<SignalRequest> coming = work.wants().into(section, rear).stream()
                .filter(work::isAllowed)
                .findFirst();
        InterlockingState.Hold given = work.frame().state().holds().get(section.id());
        boolean oursFirst = hasSlotForATrain(work, section);
        if (given == null) {
            coming.filter(want -> !oursFirst)
                    .ifPresent(want -> work.withClearingPoint(
                            section, () -> work.grant(want, new WorkSlot(section.id(), Grant.GIVEN))));
        } else if ((coming.isEmpty() || (oursFirst && work.box().text().compareTo(rear.text()) < 0))
                && work.view().releaseStage(rear, section.id(), given.movement()) == ReleaseStage.GIVEN) {
            work.give(new WorkSlot(section.id(), Grant.NORMAL));
        }
    }

    /** On a single line, slots given both ways lock each other out, so one end must give way. */
    private static boolean hasSlotForATrain(BoxWork work, Section section) {
        InterlockingState.Release release = work.frame().state().releases().get(section.id());
        return release != null
                && release.stage() == ReleaseStage.GIVEN
                && work.wants().into(section, work.box()).stream().anyMatch(work::isAllowed);
    }
}
