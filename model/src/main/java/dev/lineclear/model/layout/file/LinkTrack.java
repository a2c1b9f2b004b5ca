package dev.lineclear.model.layout.file;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Signal;

/** Lays the line from one station of the short form up to the home signal of the next, for trains in one direction. */
final class LinkTrack {
    static final int LEAST_METRES = 500;
    private static final int BERTH_METRES = 200;
    private static final int FRINGE_METRES = 1000;
    private static final int LEAST_SIGNAL_SPACING_METRES = 1600;

    private final TrackBuilder layer;
    private final TrackBuilder rear;
    private final LinkEnd from;
    private final LinkEnd to;
    private final Link link;
    private final Direction direction;
    private final String section;
    private final TrackBuilder.Run run;
    private double metres;

    /**
     * @param name what its sections are named after
     * @param metres from home signal to home signal
     */
    LinkTrack(Draft draft, String name, LinkEnd from, LinkEnd to, Direction direction, Link link, double metres) {
        this.from = from;
        this.to = to;
        this.link = link;
        this.direction = direction;
        this.metres = metres;
        section = Site.joined(name, link.single() ? "" : Words.of(direction), to.pair().word);
        layer = to.builder(draft, direction);
        rear = from.builder(draft, direction);
        run = layer.from(from.departureJoint(direction, link), -to.reachMetres() - metres, link.speed())
                .marked(link.features());
    }

    /** The room that its signals need. */
    static double leastMetres(Link link) {
        double usual = link.method().isDetectedThroughout()
                ? LEAST_METRES
                : link.warningMetres() * (link.method().hasAcceptanceSwitch() ? 2 : 1) + BERTH_METRES + 50;
        // On a short single line the distant is a third of the way out, which is enough for a slow branch.
        return link.method().isOutAndBack()
                ? Math.min(usual, 3 * Math.max(link.brakingMetres(), BERTH_METRES + 10))
                : usual;
    }

    void lay() {
        if (link.single()) {
            singleLine();
        } else if (link.method().isDetectedThroughout()) {
            signalSections();
        } else {
            layer.distant("distant", run.lay("plain", metres - link.warningMetres(), null, false), link);
            run.lay("warning", link.warningMetres() - BERTH_METRES, null, false);
            sectionEnd(layer, section, home(layer, berth(BERTH_METRES), link), false);
        }
    }

    /**
     * A colour-light home that the box in rear works, so far from the start. The line up to it is track-circuited, and the
     * block section then begins at it.
     */
    void intermediateBlock(double distance) {
        Link lights = new Link(
                Method.TRACK_CIRCUIT_BLOCK, link.tracks(), link.speed(), Signal.Form.TWO_ASPECT, false, link.tunnel());
        String name = (direction == Direction.DOWN ? "Down" : "Up") + " IB ";
        String berth = rear.name("intermediate-berth");
        SignalId distant =
                rear.distant("ib-distant", inRear("ib-plain", distance - link.warningMetres(), berth), lights);
        SignalId home = rear.signal(
                "ib-home",
                Signal.Kind.INTERMEDIATE,
                lights.form(),
                new Heading(inRear("ib-berth", link.warningMetres(), berth), direction),
                link.throatMetres());
        inRear("ib-overlap", link.throatMetres(), rear.name("intermediate-overlap"));
        rear.draft().signalNames.put(distant, name + "Distant");
        rear.draft().signalNames.put(home, name + "Home");
        rear.sectionEnd(section + "-ib", lights.method(), false, home, false);
        metres -= distance + link.throatMetres();
    }

    private void sectionEnd(TrackBuilder end, String id, SignalId home, boolean slotted) {
        end.sectionEnd(id, link.method(), link.staff(), home, slotted);
    }

    private boolean joinsTwoBoxes() {
        return !from.site().box().equals(to.site().box());
    }

    private TrackId berth(double length) {
        return run.lay(
                "berth",
                length,
                layer.circuit("berth"),
                link.single(),
                to.arrivalJoint(direction),
                to.site().box());
    }

