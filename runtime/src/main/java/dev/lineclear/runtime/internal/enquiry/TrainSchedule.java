package dev.lineclear.runtime.internal.enquiry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One train's whole booked journey, with its stock.
 *
 * @param trainId absent until it is on the layout
 * @param platform that it is standing in
 * @param calls none, if it has no timetable
 * @param forms the train that its stock works next
 */
public record TrainSchedule(
        String train,
        @Nullable Integer trainId,
        int lengthMetres,
        int topMph,
        @Nullable String platform,
        long lateSeconds,
        List<ScheduleCall> calls,
        @Nullable NextWorking forms) {
    public static final String PATH = "/train";

    /**
     * A timing point.
     *
     * @param place its name, or failing that its TIPLOC
     * @param stops false where the train only passes
     */
    public record ScheduleCall(
            String tiploc,
            String place,
            String arrive,
            String depart,
            boolean stops,
            boolean onLayout,
            @Nullable String platform,
            @Nullable String line) {}

    public record NextWorking(String train, String depart, String destination) {}
}
