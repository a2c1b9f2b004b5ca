package dev.lineclear.proof.search;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Lie;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.world.Errand;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The driver of a {@link AbstractTrain} takes an instruction, and reports when he has carried it out, as a simulated driver does. */
final class AbstractInstructions {
    /** The rest need a train's length, its speed or the time. */
    static final Set<Instruction> KNOWN = EnumSet.of(
            Instruction.STAY,
            Instruction.RELEASE,
            Instruction.PROCEED,
            Instruction.CANCELLED,
            Instruction.SET_BACK,
            Instruction.CALL_ON,
            Instruction.COUPLE,
            Instruction.TICKET,
            Instruction.EXAMINE);

    private final WorldTransition transition;
    private final Layout layout;
    private final DriverAnswers driverAnswers;

    AbstractInstructions(WorldTransition transition) {
        this.transition = transition;
        layout = transition.layout();
        driverAnswers = new DriverAnswers(transition);
    }

    AbstractTrain hear(AbstractTrain train, DriverInstructed told) {
        Errand errand = new Errand(told, false, null);
        return switch (told.instruction()) {
            case STAY -> train.with(cab -> cab.releasedBy(told.from()).plus(errand));
            case RELEASE ->
                told.direction() == null || told.direction() == train.direction()
                        ? train.with(cab -> cab.releasedBy(told.from()))
                        : driverAnswers.halt(train, told.from());
            case PROCEED ->
                proceed(train.with(cab -> cab.releasedBy(told.from()).onSight(true)), told);
            case CANCELLED ->
                train.with(cab -> cab.without(
                        old -> isForSameSection(old, told) && !old.begun() && !old.is(Instruction.SET_BACK)));
            case SET_BACK -> setBack(train, errand);
            case CALL_ON -> callOn(train, errand);
            default ->
                train.with(cab -> cab.without(old -> old.is(told.instruction()) && isForSameSection(old, told))
                        .plus(errand));
        };
    }

    private static boolean isForSameSection(Errand errand, DriverInstructed told) {
        return told.section() != null
                && Objects.equals(told.section(), errand.told().section());
    }

    private AbstractTrain proceed(AbstractTrain train, DriverInstructed told) {
        if (told.direction() == null || told.direction() == train.direction()) {
            return train;
        }
        boolean outInSection = told.section() != null
                && train.path().stream()
                        .allMatch(heading -> layout.section(requireNonNull(told.section()))
                                .tracks()
                                .contains(heading.track()));
        return outInSection ? train.turned() : driverAnswers.halt(train, told.from());
    }

    private AbstractTrain setBack(AbstractTrain train, Errand move) {
        DriverInstructed told = move.told();
        List<Heading> path = requireNonNull(told.way()).path();
        AbstractTrain facing = path.contains(train.front()) ? train : train.turned();
        if (train.cab().failed() || !path.contains(facing.front())) {
            driverAnswers.answer(train, told, Finding.UNABLE);
            return train.cab().isHeldBy(told.from()) ? driverAnswers.halt(train, told.from()) : train;
        }
        driverAnswers.answer(facing, told, Finding.UNDERSTOOD);
        return facing.allowed(List.of())
                .with(cab ->
                        cab.releasedBy(told.from()).onSight(true).toPass(null).plus(move));
    }

    private AbstractTrain callOn(AbstractTrain train, Errand errand) {
        DriverInstructed told = errand.told();
        Optional<AbstractTrain> authorised = authorisedPast(train, requireNonNull(told.signal()));
        driverAnswers.answer(
                authorised.orElse(train), told, authorised.isPresent() ? Finding.UNDERSTOOD : Finding.UNABLE);
        return authorised
                .map(taken -> taken.with(cab -> cab.releasedBy(told.from()).plus(errand)))
                .orElse(train);
    }

    /** The authority is good only for the next signal that he comes to, if need be once he has changed ends. */
    Optional<AbstractTrain> authorisedPast(AbstractTrain train, SignalId id) {
        Signal signal = layout.signal(id);
        AbstractTrain facing = train.path().equals(List.of(signal.heading().reversed())) ? train.turned() : train;
        return transition
                .signalsAhead(facing)
                .findFirst()
                .filter(next -> next.equals(signal) && !facing.isBlocked())
                .map(next -> facing.with(cab -> cab.toPass(id)));
    }

