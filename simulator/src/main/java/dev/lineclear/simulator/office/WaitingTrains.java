package dev.lineclear.simulator.office;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.runtime.internal.enquiry.WaitingTrain;
import dev.lineclear.simulator.internal.ways.Wait;
import dev.lineclear.simulator.signaller.AutomaticSignaller;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The trains that a box is keeping, and why, for a signaller who has nothing that he can do. */
final class WaitingTrains {
    /** A train that has stood for less may only be waiting for points to move. */
    private static final int LEAST_SECONDS = 20;

    private WaitingTrains() {}

    static List<WaitingTrain> at(BoxId box, EnquiryOffice.Window window, WorldState world) {
        RailwayTime now = window.view().time();
        List<Train> kept = world.trains().stream()
                .filter(train -> train.cab().standingSince() != null
                        && now.secondsSince(train.cab().standingSince()) >= LEAST_SECONDS
                        && concerns(
                                box,
                                window.plan().layout(),
                                train.body().front().track()))
                .sorted(Comparator.comparing(train -> requireNonNull(train.cab().standingSince())))
                .toList();
        if (kept.isEmpty()) {
            return List.of();
        }
        Map<Integer, Wait> waits =
                AutomaticSignaller.waitsOf(kept, window.plan(), window.outsideTrains(), window.view(), world, now);
        return kept.stream()
                .map(train -> new WaitingTrain(
                        train.headcode().text(),
                        requireNonNull(train.cab().standingSince()).text(),
                        requireNonNull(waits.get(train.id())).wants(),
                        requireNonNull(waits.get(train.id())).heldBy()))
                .toList();
    }

    /** It is on the box's track, in one of its sections, or next to go into one. */
    private static boolean concerns(BoxId box, Layout layout, TrackId track) {
        CircuitId circuit = layout.graph().track(track).circuit();
        return (circuit != null && layout.circuit(circuit).box().equals(box))
                || layout.sectionsAt(box).stream()
                        .anyMatch(section -> section.tracks().contains(track)
                                || layout.routesInto(section).stream()
                                        .anyMatch(route ->
                                                layout.berthOf(route.entry()).equals(circuit)));
    }
}
