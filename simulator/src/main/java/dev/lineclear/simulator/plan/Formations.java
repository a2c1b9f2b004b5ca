package dev.lineclear.simulator.plan;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.simulator.internal.stock.StockChange;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out which of a timetable's joins and divisions can be made on the layout, and so how long each train is at each call. */
final class Formations {
    private static final int LEAST_METRES = 5;

    /** Something that is done to a train at one of its calls, to or from the {@code other} train. */
    record Operation(int call, StockChange.Kind kind, Schedule other, String key) {}

    private final Layout layout;
    private final Stands stands;
    private final Map<String, Schedule> formers = new HashMap<>();
    private final Map<String, List<Operation>> operations = new HashMap<>();
    private final Map<String, Integer> startMetres = new HashMap<>();
    private final Map<String, Integer> portionMetres = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    Formations(Layout layout, List<Schedule> schedules) {
        this.layout = layout;
        stands = new Stands(layout);
        Map<String, Schedule> byUid = new HashMap<>();
        schedules.forEach(train -> byUid.put(train.uid(), train));
        for (Schedule train : schedules) {
            Optional.ofNullable(train.moves().joins()).map(byUid::get).ifPresent(main -> join(train, main));
            train.moves()
                    .portions()
                    .forEach(uid -> Optional.ofNullable(byUid.get(uid)).ifPresent(portion -> divide(train, portion)));
            if (train.forms() != null && !has(train, StockChange.Kind.JOINS)) {
                formers.put(train.forms(), train);
            }
        }
        operations
                .values()
                .forEach(own -> own.sort(Comparator.comparingInt(Operation::call)
                        .thenComparing(each -> each.kind() != StockChange.Kind.DETACHED)
                        .thenComparing(Operation::kind)));
        // In the order that they start, so that no length waits on a long chain of others.
        schedules.forEach(this::metresAtStart);
        schedules.forEach(this::warnOfLongPortions);
    }

    private void warnOfLongPortions(Schedule train) {
        for (Operation each : operations.getOrDefault(train.uid(), List.of())) {
            int given = each.other().stock().lengthMetres();
            int made = portionMetres.getOrDefault(each.key(), given);
            if (each.kind() == StockChange.Kind.DETACHES && made != given) {
                warnings.add(train.headcode() + " is too short to leave the " + given + " m of "
                        + each.other().headcode() + ", so that portion is " + made + " m");
            }
        }
    }

    private void join(Schedule train, Schedule main) {
        Call end = train.destination();
        Place place = layout.place(end.tiploc()).orElse(null);
        int call = callAt(main, end, true);
        if (place == null || call < 0 || !end.stops() || train.equals(main)) {
            return;
        }
        if (place.positions().stream().noneMatch(position -> stands.allowsAttaching(position.heading(), 0))) {
            warnings.add(train.headcode() + " does not join " + main.headcode() + ": no platform at " + place.tiploc()
                    + " is an attaching-platform or a permissive-platform, so no train may be called on there");
            return;
        }
        String key = train.uid() + " joins " + main.uid();
        add(train, new Operation(train.calls().size() - 1, StockChange.Kind.JOINS, main, key));
        add(main, new Operation(call, StockChange.Kind.TAKES_ON, train, key));
    }

    private void divide(Schedule main, Schedule portion) {
        Call start = portion.origin();
        Place place = layout.place(start.tiploc()).orElse(null);
        int call = callAt(main, start, false);
        if (place == null
                || call < 0
                || !start.stops()
                || portion.equals(main)
                || has(portion, StockChange.Kind.DETACHED)) {
            return;
        }
        if (stands.roomAt(place) == 0) {
            warnings.add(main.headcode() + " does not divide: " + place.tiploc()
                    + " is not on plain track in station limits");
            return;
        }
        String key = portion.uid() + " leaves " + main.uid();
        add(main, new Operation(call, StockChange.Kind.DETACHES, portion, key));
        add(portion, new Operation(0, StockChange.Kind.DETACHED, main, key));
    }

