package dev.lineclear.gateway.diagram;

import dev.lineclear.gateway.diagram.Diagram.Spot;
import dev.lineclear.model.layout.Track;
import java.util.List;

/** Where a diagram's track goes. */
interface Drawing {
    int CAPTION_HEIGHT = 52;
    int PLATFORM_CAPTION_HEIGHT = 14;

    int width();

    int height();

    Spot at(String joint);

    /** From its Up end to its Down end. */
    List<Spot> line(Track track);

    /** The middle of the part that is level. */
    Spot middle(Track track);

    /** Where the number of a set of points goes, given its joint and the way to its toe. */
    Spot plate(Spot joint, int towardsToe);

    /** Where the name of a place on a track goes. */
    default Spot caption(Track track, String text) {
        Spot middle = middle(track);
        return new Spot(middle.x(), middle.y() - CAPTION_HEIGHT);
    }

    /** Where a platform's name goes: close above its own track, since platforms may lie side by side. */
    default Spot platformCaption(Track track, String text) {
        Spot middle = middle(track);
        return new Spot(middle.x(), middle.y() - PLATFORM_CAPTION_HEIGHT);
    }
}
