package dev.lineclear.proof.search;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.WorldCommand.FailTrain;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Input;
import dev.lineclear.model.node.Node;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.runtime.json.Json;
import java.util.Set;
import java.util.stream.Collectors;

/** One thing that can happen at one node or on the ground, whatever its state. */
sealed interface SearchInput {

    /** A command that says some track is empty is given only while that is true. */
    record Given(String words, Command command, Set<TrackId> saysIsEmpty) implements SearchInput {}

    record Heard(NodeId from, Event event, boolean overdue) implements SearchInput {}

    record Ticked(RailwayTime until) implements SearchInput {}

    record Moved(int train) implements SearchInput {}

    default Step at(Node<?> node, Object state) {
        Input input = this instanceof Given given
                ? new Input.Ordered(Step.NOW, given.command(), "signaller")
                : this instanceof Heard heard
                        ? new Input.News(Step.NOW, heard.from(), heard.event(), heard.overdue())
                        : new Input.Tick(((Ticked) this).until(), Set.of());
        return Step.of(node, state, input);
    }

    default Step onGround(Layout layout, AbstractWorld world) {
        WorldTransition transition = new WorldTransition(layout, world);
        if (this instanceof Heard heard) {
            transition.hear(heard.event());
        } else if (this instanceof Given given) {
            FailTrain fault = trainFault(given);
            transition.setFailed(fault.train(), fault.fault() == TrainFault.FAILS);
        } else {
            transition.move(((Moved) this).train());
        }
        return transition.finish();
    }

    private static FailTrain trainFault(Given given) {
        if (given.command() instanceof FailTrain order
                && (order.fault() == TrainFault.FAILS || order.fault() == TrainFault.MENDED)) {
            return order;
        }
        throw new BadInput("a search cannot play " + BadInput.quote(given.words())
                + ": the only fault that it knows is a train that fails or is mended");
    }

    /** As a line of the path to a violation. */
    default String describe(NodeId node, AbstractWorld after) {
        if (this instanceof Heard heard) {
            return node + " hears from " + heard.from() + (heard.overdue() ? ", too late: " : ": ")
                    + Json.write(heard.event());
        }
        if (this instanceof Moved moved) {
            if (moved.train() >= after.trains().size()) {
                return "the trains are coupled";
            }
            AbstractTrain train = after.trains().get(moved.train());
            return train.headcode() + " is on "
                    + train.path().stream()
                            .map(heading -> heading.track().text())
                            .collect(Collectors.joining(" and "));
        }
        return this instanceof Given given ? given.words() : "time passes at " + node;
    }
}
