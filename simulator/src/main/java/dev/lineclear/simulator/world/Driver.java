package dev.lineclear.simulator.world;

import dev.lineclear.model.Copies;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.Timing;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Position;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.simulator.plan.Reach;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.List;

/** One second of a driver's work. He knows the road and his timetable, and of the signalling only what he can see. */
final class Driver {
    private static final int LEAST_DWELL_SECONDS = 30;
    private static final double EMERGENCY_BRAKING = 1.5;
    private static final Speed ROLLING = new Speed(20);
    private static final double ROLLING_ACCELERATION = 0.2;

    /** After overrunning a signal that went back in his face, he stops this long before going on to the next. */
    private static final int AFTER_OVERRUN_SECONDS = 180;

    private final DrivingContext cab;
    private final WorldUpdate update;
    private final TrackGraph graph;

    private Driver(DrivingContext cab) {
        this.cab = cab;
        update = cab.update;
        graph = cab.graph;
    }

    static Train drive(DrivingContext cab) {
        return cab.wrecked ? cab.before : new Driver(cab).drive();
    }

    private Train drive() {
        cab.drawTailUp();
        boolean settingBack = cab.errand(Instruction.SET_BACK).isPresent();
        boolean held = !cab.before.isOrdinary() && (cab.condition.isImmobile() || InstructionExecution.keepStill(cab));
        if (cab.speed == 0 && !settingBack && !held && !cab.condition.isRolling()) {
            callAtWaypoints();
            if (!cab.isAwaitingChange()) {
                changeEndsIfNeeded();
            }
        }
        boolean stays = held
                || update.now().isBefore(cab.waitUntil)
                || (!settingBack
                        && (cab.isFinished()
                                || cab.isAwaitingChange()
                                || CabRadio.hasLostContact(cab)
                                || cab.front().isWrongWay()));
        double wanted = cab.condition.isRolling()
                ? Math.min(cab.speed + ROLLING_ACCELERATION, ROLLING.metresPerSecond())
                : stays ? 0 : Math.min(cab.speed + cab.stock.acceleration(), new SpeedSupervision(cab).safeSpeed());
        cab.speed = Math.max(wanted, cab.speed - cab.stock.braking() * EMERGENCY_BRAKING);
        if (cab.speed > 0) {
            depart();
            run(cab.speed);
        }
        if (!cab.waypoints.isEmpty() && (cab.queried != null || (cab.speed == 0 && !stays))) {
            RouteKnowledge.queryRoute(cab);
        }
        Detention.note(cab, held);
        if (cab.condition.isRolling()) {
            rollOn();
        }
        if (!cab.before.isOrdinary()) {
            InstructionExecution.attend(cab);
        }
        if (update.plan().hasCabSignalling()
                && (cab.contact != null || cab.front().mayLeadToMarker())) {
            CabRadio.work(cab);
        }
        return cab.after();
    }

    /** A runaway that has rolled to its end, or to the buffers, goes no further until its driver is told to. */
    private void rollOn() {
        cab.condition = cab.condition.rolling(cab.speed == 0 ? 0 : cab.condition.rollMetres() - cab.speed);
        if (!cab.condition.isRolling() && cab.errand(Instruction.STAY).isEmpty()) {
            InstructionExecution.halt(cab, Reports.nearestBox(cab));
        }
    }

    private void callAtWaypoints() {
        while (cab.next < cab.waypoints.size() && cab.waypoints.get(cab.next).stops()) {
            Waypoint waypoint = cab.waypoints.get(cab.next);
            if (!(cab.calling && waypoint.booking().sameStand()) && !drawUpAt(waypoint)) {
                return;
            }
            if (waypoint.booking().keepsTrain() && BookedChanges.isAwaited(cab)) {
                cab.calling = true;
                return;
            }
            boolean sameStand = cab.calling || cab.next == 0;
            if (!sameStand || waypoint.completes()) {
                Timekeeping.enter(cab, waypoint, Timing.ARRIVED, waypoint.arrive());
            }
            cab.waitUntil = cab.waitUntil
                    .latest(waypoint.depart())
                    .latest(update.now().plus(sameStand ? 0 : LEAST_DWELL_SECONDS));
            cab.calling = true;
            // A signal seen before a station stop is not relied on after it.
            cab.forgetSignals();
            cab.makeFor(cab.next + 1);
        }
    }

    /** The last few inches count, where a train only just fits its platform. */
    private boolean drawUpAt(Waypoint waypoint) {
        Position stop = waypoint.on(cab.body.front());
        double toGo = stop == null ? Double.POSITIVE_INFINITY : stop.metres() - cab.body.frontMetres();
        if (stop != null
                && toGo > 0
                && toGo < SpeedSupervision.CLOSE_ENOUGH_METRES
                && cab.body.path().size() > 1) {
            cab.body = new Body(cab.body.path(), stop.metres());
            cab.drawTailUp();
        }
        return toGo < SpeedSupervision.CLOSE_ENOUGH_METRES;
    }

    private void changeEndsIfNeeded() {
        if (cab.front().stopSignal() != null && !cab.front().isTurningPlace()) {
            return;
        }

        List<Heading> ahead = update.plan().pathfinder().toStand(cab.body.front());
        Heading stand = ahead.get(ahead.size() - 1);
        boolean inBerth = cab.body.path().equals(List.of(stand))
                || cab.body
                        .within(graph)
                        .filter(circuit -> circuit.equals(graph.track(stand).circuit()))
                        .isPresent();
        if (inBerth
                && cab.toldToPass == null
                && mustChangeEnds(ahead, stand)
                && isNearestTheOtherEnd()
                && !isAboutToCouple()) {
            cab.changeEnds();
        }
    }

