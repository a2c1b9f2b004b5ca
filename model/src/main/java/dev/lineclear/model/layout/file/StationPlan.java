package dev.lineclear.model.layout.file;

import dev.lineclear.model.Direction;
import java.util.List;

/** The track of a station of the short form, inside its home signals. */
interface StationPlan {
    /**
     * A line at one end of a station.
     *
     * @param arrival the direction of the trains that come in by it
     * @param site the station as that line has it
     * @param line the id of that line
     * @param offLayout whether it leads to no other station
     */
    record Approach(Direction arrival, Link link, Site site, String line, boolean offLayout) {
        /** The same line at the station's other end, where it runs off the layout. */
        Approach carriedOn() {
            return new Approach(arrival.opposite(), link.fringe(), site, line, true);
        }
    }

    /** Where each pair of an approach's tracks meets the station, in the order of {@link LinkEnd.Pair#of}. */
    List<LinkEnd> ends(Approach approach);

    /** Its platforms, in the order that {@code platform-names} has them. */
    List<String> platforms();

    void lay(Draft draft);
}
