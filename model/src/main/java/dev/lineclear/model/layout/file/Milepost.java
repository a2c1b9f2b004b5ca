package dev.lineclear.model.layout.file;

import dev.lineclear.model.Mileage;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a line in the short form: a station, a change of mileage, or both.
 *
 * @param line the id of the line from here on
 * @param becomes the mileage from here on, if it changes
 * @param onward the line to the next entry; empty if its description has a mistake
 */
record Milepost(
        String line,
        Mileage at,
        @Nullable Mileage becomes,
        @Nullable Station station,
        Optional<Link> onward,
        Fields source) {
    Mileage leaving() {
        return becomes == null ? at : becomes;
    }

    /** Its mileage as the author wrote it, which may be in kilometres. */
    String typed(boolean leaving) {
        return source.texts(leaving && source.has("becomes") ? "becomes" : "at").stream()
                .findFirst()
                .orElse(at.toString());
    }

    String what() {
        return station == null ? "the change of mileage" : station.id();
    }
}
