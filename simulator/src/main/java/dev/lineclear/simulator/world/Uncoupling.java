package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import dev.lineclear.model.event.ProcedureEvent.Dividing;
import dev.lineclear.model.event.ProcedureEvent.NotDivided;
import dev.lineclear.model.event.WorldEvent.TrainDivided;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.internal.ways.Itineraries;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parts a standing train into two, each with a driver, when a box has allowed it. */
final class Uncoupling {
    static final int LEAST_METRES = 5;
    private static final int UNCOUPLING_SECONDS = 60;

    /** Keeps the two from counting as being in the same place. */
    private static final int GAP_METRES = 1;

    private Uncoupling() {}

    static void divide(WorldUpdate update, Dividing order) {
        List<Train> there = update.state().trains().stream()
                .filter(train -> train.body().path().stream()
                        .anyMatch(heading -> order.trackCircuit()
                                .equals(update.graph().track(heading).circuit())))
                .toList();
        String why = there.size() == 1 ? whyNot(update, there.get(0), order) : "it is not there by itself";
        if (why == null) {
            part(update, there.get(0), order);
        } else {
            update.tell(
                    update.layout().circuit(order.trackCircuit()).box(),
                    new NotDivided(order.train(), order.trackCircuit(), why));
        }
    }

    private static @Nullable String whyNot(WorldUpdate update, Train train, Dividing order) {
        TrackGraph graph = update.graph();
        if (!train.headcode().equals(order.train())) {
            return "the train there is " + train.headcode();
        } else if (train.speed() > 0
                || train.wrecked()
                || !train.isOrdinary()
                || train.cab().authority().toldToPass() != null) {
            return "it is not standing ready";
        } else if (train.body().within(graph).isEmpty()
                || train.body().frontMetres() + GAP_METRES
                        > graph.track(train.body().front()).metres()) {
            return "it is not wholly on " + order.trackCircuit();
        }
        int metres = train.stock().lengthMetres();
        return metres - order.metres() < LEAST_METRES ? "it is only " + metres + " m long" : null;
    }

    private static void part(WorldUpdate update, Train train, Dividing order) {
        TrackGraph graph = update.graph();
        Signal signal =
                update.layout().signal(update.layout().route(order.route()).entry());
        boolean facing =
                update.plan().pathfinder().toStand(train.body().front()).contains(signal.heading());
        boolean portionLeads = order.nearer() == facing;
        int whole = train.stock().lengthMetres();
        int leading = portionLeads ? order.metres() : whole - order.metres();
        Body front = new Body(train.body().path(), train.body().frontMetres() + GAP_METRES).trimmed(leading, graph);
        Body rear = train.body().behind(leading, graph).trimmed(whole - leading, graph);

        DrivingContext kept = new DrivingContext(update, train);
        kept.stock = train.stock().ofLength(whole - order.metres());
        kept.body = portionLeads ? rear : front;
        WorldState state = update.state();
        Optional<Itineraries.Point> booked = BookedChanges.portion(kept, order.portion());
        Integer roster = booked.map(Itineraries.Point::roster).orElse(null);
        DrivingContext detached = new DrivingContext(
                update,
                Train.placed(
                        state.placed().trains() + 1,
                        order.portion(),
                        roster,
                        train.stock().ofLength(order.metres()),
                        portionLeads ? front : rear,
                        update.now()));
        booked.ifPresent(start -> BookedChanges.divided(kept, detached, start));
        // The signal ahead is not the rear driver's while the other part stands between.
        (portionLeads ? kept : detached).onSight = true;
        for (DrivingContext cab : List.of(kept, detached)) {
            cab.forgetSignals();
            cab.waitUntil = cab.waitUntil.latest(update.now().plus(UNCOUPLING_SECONDS));
        }
        update.log(new TrainDivided(train.headcode(), order.portion()));
        update.change(state.withPlaced(state.placed().and(Objects.equals(roster, train.roster()) ? null : roster))
                .withTrains(Copies.plus(state.withTrain(kept.after()).trains(), detached.after())));
    }
}
