package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Lie;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import java.util.List;
import java.util.stream.Stream;

/** A driver carries out what he has been told, and reports when he has. */
final class InstructionExecution {
    private static final int WALKING_BACK_SECONDS = 120;
    private static final int SHORT_OF_MIDDLE_METRES = 100;
    private static final int NEAR_END_METRES = 100;
    private static final int LOOKING_OUT_SECONDS = 20;

    private InstructionExecution() {}

    /** He stops, and asks a box what to do. */
    static void halt(DrivingContext cab, BoxId box) {
        cab.errands.removeIf(
                errand -> errand.is(Instruction.STAY) && errand.told().from().equals(box));
        cab.errands.add(stayFor(cab, box).begin(null));
        Reports.to(cab, box, Finding.HALTED, cab.section().orElse(null), null);
    }

    /** The same, but he asks only once he has stopped. */
    static void haltThenAsk(DrivingContext cab, BoxId box) {
        cab.errands.add(stayFor(cab, box));
    }

    private static Errand stayFor(DrivingContext cab, BoxId box) {
        return Errand.of(
                new DriverInstructed(box, 0, cab.headcode, Instruction.STAY, null, null, null, null, null, null));
    }

    static void finish(DrivingContext cab, Errand errand, Finding finding) {
        cab.errands.remove(errand);
        Reports.answer(cab, errand.told(), finding);
    }

    private static void replace(DrivingContext cab, Errand errand, Errand next) {
        cab.errands.set(cab.errands.indexOf(errand), next);
    }

    /** Whether he is to be at a stand, whatever the signals show. */
    static boolean keepStill(DrivingContext cab) {
        return cab.errands.stream()
                .anyMatch(errand -> errand.is(Instruction.STAY)
                        || errand.due() != null
                        || (errand.is(Instruction.SET_BACK) && hasSetBackFarEnough(cab, errand)));
    }

    private static boolean isBehindSignal(DrivingContext cab, Errand move) {
        List<Heading> route = cab.update
                .layout()
                .route(requireNonNull(move.told().way()).route())
                .path();
        // After an overrun, the way back to the signal may begin off the route.
        WayBack way = requireNonNull(move.told().way());
        int joins = way.path().indexOf(route.get(0).reversed());
        List<Heading> beyond = way.path().subList(0, way.wholePath() ? 0 : joins + 1);
        return cab.body.path().stream()
                .noneMatch(heading -> route.contains(heading.reversed()) || beyond.contains(heading));
    }

    private static boolean hasSetBackFarEnough(DrivingContext cab, Errand move) {
        return !requireNonNull(move.told().way()).wholePath() && isBehindSignal(cab, move);
    }

    /** The places out in a section where he has been told to stop. */
    static Stream<Body.Span> stoppingPlaces(DrivingContext cab) {
        return cab.errands.stream()
                .filter(errand -> errand.is(Instruction.STOP_IN_SECTION) || errand.is(Instruction.TO_OBSTRUCTION))
                .map(errand -> {
                    Body.Span middle = EquipmentFaults.middleOf(
                            cab.update.layout(), requireNonNull(errand.told().section()));
                    double margin = errand.is(Instruction.TO_OBSTRUCTION)
                            ? Math.min(SHORT_OF_MIDDLE_METRES, middle.from() / 2)
                            : 0;
                    return new Body.Span(middle.track(), middle.from() - margin, middle.to() + margin);
                });
    }

