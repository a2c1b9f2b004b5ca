package dev.lineclear.proof.internal.recovery;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.command.BlockCommand.Accept;
import dev.lineclear.model.command.BlockCommand.Acceptance;
import dev.lineclear.model.command.BlockCommand.HandStaff;
import dev.lineclear.model.command.BlockCommand.Offer;
import dev.lineclear.model.command.BlockCommand.TurnSwitch;
import dev.lineclear.model.command.InterlockingCommand.AuthorisePast;
import dev.lineclear.model.command.InterlockingCommand.Grant;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.InterlockingCommand.Lever;
import dev.lineclear.model.command.InterlockingCommand.WorkSignal;
import dev.lineclear.model.command.InterlockingCommand.WorkSlot;
import dev.lineclear.model.command.ProcedureCommand.AskPermit;
import dev.lineclear.model.command.ProcedureCommand.Declare;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Overruns;
import dev.lineclear.rules.procedure.internal.permit.PermitChecks;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.Trouble;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Moves, on the signaller's word, a train that has a driver and that no signal will be cleared for. */
final class TrainMoves {
    private final Boxes boxes;
    private final Layout layout;

    TrainMoves(Boxes boxes) {
        this.boxes = boxes;
        layout = boxes.layout();
    }

    private Stream<Train> drivable() {
        return boxes.trains().stream()
                .filter(train -> !train.wrecked() && !train.condition().isImmobile());
    }

    List<RecoveryStep> onwards() {
        return drivable()
                .filter(train ->
                        train.isTold(Instruction.STAY) || train.condition().has(Trouble.WITHOUT_AUTHORITY))
                .map(train -> remedy(train, "proceed", this::proceed))
                .toList();
    }

    List<RecoveryStep> pastSignals() {
        return drivable()
                .flatMap(train -> routesAhead(train).stream()
                        .map(route -> remedy(train, "take " + route.id(), now -> signal(now, route))))
                .toList();
    }

    List<RecoveryStep> backwards() {
        List<RecoveryStep> remedies = new ArrayList<>();
        drivable().forEach(train -> {
            remedies.add(remedy(train, "turn back", this::turnBack));
            remedies.add(remedy(train, "examine the line", this::examine));
            remedies.add(remedy(
                    train,
                    "turn and examine the line",
                    now -> drawUp(now, now.body().front().direction().opposite())
                            && boxes.find(now).filter(this::examine).isPresent()));
            for (Direction way : Direction.values()) {
                remedies.add(remedy(train, "draw up going " + way, now -> drawUp(now, way)));
            }
            for (Route route : layout.routes()) {
                if (layout.signal(route.entry()).form() != Signal.Form.NONE
                        && (Boxes.isOn(train, route)
                                || train.body()
                                        .front()
                                        .equals(layout.signal(route.entry())
                                                .heading()
                                                .reversed()))) {
                    remedies.add(remedy(train, "set back over " + route.id(), now -> setBack(now, route)));
                    remedies.add(remedy(train, "back out over " + route.id(), now -> backOut(now, route)));
                }
            }
        });
        return remedies;
    }

    /** An ERTMS train has no authority from the marker behind it until it has drawn up to that one. */
    List<RecoveryStep> outOfTheOtherEnd() {
        return drivable()
                .flatMap(train -> routesAhead(train).stream()
                        .filter(route ->
                                route.last().direction() != train.body().front().direction())
                        .map(route -> remedy(
                                train,
                                "turn and take " + route.id(),
                                now -> drawUp(now, route.last().direction())
                                        && boxes.find(now)
                                                .filter(turned -> signal(turned, route))
                                                .isPresent())))
                .toList();
    }

    private RecoveryStep remedy(Train train, String what, Predicate<Train> move) {
        return new RecoveryStep(
                train.headcode() + " on " + train.body().front().track() + " " + what,
                () -> boxes.find(train).filter(move).isPresent());
    }

    /** Those from the signal that it faces, and from any at the other end of its berth. */
    private List<Route> routesAhead(Train train) {
        Heading front = train.body().front();
        return Stream.of(front, front.reversed())
                .map(layout.graph()::stopSignalAt)
                .filter(Objects::nonNull)
                .filter(signal -> signal.form() != Signal.Form.NONE
                        && (signal.heading().equals(front) || layout.isStandingRoom(layout.berthOf(signal.id()))))
                .flatMap(signal -> layout.routesFrom(signal.id()).stream())
                .toList();
    }

