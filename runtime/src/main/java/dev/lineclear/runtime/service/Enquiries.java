package dev.lineclear.runtime.service;

import dev.lineclear.model.node.Command;
import dev.lineclear.runtime.internal.enquiry.WaitingTrain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paths and records of the HTTP queries that the gateway sends to the simulator, which alone knows the timetable.
 */
public final class Enquiries {
    public static final String DUE = "/due";
    public static final String HINT = "/hint";
    public static final String TIMETABLE = "/timetable";

    private Enquiries() {}

    /**
     * A train that is due at a box.
     *
     * @param time when it is booked to arrive or pass, or an estimate if the box has no timing point
     * @param depart when it is booked away, if it stops
     * @param onward the section that it leaves by
     * @param running it is on the layout
     * @param platform the booked one, and likewise the {@code line}
     */
    public record Due(
            String train,
            String time,
            @Nullable String depart,
            @Nullable String place,
            String direction,
            @Nullable String onward,
            String destination,
            boolean running,
            long lateSeconds,
            @Nullable String platform,
            @Nullable String line) {

        public Due(
                String train,
                String time,
                @Nullable String depart,
                @Nullable String place,
                String direction,
                @Nullable String onward,
                String destination,
                boolean running,
                long lateSeconds) {
            this(train, time, depart, place, direction, onward, destination, running, lateSeconds, null, null);
        }
    }

    /**
     * What the automatic signaller would do next, the most urgent first.
     *
     * @param waiting the trains that are being kept at the box, the longest first
     */
    public record Hint(List<Command> commands, List<WaitingTrain> waiting) {
        public Hint(List<Command> commands) {
            this(commands, List.of());
        }
    }

    /** A timetabled train, with its timing points on the layout. */
    public record Booked(String train, String uid, String destination, List<BookedCall> calls) {}

    public record BookedCall(
            String tiploc,
            String arrive,
            String depart,
            @Nullable String platform,
            @Nullable String line) {
        public BookedCall(String tiploc, String arrive, String depart) {
            this(tiploc, arrive, depart, null, null);
        }
    }
}
