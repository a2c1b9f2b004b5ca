package dev.lineclear.proof.search;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.layout.Heading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A train with no speed or length, that moves a track at a time and can always stop.
 *
 * @param path the one or two tracks that it is on, from its tail to its front
 * @param authority the block markers that it may pass
 * @param reported the marker that it last gave as its position
 * @param asked the marker that it has asked to pass
 */
record Token(
        Headcode headcode,
        List<Heading> path,
        List<SignalId> authority,
        @Nullable SignalId reported,
        @Nullable SignalId asked) {
    Heading front() {
        return path.get(path.size() - 1);
    }

    boolean isOn(TrackId track) {
        return path.stream().anyMatch(heading -> heading.track().equals(track));
    }

    Token on(List<Heading> next) {
        return new Token(headcode, next, authority, reported, asked);
    }

    Token allowed(List<SignalId> markers) {
        return new Token(headcode, path, markers, reported, asked);
    }

    Token having(@Nullable SignalId position, @Nullable SignalId request) {
        return new Token(headcode, path, authority, position, request);
    }

    Token stoppingAt(SignalId marker) {
        return authority.contains(marker)
                ? allowed(List.copyOf(authority.subList(0, authority.indexOf(marker))))
                        .having(reported, null)
                : this;
    }
}
