package dev.lineclear.proof.search;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A train with no speed or length, that moves a track at a time and can always stop.
 *
 * @param path the one or two tracks that it is on, from its tail to its front
 * @param authority the block markers that it may pass
 * @param reported the marker that it last gave as its position
 * @param asked the marker that it has asked to pass
 * @param otherLies the direction in which the other train stands, while the two are on one track
 */
record AbstractTrain(
        int id,
        Headcode headcode,
        List<Heading> path,
        List<SignalId> authority,
        @Nullable SignalId reported,
        @Nullable SignalId asked,
        AbstractDriver cab,
        @Nullable Direction otherLies) {
    static AbstractTrain placed(int id, Headcode headcode, Heading stand) {
        return new AbstractTrain(id, headcode, List.of(stand), List.of(), null, null, AbstractDriver.FRESH, null);
    }

    Heading front() {
        return path.get(path.size() - 1);
    }

    Direction direction() {
        return front().direction();
    }

    boolean isOn(TrackId track) {
        return path.stream().anyMatch(heading -> heading.track().equals(track));
    }

    boolean sharesTrackWith(AbstractTrain other) {
        return !headcode.equals(other.headcode) && path.stream().anyMatch(heading -> other.isOn(heading.track()));
    }

    /** Whether it has drawn up to the other train. */
    boolean isBlocked() {
        return otherLies == direction();
    }

    AbstractTrain on(List<Heading> next) {
        return new AbstractTrain(id, headcode, next, authority, reported, asked, cab, otherLies);
    }

    AbstractTrain turned() {
        AbstractTrain turned = on(Heading.backOver(path)).allowed(List.of());
        return turned.with(old -> old.answeringAgain().onSight(old.onSight() || turned.isBlocked()));
    }

    AbstractTrain allowed(List<SignalId> markers) {
        return new AbstractTrain(id, headcode, path, markers, reported, asked, cab, otherLies);
    }

    AbstractTrain having(@Nullable SignalId position, @Nullable SignalId request) {
        return new AbstractTrain(id, headcode, path, authority, position, request, cab, otherLies);
    }

    AbstractTrain with(UnaryOperator<AbstractDriver> change) {
        return new AbstractTrain(id, headcode, path, authority, reported, asked, change.apply(cab), otherLies);
    }

    AbstractTrain withOtherTrain(@Nullable Direction lying) {
        return new AbstractTrain(id, headcode, path, authority, reported, asked, cab, lying);
    }

    AbstractTrain stoppingAt(SignalId marker) {
        return authority.contains(marker)
                ? allowed(List.copyOf(authority.subList(0, authority.indexOf(marker))))
                        .having(reported, null)
                : this;
    }
}