    /** Automatic signals, which belong to the box in rear, each with a short track circuit for its overlap. */
    private void signalSections() {
        // A two-aspect signal cannot warn of the next, so each has a distant.
        boolean distants = link.form() == Signal.Form.TWO_ASPECT;
        double room = link.warningMetres() + (distants ? 2 * BERTH_METRES : 0);
        int signals = (int) Math.max(0, Math.floor(metres / Math.max(LEAST_SIGNAL_SPACING_METRES, room)) - 1);
        double spacing = metres / (signals + 1);
        double warning = Math.min(link.warningMetres(), spacing - BERTH_METRES);
        Signal.Form form = link.form().isMarker() ? Signal.Form.PASSABLE_MARKER : link.form();
        for (int i = 1; i <= signals; i++) {
            String name = section + "-" + i;
            if (distants) {
                TrackId plain = inRear("plain-" + i, spacing - BERTH_METRES - warning, name + "-berth");
                SignalId distant = rear.namedAfter(name).distant("distant", plain, link);
                rear.draft().signalNames.put(distant, (direction == Direction.DOWN ? "Down" : "Up") + " Repeater");
            }
            TrackId berth = inRear("berth-" + i, distants ? warning : spacing - BERTH_METRES, name + "-berth");
            SignalId signal = layer.signal(new Signal(
                    new SignalId(name),
                    from.site().box(),
                    Signal.Kind.INTERMEDIATE,
                    new Heading(berth, direction),
                    form,
                    i == signals ? Signal.Working.REPLACEABLE : Signal.Working.AUTOMATIC,
                    link.overlapMetres(),
                    0));
            sectionEnd(layer, name, signal, false);
            inRear("overlap-" + i, BERTH_METRES, name + "-overlap");
        }
        if (distants) {
            layer.distant("distant", run.lay("plain", spacing - warning, layer.circuit("berth"), false), link);
        }
        sectionEnd(
                layer,
                section,
                home(layer, berth(distants ? warning : spacing), link),
                to.pointsBeyond() && joinsTwoBoxes());
    }

    private TrackId inRear(String part, double length, String circuit) {
        return run.lay(
                part,
                length,
                new CircuitId(circuit),
                false,
                layer.name(part) + "-end",
                from.site().box());
    }

    /** Laid once, in the Down direction, with the signals of both ends. */
    private void singleLine() {
        TrackBuilder back = rear.facing(direction.opposite());
        boolean distants = !link.form().isMarker();
        boolean detected = link.method().isDetectedThroughout();
        double left = metres;
        if (from.signalled()) {
            TrackId berth = run.lay(
                    "far-berth",
                    BERTH_METRES,
                    back.circuit("berth"),
                    true,
                    layer.name("far-berth") + "-end",
                    from.site().box());
            sectionEnd(layer, section, home(back, berth, link), detected && joinsTwoBoxes());
            left -= BERTH_METRES;
        }
        boolean homeAhead = to.signalled();
        double warning = distants ? Math.min(link.warningMetres(), metres / 3) - BERTH_METRES : 0;
        CircuitId middle = detected ? new CircuitId(section + "-line") : null;
        boolean warnsBack = warning > 0 && left < metres;
        boolean warnsAhead = warning > 0 && homeAhead;
        if (warnsBack) {
            run.lay("far-warning", warning, middle, true);
            left -= warning;
        }
        double plainMetres = left - (homeAhead ? BERTH_METRES : 0) - (warnsAhead ? warning : 0);
        TrackId plain = run.lay(
                "plain",
                plainMetres,
                middle,
                true,
                homeAhead ? layer.name("plain") + "-end" : to.arrivalJoint(direction),
                to.site().box());
        if (warnsBack) {
            back.distant("distant", plain, link);
        }
        if (warnsAhead) {
            layer.distant("distant", plain, link);
            run.lay("warning", warning, middle, true);
        }
        if (homeAhead) {
            sectionEnd(layer, section, home(layer, berth(BERTH_METRES), link), detected && joinsTwoBoxes());
        }
    }

    /** Where trains come in from off the layout there is no block section, so all the approach is track-circuited. */
    static void fringe(Draft draft, LinkEnd end, Direction arrival, Link link) {
        TrackBuilder arriving = end.builder(draft, arrival);
        CircuitId berth = arriving.circuit("berth");
        TrackBuilder.Run in = arriving.from(
                arriving.name("entry"), -end.reachMetres() - link.warningMetres() - FRINGE_METRES, link.speed());
        arriving.boundary(in.joint());
        arriving.distant("distant", in.lay("plain", FRINGE_METRES, berth, false), link);
        home(
                arriving,
                in.lay(
                        "berth",
                        link.warningMetres(),
                        berth,
                        false,
                        end.arrivalJoint(arrival),
                        end.site().box()),
                link);

        TrackBuilder leaving = arriving.facing(arrival.opposite());
        TrackBuilder.Run out =
                leaving.from(end.departureJoint(leaving.direction(), link), end.reachMetres(), link.speed());
        out.lay("exit", link.warningMetres() + FRINGE_METRES, leaving.circuit("exit"), false);
        leaving.boundary(out.joint());
    }

    private static SignalId home(TrackBuilder layer, TrackId berth, Link link) {
        return layer.signal("home", Signal.Kind.HOME, link, berth, layer.direction());
    }
}
