package dev.lineclear.simulator.timetable;

import static java.util.stream.Collectors.toSet;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Place;
import dev.lineclear.simulator.timetable.Schedule.Call;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns of a place that the layout lacks, but that is spelt almost like one that it has. */
final class NearMisses {
    private static final int MAX_CHECKED = 1000;
    private static final int MAX_CANDIDATES = 10;

    private final LayoutPlaces layout;
    private final CsvFindings findings;
    private final Map<Tiploc, String> names;

    NearMisses(LayoutPlaces layout, CsvFindings findings, Map<Tiploc, String> names) {
        this.layout = layout;
        this.findings = findings;
        this.names = names;
    }

    /** Each {@code unknown} place comes with the cell in which it is first written. */
    void warnOf(Map<Tiploc, CsvCell> unknown, List<Schedule> schedules) {
        Map<Tiploc, List<Place>> candidates = new LinkedHashMap<>();
        unknown.entrySet().stream()
                .limit(MAX_CHECKED)
                .forEach(each -> candidates.put(
                        each.getKey(),
                        new ArrayList<>(layout.near(each.getValue().text())
                                .filter(place -> !isNamedOtherwise(each.getKey(), each.getValue(), place))
                                .limit(MAX_CANDIDATES)
                                .toList())));
        schedules.forEach(schedule -> ruleOut(candidates, schedule));
        unknown.forEach((tiploc, cell) -> candidates.getOrDefault(tiploc, List.of()).stream()
                .findFirst()
                .ifPresent(meant -> findings.warn(
                        cell,
                        BadInput.quote(cell.text())
                                + " is not on the layout; did you mean "
                                + meant.tiploc()
                                + (meant.name().equals(meant.tiploc().text())
                                        ? ""
                                        : ", " + BadInput.quote(meant.name()))
                                + "?")));
    }

    /** A TIPLOC with a name of its own beside it is another place, however like it is. */
    private boolean isNamedOtherwise(Tiploc tiploc, CsvCell cell, Place place) {
        String name = names.get(tiploc);
        return name != null
                && !PlaceSpelling.of(cell.text())
                        .letters()
                        .startsWith(PlaceSpelling.of(name).letters())
                && layout.near(name).noneMatch(place::equals);
    }

    /** Neighbours often have like names. A train that is timed at both shows that they are two, unless it goes out and back. */
    private static void ruleOut(Map<Tiploc, List<Place>> candidates, Schedule schedule) {
        Set<Tiploc> visited = schedule.calls().stream().map(Call::tiploc).collect(toSet());
        if (visited.size() == schedule.calls().size()) {
            for (Tiploc tiploc : visited) {
                List<Place> places = candidates.get(tiploc);
                if (places != null) {
                    places.removeIf(place -> visited.contains(place.tiploc()));
                }
            }
        }
    }
}