    private boolean proceed(Train train) {
        List<BoxId> holding = train.errands().stream()
                .filter(errand -> errand.is(Instruction.STAY))
                .map(errand -> errand.told().from())
                .toList();
        return boxes.anyDone(() -> (holding.isEmpty() ? boxesOver(train) : holding)
                        .forEach(box ->
                                evenIfAgreedOtherwise(box, () -> boxes.tell(box, train, Instruction.PROCEED, null))))
                && hasMoved(train);
    }

    private List<BoxId> boxesOver(Train train) {
        return train.body().path().stream()
                .flatMap(heading -> Stream.concat(
                        Stream.ofNullable(layout.graph().track(heading).circuit())
                                .map(circuit -> layout.circuit(circuit).box()),
                        layout.sectionOver(heading.track()).stream()
                                .flatMap(section -> Boxes.endsOf(section).stream())))
                .distinct()
                .toList();
    }

    /** Sends a train over a route that the automatic signaller would not choose for it. */
    boolean signal(Train train, Route route) {
        BoxId box = route.box();
        if (boxes.trains().stream().anyMatch(other -> other.id() != train.id() && Boxes.isOn(other, route))) {
            return false;
        }
        if (!boxes.setPoints(box, route.points())
                && layout.sectionEndingAt(route.entry()).isPresent()) {
            // A clearing point lets its points go back only while its train has promised to stay.
            boxes.tell(box, train, Instruction.STAY, null);
            boxes.setPoints(box, route.points());
        }
        boxes.find(train).filter(now -> now.isTold(Instruction.STAY)).ifPresent(this::proceed);
        boxes.give(box, new Interpose(route.entry(), train.headcode()));
        if (!boxes.setPoints(box, route.allPoints(route.protection().overlap()))) {
            return false;
        }
        if (route.section() != null) {
            Section section = layout.section(route.section());
            obtainRelease(train, box, section);
            if (!Case.in(boxes.frame(box), section.id()).isEmpty()) {
                boxes.give(box, new Instruct(train.headcode(), Instruction.CAUTION, null, section.id(), train.id()));
            }
        }
        boxes.give(box, new WorkSignal(route.entry(), Lever.OFF));
        return hasMoved(train)
                || (boxes.give(box, new AuthorisePast(route.entry(), train.headcode())) && hasMoved(train));
    }

    private void obtainRelease(Train train, BoxId box, Section section) {
        SectionId id = section.id();
        BoxId other = section.across(box);
        if (section.joinsTwoBoxes()) {
            for (ClearingPoint clearing :
                    section.towards(other).map(Passage::clearingPoints).orElse(List.of())) {
                if (boxes.setPoints(other, clearing.points())) {
                    break;
                }
            }
        }
        switch (section.method()) {
            case ABSOLUTE_BLOCK -> {
                boxes.give(box, new Offer(id, train.headcode()));
                boxes.give(other, new Accept(id));
            }
            case TOKENLESS_BLOCK -> {
                boxes.give(other, new TurnSwitch(id, Acceptance.ACCEPT));
                boxes.give(box, new Offer(id, train.headcode()));
            }
            case ONE_TRAIN_WORKING -> {
                if (section.staff()) {
                    boxes.give(box, new HandStaff(id, train.headcode(), null, null));
                }
            }
            case TRACK_CIRCUIT_BLOCK, ERTMS_LEVEL_2 -> {
                if (section.needsSlot() && section.slotted()) {
                    boxes.give(other, new WorkSlot(id, Grant.GIVEN));
                }
            }
        }
    }

    /** A train may go back out of a section only once the section is closed, and its driver has promised to stay. */
    private void stopIn(Train train, Section section, BoxId box) {
        if (Case.in(boxes.frame(box), section.id()).stream().noneMatch(Case::closesSection)) {
            boxes.give(box, Authorities.alarm(section, train.headcode() + " must go back"));
        }
        new IncidentSteps(boxes).answerAll();
        boxes.tell(box, train, Instruction.STAY, null);
        boxes.settle();
    }

    /** One that has stopped between a signal and a closed section may have no room to go back. */
    private boolean examine(Train train) {
        for (BoxId box : boxesOver(train)) {
            Route route = PermitChecks.shortOfClosedSection(boxes.frame(box), train.headcode())
                    .orElse(null);
            if (route != null) {
                Section section = layout.section(requireNonNull(route.section()));
                stopIn(train, section, box);
                return boxes.permit(new AskPermit(
                                section.id(),
                                train.headcode(),
                                Purpose.EXAMINE,
                                route.last().direction(),
                                null,
                                null,
                                null))
                        && proceed(boxes.find(train).orElseThrow());
            }
        }
        return false;
    }

