package dev.lineclear.simulator.signaller;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.MovePoints;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.PointsLevers;
import dev.lineclear.rules.interlocking.SignalLevers;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What one box could usefully do next, gathered in order of urgency. */
final class BoxWork {
    private final Panorama view;
    private final Frame frame;
    private final Supplier<Regulator> regulator;
    private final List<Move> moves = new ArrayList<>();

    BoxWork(Panorama view, BoxId box, Supplier<Regulator> regulator) {
        this.view = view;
        this.regulator = regulator;
        frame = view.frame(box);
    }

    Panorama view() {
        return view;
    }

    Frame frame() {
        return frame;
    }

    BoxId box() {
        return frame.box();
    }

    Regulator regulator() {
        return regulator.get();
    }

    List<Move> moves() {
        return moves;
    }

    void give(Command command) {
        moves.add(Move.of(box(), command));
    }

    /** Gives a command that sends a train on, if that leaves every train a way to finish. */
    void grant(Want want, Command command) {
        Train train = want.train();
        if (train == null) {
            give(command);
        } else if (regulator().allows(train, want.route())) {
            moves.add(Move.of(box(), command)
                    .granting(new Move.Grant(train.id(), want.route().id())));
        }
    }

    /** Sets the points for a route, and then pulls its signal. */
    void clear(Want want) {
        Route route = want.route();
        if (frame.state().signal(route.entry()).off()
                || !SignalLevers.isFree(frame, route).met()) {
            return;
        }
        if (SignalLevers.canPull(frame, route).met()) {
            grant(want, new WorkSignal(route.entry(), Lever.OFF));
        } else {
            pointsFor(route.points()).ifPresent(points -> grant(want, points));
        }
    }

    /** The next points to move, if all that need to are free. */
    Optional<Command> pointsFor(Map<PointsId, Lie> needed) {
        List<Map.Entry<PointsId, Lie>> wrong = needed.entrySet().stream()
                .filter(points -> frame.state().points(points.getKey()).called() != points.getValue())
                .toList();
        return wrong.stream()
                        .allMatch(points ->
                                PointsLevers.areFree(frame, points.getKey()).met())
                ? wrong.stream().findFirst().map(points -> new MovePoints(points.getKey(), points.getValue()))
                : Optional.empty();
    }
}
