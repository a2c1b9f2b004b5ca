package dev.lineclear.proof.internal.recovery;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.AuthoriseEmergency;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Permits;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sends a train up to vehicles that have no driver, and has it couple to them. */
final class VehicleRecovery {
    private final Boxes boxes;
    private final Layout layout;

    VehicleRecovery(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
    }

    List<RecoveryStep> ways() {
        List<RecoveryStep> ways = new ArrayList<>();
        for (Train vehicles : boxes.trains()) {
            if (!vehicles.wrecked() && vehicles.condition().isImmobile()) {
                addWays(vehicles, ways);
            }
        }
        return ways;
    }

    private void addWays(Train vehicles, List<RecoveryStep> ways) {
        String name = "fetch " + vehicles.id();
        List<Route> over = layout.routes().stream()
                .filter(route -> Removals.leadsTo(boxes, route, vehicles)
                        && layout.signal(route.entry()).form() != Signal.Form.NONE)
                .toList();
        for (Train train : boxes.trains()) {
            for (Route route : train.wrecked() || train.condition().isImmobile() ? List.<Route>of() : over) {
                for (Direction way : Boxes.isOn(train, route)
                        ? List.of(
                                route.last().direction(),
                                route.last().direction().opposite())
                        : List.<Direction>of()) {
                    ways.add(new RecoveryStep(
                            name + " with " + train.headcode() + " " + way + " along " + route.id(),
                            () -> byDrawingUp(vehicles, train, route, way)));
                }
            }
        }
        layout.routes().stream()
                .filter(route -> route.section() == null
                        && !over.contains(route)
                        && vehicles.body()
                                .front()
                                .track()
                                .equals(layout.signal(route.entry()).heading().track()))
                .forEach(route -> ways.add(
                        new RecoveryStep(name + " from beyond " + route.id(), () -> fromTheFront(vehicles, route))));
        Set<Section> sections = new LinkedHashSet<>();
        for (Route route : over) {
            if (route.section() == null) {
                ways.add(new RecoveryStep(name + " by calling on over " + route.id(), () -> callOn(vehicles, route)));
                ways.add(new RecoveryStep(
                        name + " from the front over " + route.id(), () -> fromTheFront(vehicles, route)));
                layout.sectionEndingAt(route.entry()).ifPresent(sections::add);
            } else {
                sections.add(layout.section(route.section()));
            }
        }
        for (Section section : sections) {
            for (Route route : layout.routesInto(section)) {
                ways.add(new RecoveryStep(name + " over " + route.id(), () -> fromSignal(vehicles, section, route)));
            }
            for (Passage passage : boxes.isIn(vehicles, section) ? section.passages() : List.<Passage>of()) {
                layout.routesFrom(passage.home())
                        .forEach(route -> ways.add(new RecoveryStep(
                                name + " back over " + route.id(), () -> bySettingBack(vehicles, section, route))));
            }
        }
    }

    /** The train that stands first at a signal, or else an engine that is brought there. */
    private Optional<Train> trainAt(SignalId signal) {
        Heading stand = layout.signal(signal).heading();
        return boxes.trains().stream()
                .filter(train -> !train.condition().isImmobile()
                        && (train.body().front().equals(stand)
                                || (train.body().front().equals(stand.reversed())
                                        && layout.isStandingRoom(layout.berthOf(signal)))))
                .max(Comparator.comparingDouble(train -> train.body().frontMetres()))
                .or(() -> new LightEngines(boxes).bringTo(signal));
    }

    private boolean callOn(Train vehicles, Route route) {
        BoxId box = route.box();
        Train engine = boxes.setPoints(box, route.allPoints(ClearingPoint.NONE))
                ? trainAt(route.entry()).orElse(null)
                : null;
        if (engine == null) {
            return false;
        }
        new Authorities(boxes).takeBack();
        boxes.setPoints(box, route.allPoints(ClearingPoint.NONE));
        boxes.give(box, new Interpose(route.entry(), engine.headcode()));
        boxes.tell(box, vehicles, Instruction.STAY, null);
        boxes.give(box, new AuthoriseEmergency(engine.headcode(), route.entry()));
        return boxes.give(box, new CallOn(engine.headcode(), route.entry(), Sharing.ASSISTING, null, null))
                && couple(box, engine, vehicles);
    }

    private boolean byDrawingUp(Train vehicles, Train train, Route route, Direction way) {
        BoxId box = route.box();
        boxes.tell(box, vehicles, Instruction.STAY, null);
        boxes.tell(box, train, Instruction.STAY, null);
        boxes.give(box, new AuthoriseEmergency(train.headcode(), route.entry()));
        return boxes.tell(box, train, Instruction.PROCEED, way) && couple(box, train, vehicles);
    }

    private boolean fromSignal(Train vehicles, Section section, Route route) {
        BoxId box = route.box();
        Direction direction = route.last().direction();
        // Vehicles that foul the clearing point keep a train from being signalled up to the home.
        Route inward = Stream.ofNullable(route.exit())
                .flatMap(home -> layout.routesFrom(home).stream())
                .filter(beyond -> Boxes.isOn(vehicles, beyond))
                .findFirst()
                .orElse(null);
        Train engine = (inward != null || boxes.isIn(vehicles, section))
                ? trainAt(route.entry()).orElse(null)
                : null;
        if (engine == null
                || !permit(
                        vehicles,
                        section,
                        engine,
                        direction,
                        section.method().isOutAndBack() ? direction.opposite() : direction)) {
            return false;
        }
        boxes.setPoints(box, route.allPoints(ClearingPoint.NONE));
        boxes.give(box, new Interpose(route.entry(), engine.headcode()));
        if (!boxes.give(box, new AuthorisePast(route.entry(), engine.headcode()))) {
            return false;
        }
        boxes.settle();
        return (inward == null || boxes.isIn(vehicles, section))
                ? couple(box, engine, vehicles)
                : callOn(vehicles, inward);
    }

