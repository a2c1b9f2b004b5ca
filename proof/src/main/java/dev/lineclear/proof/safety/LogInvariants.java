package dev.lineclear.proof.safety;

import dev.lineclear.model.Copies;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.StaffHanded;
import dev.lineclear.model.event.BlockEvent.StaffLent;
import dev.lineclear.model.event.BlockEvent.StaffTaken;
import dev.lineclear.model.event.InterlockingEvent.ReleaseChanged;
import dev.lineclear.model.event.InterlockingEvent.ReleaseStage;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.event.ProcedureEvent.StaffReplaced;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Optional;

/** Checks the invariants that can be read from the logs, and keeps what they need of the entries so far. */
public record LogInvariants(List<Use> used, List<SectionId> staffsOut) {
    public static final LogInvariants START = new LogInvariants(List.of(), List.of());

    public record Use(NodeId holder, SectionId section, long movement) {}

    public static boolean concern(Event event) {
        return event instanceof Collided
                || event instanceof Derailed
                || event instanceof StaffHanded
                || event instanceof StaffLent
                || event instanceof StaffTaken
                || event instanceof StaffReplaced
                || use(NodeId.WORLD, event).isPresent();
    }

    public Optional<Violation> check(NodeId node, Event event) {
        if (event instanceof Collided collision) {
            return broken(
                    Violation.Invariant.NO_COLLISION,
                    collision.train() + " has hit " + collision.other() + " on " + collision.track());
        }
        if (event instanceof Derailed derailment) {
            return broken(
                    Violation.Invariant.POINTS_STAY_UNDER_TRAINS,
                    derailment.train() + " is off the rails at " + derailment.points());
        }
        if ((event instanceof StaffHanded || event instanceof StaffLent)
                && staffsOut.contains(((MovementEvent) event).section())) {
            return broken(
                    Violation.Invariant.ONE_HOLDER_FOR_A_STAFF,
                    "the staff for " + ((MovementEvent) event).section() + " has been given out while it was out");
        }
        return use(node, event)
                .filter(used::contains)
                .flatMap(again -> broken(
                        Violation.Invariant.A_GRANT_SERVES_ONCE,
                        "movement " + again.movement() + " of " + again.section() + " has admitted two trains"));
    }

    public LogInvariants after(NodeId node, Event event) {
        if (event instanceof StaffHanded || event instanceof StaffLent) {
            return new LogInvariants(used, Copies.plus(staffsOut, ((MovementEvent) event).section()));
        }
        if (event instanceof StaffReplaced replaced) {
            return new LogInvariants(used, Copies.minus(staffsOut, replaced.section()::equals));
        }
        if (event instanceof StaffTaken staff) {
            return new LogInvariants(used, Copies.minus(staffsOut, staff.section()::equals));
        }
        return use(node, event)
                .map(use -> new LogInvariants(Copies.plus(used, use), staffsOut))
                .orElse(this);
    }

    private static Optional<Use> use(NodeId node, Event event) {
        return event instanceof ReleaseChanged release && release.stage() == ReleaseStage.USED
                ? Optional.of(
                        new Use(node, release.section(), release.movement().number()))
                : Optional.empty();
    }

    private static Optional<Violation> broken(Violation.Invariant invariant, String detail) {
        return Optional.of(new Violation(invariant, detail));
    }
}