    /** Of two trains in one platform, only the one that is nearer a signal turns to take it. */
    private boolean isNearestTheOtherEnd() {
        DrivingContext turned = new DrivingContext(update, cab.after());
        turned.body = turned.turned();
        return !new SpeedSupervision(turned).seesTrainBeforeSignal();
    }

    /** He turns back where his work takes him back, or, having none, when the only way on is behind him. */
    private boolean mustChangeEnds(List<Heading> ahead, Heading stand) {
        Signal behind = update.plan().pathfinder().signalBehind(stand).orElse(null);
        if (behind == null || cab.isFinished()) {
            return false;
        }
        if (!cab.waypoints.isEmpty()) {
            return ahead.stream()
                            .noneMatch(heading -> cab.waypoints.get(cab.next).on(heading) != null)
                    && cab.turnsBackAt(update.reach(stand), cab.next);
        }
        Signal facing = graph.stopSignalAt(stand);
        return facing == null
                ? !graph.leavesLayout(stand)
                : update.showsOff(behind, false) && !update.showsOff(facing, false);
    }

    private void depart() {
        if (cab.calling) {
            cab.calling = false;
            Waypoint left = cab.waypoints.get(cab.next - 1);
            if (!left.completes()) {
                Timekeeping.enter(cab, left, Timing.DEPARTED, left.depart());
            }
        }
    }

    private void run(double metres) {
        cab.body = new Body(cab.body.path(), cab.body.frontMetres() + metres);
        passWaypoints();
        while (cab.body.frontMetres() > cab.front().metres() && !cab.wrecked) {
            Heading left = cab.body.front();
            double over = cab.body.frontMetres() - graph.track(left).metres();
            Reach onwards = update.beyond(cab.front());
            if (onwards == null) {
                cab.body = new Body(cab.body.path(), graph.track(left).metres());
                cab.speed = 0;
                return;
            }
            passSignal(left);
            crossPoints(cab.front().linkTo(onwards));
            cab.body = new Body(Copies.plus(cab.body.path(), onwards.heading()), over);
            if (cab.condition.isRolling()) {
                update.layout()
                        .sectionOver(onwards.heading().track())
                        .filter(section -> !section.tracks().contains(left.track()))
                        .ifPresent(section -> Reports.withoutAuthority(cab, section));
            }
            passWaypoints();
        }
    }

    private void passWaypoints() {
        while (cab.next < cab.waypoints.size()) {
            Position at = cab.positionOf(cab.next, cab.body.front());
            if (at == null || cab.body.frontMetres() < at.metres()) {
                return;
            }
            Waypoint waypoint = cab.waypoints.get(cab.next);
            boolean ranThrough = cab.body.frontMetres() > cab.front().metres();
            if (waypoint.stops() && !ranThrough) {
                return;
            }
            Timekeeping.enter(cab, waypoint, Timing.PASSED, waypoint.depart());
            cab.makeFor(cab.next + 1);
        }
    }

    private void passSignal(Heading heading) {
        Signal signal = graph.stopSignalAt(heading);
        if (signal == null
                || signal.form() == Signal.Form.NONE
                || cab.errand(Instruction.SET_BACK).isPresent()) {
            return;
        }
        RouteKnowledge.takeRoute(cab, signal);
        boolean expected = cab.mayPass.remove(signal.id());
        cab.onSight = signal.id().equals(cab.toldToPass);
        cab.toldToPass = null;
        if (!cab.onSight && !(signal.form().isMarker() ? expected : update.showsOff(signal, expected))) {
            overrun(signal);
        } else if (cab.condition.has(Trouble.WILL_OVERRUN) && !new SpeedSupervision(cab).hasAnyStaffNeeded(signal)) {
            withoutAuthority(signal);
        }
        cab.onSight |= cab.errands.removeIf(errand -> errand.is(Instruction.CAUTION)
                && update.layout().routesFrom(signal.id()).stream()
                        .anyMatch(route -> route.section() != null && errand.isFor(route.section())));
        // An aspect admits one train, whether or not its interlocking is there to put it back.
        update.change(update.state().withSignal(signal.id(), null));
    }

    private void overrun(Signal signal) {
        update.log(new SignalPassedAtDanger(cab.headcode, signal.id()));
        cab.forgetSignals();
        if (cab.condition.has(Trouble.WILL_OVERRUN)
                || cab.condition.has(Trouble.DRIVERLESS)
                || cab.condition.has(Trouble.WITHOUT_AUTHORITY)
                || cab.condition.isRolling()) {
            withoutAuthority(signal);
        } else {
            cab.waitUntil = update.now().plus(AFTER_OVERRUN_SECONDS);
            cab.onSight = true;
        }
    }

    /** The driver does not know what he has done, but it is seen from the box. */
    private void withoutAuthority(Signal signal) {
        cab.condition = cab.condition.without(Trouble.WILL_OVERRUN).with(Trouble.WITHOUT_AUTHORITY);
        Reports.to(cab, signal.box(), Finding.WITHOUT_AUTHORITY, null, signal.id());
    }

    private void crossPoints(TrackGraph.Link link) {
        PointsId points = link.points();
        if (points != null && !update.state().blades(points).equals(new WorldState.Blades(link.lie(), null))) {
            update.log(new Derailed(cab.headcode, points));
            cab.wrecked = true;
        }
    }

    private boolean isAboutToCouple() {
        return cab.errand(Instruction.COUPLE).isPresent()
                && new SpeedSupervision(cab).trainClose().isPresent();
    }
}
