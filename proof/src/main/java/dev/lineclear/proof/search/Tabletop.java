package dev.lineclear.proof.search;

import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.proof.safety.Ground;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The ground in a search. It stands in for the simulated world, whose metres and seconds would give it no end.
 *
 * @param off the signals that show a proceed aspect
 * @param reversed the points that lie reverse
 */
record Tabletop(List<Token> trains, Set<SignalId> off, Set<PointsId> reversed) {
    static final Tabletop EMPTY = new Tabletop(List.of(), Set.of(), Set.of());

    Lie lie(PointsId points) {
        return reversed.contains(points) ? Lie.REVERSE : Lie.NORMAL;
    }

    /** A driver here obeys signals and authorities, and takes no notice of a staff: the locks alone must keep him out. */
    boolean mayPass(Token train, Signal signal) {
        return signal.form() == Signal.Form.NONE
                || off.contains(signal.id())
                || train.authority().contains(signal.id());
    }

    Ground ground(Layout layout) {
        return new Ground(
                layout,
                trains.stream()
                        .map(train -> new Ground.Body(
                                train.headcode().text(),
                                train.path(),
                                signal -> mayPass(train, layout.signal(signal)),
                                false,
                                false,
                                false))
                        .toList(),
                points -> Optional.of(lie(points)));
    }
}
