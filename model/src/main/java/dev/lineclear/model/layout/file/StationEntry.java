package dev.lineclear.model.layout.file;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Direction;
import dev.lineclear.model.layout.file.StationPlan.Approach;
import java.util.Map;

/**
 * A station as one line has it. A junction has one of these on each of its lines.
 *
 * @param approaches the line to the stations before and after it, by the direction of arrival
 */
record StationEntry(Station station, Milepost post, Site site, Map<Direction, Approach> approaches) {
    boolean isMidway() {
        return approaches.size() == 2;
    }

    boolean isABox() {
        return site.box().text().equals(site.id());
    }

    Approach approach(Direction arrival) {
        return requireNonNull(approaches.get(arrival));
    }
}
