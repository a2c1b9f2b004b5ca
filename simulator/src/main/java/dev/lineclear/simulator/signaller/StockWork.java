package dev.lineclear.simulator.signaller;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.command.InterlockingCommand.Interpose;
import dev.lineclear.model.command.ProcedureCommand.Assurance;
import dev.lineclear.model.command.ProcedureCommand.CallOn;
import dev.lineclear.model.command.ProcedureCommand.Divide;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.Sharing;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Command;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.ProcedureDesk;
import dev.lineclear.simulator.internal.stock.StockChange;
import dev.lineclear.simulator.internal.ways.Itineraries;
import dev.lineclear.simulator.internal.ways.Itinerary;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.world.Train;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Carries out the timetable's joins and divisions. Calling the second train on is the signaller's work. Having the trains
 * coupled or uncoupled is Control's, so it is done at a box that a person is working too.
 */
final class StockWork {
    private StockWork() {}

    /** Says whether the route is into a platform where the train's other portion waits, so that it cannot be signalled. */
    static boolean callsOn(BoxWork work, SignalRequest request) {
        RouteAhead second = request.prospect();
        String join = second == null ? null : request.steps().get(0).to().join();
        Train first = second == null || join == null
                ? null
                : work.wants().near(work.box()).stream()
                        .filter(other -> !other.equals(second)
                                && join.equals(other.clearedTo().join())
                                && other.clearedTo()
                                        .held()
                                        .meets(request.steps().get(0).to().held()))
                        .map(RouteAhead::train)
                        .findFirst()
                        .orElse(null);
        if (second == null || first == null) {
            return false;
        }
        Route route = request.route();
        Train train = second.train();
        if (second.isWaitingAtStand()
                && train.body()
                        .front()
                        .equals(work.view().layout().signal(route.entry()).heading())
                && first.isAwaitingChange(work.view().plan())
                && work.isAllowed(request)) {
            Command order = new CallOn(
                    train.headcode(),
                    route.entry(),
                    train.headcode().trainClass() == 0 ? Sharing.SHUNTING : Sharing.ATTACHING,
                    List.of(Assurance.ROOM),
                    null);
            if (work.frame().areCalled(route.points())
                    && ProcedureDesk.weigh(work.frame(), order).refusal() == null) {
                work.giveFor(request, order);
            } else {
                work.setPoints(route.allPoints(ClearingPoint.NONE));
                UnusedSignals.putBackUnwanted(work);
            }
        }
        return true;
    }

    /** What Control should have done next to a train that stands at a box, if anything. */
    static Optional<Command> forControl(SignallerView view, BoxId box, RouteAhead prospect) {
        Train train = prospect.train();
        if (train.roster() == null || train.speed() > 0) {
            return Optional.empty();
        }
        Frame frame = view.frame(box);
        Optional<Command> wanted = prospect.clearedTo().join() != null
                        && train.isOrdinary()
                        && frame.reminders()
                                .any(
                                        CalledOn.class,
                                        called -> called.train().equals(train.headcode())
                                                && called.purpose() != Sharing.SHARING)
                        && train.cab().authority().toldToPass() == null
                ? Optional.of(new Instruct(train.headcode(), Instruction.COUPLE, null, null, train.id()))
                : division(view, frame, train);
        return wanted.filter(command -> command instanceof Interpose
                || ProcedureDesk.weigh(frame, command).refusal() == null);
    }

    private static Optional<Command> division(SignallerView view, Frame frame, Train train) {
        List<Waypoint> waypoints = train.waypoints(view.plan());
        int next = train.cab().next();
        if (!train.isAwaitingChange(view.plan())
                || !train.isOrdinary()
                || view.now().isBefore(train.cab().waitUntil())
                || !waypoints.get(next).booking().is(StockChange.Kind.DETACHES)) {
            return Optional.empty();
        }
        List<Heading> ahead = view.plan().pathfinder().toStand(train.body().front());
        Heading stand = ahead.get(ahead.size() - 1);
        CircuitId line = view.layout().graph().track(train.body().front()).circuit();
        Signal signal = Stream.concat(
                        Stream.ofNullable(view.layout().graph().stopSignalAt(stand)),
                        view.plan().pathfinder().signalBehind(train.body().front()).stream())
                .filter(each -> each.box().equals(frame.box())
                        && view.layout().berthOf(each.id()).equals(line))
                .findFirst()
                .orElse(null);
        if (signal == null) {
            return Optional.empty();
        }
        if (!train.headcode().equals(frame.state().descriptions().get(line))) {
            return frame.reminders()
                            .any(CalledOn.class, called -> called.trackCircuit().equals(line))
                    ? Optional.empty()
                    : Optional.of(new Interpose(signal.id(), train.headcode()));
        }
        int roster = requireNonNull(train.roster());
        Itineraries.Point other = view.itineraries().otherEnd(roster, next).orElse(null);
        Waypoint portion = other == null
                ? waypoints.get(next + 1)
                : view.plan().waypoints(other.roster()).get(other.waypoint());
        boolean leads = other == null || leads(view, stand, other, new Itineraries.Point(roster, next));
        return Optional.of(new Divide(
                train.headcode(),
                signal.id(),
                portion.working().headcode(),
                requireNonNull(waypoints.get(next).booking().change()).metres(),
                leads == signal.heading().equals(stand)));
    }

    /** Whether the portion must be the front one. Whichever leaves first has to be at the end that it leaves by. */
    private static boolean leads(SignallerView view, Heading stand, Itineraries.Point portion, Itineraries.Point main) {
        Itinerary portions = requireNonNull(view.itineraries().of(portion.roster()));
        Itinerary mains = requireNonNull(view.itineraries().of(main.roster()));
        int portionLeaves = portions.lastAt(portion.waypoint());
        int mainLeaves = mains.lastAt(main.waypoint());
        boolean portionFirst = mainLeaves + 1 == mains.waypoints().size()
                || (portionLeaves + 1 < portions.waypoints().size()
                        && portions.waypoints()
                                .get(portionLeaves)
                                .depart()
                                .isBefore(mains.waypoints().get(mainLeaves).depart()));
        return portionFirst
                ? !portions.turnsBackAt(stand, portionLeaves + 1)
                : mains.turnsBackAt(stand, mainLeaves + 1);
    }
}
