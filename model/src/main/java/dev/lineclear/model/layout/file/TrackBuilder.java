package dev.lineclear.model.layout.file;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Points;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.layout.Track;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Declares the track and equipment of the short form, for one station and for trains in one direction. */
record TrackBuilder(Draft draft, String line, int downSign, Station station, Direction direction) {
    private static final Speed SHUNTING = new Speed(15);

    TrackBuilder facing(Direction other) {
        return new TrackBuilder(draft, line, downSign, station, other);
    }

    String name(String part) {
        return station.name(direction, part);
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
            return lay(part, metres, circuit, bothWays, name(part) + "-end", station.box());
        }

        TrackId lay(String part, double metres, @Nullable CircuitId circuit, boolean bothWays, String to, BoxId box) {
            Mileage start = mileage(beyond);
            beyond += metres;
            Mileage end = mileage(beyond);
            boolean down = direction == Direction.DOWN;
            TrackId track = add(
                    new Track(
                            new TrackId(name(part)),
                            down ? joint : to,
                            down ? to : joint,
                            metres,
                            speed,
                            bothWays ? null : direction,
                            circuit,
                            new Track.Stretch(line, down ? start : end, down ? end : start),
                            null,
                            features),
                    box);
            joint = to;
            return track;
        }
    }

    private Mileage mileage(double metresBeyond) {
        return new Mileage(station.at().metres() + metresBeyond * (direction == Direction.DOWN ? downSign : -downSign));
    }

    /** Track off the running line. A train going in this direction runs from the one joint to the other. */
    TrackId spur(String part, String from, String to, int metres, CircuitId circuit) {
        boolean down = direction == Direction.DOWN;
        return add(
                new Track(
                        new TrackId(name(part)),
                        down ? from : to,
                        down ? to : from,
                        metres,
                        SHUNTING,
                        null,
                        circuit,
                        null,
                        null,
                        List.of()),
                station.box());
    }

    private TrackId add(Track track, BoxId box) {
        draft.addTrack(track, box, station.fileLine());
        return track.id();
    }

    void points(String part, Points.End... ends) {
        PointsId points = new PointsId(name(part));
        draft.points.add(points, new Points(points, station.box(), List.of(ends), false), station.fileLine());
    }

    SignalId signal(String part, Signal.Kind kind, Signal.Form form, TrackId track, Direction facing) {
        return signal(new Signal(
                new SignalId(name(part)),
                station.box(),
                kind,
                new Heading(track, facing),
                form,
                Signal.Working.CONTROLLED,
                Link.usualOverlapMetres(form),
                0));
    }

    SignalId signal(Signal signal) {
        draft.signals.add(signal.id(), signal, station.fileLine());
        return signal.id();
    }

    void boundary(String joint) {
        draft.boundaries.add(joint, joint, station.fileLine());
    }

    void sectionEnd(String id, Link link, SignalId home, boolean slotted) {
        draft.sectionHomes.add(new Draft.SectionHome(
                new SectionId(id), link.method(), home, link.staff(), slotted, station.fileLine()));
    }
}
