package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a train's calls in order, carrying its times on past midnight. */
final class CallsBuilder {
    private static final int MAX_CALLS = 1000;

    /** A time that seems to go back by less than this is a mistake, and by more is the next day. */
    private static final int HALF_A_DAY = RailwayTime.SECONDS_PER_DAY / 2;

    private final List<Call> calls = new ArrayList<>();
    private int latest;
    private @Nullable String fault;

    CallsBuilder() {
        this(0);
    }

    /** For a train whose first time is on the day that begins at this second. */
    CallsBuilder(int midnight) {
        latest = midnight;
    }

    void add(Call call) {
        if (calls.size() == MAX_CALLS) {
            throw new LimitExceeded("a train may have up to " + MAX_CALLS + " timing points");
        }
        calls.add(call.at(onwards(call.arrive()), onwards(call.depart())));
    }

    /** Whether one time of day comes before another, and is not the next day's. */
    static boolean isEarlier(int time, int than) {
        return Math.floorMod(time - than, RailwayTime.SECONDS_PER_DAY) > HALF_A_DAY;
    }

    boolean goesBackTo(int timeOfDay) {
        return !calls.isEmpty() && isEarlier(timeOfDay, latest);
    }

    private int onwards(int timeOfDay) {
        if (goesBackTo(timeOfDay)) {
            throw new BadInput(
                    TimeOfDay.format(timeOfDay) + " is earlier than the time before it, " + TimeOfDay.format(latest));
        }
        latest += Math.floorMod(timeOfDay - latest, RailwayTime.SECONDS_PER_DAY);
        return latest;
    }

    /** Notes why the schedule cannot be used. The first reason is kept. */
    void spoil(String why) {
        fault = fault == null ? why : fault;
    }

    @Nullable
    String fault() {
        return fault;
    }

    int size() {
        return calls.size();
    }

    List<Call> calls() {
        return List.copyOf(calls);
    }
}