    private boolean bySettingBack(Train vehicles, Section section, Route route) {
        if (route.exit() == null || route.section() != null) {
            return false;
        }
        SignalId exit = route.exit();
        Train engine = trainAt(exit).orElse(null);
        Direction way = route.last().direction();
        if (engine == null
                || !permit(vehicles, section, engine, way.opposite(), way)
                || !boxes.setPoints(route.box(), route.points())
                || !boxes.give(route.box(), new SetBack(engine.headcode(), route.entry()))) {
            return false;
        }
        boolean moved = couple(route.box(), engine, vehicles);
        return outOfFarEnd(vehicles, section, engine) || moved;
    }

    /** Vehicles that have not reached the section are beyond its other end. */
    private boolean outOfFarEnd(Train vehicles, Section section, Train engine) {
        for (Route route : layout.routesInto(section)) {
            if (boxes.find(vehicles).isPresent() && Removals.leadsTo(boxes, route, vehicles)) {
                boxes.tell(route.box(), vehicles, Instruction.STAY, null);
                if (boxes.give(route.box(), new SetBack(engine.headcode(), route.entry()))) {
                    return couple(route.box(), engine, vehicles);
                }
            }
        }
        return false;
    }

    private boolean permit(Train vehicles, Section section, Train engine, Direction direction, Direction out) {
        BoxId box = section.sender(direction);
        new Authorities(boxes).takeBack();
        if (purpose(box, section).isEmpty() || isLeftByPermitTrain(vehicles, box, section)) {
            CircuitId beyond = boxes.isIn(vehicles, section)
                    ? null
                    : layout.graph().track(vehicles.body().front()).circuit();
            boxes.give(
                    beyond == null ? box : layout.circuit(beyond).box(),
                    Declare.of(
                            section.id(),
                            vehicles.condition().has(Trouble.DRIVERLESS)
                                    ? IncidentKind.TRAIN_DIVIDED
                                    : IncidentKind.TRAIN_FAILED,
                            new Particulars(
                                    vehicles.headcode(),
                                    "on " + vehicles.body().front().track(),
                                    section.isWorked(out) ? out : out.opposite(),
                                    beyond,
                                    null,
                                    null)));
        }
        boxes.tell(box, vehicles, Instruction.STAY, null);
        boxes.trains().stream()
                .filter(other -> other.id() != engine.id() && boxes.isIn(other, section))
                .forEach(other -> boxes.tell(box, other, Instruction.STAY, null));
        new IncidentSteps(boxes).answerAll();
        return purpose(box, section)
                .filter(purpose -> boxes.permit(
                        new AskPermit(section.id(), engine.headcode(), purpose, direction, out, null, null)))
                .isPresent();
    }

    /** A train that came in without its rear is reported out only once that has an incident of its own. */
    private boolean isLeftByPermitTrain(Train vehicles, BoxId box, Section section) {
        return vehicles.condition().has(Trouble.DRIVERLESS)
                && Permits.in(boxes.frame(box), section.id()).stream()
                        .anyMatch(permit -> permit.stage() == PermitStage.ENTERED
                                && !permit.terms().purpose().isAssistance());
    }

    private Optional<Purpose> purpose(BoxId box, Section section) {
        return Case.in(boxes.frame(box), section.id()).stream()
                .flatMap(incident -> incident.assistance().stream())
                .max(Comparator.naturalOrder());
    }

    private boolean couple(BoxId box, Train engine, Train vehicles) {
        boolean told = boxes.tell(box, engine, Instruction.COUPLE, null);
        boxes.settle();
        if (!told) {
            // One that has a permit is told only once it has gone in.
            boxes.tell(box, engine, Instruction.COUPLE, null);
            boxes.settle();
        }
        return boxes.find(vehicles).isEmpty()
                || boxes.find(engine)
                        .filter(now -> now.body().equals(engine.body()))
                        .isEmpty();
    }

    private boolean fromTheFront(Train vehicles, Route route) {
        SignalId exit = route.exit();
        BoxId box = route.box();
        if (exit == null
                || vehicles.body().path().stream()
                        .anyMatch(heading -> heading.track().equals(route.last().track()))) {
            return false;
        }
        boxes.tell(box, vehicles, Instruction.STAY, null);
        boxes.give(box, new WorkSignal(route.entry(), Lever.ON));
        boxes.settle();
        Train engine = trainAt(exit).orElse(null);
        if (engine == null) {
            return false;
        }
        boxes.setPoints(box, route.points());
        boxes.give(box, new Interpose(exit, engine.headcode()));
        boxes.give(box, new AuthoriseEmergency(engine.headcode(), route.entry()));
        return boxes.give(box, new SetBack(engine.headcode(), route.entry())) && couple(box, engine, vehicles);
    }
}
