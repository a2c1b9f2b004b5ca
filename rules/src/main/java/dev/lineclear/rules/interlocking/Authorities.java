package dev.lineclear.rules.interlocking;

import static dev.lineclear.model.node.Guards.require;
import static dev.lineclear.rules.ErtmsRules.TS10_AUTHORITY;
import static dev.lineclear.rules.ErtmsRules.TS10_BOUNDARY;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.event.InterlockingEvent.AuthorityGiven;
import dev.lineclear.model.event.InterlockingEvent.AuthorityRequested;
import dev.lineclear.model.event.InterlockingEvent.AuthorityShortened;
import dev.lineclear.model.event.InterlockingEvent.PositionReported;
import dev.lineclear.model.event.InterlockingEvent.SessionEnded;
import dev.lineclear.model.event.InterlockingEvent.ShorteningDeclined;
import dev.lineclear.model.event.InterlockingEvent.ShorteningRequested;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.InterlockingState.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ERTMS control centre: which trains it knows, where they are, and how far each may go. */
final class Authorities {
    private Authorities() {}

    static Decision heard(Frame frame, RadioMessage message, boolean simulated) {
        Signal marker = frame.layout().signal(message.signal());
        Session session = frame.state().cab(message.train(), message.trainId());
        return require(
                        marker.form().isMarker(),
                        TS10_BOUNDARY,
                        () -> marker.id() + " is a lineside signal, outside the cab signalling")
                .then(() -> switch (message.says()) {
                    case POSITION -> position(frame, message, session, simulated);
                    case REQUEST -> request(frame, message, session);
                    case SHORTENING_AGREED -> agreed(frame, message, session);
                    case SHORTENING_DECLINED ->
                        Decision.refused(
                                        TS10_AUTHORITY,
                                        message.train() + " cannot stop short of " + marker.id()
                                                + ", so its authority stands")
                                .after(List.of(Effect.log(new ShorteningDeclined(message.train(), marker.id()))));
                    case OWN_AUTHORITY -> PassingMarkers.onOwnAuthority(frame, message.train(), marker);
                    case END ->
                        session == null
                                ? Decision.NOTHING
                                : Decision.done(Effect.log(
                                        new SessionEnded(message.train(), message.trainId()), TS10_BOUNDARY));
                });
    }

    private static Decision position(Frame frame, RadioMessage report, @Nullable Session session, boolean simulated) {
        if (session != null && session.at().equals(report.signal())) {
            return Decision.NOTHING;
        }
        return require(
                        frame.isApproached(report.signal()),
                        TS10_AUTHORITY,
                        () -> "no train is detected or expected on the approach to " + report.signal())
                .andEach(
                        frame.state().cabs(),
                        other -> require(
                                !other.at().equals(report.signal()),
                                TS10_AUTHORITY,
                                () -> other.train() + " is already in the section up to " + report.signal()))
                .then(Effect.log(new PositionReported(report.train(), report.signal(), simulated, report.trainId()))
                        .citingIf(session == null, TS10_BOUNDARY));
    }

    private static Decision request(Frame frame, RadioMessage request, @Nullable Session session) {
        if (session == null) {
            return Decision.refused(
                    TS10_AUTHORITY,
                    request.train() + " has not reported its position, so it can have no movement authority");
        }
        if (session.authority().contains(request.signal())) {
            return Decision.done(repeat(frame, session, request.signal()));
        }
        return request.signal().equals(session.wants())
                ? Decision.NOTHING
                : Decision.done(Effect.log(
                        new AuthorityRequested(request.train(), request.signal(), request.trainId()), TS10_AUTHORITY));
    }

    /** A train forgets its authority when its driver changes ends, and then asks for what it already has. */
    private static Effect repeat(Frame frame, Session session, SignalId from) {
        List<SignalId> all = session.authority();
        return Frame.tellLineside(
                new AuthorityGiven(
                        requireNonNull(session.train()),
                        List.copyOf(all.subList(all.indexOf(from), all.size())),
                        exitOf(frame, all.get(all.size() - 1)),
                        !from.equals(all.get(0)),
                        session.trainId()),
                TS10_AUTHORITY);
    }

    /** A route that a train has authority over is closed only once that train has agreed. */
    static Optional<Decision> askToShorten(Frame frame, SignalId marker) {
        return holderOf(frame, marker).map(train -> {
            Effect asked = Frame.tellLineside(
                    new ShorteningRequested(requireNonNull(train.train()), marker, train.trainId()), TS10_AUTHORITY);
            return train.simulated() ? Decision.waitingOn(asked) : Decision.done(asked);
        });
    }

    private static Decision agreed(Frame frame, RadioMessage answer, @Nullable Session session) {
        return session == null || !session.authority().contains(answer.signal())
                ? Decision.NOTHING
                : Decision.done(
                        Effect.log(
                                new AuthorityShortened(answer.train(), answer.signal(), true, answer.trainId()),
                                TS10_AUTHORITY),
                        Aspects.replace(frame, answer.signal()));
    }

    private static Optional<Session> holderOf(Frame frame, SignalId marker) {
        return frame.state().cabs().stream()
                .filter(train -> train.authority().contains(marker))
                .findFirst();
    }

    /** An authority is cut back at once to a marker whose route is no longer safe, and otherwise grows on request. */
    static List<Effect> consequences(Frame frame) {
        for (Session session : frame.state().cabs()) {
            for (SignalId marker : session.authority()) {
                if (!frame.state().signal(marker).off()) {
                    return List.of(Frame.tellLineside(
                            new AuthorityShortened(requireNonNull(session.train()), marker, false, session.trainId()),
                            TS10_AUTHORITY));
                }
            }
            SignalId end = session.authority().isEmpty()
                    ? session.at()
                    : exitOf(frame, session.authority().get(session.authority().size() - 1));
            if (end != null && end.equals(session.wants()) && isOpen(frame, end)) {
                return List.of(extend(frame, session, end));
            }
        }
        return List.of();
    }

    private static Effect extend(Frame frame, Session session, SignalId from) {
        List<SignalId> markers = new ArrayList<>();
        SignalId end = from;
        while (end != null && !markers.contains(end) && isOpen(frame, end)) {
            markers.add(end);
            end = exitOf(frame, end);
        }
        return Frame.tellLineside(
                new AuthorityGiven(
                        requireNonNull(session.train()),
                        List.copyOf(markers),
                        end,
                        !session.authority().isEmpty(),
                        session.trainId()),
                TS10_AUTHORITY);
    }

    /** Its route is set and proved, and is in no train's authority. */
    private static boolean isOpen(Frame frame, SignalId marker) {
        return frame.layout().signal(marker).form().isMarker()
                && frame.state().signal(marker).off()
                && holderOf(frame, marker).isEmpty();
    }

    private static @Nullable SignalId exitOf(Frame frame, SignalId marker) {
        return frame.routeOffAt(marker).map(Route::exit).orElse(null);
    }
}
