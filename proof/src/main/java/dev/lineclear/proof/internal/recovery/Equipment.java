package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.command.BlockCommand.OpenBox;
import dev.lineclear.model.command.BlockCommand.TakeStaff;
import dev.lineclear.model.command.InterlockingCommand.CancelDescription;
import dev.lineclear.model.command.InterlockingCommand.Collar;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WindWelwynRelease;
import dev.lineclear.model.command.InterlockingCommand.WorkAutomatically;
import dev.lineclear.model.command.InterlockingCommand.WorkGroundFrame;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.event.InterlockingEvent.Collared;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts back what people have left out of its usual state, where that takes nothing from any train. */
final class Equipment {
    private final Boxes boxes;
    private final Layout layout;

    Equipment(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
    }

    void restore() {
        for (BoxId box : boxes.all()) {
            if (boxes.railway().block(box).isClosed(box)) {
                boxes.give(box, new OpenBox());
            }
            boxes.frame(box)
                    .reminders()
                    .all(Collared.class)
                    .forEach(collar ->
                            boxes.give(box, new Collar(collar.signal(), collar.points(), collar.route(), false, null)));
            layout.sectionsAt(box).forEach(section -> section(box, section));
            layout.signalsAt(box).stream().filter(Signal::isStop).forEach(this::signal);
            layout.pointsAt(box).forEach(this::groundFrame);
        }
    }

    private void section(BoxId box, Section section) {
        if (boxes.railway().block(box).oneTrain().branch(section.id()).lentTo() != null) {
            boxes.give(box, new TakeStaff(section.id(), null));
        }
        if (boxes.frame(box).state().welwyn().containsKey(section.id()) && boxes.isEmpty(section)) {
            boxes.give(box, new WindWelwynRelease(section.id()));
        }
    }

    private void signal(Signal signal) {
        Frame frame = boxes.frame(signal.box());
        if (signal.working().isAutomatic() && !frame.worksAutomatically(signal)) {
            boxes.give(signal.box(), new WorkSignal(signal.id(), Lever.OFF));
        } else if (signal.working() == Signal.Working.SEMI_AUTOMATIC && frame.worksAutomatically(signal)) {
            boxes.give(signal.box(), new WorkAutomatically(signal.id(), false));
        }
        CircuitId berth = layout.berthOf(signal.id());
        Headcode shown = frame.state().descriptions().get(berth);
        List<Train> there = boxes.trains().stream()
                .filter(train -> train.body().path().stream()
                        .anyMatch(heading ->
                                berth.equals(layout.graph().track(heading).circuit())))
                .toList();
        Optional<Train> first = there.stream()
                .filter(train -> train.body().front().equals(signal.heading())
                        && !train.condition().has(Trouble.DRIVERLESS))
                .max(Comparator.comparingDouble(train -> train.body().frontMetres()));
        if (first.isPresent()
                && !first.get().headcode().equals(shown)
                && there.stream()
                        .allMatch(train -> train.body().front().direction()
                                        == signal.heading().direction()
                                || !train.headcode().equals(shown))) {
            boxes.give(signal.box(), new Interpose(signal.id(), first.get().headcode()));
        } else if (shown != null
                && there.stream().noneMatch(train -> train.headcode().equals(shown))
                && !isComing(shown, signal)) {
            boxes.give(signal.box(), new CancelDescription(signal.id()));
        }
    }

    private boolean isComing(Headcode headcode, Signal signal) {
        return boxes.trains().stream()
                .anyMatch(train -> train.headcode().equals(headcode)
                        && layout.routes().stream()
                                .anyMatch(route -> signal.id().equals(route.exit())
                                        && route.path().contains(train.body().front())));
    }

    private void groundFrame(Points points) {
        if (boxes.frame(points.box()).state().points(points.id()).released()
                && boxes.setPoints(points.box(), Map.of(points.id(), Lie.NORMAL))) {
            boxes.give(points.box(), new WorkGroundFrame(points.id(), Grant.NORMAL));
        }
    }
}
