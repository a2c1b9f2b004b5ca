package dev.lineclear.proof.search;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Words;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.proof.safety.Ground;
import dev.lineclear.simulator.plan.Reach;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The ground in a search. It stands in for the simulated world, whose metres and seconds would give it no end.
 *
 * @param off the signals that show a proceed aspect
 * @param reversed the points that lie reverse
 */
record AbstractWorld(List<AbstractTrain> trains, Set<SignalId> off, Set<PointsId> reversed) {
    static final AbstractWorld EMPTY = new AbstractWorld(List.of(), Set.of(), Set.of());

    Lie lie(PointsId points) {
        return reversed.contains(points) ? Lie.REVERSE : Lie.NORMAL;
    }

    /** A driver here obeys signals and authorities, and takes no notice of a staff: the locks alone must keep him out. */
    static boolean mayPass(AbstractTrain train, Signal signal, Set<SignalId> off) {
        return signal.form() == Signal.Form.NONE
                || off.contains(signal.id())
                || train.authority().contains(signal.id())
                || signal.id().equals(train.cab().toldToPass());
    }

    /** A train that is setting back or faces the wrong way does not follow the signals, so only where it gets to is judged. */
    Ground ground(Layout layout) {
        return new Ground(
                layout,
                trains.stream()
                        .map(train -> new Ground.Body(
                                train.headcode().text(),
                                train.path(),
                                signal -> mayPass(train, layout.signal(signal), off),
                                false,
                                train.cab().isHeld()
                                        || train.cab().isTold(Instruction.SET_BACK)
                                        || Reach.isWrongWay(layout, train.front()),
                                false))
                        .toList(),
                points -> Optional.of(lie(points)));
    }

    /** Where each train is, in the words that a {@link Study} uses for its milestones. */
    Stream<String> facts() {
        Stream<String> places = trains.stream()
                .flatMap(train -> train.path().stream()
                        .map(heading -> train.headcode() + " faces " + Words.of(heading.direction()) + " on "
                                + heading.track()));
        return Stream.concat(
                places, trains.size() < Study.TRAINS ? Stream.of("the trains are coupled") : Stream.empty());
    }
}
