package dev.lineclear.proof.scenario;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.proof.internal.recovery.Railway;
import dev.lineclear.proof.internal.recovery.Recovery;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The stage as recovery works it: by ordinary commands that state nothing false, with the invariants still checked. */
final class Restoration implements Railway {
    private static final int LOOK_SECONDS = 8;

    private final Stage stage;

    private Restoration(Stage stage) {
        this.stage = stage;
    }

    static Optional<String> restore(Stage stage) {
        stage.mend();
        stage.layout().boxes().forEach(box -> stage.leaveToAutomatic(box.id()));
        return Recovery.run(new Restoration(stage));
    }

    @Override
    public Layout layout() {
        return stage.layout();
    }

    @Override
    public WorldState world() {
        return stage.world();
    }

    @Override
    public BlockState block(BoxId box) {
        return stage.block(box);
    }

    @Override
    public Frame frame(BoxId box) {
        return stage.frame(box);
    }

    @Override
    public RailwayTime now() {
        return stage.railway().time();
    }

    @Override
    public boolean give(BoxId box, Command command) {
        Actions.Action action = new Actions.Action(box, command);
        command.check(layout(), box);
        return Honesty.of(action, stage).filter(action::equals).isPresent()
                && isDone(stage.give(List.of(action)).get(0));
    }

    @Override
    public boolean remove(Train train) {
        Supplier<Optional<Answer>> answer = stage.railway()
                .send(
                        NodeId.WORLD.box(),
                        new FailTrain(train.headcode(), TrainFault.REMOVED, null, train.id()),
                        Recovery.ACTOR);
        stage.give(List.of());
        return isDone(answer.get());
    }

    private static boolean isDone(Optional<Answer> answer) {
        return answer.filter(heard -> heard.outcome() == Outcome.DONE).isPresent();
    }

    @Override
    public void passSecond() {
        stage.passSecond(now().seconds() % LOOK_SECONDS == 0);
    }

    @Override
    public boolean isBroken() {
        return stage.violation().isPresent();
    }
}
