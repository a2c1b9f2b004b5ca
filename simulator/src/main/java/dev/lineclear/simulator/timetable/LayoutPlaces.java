package dev.lineclear.simulator.timetable;

import static java.util.stream.Collectors.groupingBy;

import dev.lineclear.model.Tiploc;
import dev.lineclear.model.layout.Place;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a layout's places by what someone has typed for them. */
final class LayoutPlaces {
    private record Spelt(Place place, PlaceSpelling code, PlaceSpelling name, PlaceSpelling fullName) {}

    private final List<Spelt> places;
    private final Set<Tiploc> tiplocs;
    private final Map<String, List<Spelt>> byName;
    private final Map<String, List<Spelt>> byFullName;

    LayoutPlaces(Collection<Place> all) {
        places = all.stream()
                .map(place -> {
                    PlaceSpelling name = PlaceSpelling.of(place.name());
                    return new Spelt(place, PlaceSpelling.of(place.tiploc().text()), name, name.inFull());
                })
                .toList();
        tiplocs = all.stream().map(Place::tiploc).collect(Collectors.toSet());
        byName = index(Spelt::name);
        byFullName = index(Spelt::fullName);
    }

    private Map<String, List<Spelt>> index(Function<Spelt, PlaceSpelling> spelling) {
        return places.stream().collect(groupingBy(place -> spelling.apply(place).letters()));
    }

    boolean has(Tiploc tiploc) {
        return tiplocs.contains(tiploc);
    }

    /** Those that fit the name best. There may be several of one name. */
    List<Place> named(String text) {
        PlaceSpelling typed = PlaceSpelling.of(text);
        List<Place> found =
                byName
                        .getOrDefault(
                                typed.letters(),
                                byFullName.getOrDefault(typed.inFull().letters(), List.of()))
                        .stream()
                        .map(Spelt::place)
                        .toList();
        List<Place> exact = found.stream()
                .filter(place -> place.name().equalsIgnoreCase(text))
                .toList();
        return exact.isEmpty() ? found : exact;
    }

    /** Those that it may have been meant for, the likeliest first. */
    Stream<Place> near(String text) {
        PlaceSpelling typed = PlaceSpelling.of(text);
        PlaceSpelling full = typed.inFull();
        return Stream.concat(
                        named(text).stream(),
                        Stream.concat(
                                        places.stream()
                                                .filter(place -> typed.letters()
                                                                .equals(place.code()
                                                                        .letters())
                                                        || typed.isSlipFor(place.code())
                                                        || typed.isSlipFor(place.name())
                                                        || full.isSlipFor(place.fullName())),
                                        places.stream().filter(place -> full.isPartOf(place.fullName())))
                                .map(Spelt::place))
                .distinct();
    }
}
