package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Tiploc;
import java.util.List;

/** One train's booked times over its whole journey, of which a layout may hold only a part. */
public record Schedule(String uid, Headcode headcode, Stock stock, List<Call> calls) {
    /**
     * A timing point. Times are seconds from the midnight before the train starts, so they can pass 24 hours.
     *
     * @param stops false where it only passes, and then both times are the same
     */
    public record Call(Tiploc tiploc, int arrive, int depart, boolean stops) {}
}
