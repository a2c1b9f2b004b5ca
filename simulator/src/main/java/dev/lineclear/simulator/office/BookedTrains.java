package dev.lineclear.simulator.office;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.runtime.service.Enquiries.Booked;
import dev.lineclear.runtime.service.Enquiries.BookedCall;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Roster;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The timetable as it was fitted to the layout. */
final class BookedTrains {
    /** No roster stays on the layout for longer, so those of earlier days need not be looked at. */
    private static final int LONGEST_ROSTER_DAYS = 2;

    private BookedTrains() {}

    /** The trains that are booked to be running at some time from one time to another. */
    static List<Booked> between(DayPlan plan, RailwayTime from, RailwayTime to) {
        long day = Math.max(0, from.secondsSince(plan.midnight()) / RailwayTime.SECONDS_PER_DAY - LONGEST_ROSTER_DAYS);
        List<Booked> trains = new ArrayList<>();
        for (long number = day * plan.rosters().size(); number < Integer.MAX_VALUE; number++) {
            Roster roster = plan.roster((int) number)
                    .filter(next -> next.placeAt().isBefore(to))
                    .orElse(null);
            if (roster == null) {
                break;
            }
            roster.waypoints().stream()
                    .filter(waypoint -> waypoint.tiploc() != null)
                    .collect(Collectors.groupingBy(Waypoint::working, LinkedHashMap::new, Collectors.toList()))
                    .forEach((working, calls) -> {
                        if (calls.get(0).arrive().isBefore(to)
                                && !calls.get(calls.size() - 1).depart().isBefore(from)) {
                            trains.add(new Booked(
                                    working.headcode().text(),
                                    working.uid(),
                                    working.destination(),
                                    calls.stream()
                                            .map(call -> new BookedCall(
                                                    requireNonNull(call.tiploc())
                                                            .text(),
                                                    call.arrive().text(),
                                                    call.depart().text(),
                                                    call.booking().platform(),
                                                    call.booking().line()))
                                            .toList()));
                        }
                    });
        }
        return trains;
    }
}
