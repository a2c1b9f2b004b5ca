package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.InterlockingCommand.ReportLineside;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.LinesideReported;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Answer;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Outcome;
import dev.lineclear.proof.safety.AlarmWatch;
import dev.lineclear.proof.safety.LogInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads every log of one railway, and says when an invariant is broken. */
public final class Judge {
    private final Layout layout;
    private final StandingEntries records = new StandingEntries();
    private final ExcusedTrains excuses;
    private final Separation separation;
    private final Hazards hazards;
    private final SignalsPassed signalsPassed;
    private final AlarmWatch alarms;
    private final List<Event> accidents = new ArrayList<>();

    /** The trains that have been told to move, and have not yet started. */
    private final Set<Integer> sent = new HashSet<>();

    private LogInvariants logs = LogInvariants.START;
    private Optional<Violation> inLogs = Optional.empty();
    private Map<Integer, Train> before = Map.of();
    private RailwayTime latest = RailwayTime.START;
    private boolean wasQuiet = true;
    private boolean hasNews;
    private boolean accidentsAllowed;

    public Judge(Layout layout) {
        this.layout = layout;
        excuses = new ExcusedTrains(layout);
        separation = new Separation(layout, records, excuses);
        hazards = new Hazards(layout, records);
        signalsPassed = new SignalsPassed(layout);
        alarms = new AlarmWatch(layout);
    }

    /** From now on, an accident is no fault of the signalling if a train in it was already out of control. */
    public void allowAccidents() {
        accidentsAllowed = true;
    }

    public void read(LogRecord record, Supplier<WorldState> world) {
        if (record instanceof Answer answer) {
            signalsPassed.answered(answer.order());
            if (answer.order().command() instanceof ReportLineside outside && answer.outcome() == Outcome.DONE) {
                excuses.reported(outside.report(), false);
            }
        } else if (record instanceof Entry entry) {
            hasNews = true;
            latest = latest.latest(entry.time());
            Event event = entry.event();
            records.read(entry);
            alarms.read(entry);
            signalsPassed.read(event, entry.command(), world);
            if (event instanceof LinesideReported lineside) {
                excuses.reported(lineside.report(), true);
            } else if (event instanceof TrackCircuitFailed failure) {
                excuses.failed(failure);
            } else if (event instanceof Collided || event instanceof Derailed) {
                accidents.add(event);
            } else if (LogInvariants.concern(event)) {
                inLogs = inLogs.or(() -> logs.check(entry.node(), event));
                logs = logs.after(entry.node(), event);
            }
        }
    }

    /**
     * To be asked after every command and every second.
     *
     * @param quiet no message is on its way, so every box knows all that it is going to
     */
    public Optional<Violation> check(WorldState world, boolean quiet) {
        if (!hasNews && quiet == wasQuiet && isMuchAsBefore(world)) {
            return Optional.empty();
        }
        Map<Integer, Train> now = new LinkedHashMap<>();
        world.trains().forEach(train -> now.put(train.id(), train));
        Set<Integer> wereExcused = excuses.covered();
        excuses.update(before, world, quiet, latest);
        separation.follow(before, now);
        noteSent(world);
        List<Run> runs = world.trains().stream()
                .map(train -> new Run(layout, world, train))
                .toList();
        Optional<Violation> found = inLogs.or(
                        () -> checkAccidents(world, train -> wereExcused.contains(train.id()) || excuses.covers(train)))
                .or(() -> signalsPassed.check(before, world, quiet))
                .or(() -> quiet && wasQuiet ? Addressees.check(layout, before, world) : Optional.empty())
                .or(() -> separation.check(runs, sent, quiet))
                .or(() -> checkRuns(world, runs, quiet))
                .or(() -> quiet ? alarms.check(world) : Optional.empty());
        if (quiet) {
            records.forgetEndedDivisions();
        }
        before = now;
        wasQuiet = quiet;
        hasNews = false;
        return found;
    }

    /** In most seconds nothing is entered, and each train only goes further along the track that it is on. */
    private boolean isMuchAsBefore(WorldState world) {
        for (Train train : world.trains()) {
            Train was = before.get(train.id());
            if (was == null
                    || (was.speed() == 0) != (train.speed() == 0)
                    || !was.body().path().equals(train.body().path())
                    || !was.errands().equals(train.errands())
                    || !was.condition().equals(train.condition())) {
                return false;
            }
        }
        return world.trains().size() == before.size();
    }

    private void noteSent(WorldState world) {
        for (Train train : world.trains()) {
            Train was = before.get(train.id());
            if (train.speed() > 0) {
                sent.remove(train.id());
            } else if (was != null
                    && ((was.isTold(Instruction.STAY) && !train.isTold(Instruction.STAY))
                            || (!was.isTold(Instruction.SET_BACK) && train.isTold(Instruction.SET_BACK)))) {
                sent.add(train.id());
            }
        }
    }

    private Optional<Violation> checkAccidents(WorldState world, Predicate<Train> excused) {
        Optional<Violation> found = accidents.stream()
                .filter(accident -> !accidentsAllowed || !isExcused(accident, world, excused))
                .findFirst()
                .flatMap(accident -> logs.check(NodeId.WORLD, accident));
        accidents.clear();
        return found;
    }

    private boolean isExcused(Event accident, WorldState world, Predicate<Train> excused) {
        if (accident instanceof Collided collision) {
            return wrecks(world, collision.train())
                    .anyMatch(train -> wrecks(world, collision.other())
                            .anyMatch(other -> other.id() != train.id()
                                    && (isNewWreck(train) || isNewWreck(other))
                                    && (excused.test(train)
                                            || excused.test(other)
                                            || separation.wasUnavoidable(train, other))));
        }
        return wrecks(world, ((Derailed) accident).train()).anyMatch(train -> isNewWreck(train) && excused.test(train));
    }

    /** A wreck may have been taken off in the same second. */
    private Stream<Train> wrecks(WorldState world, Headcode headcode) {
        return Stream.concat(
                        world.trains().stream().filter(Train::wrecked),
                        before.values().stream()
                                .filter(was -> world.trains().stream().noneMatch(train -> train.id() == was.id())))
                .filter(train -> train.headcode().equals(headcode));
    }

    private boolean isNewWreck(Train train) {
        Train was = before.get(train.id());
        return was == null || !was.wrecked();
    }

    private Optional<Violation> checkRuns(WorldState world, List<Run> runs, boolean quiet) {
        for (Run run : runs) {
            if (excuses.covers(run.train) || ExcusedTrains.hasNoAuthority(run.train)) {
                continue;
            }
            PointsId points = run.unset;
            if (points != null) {
                boolean moving = world.blades(points).movingUntil() != null;
                return Optional.of(new Violation(
                        moving
                                ? Violation.Invariant.POINTS_STAY_AHEAD_OF_TRAINS
                                : Violation.Invariant.PROCEED_ONLY_INTO_CLEAR_SET_TRACK,
                        run.words(run.lastPassed) + ", and " + points
                                + (moving ? " are moving" : " are not set for it")));
            }
            Optional<Violation> found = quiet ? hazards.check(run, sent.contains(run.train.id())) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }
}
