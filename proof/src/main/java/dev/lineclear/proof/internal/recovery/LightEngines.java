package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.PlaceTrain;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts on a locomotive for work that no train is left to do. */
final class LightEngines {
    private static final int METRES = 20;
    private static final Pattern NUMBERED = Pattern.compile("0Q[0-9]{2}");

    private final Boxes boxes;
    private final Layout layout;
    private final Pathfinder pathfinder;

    LightEngines(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
        pathfinder = new Pathfinder(layout);
    }

    /** A caution for the next driver ends only when one has been through. */
    List<RecoveryStep> forCautions() {
        return boxes.all().stream()
                .flatMap(box -> Case.all(boxes.frame(box)).stream())
                .filter(incident -> incident.kind() == IncidentKind.CAUTION_NEXT_TRAIN)
                .flatMap(incident -> layout.routesInto(incident.section()).stream())
                .distinct()
                .map(route -> new RecoveryStep(
                        "run an engine over " + route.id(),
                        () -> boxes.byHand(() -> {
                            new Authorities(boxes).takeBack();
                            return bringTo(route.entry())
                                    .filter(engine -> new TrainMoves(boxes).signal(engine, route))
                                    .isPresent();
                        })))
                .toList();
    }

    /** It is put on at the nearest place where that can be done, and signalled from there. */
    Optional<Train> bringTo(SignalId signal) {
        Deque<List<Route>> ways = new ArrayDeque<>(List.of(List.of()));
        Set<SignalId> seen = new HashSet<>();
        while (!ways.isEmpty()) {
            List<Route> way = ways.removeFirst();
            SignalId start = way.isEmpty() ? signal : way.get(0).entry();
            if (!seen.add(start)) {
                continue;
            }
            Optional<Train> engine = place(start);
            if (engine.isPresent()) {
                for (Route route : way) {
                    engine = engine.filter(
                                    train -> !isAt(train, route.entry()) || new TrainMoves(boxes).signal(train, route))
                            .flatMap(boxes::find);
                }
                return engine;
            }
            layout.routes().stream()
                    .filter(route -> leadsTo(route, start)
                            && boxes.trains().stream().noneMatch(train -> Boxes.isOn(train, route)))
                    .forEach(route -> ways.addLast(Copies.joined(List.of(route), way)));
        }
        return Optional.empty();
    }

    Optional<Train> place(SignalId signal) {
        Headcode headcode = new Headcode(String.format(
                Locale.ROOT, "0Q%02d", (boxes.railway().world().placed().trains() + 1) % 100));
        return layout.signal(signal).form() != Signal.Form.NONE
                        && layout.isStandingRoom(layout.berthOf(signal))
                        && boxes.give(layout.signal(signal).box(), new PlaceTrain(headcode, signal, METRES, null))
                ? Optional.of(boxes.trains().get(boxes.trains().size() - 1))
                : Optional.empty();
    }

    private boolean leadsTo(Route route, SignalId signal) {
        return signal.equals(route.exit())
                || pathfinder
                        .signalBehind(route.last())
                        .filter(behind -> behind.id().equals(signal))
                        .isPresent();
    }

    /** It may have run on already, over signals that work by themselves. */
    private boolean isAt(Train train, SignalId signal) {
        return train.body()
                .front()
                .track()
                .equals(layout.signal(signal).heading().track());
    }

    /** One engine is as good as another, so a standstill is no new one for having a fresh engine in it. */
    static String unnumbered(String words) {
        return NUMBERED.matcher(words).replaceAll("0Q");
    }
}
