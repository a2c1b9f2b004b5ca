package dev.lineclear.model.layout.file;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Declares the track and equipment of the short form, for one station and for trains in one direction.
 *
 * @param stem what they are named after
 * @param lineName by which a timetable books the track, if not by its line of route
 */
record TrackBuilder(
        Draft draft,
        Site site,
        Direction direction,
        String stem,
        @Nullable String lineName) {
    static final Speed SHUNTING = new Speed(15);

    TrackBuilder(Draft draft, Site site, Direction direction) {
        this(draft, site, direction, site.stem(direction), null);
    }

    TrackBuilder facing(Direction other) {
        return new TrackBuilder(draft, site, other).onLine(lineName);
    }

    TrackBuilder namedAfter(String other) {
        return new TrackBuilder(draft, site, direction, other, lineName);
    }

    TrackBuilder onLine(@Nullable String name) {
        return new TrackBuilder(draft, site, direction, stem, name);
    }

    String name(String part) {
        return Site.joined(stem, part);
    }

    CircuitId circuit(String part) {
        return new CircuitId(name(part));
    }

    /** Starts a run of track at a joint, so many metres beyond the station's mileage in the direction of travel. */
    Run from(String joint, double metresBeyond, Speed speed) {
        return new Run(joint, metresBeyond, speed);
    }

    /** Track that is laid a piece at a time, in the order that its trains meet it. */
    final class Run {
        private final Speed speed;
        private String joint;
        private double beyond;
        private List<Track.Feature> features = List.of();

        private Run(String joint, double beyond, Speed speed) {
            this.joint = joint;
            this.beyond = beyond;
            this.speed = speed;
        }

        /** What is laid from here on is marked as these. */
        Run marked(List<Track.Feature> marks) {
            features = marks;
            return this;
        }

        String joint() {
            return joint;
        }

        TrackId lay(String part, double metres, @Nullable CircuitId circuit, boolean bothWays) {
            return lay(part, metres, circuit, bothWays, name(part) + "-end", site.box());
        }

        TrackId lay(String part, double metres, @Nullable CircuitId circuit, boolean bothWays, String to, BoxId box) {
            double start = along(beyond);
            beyond += metres;
            double end = along(beyond);
            boolean down = direction == Direction.DOWN;
            Track.Stretch stretch = site.mileposts().stretch(down ? start : end, down ? end : start);
            TrackId track = add(
                    new Track(
                            new TrackId(name(part)),
                            down ? joint : to,
                            down ? to : joint,
                            metres,
                            speed,
                            bothWays ? null : direction,
                            circuit,
                            stretch,
                            null,
                            features),
                    box);
            Optional.ofNullable(lineName)
                    .or(() -> site.mileposts().lineOf(stretch))
                    .ifPresent(name -> draft.lineNames.put(track, name));
            joint = to;
            return track;
        }
    }

    private double along(double metresBeyond) {
        int downSign = site.mileposts().downSign();
        return site.along() + metresBeyond * (direction == Direction.DOWN ? downSign : -downSign);
    }

    /** Track off the running line. A train going in this direction runs from the one joint to the other. */
    TrackId spur(String part, String from, String to, int metres, CircuitId circuit) {
        return spur(part, from, to, metres, circuit, null);
    }

    TrackId spur(String part, String from, String to, int metres, CircuitId circuit, @Nullable Direction oneWay) {
        boolean down = direction == Direction.DOWN;
        return add(
                new Track(
                        new TrackId(name(part)),
                        down ? from : to,
                        down ? to : from,
                        metres,
                        SHUNTING,
                        oneWay,
                        circuit,
                        null,
                        null,
                        List.of()),
                site.box());
    }

    private TrackId add(Track track, BoxId box) {
        draft.addTrack(track, box, site.fileLine());
        return track.id();
    }

    void points(String part, Points.End... ends) {
        PointsId points = new PointsId(name(part));
        draft.points.add(points, new Points(points, site.box(), List.of(ends), false), site.fileLine());
    }

    /** A stop signal of the sort that a link has. */
    SignalId signal(String part, Signal.Kind kind, Link link, TrackId track, Direction facing) {
        return signal(part, kind, link.form(), new Heading(track, facing), link.overlapMetres());
    }

    SignalId signal(String part, Signal.Kind kind, Signal.Form form, Heading heading, int overlapMetres) {
        return signal(new Signal(
                new SignalId(name(part)),
                site.box(),
                kind,
                heading,
                form,
                Signal.Working.CONTROLLED,
                overlapMetres,
                0));
    }

    SignalId signal(Signal signal) {
        draft.signals.add(signal.id(), signal, site.fileLine());
        return signal.id();
    }

    SignalId distant(String part, TrackId track, Link link) {
        return signal(part, Signal.Kind.DISTANT, link.distantForm(), new Heading(track, direction), 0);
    }

    void boundary(String joint) {
        draft.boundaries.add(joint, joint, site.fileLine());
    }

    void sectionEnd(String id, Method method, boolean staff, SignalId home, boolean slotted) {
        draft.sectionHomes.add(new Draft.SectionHome(new SectionId(id), method, home, staff, slotted, site.fileLine()));
    }
}
