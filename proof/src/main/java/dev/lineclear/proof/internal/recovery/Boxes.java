package dev.lineclear.proof.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.BlockCommand.SignOff;
import dev.lineclear.model.command.BlockCommand.SignOn;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.PermitAction;
import dev.lineclear.model.command.ProcedureCommand.WorkPermit;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the boxes, as one person would work them who could sign on at each. */
final class Boxes {
    private final Railway railway;
    private int done;

    Boxes(Railway railway) {
        this.railway = railway;
    }

    Railway railway() {
        return railway;
    }

    Layout layout() {
        return railway.layout();
    }

    List<BoxId> all() {
        return layout().boxes().stream().map(Box::id).toList();
    }

    static List<BoxId> endsOf(Section section) {
        return Stream.of(section.first().rear(), section.first().advance())
                .distinct()
                .toList();
    }

    Frame frame(BoxId box) {
        return railway.frame(box);
    }

    boolean give(BoxId box, Command command) {
        boolean given = !railway.isBroken() && railway.give(box, command);
        done += given ? 1 : 0;
        return given;
    }

    /** Whether any command of this work was carried out. */
    boolean anyDone(Runnable work) {
        int before = done;
        work.run();
        return done > before;
    }

    /** Keeps the automatic signaller from undoing one step of some work before the next is taken. */
    boolean byHand(BooleanSupplier work) {
        all().forEach(box -> railway.give(box, new SignOn()));
        boolean result = work.getAsBoolean();
        handBack();
        return result;
    }

    void handBack() {
        all().stream()
                .filter(box -> railway.block(box).signaller() != null)
                .forEach(box -> railway.give(box, new SignOff()));
    }

    /** Waits until the trains have stopped, and every timed release has run out. */
    void settle() {
        Standstill.awaitRest(railway);
    }

    boolean setPoints(BoxId box, Map<PointsId, Lie> needed) {
        needed.forEach((points, lie) -> {
            if (frame(box).state().points(points).called() != lie) {
                if (layout().points(points).groundFrame()) {
                    give(box, new WorkGroundFrame(points, Grant.GIVEN));
                }
                give(box, new MovePoints(points, lie));
            }
        });
        settle();
        return frame(box).areCalled(needed);
    }

    /** The same train, as it is now. */
    Optional<Train> find(Train train) {
        return railway.world().trains().stream()
                .filter(now -> now.id() == train.id())
                .findFirst();
    }

    List<Train> trains() {
        return railway.world().trains();
    }

    /** No train is in the section, or on its way into it. */
    boolean isEmpty(Section section) {
        return trains().stream()
                .flatMap(train -> train.body().path().stream())
                .noneMatch(heading -> section.tracks().contains(heading.track())
                        || layout().routesInto(section).stream()
                                .anyMatch(route -> route.path().contains(heading)));
    }

    boolean isIn(Train train, Section section) {
        return layout().routesInto(section).stream().anyMatch(route -> isOn(train, route))
                || train.body().path().stream()
                        .anyMatch(heading -> section.tracks().contains(heading.track()));
    }

    static boolean isOn(Train train, Route route) {
        return train.body().path().stream()
                .anyMatch(heading ->
                        route.path().contains(heading) || route.path().contains(heading.reversed()));
    }

    boolean tell(BoxId box, Train train, Instruction instruction, @Nullable Direction way) {
        return give(box, new Instruct(train.headcode(), instruction, way, null, train.id()));
    }

    /** Asks for a permit, gives it, and briefs the driver. */
    boolean permit(AskPermit ask) {
        Section section = layout().section(ask.section());
        BoxId box = section.sender(requireNonNull(ask.direction()));
        if (!give(box, ask)) {
            return false;
        }
        if (section.joinsTwoBoxes()) {
            give(section.across(box), new WorkPermit(section.id(), PermitAction.GIVE, ask.train(), null));
        }
        return give(box, new WorkPermit(section.id(), PermitAction.BRIEF, ask.train(), null));
    }

    boolean remove(Train train) {
        boolean removed = railway.remove(train);
        done += removed ? 1 : 0;
        return removed;
    }
}
