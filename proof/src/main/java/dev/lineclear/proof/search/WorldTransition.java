package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Lie;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.LinesideReport;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.InterlockingEvent.AuthorityGiven;
import dev.lineclear.model.event.InterlockingEvent.AuthorityShortened;
import dev.lineclear.model.event.InterlockingEvent.PointsCalled;
import dev.lineclear.model.event.InterlockingEvent.ShorteningRequested;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.InterlockingEvent.TrainPlaced;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.event.WorldEvent.RadioSent;
import dev.lineclear.model.event.WorldEvent.TrainInPlace;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One change to the {@link AbstractWorld}, with the reports and the wrecks that come of it. */
final class WorldTransition {
    private final Layout layout;
    private final TrackGraph graph;
    private final AbstractWorld before;
    private final List<AbstractTrain> trains;
    private final Set<SignalId> off;
    private final Set<PointsId> reversed;
    private final List<Effect> effects = new ArrayList<>();

    WorldTransition(Layout layout, AbstractWorld before) {
        this.layout = layout;
        this.before = before;
        graph = layout.graph();
        trains = new ArrayList<>(before.trains());
        off = new HashSet<>(before.off());
        reversed = new HashSet<>(before.reversed());
    }

    Layout layout() {
        return layout;
    }

    /** News of any other kind changes nothing here, so it need not wait in a queue. */
    static boolean heeds(Event event) {
        if (event instanceof DriverInstructed told) {
            return AbstractInstructions.KNOWN.contains(told.instruction());
        }
        return Stream.of(
                        TrainPlaced.class,
                        SignalOff.class,
                        SignalOn.class,
                        PointsCalled.class,
                        AuthorisedPast.class,
                        AuthorityGiven.class,
                        AuthorityShortened.class,
                        ShorteningRequested.class)
                .anyMatch(type -> type.isInstance(event));
    }

    void hear(Event event) {
        if (event instanceof TrainPlaced placed) {
            trains.add(AbstractTrain.placed(
                    trains.size() + 1,
                    placed.train(),
                    layout.signal(placed.signal()).heading()));
            effects.add(Effect.send(
                    NodeId.interlocking(layout.signal(placed.signal()).box()),
                    new TrainInPlace(placed.trackCircuit())));
        } else if (event instanceof SignalOff cleared) {
            off.add(cleared.signal());
        } else if (event instanceof SignalOn on) {
            off.remove(on.signal());
            trains.replaceAll(
                    train -> new AbstractInstructions(this).signalReplaced(train.stoppingAt(on.signal()), on.signal()));
            report(layout.signal(on.signal()).box(), LinesideReport.atDanger(on.signal(), on.identity()));
        } else if (event instanceof PointsCalled called) {
            movePoints(layout.points(called.points()), called.position());
        } else if (event instanceof AuthorityGiven given) {
            change(
                    given.train(),
                    train -> endOfAuthority(train)
                                    .filter(end ->
                                            end.id().equals(given.markers().get(0)))
                                    .isPresent()
                            ? train.allowed(Stream.concat(train.authority().stream(), given.markers().stream())
                                            .toList())
                                    .having(train.reported(), null)
                            : train);
        } else if (event instanceof AuthorisedPast order) {
            change(
                    order.train(),
                    train -> new AbstractInstructions(this)
                            .authorisedPast(train, order.signal())
                            .orElse(train));
        } else if (event instanceof DriverInstructed told) {
            named(told.train())
                    .ifPresentOrElse(
                            train -> put(new AbstractInstructions(this).hear(train, told)),
                            () -> new DriverAnswers(this).noAnswer(told));
        } else if (event instanceof AuthorityShortened shortened) {
            change(shortened.train(), train -> train.stoppingAt(shortened.signal()));
        } else if (event instanceof ShorteningRequested request) {
            boolean agrees = trains.stream()
                    .anyMatch(train -> train.headcode().equals(request.train())
                            && train.authority().contains(request.signal()));
            change(request.train(), train -> train.stoppingAt(request.signal()));
            radio(
                    request.train(),
                    agrees ? RadioMessage.Says.SHORTENING_AGREED : RadioMessage.Says.SHORTENING_DECLINED,
                    request.signal());
        }
    }

    private void change(Headcode headcode, UnaryOperator<AbstractTrain> change) {
        trains.replaceAll(train -> train.headcode().equals(headcode) ? change.apply(train) : train);
    }

    private void movePoints(Points points, Lie lie) {
        for (AbstractTrain train : trains) {
            if (points.ends().stream()
                    .anyMatch(end -> end.tracks().stream().filter(train::isOn).count() > 1)) {
                effects.add(Effect.log(new Derailed(train.headcode(), points.id())));
            }
        }
        reversed.remove(points.id());
        if (lie == Lie.REVERSE) {
            reversed.add(points.id());
        }
        report(points.box(), LinesideReport.of(points.id(), LinesideReport.Detection.of(lie)));
    }

    /** Gives a train its turn, unless it has been coupled to the other. */
    void move(int which) {
        if (which < trains.size() && !new AbstractInstructions(this).couples(trains.get(which))) {
            new Driving(this).move(trains.get(which));
        }
    }

