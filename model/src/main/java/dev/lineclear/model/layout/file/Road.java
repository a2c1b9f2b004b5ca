package dev.lineclear.model.layout.file;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Mileage;
import dev.lineclear.model.Speed;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Track;
import org.jspecify.annotations.Nullable;

/** Lays one running line of the short form, a track at a time, in the order that its trains meet them. */
final class Road {
    private final String line;
    private final Direction direction;
    private final Speed speed;
    private final int mileageSign;
    private final Draft draft;
    private String joint;
    private double mileageMetres;

    /** {@code mileageSign} is 1 if mileages rise in the direction of travel, and -1 if they fall. */
    Road(
            String line,
            Direction direction,
            Speed speed,
            int mileageSign,
            String startJoint,
            double startMetres,
            Draft draft) {
        this.line = line;
        this.direction = direction;
        this.speed = speed;
        this.mileageSign = mileageSign;
        this.joint = startJoint;
        this.mileageMetres = startMetres;
        this.draft = draft;
    }

    /** The joint at the far end of a track that a road has laid. */
    static String jointAfter(String track) {
        return track + "-end";
    }

    String joint() {
        return joint;
    }

    /** How far it still is to a mileage. */
    double metresTo(Mileage at) {
        return (at.metres() - mileageMetres) * mileageSign;
    }

    TrackId lay(Wayside box, String part, double metres, @Nullable String circuit, boolean reversible) {
        String name = box.name(direction, part);
        Mileage from = new Mileage(mileageMetres);
        mileageMetres += metres * mileageSign;
        Mileage to = new Mileage(mileageMetres);
        boolean down = direction == Direction.DOWN;
        String end = jointAfter(name);
        Track track = new Track(
                new TrackId(name),
                down ? joint : end,
                down ? end : joint,
                metres,
                speed,
                reversible ? null : direction,
                circuit == null ? null : new CircuitId(box.name(direction, circuit)),
                new Track.Stretch(line, down ? from : to, down ? to : from));
        draft.addTrack(track, box.id(), box.fileLine());
        joint = end;
        return track.id();
    }
}
