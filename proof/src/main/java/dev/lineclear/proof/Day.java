package dev.lineclear.proof;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.command.WorldCommand.Fault;
import dev.lineclear.model.command.WorldCommand.SetFailureRate;
import dev.lineclear.model.command.WorldCommand.TrainFault;
import dev.lineclear.model.event.HostEvent.Refused;
import dev.lineclear.model.event.WorldEvent.Collided;
import dev.lineclear.model.event.WorldEvent.Derailed;
import dev.lineclear.model.event.WorldEvent.PointsFailed;
import dev.lineclear.model.event.WorldEvent.SectionFailed;
import dev.lineclear.model.event.WorldEvent.SignalFailed;
import dev.lineclear.model.event.WorldEvent.SignalPassedAtDanger;
import dev.lineclear.model.event.WorldEvent.Timing;
import dev.lineclear.model.event.WorldEvent.TrackCircuitFailed;
import dev.lineclear.model.event.WorldEvent.TrainCompleted;
import dev.lineclear.model.event.WorldEvent.TrainFailed;
import dev.lineclear.model.event.WorldEvent.TrainTimed;
import dev.lineclear.model.event.WorldEvent.TrainsCoupled;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.model.node.Order;
import dev.lineclear.proof.internal.day.StuckTrain;
import dev.lineclear.proof.internal.day.StuckTrains;
import dev.lineclear.proof.internal.day.WaivedOverruns;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs one day's timetable to its end, worked by the automatic signaller alone. */
public final class Day {
    /** With nothing logged for this long after the last train was due, whatever is left is stuck. */
    private static final int STANDSTILL_SECONDS = 3600;

    /** A smaller railway seldom has enough happening at once to share between threads. */
    private static final int FEWEST_BOXES_IN_BATCHES = 50;

    private final List<DayReport.Run> runs = new ArrayList<>();
    private final Map<Class<?>, Integer> counts = new HashMap<>();
    private long events;
    private int failures;
    private int refusals;
    private RailwayTime lastMoved = RailwayTime.START;

    private int bookedCalls;
    private int atBookedPlatform;
    private final StuckTrains stuck;
    private final WaivedOverruns waived;

    /** The trains whose arrival has been counted, so that their departure from the same call is not. */
    private final Set<List<Object>> calling = new HashSet<>();

    private Day(DayPlan plan) {
        stuck = new StuckTrains(plan);
        waived = new WaivedOverruns(plan.layout());
    }

    /** Each train reaches the layout up to {@code mostLateSeconds} late, as the seed chooses. */
    public static DayReport run(DayPlan daily, long seed, int mostLateSeconds, Consumer<Entry> observer) {
        return run(daily, seed, mostLateSeconds, 0, observer);
    }

    /** Trains also break down, and equipment fails, at this rate until the last train is due to finish. */
    public static DayReport run(
            DayPlan daily, long seed, int mostLateSeconds, int failuresPerDay, Consumer<Entry> observer) {
        DayPlan plan = daily.once(seed, mostLateSeconds);
        Day day = new Day(plan);
        RailwayTime opening = plan.rosters().stream()
                .map(roster -> roster.placeAt().earliest(roster.first().depart()))
                .min(Comparator.naturalOrder())
                .orElse(plan.midnight());
        RailwayTime closing = plan.rosters().stream()
                .map(roster -> roster.last().depart().latest(roster.placeAt()))
                .max(Comparator.naturalOrder())
                .orElse(opening);
        Simulation simulation = new Simulation(plan, opening, box -> true, seed, record -> {
            if (record instanceof Entry entry) {
                day.count(entry);
                observer.accept(entry);
            }
        });
        if (failuresPerDay > 0) {
            simulation.railway().send(NodeId.WORLD.box(), new SetFailureRate(failuresPerDay, seed), Order.AUTOMATIC);
        }
        if (plan.layout().boxes().size() >= FEWEST_BOXES_IN_BATCHES) {
            simulation.useTwoThreads();
        }
        while ((!simulation.world().trains().isEmpty()
                        || simulation.world().placed().before() < plan.rosters().size())
                && simulation.now().isBefore(closing.latest(day.lastMoved).plus(STANDSTILL_SECONDS))) {
            simulation.step();
            day.stuck.follow(simulation.world(), simulation.now());
            if (failuresPerDay > 0 && simulation.now().equals(closing)) {
                simulation.railway().send(NodeId.WORLD.box(), new SetFailureRate(0, seed), Order.AUTOMATIC);
            }
            if (!simulation.now().isBefore(closing)
                    && simulation.world().trains().stream().anyMatch(train -> train.speed() > 0)) {
                day.lastMoved = simulation.now();
            }
        }
        return day.report(
                plan,
                unfinished(plan, simulation.world()).map(Supplier::get).toList(),
                day.stuck.at(simulation.world(), simulation.waits()));
    }