    static void attend(DrivingContext cab) {
        if (cab.speed == 0 && cab.condition.has(Trouble.UNREPORTED) && !cab.condition.isRolling()) {
            cab.condition = cab.condition.without(Trouble.UNREPORTED);
            Reports.toNearestBox(cab, Finding.FAILED);
            RandomFailures.callFitter(cab);
        }
        for (Errand errand : List.copyOf(cab.errands)) {
            if (!cab.errands.contains(errand)) {
                continue;
            }
            switch (errand.told().instruction()) {
                case STAY -> stay(cab, errand);
                case SET_BACK -> setBack(cab, errand);
                case CONFIRM_POSITION -> confirmPosition(cab, errand);
                case CALL_ON -> {
                    if (cab.toldToPass == null && cab.hasComeToRest()) {
                        finish(cab, errand, Finding.MOVE_DONE);
                    }
                }
                case CHECK_TRAIN, PLACE_LAMP, SHOW_STAFF, PASS_STAFF, GIVE_UP_STAFF -> onFoot(cab, errand);
                case EXAMINE, TO_OBSTRUCTION, STOP_IN_SECTION, SHUNT, TICKET, TICKET_AND_STAFF ->
                    inSection(cab, errand);
                default -> {
                    // A caution is acted on at the signal, and coupling needs both trains.
                }
            }
        }
    }

    private static void stay(DrivingContext cab, Errand errand) {
        if (!errand.begun() && cab.isAtStand()) {
            replace(cab, errand, errand.begin(null));
            Reports.answer(cab, errand.told(), errand.told().number() == 0 ? Finding.HALTED : Finding.STANDING);
        }
    }

    private static void setBack(DrivingContext cab, Errand move) {
        boolean interrupted = cab.isAtStand()
                && (cab.condition.isImmobile()
                        || cab.errands.stream()
                                .anyMatch(errand -> errand.is(Instruction.STAY)
                                        && errand.told()
                                                .from()
                                                .equals(move.told().from())));
        if (!interrupted && !(cab.isAtStand() && hasSetBackFarEnough(cab, move)) && !cab.hasComeToRest()) {
            return;
        }
        boolean behind = isBehindSignal(cab, move);
        boolean turnsBack = hasSetBackFarEnough(cab, move)
                && cab.update.layout().route(requireNonNull(move.told().way()).route()).points().entrySet().stream()
                        .noneMatch(points -> points.getValue() == Lie.REVERSE
                                && cab.update
                                                .layout()
                                                .points(points.getKey())
                                                .ends()
                                                .size()
                                        > 1);
        cab.errands.remove(move);
        Reports.answer(cab, move.told(), Finding.MOVE_DONE, behind ? move.told().signal() : null, null);
        if (turnsBack) {
            cab.changeEnds();
        } else if ((!behind || isPastSignalIntoSection(cab, move)) && !interrupted) {
            // No signal protects him where he is.
            halt(cab, move.told().from());
        }
    }

    private static boolean isPastSignalIntoSection(DrivingContext cab, Errand move) {
        Route route =
                cab.update.layout().route(requireNonNull(move.told().way()).route());
        return route.section() != null && route.path().contains(cab.body.front());
    }

    private static void onFoot(DrivingContext cab, Errand errand) {
        if (!cab.isAtStand()) {
            return;
        }
        if (errand.due() == null) {
            boolean walks = !errand.is(Instruction.SHOW_STAFF) && !errand.is(Instruction.GIVE_UP_STAFF);
            replace(cab, errand, errand.begin(cab.update.now().plus(walks ? WALKING_BACK_SECONDS : 1)));
        } else if (!cab.update.now().isBefore(errand.due())) {
            finish(
                    cab,
                    errand,
                    errand.is(Instruction.CHECK_TRAIN)
                            ? check(cab)
                            : errand.is(Instruction.PLACE_LAMP) ? placeLamp(cab) : aboutStaff(cab, errand.told()));
        }
    }

    private static void confirmPosition(DrivingContext cab, Errand errand) {
        if (errand.due() == null) {
            replace(cab, errand, errand.begin(cab.update.now().plus(LOOKING_OUT_SECONDS)));
        } else if (!cab.update.now().isBefore(errand.due())) {
            boolean beyond = cab
                    .update
                    .layout()
                    .routesFrom(requireNonNull(errand.told().signal()))
                    .stream()
                    .anyMatch(route -> route.path().contains(cab.body.front()));
            finish(
                    cab,
                    errand,
                    beyond || cab.condition.has(Trouble.WITHOUT_AUTHORITY) ? Finding.UNABLE : Finding.NOT_MOVED);
        }
    }

