package dev.lineclear.simulator.timetable;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;

/**
 * The trains that start on one date.
 *
 * @param daily it names no dates, so it runs again every day
 * @param warnings what was passed over in the file
 */
public record Timetable(LocalDate date, boolean daily, List<Schedule> schedules, List<String> warnings) {
    public Timetable {
        schedules = schedules.stream()
                .sorted(Comparator.<Schedule>comparingInt(
                                schedule -> schedule.calls().get(0).depart())
                        .thenComparing(Schedule::uid))
                .toList();
    }

    public static Timetable empty(LocalDate date) {
        return new Timetable(date, false, List.of(), List.of());
    }
}
