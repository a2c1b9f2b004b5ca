package dev.lineclear.model.layout.file;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;

/** Lays the line from one station of the short form up to the home signal of the next, for trains in one direction. */
final class LinkTrack {
    static final int LEAST_METRES = 500;
    private static final int BERTH_METRES = 200;
    private static final int FRINGE_METRES = 1000;
    private static final int LEAST_SIGNAL_SPACING_METRES = 1600;

    private final TrackBuilder layer;
    private final Station from;
    private final Station to;
    private final Link link;
    private final Direction direction;
    private final double metres;
    private final TrackBuilder.Run run;

    /** {@code layer} is that of the station ahead, which is this far from home signal to home signal. */
    LinkTrack(TrackBuilder layer, Station from, Link link, double metres) {
        this.layer = layer;
        this.from = from;
        this.link = link;
        this.metres = metres;
        to = layer.station();
        direction = layer.direction();
        run = layer.from(from.departureJoint(direction, link), -to.reachMetres(link) - metres, link.speed())
                .marked(link.features());
    }

    /** The room that its signals need. */
    static double leastMetres(Link link) {
        return link.method().isDetectedThroughout()
                ? LEAST_METRES
                : link.warningMetres() * (link.method().hasAcceptanceSwitch() ? 2 : 1) + BERTH_METRES + 50;
    }

    void lay() {
        if (link.single()) {
            singleLine();
        } else if (link.method().isDetectedThroughout()) {
            signalSections();
        } else {
            distant(layer, run.lay("plain", metres - link.warningMetres(), null, false), link);
            run.lay("warning", link.warningMetres() - BERTH_METRES, null, false);
            layer.sectionEnd(sectionName(), link, home(layer, berth(BERTH_METRES), link), false);
        }
    }

    private String sectionName() {
        return from.id() + "-" + to.id() + (link.single() ? "" : "-" + Words.of(direction));
    }

    private TrackId berth(double length) {
        return run.lay("berth", length, layer.circuit("berth"), link.single(), to.arrivalJoint(direction), to.box());
    }

    /** Automatic signals, which belong to the box in rear, each with a short track circuit for its overlap. */
    private void signalSections() {
        int signals =
                (int) Math.max(0, Math.floor(metres / Math.max(LEAST_SIGNAL_SPACING_METRES, link.warningMetres())) - 1);
        double spacing = metres / (signals + 1);
        Signal.Form form = link.form().isMarker() ? Signal.Form.PASSABLE_MARKER : link.form();
        for (int i = 1; i <= signals; i++) {
            String name = sectionName() + "-" + i;
            TrackId berth = inRear("berth-" + i, spacing - BERTH_METRES, name + "-berth");
            SignalId signal = layer.signal(new Signal(
                    new SignalId(name),
                    from.box(),
                    Signal.Kind.INTERMEDIATE,
                    new Heading(berth, direction),
                    form,
                    i == signals ? Signal.Working.REPLACEABLE : Signal.Working.AUTOMATIC,
                    Link.usualOverlapMetres(form),
                    0));
            layer.sectionEnd(name, link, signal, false);
            inRear("overlap-" + i, BERTH_METRES, name + "-overlap");
        }
        boolean pointsBeyondHome =
                to.isJoin() || to.turnBack().contains(direction) || to.sidings().contains(direction);
        layer.sectionEnd(
                sectionName(),
                link,
                home(layer, berth(spacing), link),
                pointsBeyondHome && !from.box().equals(to.box()));
    }

    private TrackId inRear(String part, double length, String circuit) {
        return run.lay(part, length, new CircuitId(circuit), false, layer.name(part) + "-end", from.box());
    }

    /** Laid once, in the Down direction, with the signals of both ends. */
    private void singleLine() {
        TrackBuilder back = new TrackBuilder(layer.draft(), layer.line(), layer.downSign(), from, direction.opposite());
        boolean distants = !link.form().isMarker();
        boolean detected = link.method().isDetectedThroughout();
        boolean oneTrain = link.method().isOutAndBack();
        double left = metres;
        if (!(oneTrain && from.terminus())) {
            TrackId berth = run.lay(
                    "far-berth",
                    BERTH_METRES,
                    back.circuit("berth"),
                    true,
                    layer.name("far-berth") + "-end",
                    from.box());
            layer.sectionEnd(
                    sectionName(),
                    link,
                    home(back, berth, link),
                    detected && !from.box().equals(to.box()));
            left -= BERTH_METRES;
        }
        boolean homeAhead = !(oneTrain && to.terminus());
        double warning = distants ? Math.min(link.warningMetres(), metres / 3) - BERTH_METRES : 0;
        CircuitId middle = detected ? new CircuitId(sectionName() + "-line") : null;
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
                to.box());
        if (warnsBack) {
            distant(back, plain, link);
        }
        if (warnsAhead) {
            distant(layer, plain, link);
            run.lay("warning", warning, middle, true);
        }
        if (homeAhead) {
            layer.sectionEnd(
                    sectionName(),
                    link,
                    home(layer, berth(BERTH_METRES), link),
                    detected && !from.box().equals(to.box()));
        }
    }

    /** Where trains come in from off the layout there is no block section, so all the approach is track-circuited. */
    static void fringe(TrackBuilder arriving, Link link) {
        Station station = arriving.station();
        CircuitId berth = arriving.circuit("berth");
        TrackBuilder.Run in = arriving.from(
                arriving.name("entry"),
                -station.reachMetres(link) - link.warningMetres() - FRINGE_METRES,
                link.speed());
        arriving.boundary(in.joint());
        distant(arriving, in.lay("plain", FRINGE_METRES, berth, false), link);
        home(
                arriving,
                in.lay(
                        "berth",
                        link.warningMetres(),
                        berth,
                        false,
                        station.arrivalJoint(arriving.direction()),
                        station.box()),
                link);

        TrackBuilder leaving = arriving.facing(arriving.direction().opposite());
        TrackBuilder.Run out = leaving.from(
                station.departureJoint(leaving.direction(), link), station.reachMetres(link), link.speed());
        out.lay("exit", link.warningMetres() + FRINGE_METRES, leaving.circuit("exit"), false);
        leaving.boundary(out.joint());
    }

    private static void distant(TrackBuilder layer, TrackId track, Link link) {
        layer.signal("distant", Signal.Kind.DISTANT, link.distantForm(), track, layer.direction());
    }

    private static SignalId home(TrackBuilder layer, TrackId berth, Link link) {
        return layer.signal("home", Signal.Kind.HOME, link.form(), berth, layer.direction());
    }
}
