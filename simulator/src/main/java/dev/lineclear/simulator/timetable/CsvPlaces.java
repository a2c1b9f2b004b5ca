package dev.lineclear.simulator.timetable;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.Tiploc;
import dev.lineclear.model.internal.Characters;
import dev.lineclear.model.layout.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Gives a TIPLOC to each place that a CSV timetable writes: its own, that of the layout's place of that name, or a
 * made-up one. That depends on the whole file, so until the end a call has a number in place of its TIPLOC.
 */
final class CsvPlaces {
    private static final int MAX_PLACES = 100_000;
    private static final int MAX_LENGTH = 200;
    private static final int CODE_LENGTH = 7;
    private static final Pattern CODE = Pattern.compile("[A-Z0-9]{1,7}");

    private final LayoutPlaces layout;
    private final CsvFindings findings;
    private final Map<String, Tiploc> numbers = new HashMap<>();
    private final Map<Tiploc, CsvCell> written = new LinkedHashMap<>();
    private final Map<Tiploc, String> givenNames = new LinkedHashMap<>();
    private final Map<String, Tiploc> elsewhere = new HashMap<>();
    private final Set<Tiploc> taken = new HashSet<>();
    private final PlaceNames names = new PlaceNames();
    private int clashes;

    CsvPlaces(LayoutPlaces layout, CsvFindings findings) {
        this.layout = layout;
        this.findings = findings;
    }

    /** The number of what is written, or nothing if that is a mistake. The name may be empty. */
    Optional<Tiploc> number(CsvCell place, String name) {
        if (!numbers.containsKey(place.text())) {
            if (place.text().length() > MAX_LENGTH
                    || PlaceSpelling.of(place.text()).letters().isEmpty()) {
                findings.mistake(
                        place,
                        BadInput.quote(place.text()) + " is not a TIPLOC, or a place's name of up to " + MAX_LENGTH
                                + " characters");
                return Optional.empty();
            }
            if (numbers.size() == MAX_PLACES) {
                throw findings.stop(place, "a timetable may have up to " + MAX_PLACES + " places");
            }
            Tiploc number = new Tiploc(Integer.toString(numbers.size()));
            numbers.put(place.text(), number);
            written.put(number, place);
        }
        Tiploc number = requireNonNull(numbers.get(place.text()));
        if (!name.isBlank()) {
            givenNames.remove(number);
            givenNames.put(number, name);
        }
        return Optional.of(number);
    }

    private static Optional<Tiploc> asCode(CsvCell place) {
        String upper = place.text().toUpperCase(Locale.ROOT);
        return CODE.matcher(upper).matches() ? Optional.of(new Tiploc(upper)) : Optional.empty();
    }

    /** Whether every place could be a TIPLOC. */
    boolean areAllCodes() {
        return written.values().stream().allMatch(place -> asCode(place).isPresent());
    }

    /** Whether any train is on the layout by its TIPLOCs alone. */
    boolean placesAnyByCode(List<Schedule> schedules) {
        return schedules.stream()
                .anyMatch(schedule -> schedule.calls().stream()
                                .flatMap(call -> asCode(requireNonNull(written.get(call.tiploc()))).stream())
                                .filter(layout::has)
                                .count()
                        > 1);
    }

    /** Puts TIPLOCs for the numbers in the schedules, and warns of near misses. */
    void settle(List<Schedule> schedules, boolean byName) {
        Map<Tiploc, Tiploc> tiplocs = new HashMap<>();
        written.values().forEach(place -> asCode(place).ifPresent(taken::add));
        // The short names go first, so that Crewe gives its TIPLOC to "Crewe." and to "Crewe Station".
        written.forEach((number, place) ->
                asCode(place).ifPresent(code -> tiplocs.put(number, byName ? ofShort(place, code, number) : code)));
        written.forEach((number, place) -> tiplocs.computeIfAbsent(number, unused -> ofName(place)));
        givenNames.forEach(
                (number, name) -> names.add(requireNonNull(tiplocs.get(number)).text(), name));
        schedules.replaceAll(schedule -> schedule.calling(schedule.calls().stream()
                .map(call -> call.in(requireNonNull(tiplocs.get(call.tiploc()))))
                .toList()));

        Map<Tiploc, CsvCell> unknown = new LinkedHashMap<>();
        written.forEach((number, place) -> unknown.putIfAbsent(requireNonNull(tiplocs.get(number)), place));
        unknown.keySet().removeIf(layout::has);
        new NearMisses(layout, findings, names.all()).warnOf(unknown, schedules);
    }

    /** A word of up to seven letters may be a TIPLOC or a name. In capitals, or beside a name, the TIPLOC comes first. */
    private Tiploc ofShort(CsvCell place, Tiploc code, Tiploc number) {
        boolean asName = !place.text().equals(code.text()) && !givenNames.containsKey(number);
        if (layout.has(code) && !(asName && layout.named(place.text()).size() == 1)) {
            return code;
        }
        return onLayout(place).orElseGet(() -> {
            elsewhere.putIfAbsent(PlaceSpelling.of(place.text()).inFull().letters(), code);
            if (asName && Character.isUpperCase(place.text().charAt(0))) {
                names.add(code.text(), place.text());
            }
            return code;
        });
    }

    private Tiploc ofName(CsvCell place) {
        return onLayout(place)
                .orElseGet(() -> elsewhere.computeIfAbsent(
                        PlaceSpelling.of(place.text()).inFull().letters(), letters -> madeUp(letters, place.text())));
    }

    private Optional<Tiploc> onLayout(CsvCell place) {
        List<Place> found = layout.named(place.text());
        if (found.size() > 1) {
            findings.mistake(
                    place,
                    BadInput.quote(place.text()) + " is ambiguous, as the layout has " + found.size()
                            + " places of that name; write one of their TIPLOCs: "
                            + found.stream()
                                    .limit(10)
                                    .map(each -> each.tiploc().text())
                                    .collect(joining(", ")));
        }
        return found.stream().map(Place::tiploc).findFirst();
    }

    private Tiploc madeUp(String letters, String name) {
        String stem = letters.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        Tiploc code = new Tiploc(stem.isEmpty() ? "X" : Characters.start(stem, CODE_LENGTH));
        while (layout.has(code) || !taken.add(code)) {
            String suffix = Integer.toString(++clashes);
            code = new Tiploc(stem.substring(0, Math.min(stem.length(), CODE_LENGTH - suffix.length())) + suffix);
        }
        names.add(code.text(), name);
        return code;
    }

    Map<Tiploc, String> names() {
        return names.all();
    }
}
