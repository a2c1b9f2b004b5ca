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

/**
 * A scenario's railway as recovery works it: by ordinary commands that state nothing false, with the invariants still
 * checked.
 */
final class ScenarioRecovery implements Railway {
    private static final int LOOK_SECONDS = 8;

    private final ScenarioContext context;

    private ScenarioRecovery(ScenarioContext context) {
        this.context = context;
    }

    static Optional<String> restore(ScenarioContext context) {
        context.mend();
        context.layout().boxes().forEach(box -> context.leaveToAutomatic(box.id()));
        return Recovery.run(new ScenarioRecovery(context));
    }

    @Override
    public Layout layout() {
        return context.layout();
    }

    @Override
    public WorldState world() {
        return context.world();
    }

    @Override
    public BlockState block(BoxId box) {
        return context.block(box);
    }

    @Override
    public Frame frame(BoxId box) {
        return context.frame(box);
    }

    @Override
    public RailwayTime now() {
        return context.railway().time();
    }

    @Override
    public boolean give(BoxId box, Command command) {
        Actions.Action action = new Actions.Action(box, command);
        command.check(layout(), box);
        return Honesty.of(action, context).filter(action::equals).isPresent()
                && isDone(context.give(List.of(action)).get(0));
    }

    @Override
    public boolean remove(Train train) {
        Supplier<Optional<Answer>> answer = context.railway()
                .send(
                        NodeId.WORLD.box(),
                        new FailTrain(train.headcode(), TrainFault.REMOVED, null, train.id()),
                        Recovery.ACTOR);
        context.give(List.of());
        return isDone(answer.get());
    }

    private static boolean isDone(Optional<Answer> answer) {
        return answer.filter(heard -> heard.outcome() == Outcome.DONE).isPresent();
    }

    @Override
    public void passSecond() {
        context.passSecond(now().seconds() % LOOK_SECONDS == 0);
    }

    @Override
    public boolean isBroken() {
        return context.violation().isPresent();
    }
}
