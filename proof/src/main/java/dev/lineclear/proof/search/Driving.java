package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Reach;
import java.util.List;
import java.util.Optional;

/** One move of one train. A driver on sight draws up to a train that is in his way, and any other runs into it. */
final class Driving {
    private final WorldTransition transition;
    private final TrackGraph graph;

    Driving(WorldTransition transition) {
        this.transition = transition;
        graph = transition.layout().graph();
    }

    /** Draws a train's tail up, or changes ends, or takes its front on to the next track. */
    void move(AbstractTrain train) {
        if (train.cab().isHeld()) {
            return;
        }
        if (train.path().size() > 1) {
            transition.put(train.on(List.of(train.front())));
        } else if (mustChangeEnds(train)) {
            transition.put(train.turned());
        } else if (mayGoOn(train)) {
            advance(train);
        }
    }

    /** He turns at the buffers, or for a signal behind him that is off and is no other train's. */
    private boolean mustChangeEnds(AbstractTrain train) {
        Heading front = train.front();
        if (train.cab().isTold(Instruction.SET_BACK)
                || train.cab().toldToPass() != null
                || train.otherLies() == train.direction().opposite()) {
            return false;
        }
        if (graph.beyond(front).isEmpty()) {
            return !graph.leavesLayout(front);
        }
        Signal behind = graph.stopSignalAt(front.reversed());
        Signal facing = graph.stopSignalAt(front);
        return behind != null && facing != null && transition.isOff(behind) && !transition.isOff(facing);
    }

    /** Whether the line ahead lets him leave the track that his front is on. */
    boolean mayGoOn(AbstractTrain train) {
        Heading front = train.front();
        if (graph.beyond(front).isEmpty() || (train.isBlocked() && train.cab().onSight())) {
            return false;
        }
        Signal signal = graph.stopSignalAt(front);
        return train.cab()
                .errand(Instruction.SET_BACK)
                .map(move -> graph.beyond(front).stream()
                        .anyMatch(
                                link -> requireNonNull(move.told().way()).path().contains(link.to())))
                .orElseGet(() -> !Reach.isWrongWay(transition.layout(), front)
                        && (signal == null || transition.mayPass(train, signal)));
    }

    private void advance(AbstractTrain train) {
        Heading front = train.front();
        Optional<AbstractTrain> other = transition.otherThan(train);
        Heading next = transition.onwards(front).orElse(null);
        if (train.isBlocked()) {
            transition.log(new Collided(train.headcode(), other.orElseThrow().headcode(), front.track()));
            return;
        }
        if (next == null) {
            transition.log(new Derailed(
                    train.headcode(), requireNonNull(graph.beyond(front).get(0).points())));
            return;
        }
        AbstractTrain moved = passSignal(train).on(List.of(front, next));
        AbstractTrain met = other.filter(each -> each.isOn(next.track())).orElse(null);
        if (met == null) {
            transition.put(moved);
            return;
        }
        if (!moved.cab().onSight()) {
            transition.log(new Collided(train.headcode(), met.headcode(), next.track()));
        }
        transition.put(moved.withOtherTrain(next.direction()));
        transition.put(met.withOtherTrain(next.direction().opposite()));
    }

    private AbstractTrain passSignal(AbstractTrain train) {
        Signal signal = graph.stopSignalAt(train.front());
        if (signal == null || signal.form() == Signal.Form.NONE || train.cab().isTold(Instruction.SET_BACK)) {
            return train;
        }
        transition.takeAspect(signal);
        return train.allowed(Copies.minus(train.authority(), signal.id()::equals))
                .with(cab -> cab.onSight(signal.id().equals(cab.toldToPass())).toPass(null));
    }
}
