package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Mileage;
import dev.lineclear.model.Tiploc;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A timing point of the short form that has no signals.
 *
 * @param after the box before it, where its mileage comes twice on the line
 */
record Halt(
        Tiploc tiploc,
        String name,
        String line,
        Mileage at,
        @Nullable String after,
        Fields source) {
    static final List<String> KEYS = List.of("tiploc", "name", "at", "after");

    static Halt read(Fields place, String line) {
        Supplier<Tiploc> tiploc = place.needed("tiploc", Tiploc::new);
        Supplier<Mileage> at = place.needed("at", Mileage::parse);
        Optional<String> name = place.optional("name", String::valueOf);
        String after = place.optional("after", Fields.id(String::valueOf)).orElse(null);
        return new Halt(tiploc.get(), name.orElse(tiploc.get().text()), line, at.get(), after, place);
    }

    /** What is left of a joint that has a TIPLOC, when two lines run through it. */
    static Optional<Halt> at(Milepost joint) {
        Station station = requireNonNull(joint.station());
        return Optional.ofNullable(station.tiploc())
                .map(tiploc -> new Halt(
                        tiploc,
                        requireNonNullElse(station.name(), station.id()),
                        joint.line(),
                        joint.at(),
                        null,
                        joint.source()));
    }

    void declare(List<StationEntry> stations, Draft draft) {
        Mileposts mileposts = stations.get(0).site().mileposts();
        List<Double> found = mileposts.find(at, line::equals);
        if (after != null) {
            Optional<Site> before = stations.stream()
                    .map(StationEntry::site)
                    .filter(site -> site.id().equals(after))
                    .findFirst();
            if (before.isEmpty()) {
                source.fault(
                        "after",
                        Draft.unknown(
                                "box on this line called",
                                after,
                                stations.stream()
                                        .map(entry -> entry.site().id())
                                        .toList()));
                return;
            }
            found = found.stream()
                    .filter(along -> (along - before.get().along()) * mileposts.downSign() >= 0)
                    .limit(1)
                    .toList();
        }
        if (found.size() == 1) {
            draft.addPlace(
                    new Draft.PlaceDraft(tiploc, name, line, at, mileposts.mileagesAt(found.get(0))), source.line());
        } else {
            source.fault(
                    "at",
                    "place " + tiploc + " at " + source.texts("at").get(0)
                            + (found.isEmpty()
                                    ? " is not on line " + line + (after == null ? "" : " after " + after)
                                    : " could be either side of a change of mileage; say which box it comes 'after:'"));
        }
    }
}
