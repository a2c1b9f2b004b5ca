package dev.lineclear.simulator.timetable;

import dev.lineclear.model.Tiploc;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The trains that start on one date.
 *
 * @param daily it names no dates, so it runs again every day
 * @param warnings what was passed over in the file
 * @param placeNames those that the file gives
 */
public record Timetable(
        LocalDate date,
        boolean daily,
        List<Schedule> schedules,
        List<String> warnings,
        Map<Tiploc, String> placeNames) {
    public Timetable(LocalDate date, boolean daily, List<Schedule> schedules, List<String> warnings) {
        this(date, daily, schedules, warnings, Map.of());
    }

    public Timetable {
        schedules = keepingStock(schedules.stream()
                .sorted(Comparator.<Schedule>comparingInt(
                                schedule -> schedule.calls().get(0).depart())
                        .thenComparing(Schedule::uid))
                .toList());
    }

    /** A train that is formed by another is the same vehicles, whatever its own class would suggest. */
    private static List<Schedule> keepingStock(List<Schedule> inOrder) {
        Map<String, Stock> arriving = new HashMap<>();
        List<Schedule> worked = new ArrayList<>();
        for (Schedule schedule : inOrder) {
            Stock stock = arriving.getOrDefault(schedule.uid(), schedule.stock());
            worked.add(schedule.workedBy(stock));
            if (schedule.forms() != null) {
                arriving.put(schedule.forms(), stock);
            }
        }
        return List.copyOf(worked);
    }

    public static Timetable empty(LocalDate date) {
        return new Timetable(date, false, List.of(), List.of());
    }
}
