package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.InterlockingRules.IL_SLOT;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.event.BlockEvent.InterlockingAsked;
import dev.lineclear.model.event.BlockEvent.Medium;
import dev.lineclear.model.event.BlockEvent.Question;
import dev.lineclear.model.event.InterlockingEvent.Arrival;
import dev.lineclear.model.event.InterlockingEvent.ArrivalTiming;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointFreed;
import dev.lineclear.model.event.InterlockingEvent.ClearingPointLocked;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseSurrendered;
import dev.lineclear.model.event.InterlockingEvent.SlotGiven;
import dev.lineclear.model.event.InterlockingEvent.SlotUsed;
import dev.lineclear.model.event.Movement;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.InterlockingState.Hold;
import dev.lineclear.rules.internal.Procedures;
import dev.lineclear.rules.internal.gate.TrackOccupation;
import java.util.List;
import java.util.Optional;

/**
 * Gives and takes back slots. A route into another box's area needs that box's slot, which locks its end of the route
 * and the overlap for one train. A slot is taken back only when the box that holds it answers that it is not in use.
 */
public final class Slots {
    private Slots() {}

    static Decision work(Frame frame, WorkSlot lever) {
        Section section = frame.layout().section(lever.section());
        Hold hold = frame.state().holds().get(section.id());
        return require(
                        section.slotted(),
                        IL_SLOT,
                        () -> "the slot for " + section.id() + " gives itself whenever the line is clear")
                .then(() -> {
                    if (lever.position() == Grant.NORMAL) {
                        return hold == null
                                ? Decision.NOTHING
                                : Decision.waitingOn(frame.tellAcross(
                                        section,
                                        new InterlockingAsked(
                                                section.id(),
                                                hold.movement(),
                                                Question.SURRENDER_RELEASE,
                                                Medium.INSTRUMENT)));
                    }
                    return hold != null && !hold.hasSeen(Arrival.EXPECTED)
                            ? Decision.NOTHING
                            : canGive(frame, section).then(() -> Decision.done(give(frame, section)));
                });
    }

    public static Guards canGive(Frame frame, Section section) {
        Hold hold = frame.state().holds().get(section.id());
        return require(
                        hold == null,
                        IL_SLOT,
                        () -> "the slot for " + section.id() + " is in use by "
                                + requireNonNull(hold).movement().words())
                .and(() -> ClearingPoints.canLock(frame, section.id()));
    }

    private static List<Effect> give(Frame frame, Section section) {
        Passage passage = frame.passage(section.id());
        ClearingPoint overlap = passage.clearingPoints().get(0);
        Movement movement = Movement.numbered(frame.state().lastHeld().getOrDefault(section.id(), 0L) + 1);
        return List.of(
                Effect.log(
                        new ClearingPointLocked(
                                section.id(),
                                movement,
                                overlap.points(),
                                Copies.joined(passage.approach(), overlap.circuits())),
                        IL_SLOT),
                frame.tellAcross(section, new SlotGiven(section.id(), movement), IL_SLOT));
    }

    static Decision surrendered(Frame frame, ReleaseSurrendered answer) {
        return frame.holdFor(answer).isPresent()
                ? Decision.done(Effect.log(new ClearingPointFreed(answer.section(), answer.movement()), IL_SLOT))
                : Decision.NOTHING;
    }

    /** This box's own track reports may be behind the other box's news, so it waits for a later tick to be sure of them. */
    static Decision used(Frame frame, SlotUsed used) {
        return frame.holdFor(used)
                .map(hold -> Decision.done(Effect.log(new ArrivalTiming(
                        used.section(),
                        hold.movement(),
                        Arrival.LEFT_REAR,
                        frame.now().plus(Timings.TRACK_PROVING_SECONDS)))))
                .orElse(Decision.NOTHING);
    }

    /** What the box in advance last said of the far end of a route, if that is another box's. */
    static Optional<FringeChanged> beyond(Frame frame, Route route) {
        return frame.releasing(route)
                .filter(Section::needsSlot)
                .map(section -> frame.state().fringe(section.id(), section.across(frame.box())));
    }

    static List<Effect> consequences(Frame frame) {
        for (Section section : frame.layout().slotsGivenBy(frame.box())) {
            List<Effect> next = follow(frame, section);
            if (!next.isEmpty()) {
                return next;
            }
        }
        return List.of();
    }

    private static List<Effect> follow(Frame frame, Section section) {
        Passage passage = frame.passage(section.id());
        Hold hold = frame.state().holds().get(section.id());
        // A train that comes on a permit has no slot, but the other box must still learn that it has been seen.
        boolean clear = hold == null
                ? !Procedures.ALL.mayMoveUnsignalled(frame, section.id()) || frame.areClear(passage.approach())
                : frame.areClear(hold.circuits())
                        && frame.requireDetected(hold.points(), IL_SLOT).met();
        FringeChanged fringe =
                new FringeChanged(section.id(), frame.box(), Aspects.shownAt(frame, passage.home()), clear);
        if (!fringe.equals(frame.state().fringe(section.id(), frame.box()))) {
            return List.of(frame.tellAcross(section, fringe));
        }
        if (hold != null && hold.hasSeen(Arrival.LEFT_REAR) && frame.areClear(passage.approach())) {
            if (!hold.hasSeen(Arrival.BERTH_OCCUPIED)
                    && !Procedures.ALL.suspendWatch(frame, section.id())
                    && !Procedures.ALL.mayMoveUnsignalled(frame, section.id())) {
                // It has left the other box's track circuits, and has never reached this one's berth.
                return List.of(TrackOccupation.lose(passage.berth()));
            }
            return List.of(Effect.log(new ClearingPointFreed(section.id(), hold.movement()), IL_SLOT));
        }
        return !section.slotted() && hold == null && canGive(frame, section).met() ? give(frame, section) : List.of();
    }
}
