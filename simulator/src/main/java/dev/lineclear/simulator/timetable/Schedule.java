package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.Tiploc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One train's booked times over its whole journey, of which a layout may hold only a part.
 *
 * @param forms the uid of the train that its stock works next, where the timetable says
 * @param asRequired the path is kept for it, but it runs only when required
 */
public record Schedule(
        String uid,
        Headcode headcode,
        Stock stock,
        List<Call> calls,
        @Nullable String forms,
        boolean asRequired) {
    public Schedule(String uid, Headcode headcode, Stock stock, List<Call> calls, @Nullable String forms) {
        this(uid, headcode, stock, calls, forms, false);
    }

    Schedule workedBy(Stock other) {
        return new Schedule(uid, headcode, other, calls, forms, asRequired);
    }

    Schedule forming(@Nullable String next) {
        return new Schedule(uid, headcode, stock, calls, next, asRequired);
    }

    /**
     * A timing point. Times are seconds from the midnight before the train starts, so they can pass 24 hours.
     *
     * @param stops false where it only passes, and then both times are the same
     */
    public record Call(Tiploc tiploc, int arrive, int depart, boolean stops) {}
}
