package dev.lineclear.simulator.plan;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Place;
import dev.lineclear.simulator.internal.stock.Booking;
import dev.lineclear.simulator.timetable.Schedule;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches a timetable's platforms and lines with the layout's names, and notes those that it lacks. */
final class Bookings {
    private static final int MOST_LISTED = 8;

    private final Layout layout;
    private final boolean ownTimetable;
    private final Map<String, Set<String>> lacking = new LinkedHashMap<>();
    private final Set<String> unnamedPlaces = new LinkedHashSet<>();

    /** A national timetable books lines that few layouts name, so only the layout's {@code ownTimetable} is held to them. */
    Bookings(Layout layout, boolean ownTimetable) {
        this.layout = layout;
        this.ownTimetable = ownTimetable;
    }

    Booking of(Schedule schedule, int number, int metres) {
        Call call = schedule.calls().get(number);
        Place place = layout.place(call.tiploc()).orElseThrow();
        String platform = find(call.platform(), place, layout::platformAt);
        String line = lineAt(schedule, number, number);
        if (call.line() == null && ownTimetable) {
            line = Stream.of(number - 1, number + 1)
                    .filter(other -> servedBy(schedule, other) == number && lineAt(schedule, other, other) == null)
                    .flatMap(other -> Stream.ofNullable(lineAt(schedule, other, number)))
                    .findFirst()
                    .orElse(null);
        }
        if (call.platform() != null && platform == null) {
            if (ownTimetable || !names(place, layout::platformAt).isEmpty()) {
                note("platform", call.platform(), place, layout::platformAt);
            } else {
                unnamedPlaces.add(place.tiploc().text());
            }
        }
        if (call.line() != null
                && line == null
                && ownTimetable
                && lineAt(schedule, number, servedBy(schedule, number)) == null) {
            note("line", call.line(), place, layout::lineAt);
        }
        return new Booking(platform, line, metres, false, false, null);
    }

    /** A line that a place lacks, as at a terminus, is the one that the train leaves by or, at its last call, arrives by. */
    private static int servedBy(Schedule schedule, int number) {
        return number == schedule.calls().size() - 1 ? number - 1 : number + 1;
    }

    /** The line that is booked at one call, if the place of another has it. */
    private @Nullable String lineAt(Schedule schedule, int booked, int at) {
        List<Call> calls = schedule.calls();
        if (Math.min(booked, at) < 0
                || Math.max(booked, at) >= calls.size()
                || calls.get(booked).line() == null) {
            return null;
        }
        return layout.place(calls.get(at).tiploc())
                .map(place -> find(calls.get(booked).line(), place, layout::lineAt))
                .orElse(null);
    }

    private static @Nullable String find(
            @Nullable String booked, Place place, Function<TrackId, Optional<String>> nameAt) {
        return booked == null
                ? null
                : names(place, nameAt).stream()
                        .filter(booked::equalsIgnoreCase)
                        .findFirst()
                        .orElse(null);
    }

    private static List<String> names(Place place, Function<TrackId, Optional<String>> nameAt) {
        return place.positions().stream()
                .flatMap(position -> nameAt.apply(position.heading().track()).stream())
                .distinct()
                .toList();
    }

    private void note(String kind, String booked, Place place, Function<TrackId, Optional<String>> nameAt) {
        List<String> names = names(place, nameAt);
        lacking.computeIfAbsent(
                        "trains are booked at a " + kind + " that " + place.tiploc() + " does not have (it has "
                                + (names.isEmpty() ? "none with a name" : listed(names))
                                + "), so the signaller chooses: ",
                        none -> new LinkedHashSet<>())
                .add(BadInput.quote(booked));
    }

    private static String listed(Collection<String> names) {
        return names.stream()
                .limit(MOST_LISTED)
                .collect(joining(", ", "", names.size() > MOST_LISTED ? " and more" : ""));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        lacking.forEach((start, booked) -> warnings.add(start + listed(booked)));
        if (!unnamedPlaces.isEmpty()) {
            warnings.add("trains are booked at platforms where the layout names none, so the signaller chooses: "
                    + listed(unnamedPlaces));
        }
        return warnings;
    }
}