    /** Putting a signal back also takes back any word to pass it. */
    AbstractTrain signalReplaced(AbstractTrain train, SignalId signal) {
        if (!signal.equals(train.cab().toldToPass())) {
            return train;
        }
        AbstractTrain stopped = train.with(cab -> cab.toPass(null));
        return train.cab()
                .errand(Instruction.CALL_ON)
                .map(errand -> finish(stopped, errand, Finding.UNABLE))
                .orElse(stopped);
    }

    /** Joins a train to the one that it has drawn up to, if its driver has been told to. The two run as that one. */
    boolean couples(AbstractTrain train) {
        Errand order = train.cab().errand(Instruction.COUPLE).orElse(null);
        AbstractTrain kept = transition.otherThan(train).orElse(null);
        if (order == null || kept == null || !train.isBlocked() || train.path().size() > 1) {
            return false;
        }
        driverAnswers.answer(train, order.told(), Finding.COUPLED, null, kept.headcode());
        train.cab()
                .without(order::equals)
                .errands()
                .forEach(errand -> driverAnswers.noAnswer(errand.told(), train.id(), kept.headcode()));
        boolean assisted = kept.cab().failed() || driverAnswers.sectionOf(kept).isPresent();
        AbstractTrain joined = kept.with(cab -> cab.failed(false).answeringAgain());
        transition.remove(train);
        transition.put(assisted ? driverAnswers.halt(joined, order.told().from()) : joined);
        return true;
    }

    /** Reports each instruction that the train's position has finished. */
    AbstractTrain attend(AbstractTrain train) {
        AbstractTrain now = train;
        for (Errand errand : train.cab().errands()) {
            now = switch (errand.told().instruction()) {
                case STAY -> errand.begun() ? now : begin(finish(now, errand, Finding.STANDING), errand);
                case SET_BACK -> settingBack(now, errand);
                case CALL_ON ->
                    now.cab().toldToPass() == null && hasComeToRest(now) ? finish(now, errand, Finding.MOVE_DONE) : now;
                case TICKET, EXAMINE -> inSection(now, errand);
                default -> now;
            };
        }
        return now;
    }

    private boolean hasComeToRest(AbstractTrain train) {
        return train.path().size() == 1 && !new Driving(transition).mayGoOn(train);
    }

    private AbstractTrain finish(AbstractTrain train, Errand errand, Finding finding) {
        driverAnswers.answer(train, errand.told(), finding);
        return train.with(cab -> cab.without(errand::equals));
    }

    private AbstractTrain settingBack(AbstractTrain train, Errand move) {
        DriverInstructed told = move.told();
        WayBack way = requireNonNull(told.way());
        Route route = layout.route(way.route());
        boolean behind = train.path().stream().noneMatch(heading -> route.path().contains(heading.reversed()));
        boolean farEnough = behind && !way.wholePath();
        boolean interrupted = train.cab().failed() || train.cab().isHeldBy(told.from());
        if (!interrupted && !farEnough && !hasComeToRest(train)) {
            return train;
        }
        driverAnswers.answer(train, told, Finding.MOVE_DONE, behind ? told.signal() : null, null);
        AbstractTrain stopped = train.with(cab -> cab.without(move::equals));
        if (farEnough) {
            return crossesOver(route) ? stopped : stopped.turned();
        }
        return behind || interrupted ? stopped : driverAnswers.halt(stopped, told.from());
    }

    private boolean crossesOver(Route route) {
        return route.points().entrySet().stream()
                .anyMatch(points -> points.getValue() == Lie.REVERSE
                        && layout.points(points.getKey()).ends().size() > 1);
    }

    private AbstractTrain inSection(AbstractTrain train, Errand errand) {
        Section section = layout.section(requireNonNull(errand.told().section()));
        if (section.tracks().stream().noneMatch(train::isOn)) {
            return errand.begun() ? train.with(cab -> cab.without(errand::equals)) : train;
        }
        List<Heading> through = layout.through(section, train.direction());
        boolean atEnd = train.path().equals(List.of(through.get(through.size() - 1))) && !train.isBlocked();
        if (atEnd && errand.is(Instruction.EXAMINE)) {
            return finish(train, errand, Finding.LINE_CLEAR);
        }
        AbstractTrain rest = train.with(cab -> cab.without(errand::equals));
        if (atEnd && hasComeToRest(train)) {
            driverAnswers.tell(section.receiver(train.direction()), train, Finding.AT_SIGNAL);
            return rest;
        }
        return begin(rest, errand);
    }

    private static AbstractTrain begin(AbstractTrain train, Errand errand) {
        return train.with(cab -> cab.plus(new Errand(errand.told(), true, null)));
    }
}