    /** A train fails, or is mended, and its driver says so. */
    void setFailed(Headcode headcode, boolean failed) {
        named(headcode).filter(train -> train.cab().failed() != failed).ifPresent(train -> {
            new DriverAnswers(this)
                    .condition(train.with(cab -> cab.failed(true)), failed ? Finding.FAILED : Finding.MENDED);
            put(train.with(cab -> cab.failed(failed)));
        });
    }

    private Optional<AbstractTrain> named(Headcode headcode) {
        return trains.stream()
                .filter(train -> train.headcode().equals(headcode))
                .findFirst();
    }

    Optional<AbstractTrain> otherThan(AbstractTrain one) {
        return trains.stream()
                .filter(train -> !train.headcode().equals(one.headcode()))
                .findFirst();
    }

    void put(AbstractTrain changed) {
        change(changed.headcode(), old -> changed);
    }

    void remove(AbstractTrain train) {
        trains.remove(train);
    }

    void log(Event accident) {
        effects.add(Effect.log(accident));
    }

    void tell(BoxId box, Event event) {
        effects.add(Effect.send(NodeId.interlocking(box), event));
    }

    boolean isOff(Signal signal) {
        return off.contains(signal.id());
    }

    boolean mayPass(AbstractTrain train, Signal signal) {
        return AbstractWorld.mayPass(train, signal, off);
    }

    /** A proceed aspect admits one train. */
    void takeAspect(Signal signal) {
        off.remove(signal.id());
    }

    Optional<Heading> onwards(Heading from) {
        return graph.beyond(from).stream()
                .filter(link ->
                        link.points() == null || reversed.contains(link.points()) == (link.lie() == Lie.REVERSE))
                .map(TrackGraph.Link::to)
                .findFirst();
    }

    Stream<Signal> signalsAhead(AbstractTrain train) {
        return Stream.iterate(Optional.of(train.front()), Optional::isPresent, at -> at.flatMap(this::onwards))
                .map(at -> graph.stopSignalAt(at.orElseThrow()))
                .filter(Objects::nonNull);
    }

    private Optional<Signal> endOfAuthority(AbstractTrain train) {
        return signalsAhead(train)
                .dropWhile(signal -> train.authority().contains(signal.id()))
                .findFirst();
    }

    /** Lets the drivers, the track circuits and the cab radios say what has changed. */
    Step finish() {
        trains.replaceAll(
                train -> trains.stream().anyMatch(train::sharesTrackWith) ? train : train.withOtherTrain(null));
        // After coupling, a driver says afresh where he stands only at his next turn.
        if (trains.size() >= before.trains().size()) {
            trains.replaceAll(new AbstractInstructions(this)::attend);
        }
        Set<CircuitId> was = occupied(before.trains());
        Set<CircuitId> now = occupied(trains);
        now.stream()
                .filter(circuit -> !was.contains(circuit))
                .forEach(circuit -> report(circuit, LinesideReport.Occupancy.OCCUPIED));
        was.stream()
                .filter(circuit -> !now.contains(circuit))
                .forEach(circuit -> report(circuit, LinesideReport.Occupancy.CLEAR));
        trains.replaceAll(this::keepInTouch);
        return new Step(
                new AbstractWorld(List.copyOf(trains), Set.copyOf(off), Set.copyOf(reversed)), List.copyOf(effects));
    }

    private AbstractTrain keepInTouch(AbstractTrain train) {
        Signal next = signalsAhead(train)
                .findFirst()
                .filter(signal -> signal.form().isMarker())
                .orElse(null);
        SignalId last = train.reported();
        boolean leaves = last != null
                && (next == null || !next.box().equals(layout.signal(last).box()));
        if (leaves) {
            radio(train.headcode(), RadioMessage.Says.END, requireNonNull(last));
        }
        if (next == null) {
            return train.having(null, null);
        }
        if (!next.id().equals(last)) {
            radio(train.headcode(), RadioMessage.Says.POSITION, next.id());
        }
        SignalId asked = leaves ? null : train.asked();
        SignalId end = endOfAuthority(train)
                .filter(signal -> signal.box().equals(next.box()))
                .map(Signal::id)
                .orElse(asked);
        if (end != null && !end.equals(asked)) {
            radio(train.headcode(), RadioMessage.Says.REQUEST, end);
        }
        return train.having(next.id(), end);
    }

    private Set<CircuitId> occupied(List<AbstractTrain> tokens) {
        return tokens.stream()
                .flatMap(train -> train.path().stream())
                .map(heading -> graph.track(heading).circuit())
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void radio(Headcode train, RadioMessage.Says says, SignalId marker) {
        effects.add(Effect.send(
                NodeId.interlocking(layout.signal(marker).box()),
                new RadioSent(new RadioMessage(train, says, marker))));
    }

    private void report(CircuitId circuit, LinesideReport.Occupancy occupancy) {
        report(layout.circuit(circuit).box(), LinesideReport.of(circuit, occupancy));
    }

    private void report(BoxId box, LinesideReport report) {
        tell(box, new LinesideReported(report));
    }
}