    /** The main train's stop at the same place that is nearest in time. It cannot take a train on where it ends. */
    private static int callAt(Schedule main, Call other, boolean joining) {
        return IntStream.range(0, main.calls().size() - (joining && main.forms() == null ? 1 : 0))
                .filter(index -> main.calls().get(index).stops()
                        && main.calls().get(index).tiploc().equals(other.tiploc()))
                .boxed()
                .min(Comparator.comparingInt((Integer index) ->
                                isDuring(main.calls().get(index), joining ? other.depart() : other.arrive()) ? 0 : 1)
                        .thenComparingInt(
                                index -> Math.abs(main.calls().get(index).depart() - other.arrive())))
                .orElse(-1);
    }

    private static boolean isDuring(Call stop, int time) {
        return stop.arrive() <= time && time <= stop.depart();
    }

    private void add(Schedule train, Operation operation) {
        operations.computeIfAbsent(train.uid(), none -> new ArrayList<>()).add(operation);
    }

    boolean has(Schedule train, StockChange.Kind kind) {
        return operations.getOrDefault(train.uid(), List.of()).stream().anyMatch(each -> each.kind() == kind);
    }

    List<Operation> at(Schedule train, int call) {
        return Copies.minus(operations.getOrDefault(train.uid(), List.of()), each -> each.call() != call);
    }

    /** Whether another train brings its stock. */
    boolean isFormed(Schedule train) {
        return formers.containsKey(train.uid()) || has(train, StockChange.Kind.DETACHED);
    }

    int metresAtStart(Schedule train) {
        Integer known = startMetres.get(train.uid());
        if (known != null) {
            return known;
        }
        // Trains that are said to form each other in a ring get the lengths that they were given.
        startMetres.put(train.uid(), train.stock().lengthMetres());
        int metres = workOutStart(train);
        startMetres.put(train.uid(), metres);
        return metres;
    }

    /** A train that is given as no longer than the portions that it will lose is taken to be the part that goes on. */
    private int workOutStart(Schedule train) {
        int portions = 0;
        for (Operation each : operations.getOrDefault(train.uid(), List.of())) {
            if (each.kind() == StockChange.Kind.DETACHED) {
                metresArriving(each.other(), Integer.MAX_VALUE);
                return portionMetres.getOrDefault(each.key(), train.stock().lengthMetres());
            }
            portions += each.kind() == StockChange.Kind.DETACHES
                    ? each.other().stock().lengthMetres()
                    : 0;
        }
        Schedule former = formers.get(train.uid());
        int own = train.stock().lengthMetres();
        return former != null
                ? metresArriving(former, Integer.MAX_VALUE)
                : own - portions < LEAST_METRES && portions > 0 && !has(train, StockChange.Kind.TAKES_ON)
                        ? own + portions
                        : own;
    }

    int metresArriving(Schedule train, int call) {
        int metres = metresAtStart(train);
        for (Operation each : operations.getOrDefault(train.uid(), List.of())) {
            metres = each.call() < call ? after(each, metres) : metres;
        }
        return metres;
    }

    /** A portion that would leave nothing behind is half of the train. */
    int after(Operation operation, int metres) {
        return switch (operation.kind()) {
            case TAKES_ON -> metres + joinerMetres(operation);
            case DETACHES -> {
                int given = operation.other().stock().lengthMetres();
                int portion = metres - given < LEAST_METRES ? metres / 2 : given;
                portionMetres.put(operation.key(), portion);
                yield metres - portion;
            }
            case JOINS, DETACHED, RUNS_ROUND -> metres;
        };
    }

    private int joinerMetres(Operation operation) {
        if (portionMetres.putIfAbsent(operation.key(), operation.other().stock().lengthMetres()) == null) {
            portionMetres.put(operation.key(), metresArriving(operation.other(), Integer.MAX_VALUE));
        }
        return requireNonNull(portionMetres.get(operation.key()));
    }

    /** The most that stands at a call, which for a join is both trains. */
    int metresStanding(Schedule train, int call) {
        int metres = metresArriving(train, call);
        int most = metres;
        for (Operation each : at(train, call)) {
            metres = after(each, metres);
            most = Math.max(most, each.kind() == StockChange.Kind.JOINS ? joinedMetres(each) : metres);
        }
        return most;
    }

    private int joinedMetres(Operation joins) {
        return requireNonNull(operations.get(joins.other().uid())).stream()
                .filter(each -> each.key().equals(joins.key()))
                .mapToInt(each -> after(each, metresArriving(joins.other(), each.call())))
                .max()
                .orElse(0);
    }

    List<String> warnings() {
        return warnings;
    }
}
