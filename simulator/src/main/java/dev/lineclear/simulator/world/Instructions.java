package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.EmergencyCall;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A driver hears an instruction, and either takes it or says that he cannot. */
final class Instructions {
    private Instructions() {}

    static void hear(WorldUpdate update, DriverInstructed told) {
        List<Train> trains = Addressing.addressedBy(update, told);
        if (trains.size() != 1 || trains.get(0).wrecked()) {
            Reports.noAnswer(update, told, Addressing.whyNoAnswer(update.layout(), told.train(), trains));
            return;
        }
        DrivingContext cab = new DrivingContext(update, trains.get(0));
        switch (told.instruction()) {
            case STAY -> {
                release(cab, told.from());
                cab.errands.add(Errand.of(told));
            }
            case RELEASE -> {
                release(cab, told.from());
                // It is no authority to move, so one who has none and is held by no other box asks again.
                // So does one who has turned since the box made sure of the line ahead of him.
                if ((told.section() != null
                                && cab.condition.has(Trouble.WITHOUT_AUTHORITY)
                                && cab.errand(Instruction.STAY).isEmpty())
                        || (told.direction() != null && told.direction() != cab.direction())) {
                    InstructionExecution.halt(cab, told.from());
                }
            }
            case PROCEED -> {
                proceed(cab, told);
                Reports.stillHeld(cab, told);
            }
            case CANCELLED ->
                cab.errands.removeIf(errand -> errand.isFor(requireNonNull(told.section()))
                        && !errand.begun()
                        && !errand.is(Instruction.SET_BACK));
            case CAUTION -> caution(cab, told);
            case SET_BACK -> setBack(cab, told);
            case CALL_ON -> callOn(cab, told);
            case TICKET_AND_STAFF -> {
                update.change(update.state()
                        .withStaffs(
                                Copies.with(update.state().staffs(), requireNonNull(told.section()), told.train())));
                cab.errands.add(Errand.of(told));
            }
            default -> {
                cab.errands.removeIf(errand ->
                        errand.is(told.instruction()) && told.section() != null && errand.isFor(told.section()));
                cab.errands.add(Errand.of(told));
            }
        }
        // One who is already at a stand answers at once.
        InstructionExecution.attend(cab);
        update.change(update.state().withTrain(cab.after()));
    }

    private static void release(DrivingContext cab, BoxId box) {
        for (Errand errand : List.copyOf(cab.errands)) {
            if (errand.is(Instruction.STAY) && errand.told().from().equals(box)) {
                cab.errands.remove(errand);
                if (!errand.begun() && errand.told().trainId() == null) {
                    // The box does not know which train it told, so it may still be waiting for the answer.
                    Reports.answer(cab, errand.told(), Finding.MOVE_DONE);
                }
            }
        }
    }

    private static void authorise(DrivingContext cab, BoxId box) {
        release(cab, box);
        cab.onSight = true;
        cab.forgetSignals();
        cab.condition = cab.condition.isRolling() ? cab.condition : cab.condition.without(Trouble.WITHOUT_AUTHORITY);
    }

    /** He changes ends only if he would then be in the section that he was told of, where there is a home signal to stop him. */
    private static void proceed(DrivingContext cab, DriverInstructed told) {
        if (cab.speed > 0 && cab.condition.has(Trouble.WITHOUT_AUTHORITY) && cab.isHeldBy(told.from())) {
            // He is still bringing the train under control, and could not promise to stop at the next signal.
            release(cab, told.from());
            InstructionExecution.haltThenAsk(cab, told.from());
            return;
        }
        boolean held = cab.isHeldBy(told.from());
        authorise(cab, told.from());
        if (told.direction() == null || told.direction() == cab.direction()) {
            if (held) {
                askOwnBox(cab, told.from());
            }
            return;
        }
        if (cab.speed == 0
                && cab.update
                        .layout()
                        .sectionOver(cab.turned().front().track())
                        .filter(section -> section.id().equals(told.section()))
                        .isPresent()) {
            cab.changeEnds();
        } else {
            InstructionExecution.halt(cab, told.from());
        }
    }

    /**
     * A box that stopped him on another's track cannot answer for it. So he asks the box that can, unless he has a signal in
     * front of him, or that box has already told him to set back.
     */
    private static void askOwnBox(DrivingContext cab, BoxId speaker) {
        List<BoxId> own =
                Addressing.boxesOver(cab.update.layout(), cab.body.front()).toList();
        if (cab.speed == 0
                && !own.isEmpty()
                && !own.contains(speaker)
                && !Reports.isAtSignal(cab)
                && own.stream().noneMatch(cab::isHeldBy)
                && cab.errand(Instruction.SET_BACK)
                        .filter(move -> own.contains(move.told().from()))
                        .isEmpty()) {
            InstructionExecution.halt(
                    cab,
                    cab.update.layout().sectionOver(cab.body.front().track()).isPresent()
                            ? Reports.nearestBox(cab)
                            : own.get(0));
        }
    }

