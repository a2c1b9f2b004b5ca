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
    private final Play play;
    private final TrackGraph graph;

    Driving(Play play) {
        this.play = play;
        graph = play.layout().graph();
    }

    /** Draws a train's tail up, or changes ends, or takes its front on to the next track. */
    void move(Token train) {
        if (train.cab().isHeld()) {
            return;
        }
        if (train.path().size() > 1) {
            play.put(train.on(List.of(train.front())));
        } else if (mustChangeEnds(train)) {
            play.put(train.turned());
        } else if (mayGoOn(train)) {
            advance(train);
        }
    }

    /** He turns at the buffers, or for a signal behind him that is off and is no other train's. */
    private boolean mustChangeEnds(Token train) {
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
        return behind != null && facing != null && play.isOff(behind) && !play.isOff(facing);
    }

    /** Whether the line ahead lets him leave the track that his front is on. */
    boolean mayGoOn(Token train) {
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
                .orElseGet(() ->
                        !Reach.isWrongWay(play.layout(), front) && (signal == null || play.mayPass(train, signal)));
    }

    private void advance(Token train) {
        Heading front = train.front();
        Optional<Token> other = play.otherThan(train);
        Heading next = play.onwards(front).orElse(null);
        if (train.isBlocked()) {
            play.log(new Collided(train.headcode(), other.orElseThrow().headcode(), front.track()));
            return;
        }
        if (next == null) {
            play.log(new Derailed(
                    train.headcode(), requireNonNull(graph.beyond(front).get(0).points())));
            return;
        }
        Token moved = passSignal(train).on(List.of(front, next));
        Token met = other.filter(each -> each.isOn(next.track())).orElse(null);
        if (met == null) {
            play.put(moved);
            return;
        }
        if (!moved.cab().onSight()) {
            play.log(new Collided(train.headcode(), met.headcode(), next.track()));
        }
        play.put(moved.withOtherTrain(next.direction()));
        play.put(met.withOtherTrain(next.direction().opposite()));
    }

    private Token passSignal(Token train) {
        Signal signal = graph.stopSignalAt(train.front());
        if (signal == null || signal.form() == Signal.Form.NONE || train.cab().isTold(Instruction.SET_BACK)) {
            return train;
        }
        play.takeAspect(signal);
        return train.allowed(Copies.minus(train.authority(), signal.id()::equals))
                .with(cab -> cab.onSight(signal.id().equals(cab.toldToPass())).toPass(null));
    }
}
