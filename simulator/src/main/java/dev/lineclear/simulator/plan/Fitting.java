package dev.lineclear.simulator.plan;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.simulator.internal.stock.LeftOutTrain;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Puts each schedule of a timetable on the layout, and says why of any that it cannot. */
final class Fitting {
    private final Layout layout;
    private final List<Trip> trips = new ArrayList<>();
    private final List<String> warnings;
    private final List<LeftOutTrain> leftOut = new ArrayList<>();

    Fitting(Layout layout, Timetable timetable, Function<Schedule, List<Trip>> pathing) {
        this.layout = layout;
        warnings = new ArrayList<>(timetable.warnings());
        for (Schedule schedule : timetable.schedules()) {
            try {
                boolean runs = trips.addAll(pathing.apply(schedule));
                if (timetable.daily()) {
                    checkPlaces(schedule, runs, timetable.placeNames());
                }
            } catch (BadInput e) {
                leaveOut(schedule, e.reason());
            }
        }
        if (timetable.daily() && trips.isEmpty() && !leftOut.isEmpty()) {
            warnings.add("every train of the timetable is left out");
        }
    }

    /** In a timetable written for this layout, only a train's origin and destination are expected to lie off it. */
    private void checkPlaces(Schedule schedule, boolean runs, Map<Tiploc, String> names) {
        List<Tiploc> tiplocs =
                schedule.calls().stream().map(Schedule.Call::tiploc).toList();
        Predicate<Tiploc> known = tiploc -> layout.place(tiploc).isPresent();
        List<String> unknown = tiplocs.size() < 2
                ? List.of()
                : Copies.minus(tiplocs.subList(1, tiplocs.size() - 1), known).stream()
                        .map(tiploc -> names.getOrDefault(tiploc, tiploc.text()))
                        .toList();
        if (!runs) {
            leaveOut(
                    schedule,
                    tiplocs.stream().filter(known).count() < 2
                            ? LeftOutTrain.ELSEWHERE
                            : "it is timed at " + unknown
                                    + ", which the layout does not have, and not at the boxes on the way, so it seems to go by another line");
        } else if (!unknown.isEmpty()) {
            warnings.add(schedule.headcode() + " is not timed at " + unknown + ", which the layout does not have");
        }
    }

    private void leaveOut(Schedule schedule, String reason) {
        String uid = schedule.uid().equals(schedule.headcode().text()) ? "" : " (" + schedule.uid() + ")";
        warnings.add(schedule.headcode() + uid + " is left out: " + reason);
        leftOut.add(new LeftOutTrain(schedule.headcode(), schedule.uid(), reason));
    }

    List<Trip> trips() {
        return trips;
    }

    List<String> warnings() {
        return warnings;
    }

    List<LeftOutTrain> leftOut() {
        return leftOut;
    }
}
