package dev.lineclear.launcher.ts2;

import static java.util.Objects.requireNonNull;

import dev.lineclear.launcher.internal.importing.LeftOut;
import dev.lineclear.launcher.ts2.Ts2Services.Line;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Position;
import dev.lineclear.simulator.plan.Pathfinder;
import dev.lineclear.simulator.plan.Way;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives every place of a service a time. One that TS2 leaves untimed still says which way the train goes, so its time is estimated. */
final class ServiceTimes {
    private static final int HALF_A_DAY = RailwayTime.SECONDS_PER_DAY / 2;

    /** Beyond the time at line speed, for starting or stopping. */
    private static final int ALLOWANCE_SECONDS = 60;

    /** Its times may be before midnight or after the next. */
    record Timing(Line line, Tiploc tiploc, int arrive, int depart) {}

    private final Layout layout;
    private final Pathfinder pathfinder;
    private final Map<String, Tiploc> tiplocs;
    private final LeftOut leftOut;
    private final Map<List<String>, Double> running = new HashMap<>();

    ServiceTimes(Layout layout, Map<String, Tiploc> tiplocs, LeftOut leftOut) {
        this.layout = layout;
        this.tiplocs = tiplocs;
        this.leftOut = leftOut;
        pathfinder = new Pathfinder(layout);
    }

    /** None, if it has no time at any place that has track. */
    List<Timing> of(String code, List<Line> service) {
        List<Timing> timings = new ArrayList<>();
        List<Line> untimed = new ArrayList<>();
        for (Line line : service) {
            Timing last = timings.isEmpty() ? null : timings.get(timings.size() - 1);
            if (!tiplocs.containsKey(line.place())) {
                leftOut.add("places in a service that have no track", line.place());
            } else if (line.times().isEmpty()) {
                untimed.add(line);
            } else {
                int arrive = last == null
                        ? line.times().get(0)
                        : onwards(last.depart(), line.times().get(0));
                int depart = onwards(arrive, line.times().get(line.times().size() - 1));
                if (depart - arrive > HALF_A_DAY || (last != null && arrive - last.depart() > HALF_A_DAY)) {
                    leftOut.add("times that are earlier than the one before", code);
                    untimed.add(line);
                } else {
                    Timing timing = timing(line, arrive, depart);
                    timings.addAll(estimated(last, untimed, timing));
                    timings.add(timing);
                    untimed.clear();
                }
            }
        }
        if (!timings.isEmpty()) {
            timings.addAll(estimated(timings.get(timings.size() - 1), untimed, null));
        }
        return timings;
    }

    private static int onwards(int from, int timeOfDay) {
        return from + Math.floorMod(timeOfDay - from, RailwayTime.SECONDS_PER_DAY);
    }

    private Timing timing(Line line, int arrive, int depart) {
        return new Timing(line, requireNonNull(tiplocs.get(line.place())), arrive, depart);
    }

    /** Between two times, the running is shared out by the line's speeds. One of the two may be missing. */
    private List<Timing> estimated(@Nullable Timing before, List<Line> untimed, @Nullable Timing after) {
        if (untimed.isEmpty()) {
            return List.of();
        }
        List<Line> all = Stream.of(
                        Stream.ofNullable(before).map(Timing::line),
                        untimed.stream(),
                        Stream.ofNullable(after).map(Timing::line))
                .flatMap(lines -> lines)
                .toList();
        double[] along = new double[all.size()];
        for (int index = 1; index < along.length; index++) {
            along[index] = along[index - 1] + seconds(all.get(index - 1), all.get(index)) + ALLOWANCE_SECONDS;
        }
        double whole = along[along.length - 1];
        double scale = before == null || after == null ? 1 : (after.arrive() - before.depart()) / whole;
        double start = before == null ? requireNonNull(after).arrive() - whole : before.depart();
        List<Timing> timings = new ArrayList<>();
        for (int index = 0; index < untimed.size(); index++) {
            int time = (int) (start + scale * along[index + (before == null ? 0 : 1)]);
            timings.add(timing(untimed.get(index), time, time));
        }
        return timings;
    }

    private double seconds(Line from, Line to) {
        return running.computeIfAbsent(
                List.of(from.place(), to.place()),
                unseen -> positions(from).stream()
                        .flatMap(start -> positions(to).stream().flatMap(end -> pathfinder.leg(start, end, 0).stream()))
                        .mapToDouble(Way::seconds)
                        .min()
                        .orElse(0));
    }

    private List<Position> positions(Line line) {
        return layout.place(requireNonNull(tiplocs.get(line.place())))
                .orElseThrow()
                .positions();
    }
}