    /** One who has already passed the signal into the section slows at once. */
    private static void caution(DrivingContext cab, DriverInstructed told) {
        SectionId section = requireNonNull(told.section());
        cab.errands.removeIf(errand -> errand.is(Instruction.CAUTION) && errand.isFor(section));
        if (cab.nextStopSignal()
                .flatMap(next -> cab.update.layout().sectionEndingAt(next.id()))
                .filter(ending -> ending.id().equals(section))
                .isPresent()) {
            cab.onSight = true;
        } else {
            cab.errands.add(Errand.of(told));
        }
    }

    private static void setBack(DrivingContext cab, DriverInstructed told) {
        List<Heading> path = requireNonNull(told.way()).path();
        boolean facing = path.contains(cab.body.front());
        if (cab.speed > 0
                || cab.condition.isImmobile()
                || !(facing || path.contains(cab.body.path().get(0).reversed()))) {
            Reports.answer(cab, told, Finding.UNABLE);
            if (cab.isHeldBy(told.from())) {
                InstructionExecution.halt(cab, told.from());
            }
            return;
        }
        cab.waitUntil = cab.update.now();
        release(cab, told.from());
        if (!facing) {
            cab.changeEnds();
        }
        authorise(cab, told.from());
        cab.mayPass.clear();
        cab.toldToPass = null;
        cab.errands.add(Errand.of(told));
        Reports.answer(cab, told, Finding.UNDERSTOOD);
    }

    private static void callOn(DrivingContext cab, DriverInstructed told) {
        if (takesAuthority(cab, cab.update.layout().signal(requireNonNull(told.signal())))) {
            release(cab, told.from());
            cab.errands.add(Errand.of(told));
            Reports.answer(cab, told, Finding.UNDERSTOOD);
        } else {
            Reports.answer(cab, told, Finding.UNABLE);
        }
    }

    /** The authority is repeated back, and is good only for the next signal that he comes to. */
    static void authorisedPast(WorldUpdate update, AuthorisedPast order) {
        Signal signal = update.layout().signal(order.signal());
        Addressing.named(update, order.train(), null).stream()
                .filter(train -> !train.wrecked() && Addressing.isNextAt(update, train, signal))
                .findFirst()
                .ifPresent(train -> {
                    DrivingContext cab = new DrivingContext(update, train);
                    if (takesAuthority(cab, signal) && !order.ownAuthority()) {
                        Reports.to(cab, signal.box(), Finding.UNDERSTOOD, null, signal.id());
                    }
                    update.change(update.state().withTrain(cab.after()));
                });
    }

    private static boolean takesAuthority(DrivingContext cab, Signal signal) {
        if (!Addressing.isNextAt(cab.update, cab.before, signal)) {
            return false;
        }
        if (!cab.nextStopSignal().equals(Optional.of(signal))) {
            cab.changeEnds();
        }
        cab.toldToPass = signal.id();
        return true;
    }

    /** Putting a signal back also takes back any word given to a driver to pass it. */
    static void signalReplaced(WorldUpdate update, SignalId signal) {
        for (Train train : update.state().trainsInTouch()) {
            if (signal.equals(train.cab().authority().toldToPass())) {
                DrivingContext cab = new DrivingContext(update, train);
                cab.toldToPass = null;
                cab.errand(Instruction.CALL_ON)
                        .ifPresent(errand -> InstructionExecution.finish(cab, errand, Finding.UNABLE));
                update.change(update.state().withTrain(cab.after()));
            }
        }
    }

    static void emergencyCall(WorldUpdate update, EmergencyCall call) {
        Set<TrackId> tracks = update.layout().routesInto(update.layout().section(call.section())).stream()
                .flatMap(route -> route.path().stream())
                .map(Heading::track)
                .collect(Collectors.toSet());
        for (Train train : update.state().trains()) {
            DrivingContext cab = new DrivingContext(update, train);
            boolean concerned = cab.section()
                    .map(section -> section.id().equals(call.section()))
                    .orElse(tracks.contains(cab.body.front().track())
                            && cab.nextStopSignal()
                                    .filter(next -> update.layout()
                                            .sectionEndingAt(next.id())
                                            .map(Section::id)
                                            .equals(Optional.of(call.section())))
                                    .isPresent());
            if (!concerned || train.wrecked() || train.condition().has(Trouble.DRIVERLESS)) {
                continue;
            }
            // One who is short of the section rings the box whose track he is on, as only that box can set him back.
            BoxId box = cab.section().isPresent() ? call.from() : Reports.nearestBox(cab);
            if (!cab.isHeldBy(box)) {
                InstructionExecution.halt(cab, box);
                update.change(update.state().withTrain(cab.after()));
            }
        }
    }
}