    private boolean turnBack(Train train) {
        Direction back = train.body().front().direction().opposite();
        Section section = layout.sectionOver(train.body().front().track()).orElse(null);
        if (section == null || !section.isWorked(back)) {
            return false;
        }
        BoxId box = section.receiver(back);
        stopIn(train, section, box);
        return evenIfAgreedOtherwise(box, () -> boxes.tell(box, train, Instruction.PROCEED, back)) && hasMoved(train);
    }

    private boolean evenIfAgreedOtherwise(BoxId box, BooleanSupplier move) {
        if (move.getAsBoolean()) {
            return true;
        }
        IncidentSteps steps = new IncidentSteps(boxes);
        if (!steps.changeWay(box)) {
            return false;
        }
        boolean moved = move.getAsBoolean();
        if (!moved) {
            steps.changeWay(box);
        }
        return moved;
    }

    private boolean setBack(Train train, Route route) {
        BoxId box = route.box();
        boxes.setPoints(box, route.points());
        boxes.tell(box, train, Instruction.STAY, null);
        new IncidentSteps(boxes).answerAll();
        if (route.section() != null) {
            stopIn(train, layout.section(route.section()), box);
        }
        SetBack order = new SetBack(train.headcode(), route.entry());
        return (evenIfAgreedOtherwise(box, () -> boxes.give(box, order))
                        || blockingBack(train, route)
                        || (freeRoutesUnder(train, box) && boxes.give(box, order)))
                && hasMoved(train);
    }

    /** Another train's route that this one has fouled is given up only while that train has promised to stay too. */
    private boolean freeRoutesUnder(Train train, BoxId box) {
        List<Train> waiting = boxes.trains().stream()
                .filter(other -> other.id() != train.id()
                        && boxes.frame(box).lockedRoutes().stream()
                                .anyMatch(route -> train.body().path().stream()
                                                .anyMatch(heading -> route.circuits().stream()
                                                        .anyMatch(circuit -> circuit.equals(layout.graph()
                                                                .track(heading)
                                                                .circuit())))
                                        && other.body()
                                                .front()
                                                .equals(layout.signal(route.entry())
                                                        .heading())))
                .toList();
        waiting.forEach(other -> boxes.tell(box, other, Instruction.STAY, null));
        return !waiting.isEmpty() && new Authorities(boxes).takeBack();
    }

    /** One that has overrun a home signal goes back behind it only with the consent of the box in rear. */
    private boolean blockingBack(Train train, Route route) {
        BoxId box = route.box();
        Section behind = layout.sectionEndingAt(route.entry()).orElse(null);
        if (behind == null
                || !train.body().path().stream()
                        .allMatch(heading ->
                                route.path().contains(heading) || route.path().contains(heading.reversed()))
                || Overruns.of(boxes.frame(box), train.headcode()).isEmpty()) {
            return false;
        }
        IncidentKind kind = IncidentKind.BLOCKING_BACK_OUTSIDE;
        if (boxes.give(box, Declare.of(behind.id(), kind, Particulars.of(null, train.headcode() + " must go back")))
                && behind.joinsTwoBoxes()) {
            boxes.give(behind.across(box), new TakeStep(behind.id(), kind, Step.AGREE, null, null));
        }
        return boxes.give(box, new SetBack(train.headcode(), route.entry()));
    }

    /** One that is too long for the line beyond a home signal must go back the way that it came. */
    private boolean backOut(Train train, Route route) {
        Section behind = layout.sectionEndingAt(route.entry()).orElse(null);
        if (behind == null || !boxes.isIn(train, behind)) {
            return false;
        }
        stopIn(train, behind, route.box());
        return setBack(train, route) && boxes.find(train).filter(this::turnBack).isPresent();
    }

    private boolean hasMoved(Train train) {
        boxes.settle();
        return boxes.find(train).filter(now -> now.body().equals(train.body())).isEmpty();
    }

    private boolean drawUp(Train train, Direction way) {
        List<Heading> path = train.body().path();
        TrackId leading =
                (way == train.body().front().direction() ? train.body().front() : path.get(0)).track();
        CircuitId circuit = layout.graph().track(leading).circuit();
        if (circuit == null
                || layout.sectionOver(leading).isPresent()
                || (way == train.body().front().direction()
                        && layout.graph().stopSignalAt(train.body().front()) != null
                        && path.size() == 1)) {
            return false;
        }
        BoxId box = layout.circuit(circuit).box();
        boxes.tell(box, train, Instruction.STAY, null);
        new IncidentSteps(boxes).answerAll();
        return boxes.tell(box, train, Instruction.PROCEED, way) && hasMoved(train);
    }
}