    private static Finding check(DrivingContext cab) {
        return cab.condition.has(Trouble.INCOMPLETE) || cab.condition.has(Trouble.DRIVERLESS)
                ? Finding.INCOMPLETE
                : Finding.COMPLETE;
    }

    private static Finding placeLamp(DrivingContext cab) {
        cab.condition = cab.condition.without(Trouble.LAMP_MISSING, Trouble.LAMP_OUT);
        return Finding.LAMP_PLACED;
    }

    private static Finding aboutStaff(DrivingContext cab, DriverInstructed told) {
        SectionId section = requireNonNull(told.section());
        WorldState state = cab.update.state();
        if (!state.staffs().containsKey(section)) {
            return Finding.UNABLE;
        }
        if (told.instruction() == Instruction.SHOW_STAFF) {
            return Finding.HAS_STAFF;
        }
        boolean passes = told.instruction() == Instruction.PASS_STAFF;
        cab.update.change(state.withStaffs(
                passes
                        ? Copies.with(state.staffs(), section, requireNonNull(told.other()))
                        : Copies.without(state.staffs(), section)));
        return passes ? Finding.STAFF_PASSED : Finding.STAFF_GIVEN_UP;
    }

    private static void inSection(DrivingContext cab, Errand errand) {
        Section section =
                cab.update.layout().section(requireNonNull(errand.told().section()));
        boolean inside =
                cab.body.path().stream().anyMatch(heading -> section.tracks().contains(heading.track()));
        if (inside != errand.begun()) {
            if (inside) {
                replace(cab, errand, errand.begin(null));
            } else {
                cab.errands.remove(errand);
            }
            return;
        }
        if (inside) {
            switch (errand.told().instruction()) {
                case EXAMINE -> examine(cab, errand, section);
                case STOP_IN_SECTION -> stopFor(cab, errand);
                case SHUNT, TO_OBSTRUCTION -> {
                    if (errand.is(Instruction.SHUNT) ? cab.isWhollyInSection() : cab.hasComeToRest()) {
                        cab.errands.remove(errand);
                        halt(cab, errand.told().from());
                    }
                }
                default -> reportAtSignal(cab, errand, section);
            }
        }
    }

    private static void reportAtSignal(DrivingContext cab, Errand errand, Section section) {
        if (cab.speed == 0 && cab.metresToEndOf(section) < NEAR_END_METRES) {
            cab.errands.remove(errand);
            Reports.to(cab, section.receiver(cab.direction()), Finding.AT_SIGNAL, section, null);
        }
    }

    private static void examine(DrivingContext cab, Errand errand, Section section) {
        if (new SpeedSupervision(cab).seesSomethingClose()) {
            if (cab.isAtStand()) {
                finish(cab, errand, Finding.LINE_OBSTRUCTED);
                halt(cab, errand.told().from());
            }
        } else if (cab.metresToEndOf(section) < NEAR_END_METRES
                || (section.method().isOutAndBack()
                        && cab.speed == 0
                        && cab.graph.beyond(cab.body.front()).isEmpty())) {
            finish(cab, errand, Finding.LINE_CLEAR);
        }
    }

    private static void stopFor(DrivingContext cab, Errand errand) {
        if (errand.due() == null && cab.hasComeToRest()) {
            replace(
                    cab,
                    errand,
                    errand.begin(cab.update
                            .now()
                            .plus(60L * requireNonNull(errand.told().minutes()))));
        } else if (errand.due() != null && !cab.update.now().isBefore(errand.due())) {
            cab.errands.remove(errand);
        }
    }
}