    private static Stream<Supplier<String>> unfinished(DayPlan plan, WorldState world) {
        return Stream.concat(
                world.trains().stream()
                        .map(train -> () ->
                                train.headcode() + " on " + train.body().front().track()),
                IntStream.range(world.placed().before(), plan.rosters().size())
                        .filter(number -> !world.placed().includes(number))
                        .mapToObj(plan.rosters()::get)
                        .map(roster -> () ->
                                roster.first().working().headcode() + " waiting to come on at " + roster.signal()));
    }

    private void count(Entry entry) {
        events++;
        waived.read(entry.event());
        if (entry.node().kind() != NodeId.Kind.SIMULATOR) {
            refusals += entry.event() instanceof Refused ? 1 : 0;
            return;
        }
        counts.merge(entry.event().getClass(), 1, Integer::sum);
        if (isFailure(entry.event())) {
            failures++;
        } else if (entry.event() instanceof TrainCompleted completed) {
            runs.add(new DayReport.Run(completed.uid(), completed.train(), entry.time(), completed.lateSeconds()));
            stuck.completed(completed.uid());
            calling.removeIf(call -> call.contains(completed.train()));
        } else if (entry.event() instanceof TrainTimed timed && timed.bookedPlatform() != null) {
            countCall(timed);
        }
    }

    private void countCall(TrainTimed timed) {
        List<Object> call = List.of(timed.train(), timed.tiploc());
        if (timed.timing() == Timing.ARRIVED
                ? calling.add(call)
                : timed.timing() == Timing.DEPARTED && !calling.remove(call)) {
            bookedCalls++;
            atBookedPlatform += Objects.equals(timed.bookedPlatform(), timed.platform()) ? 1 : 0;
        }
    }

    private static boolean isFailure(Event event) {
        return (event instanceof TrainFailed train && train.fault() != TrainFault.MENDED)
                || (event instanceof TrackCircuitFailed circuit && circuit.fault() != Fault.REPAIRED)
                || (event instanceof SignalFailed signal && signal.failed())
                || (event instanceof PointsFailed points && points.failed())
                || (event instanceof SectionFailed section && section.failed());
    }

    private DayReport report(DayPlan plan, List<String> unfinished, List<StuckTrain> stuckTrains) {
        LongSummaryStatistics delays =
                runs.stream().mapToLong(run -> Math.max(0, run.lateSeconds())).summaryStatistics();
        return new DayReport(
                plan.trains() + plan.leftOut().size(),
                runs.size(),
                counted(Collided.class),
                counted(Derailed.class),
                counted(SignalPassedAtDanger.class),
                events,
                refusals + counted(Refused.class),
                failures,
                counted(TrainsCoupled.class),
                Math.round(delays.getAverage() * 10) / 10.0,
                Math.max(0, delays.getMax()),
                List.copyOf(runs),
                unfinished,
                waived.count(),
                plan.leftOut(),
                stuckTrains,
                bookedCalls == 0 ? null : Math.floor(1000.0 * atBookedPlatform / bookedCalls) / 10);
    }

    private int counted(Class<? extends Event> type) {
        return counts.getOrDefault(type, 0);
    }
}
