package dev.lineclear.gateway.diagram;

import dev.lineclear.gateway.diagram.Diagram.Spot;
import dev.lineclear.model.layout.Track;
import java.util.List;

/** Where a diagram's track goes. */
interface Drawing {
    int width();

    int height();

    Spot at(String joint);

    /** From its Up end to its Down end. */
    List<Spot> line(Track track);

    /** The middle of the part that is level. */
    Spot middle(Track track);

    /** Where the number of a set of points goes, given its joint and the way to its toe. */
    Spot plate(Spot joint, int towardsToe);

    /** Where the middle of the words over a track goes. */
    Spot caption(Track track, Captions.Wording words);

    /** Where a platform's name goes, which is on its track. */
    Spot platformPlate(Track track, String name);
}
