package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.InterlockingEvent.TrainRemoved;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.ObstructionStruck;
import dev.lineclear.model.event.WorldEvent.TrainInPlace;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.plan.Stands;
import dev.lineclear.simulator.timetable.Stock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** Puts trains on, moves them, takes them off, and finds any two that are in the same place. */
final class Traffic {
    private record Covered(int train, Body.Span span) {}

    private Traffic() {}

    static void place(WorldUpdate update, TrainPlaced placed) {
        WorldState state = update.state();
        Optional<Roster> roster = Optional.ofNullable(placed.roster())
                .filter(number -> !state.placed().includes(number))
                .flatMap(update.plan()::roster)
                .filter(planned -> planned.signal().equals(placed.signal())
                        && planned.stock().lengthMetres() == placed.lengthMetres());
        Heading stand = update.layout().signal(placed.signal()).heading();
        Position front = roster.map(planned -> planned.first().planned())
                .orElse(new Position(
                        stand, Math.max(0, update.graph().track(stand).metres() - Stands.SHORT_METRES)));
        Integer number = roster.isPresent() ? placed.roster() : null;
        Train train = Train.placed(
                state.placed().trains() + 1,
                placed.train(),
                number,
                roster.map(Roster::stock).orElse(Stock.of(placed.train(), placed.lengthMetres(), null)),
                Body.standingAt(front, placed.lengthMetres(), update.graph()),
                update.now());
        // The interlocking counted the track occupied when it allowed the train, so only the train is reported.
        update.tell(update.layout().signal(placed.signal()).box(), new TrainInPlace(placed.trackCircuit()));
        update.change(state.withPlaced(state.placed().and(number))
                .withTrains(Copies.plus(state.trains(), train))
                .withOccupied(Copies.plus(
                        Copies.minus(state.occupied(), placed.trackCircuit()::equals), placed.trackCircuit())));
    }

    static void remove(WorldUpdate update, TrainRemoved removed) {
        Predicate<Train> there = train -> train.standingOn(update.graph()).equals(Optional.of(removed.trackCircuit()));
        // A box may be waiting for it to come out of a section that it never reached.
        update.state().trains().stream()
                .filter(there.and(train -> train.errands().stream()
                        .anyMatch(errand -> errand.told().section() != null)))
                .forEach(train -> Reports.removed(new DrivingContext(update, train)));
        takeOff(update, there);
    }

    static void takeOff(WorldUpdate update, Predicate<Train> wanted) {
        update.state().trains().stream().filter(wanted).forEach(train -> {
            CabRadio.end(update, train.id(), train.cab().contact());
            Reports.gone(update, train, null);
        });
        update.change(update.state().withTrains(Copies.minus(update.state().trains(), wanted)));
        Lineside.detectTrains(update);
    }

    static void move(WorldUpdate update) {
        List<Train> trains = AllDrivers.drive(update);
        BitSet taken = new BitSet();
        BitSet shared = new BitSet();
        for (Train moved : trains) {
            forEachTrack(update, moved, track -> (taken.get(track) ? shared : taken).set(track));
        }
        if (!shared.isEmpty()) {
            findCollisions(update, trains, shared);
        }
        findObstructionsStruck(update, trains);
        update.change(update.state().withTrains(trains));
        Coupling.attend(update);
    }

    private static void findObstructionsStruck(WorldUpdate update, List<Train> trains) {
        EquipmentFaults.obstructed(update.state()).forEach(section -> {
            Body.Span obstruction = EquipmentFaults.middleOf(update.layout(), section);
            trains.replaceAll(train -> {
                if (train.speed() == 0
                        || covered(train, update.graph()).stream()
                                .noneMatch(span ->
                                        span.track().equals(obstruction.track()) && span.overlaps(obstruction))) {
                    return train;
                }
                update.log(new ObstructionStruck(train.headcode(), section));
                return train.wreck();
            });
        });
    }

    /** The number of each track that a train stands on, or crosses on the level. */
    private static void forEachTrack(WorldUpdate update, Train train, IntConsumer action) {
        List<Heading> path = train.body().path();
        for (int index = 0; index < path.size(); index++) {
            Reach reach = update.reach(path.get(index));
            action.accept(reach.trackNumber());
            TrackId crossed = reach.crosses();
            if (crossed != null) {
                action.accept(update.plan().road().numberOf(crossed));
            }
        }
    }

    /** Two trains can meet only on a track that is {@code shared}. */
    private static void findCollisions(WorldUpdate update, List<Train> trains, BitSet shared) {
        Map<TrackId, List<Covered>> byTrack = new HashMap<>();
        for (int i = 0; i < trains.size(); i++) {
            Train train = trains.get(i);
            for (Body.Span span : covered(train, update.graph())) {
                if (!shared.get(update.plan().road().numberOf(span.track()))) {
                    continue;
                }

                List<Covered> here = byTrack.computeIfAbsent(span.track(), track -> new ArrayList<>(2));
                for (Covered other : here) {
                    if (other.train() != i
                            && other.span().overlaps(span)
                            && !(trains.get(i).wrecked()
                                    && trains.get(other.train()).wrecked())) {
                        update.log(new Collided(
                                train.headcode(), trains.get(other.train()).headcode(), span.track()));
                        trains.set(i, train.wreck());
                        trains.set(other.train(), trains.get(other.train()).wreck());
                    }
                }
                here.add(new Covered(i, span));
            }
        }
    }

    /** A train on a flat crossing is also in the way of the track that it crosses. */
    private static List<Body.Span> covered(Train train, TrackGraph graph) {
        List<Body.Span> spans = train.body().spans(train.stock().lengthMetres(), graph);
        for (Heading heading : train.body().path()) {
            TrackId crossed = graph.track(heading).crosses();
            if (crossed != null) {
                spans.add(new Body.Span(crossed, 0, graph.track(crossed).metres()));
            }
        }
        return spans;
    }
}
