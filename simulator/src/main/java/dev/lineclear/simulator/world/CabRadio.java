package dev.lineclear.simulator.world;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SignalId;
import dev.lineclear.model.command.RadioMessage;
import dev.lineclear.model.command.RadioMessage.Says;
import dev.lineclear.model.event.InterlockingEvent.AuthorityGiven;
import dev.lineclear.model.event.InterlockingEvent.AuthorityShortened;
import dev.lineclear.model.event.InterlockingEvent.ShorteningRequested;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.simulator.world.Train.Authority;
import dev.lineclear.simulator.world.Train.Contact;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A train's side of ERTMS: it says where it is, asks for authority, and does as the control centre then tells it. */
final class CabRadio {
    /** It asks when it is about ready to leave, so that it does not hold a route through a long stop. */
    private static final int READY_SECONDS = 45;

    /** A train that is kept waiting says it all again, in case it was not believed the first time. */
    private static final int REPEAT_SECONDS = 120;

    private CabRadio() {}

    static void work(DrivingContext cab) {
        Signal next = cab.nextStopSignal()
                .filter(signal -> signal.form().isMarker()
                        && cab.canTakeAuthority()
                        && !(cab.onSight && new SpeedSupervision(cab).seesTrainBeforeSignal()))
                .orElse(null);
        Contact contact = cab.contact;
        if (contact != null
                && (next == null
                        || !contact.known().equals(cab.headcode)
                        || !(next.id().equals(contact.at())
                                || next.box()
                                        .equals(cab.update
                                                .layout()
                                                .signal(contact.at())
                                                .box())))) {
            end(cab.update, cab.before.id(), contact);
            cab.mayPass.removeIf(
                    signal -> cab.update.layout().signal(signal).form().isMarker());
            contact = null;
        }
        cab.contact = next == null ? null : keepInTouch(cab, contact, next);
    }

    private static Contact keepInTouch(DrivingContext cab, @Nullable Contact contact, Signal next) {
        boolean repeat = contact != null
                && contact.asked() != null
                && cab.speed == 0
                && cab.update.now().seconds() % REPEAT_SECONDS == 0;
        if (contact == null || repeat || !contact.at().equals(next.id())) {
            cab.update.radio(new RadioMessage(cab.headcode, Says.POSITION, next.id(), cab.before.id()));
        }
        SignalId asked = contact == null || repeat ? null : contact.asked();
        Signal end = endOfAuthority(cab).orElse(null);
        boolean ready = !cab.isFinished() && cab.waitUntil.secondsSince(cab.update.now()) <= READY_SECONDS;
        if (end != null
                && ready
                && end.form().isMarker()
                && end.box().equals(next.box())
                && !end.id().equals(asked)) {
            asked = end.id();
            cab.update.radio(new RadioMessage(cab.headcode, Says.REQUEST, asked, cab.before.id()));
        }
        return new Contact(cab.headcode, next.id(), asked);
    }

    private static Optional<Signal> endOfAuthority(DrivingContext cab) {
        return cab.firstStopSignal(signal -> !cab.mayPass.contains(signal.id()));
    }

    static void end(WorldUpdate update, int trainId, @Nullable Contact contact) {
        if (contact != null) {
            update.radio(new RadioMessage(contact.known(), Says.END, contact.at(), trainId));
        }
    }

    /** With no word from its control centre, a train brakes to a stand, whatever authority it holds. */
    static boolean hasLostContact(DrivingContext cab) {
        return cab.contact != null
                && cab.update.isAnySilent()
                && cab.update.isSilent(
                        cab.update.layout().signal(cab.contact.at()).box());
    }

    /** An authority that does not begin where the last one ends is for some way that the train has since turned from. */
    static void authorityGiven(WorldUpdate update, AuthorityGiven given) {
        tell(update, given.train(), given.trainId(), (train, contact) -> {
            Authority held = train.cab().authority();
            return endOfAuthority(new DrivingContext(update, train))
                            .filter(end -> end.id().equals(given.markers().get(0)))
                            .isPresent()
                    ? train.with(
                            new Authority(
                                    Stream.concat(held.mayPass().stream(), given.markers().stream())
                                            .toList(),
                                    null,
                                    held.onSight()),
                            new Contact(contact.known(), contact.at(), null))
                    : train;
        });
    }

    static void authorityShortened(WorldUpdate update, AuthorityShortened shortened) {
        tell(
                update,
                shortened.train(),
                shortened.trainId(),
                (train, contact) -> endingAt(train, contact, shortened.signal()));
    }

    static void shorteningRequested(WorldUpdate update, ShorteningRequested request) {
        List<Train> asked = update.state().trainsInTouch().stream()
                .filter(train -> isKnownAs(train, request.train(), request.trainId()))
                .toList();
        if (asked.isEmpty()) {
            // It is an outside train, which must answer for itself.
            return;
        }
        boolean agreed =
                asked.stream().allMatch(train -> canStopAt(new DrivingContext(update, train), request.signal()));
        if (agreed) {
            tell(
                    update,
                    request.train(),
                    request.trainId(),
                    (train, contact) -> endingAt(train, contact, request.signal()));
        }
        update.radio(new RadioMessage(
                request.train(),
                agreed ? Says.SHORTENING_AGREED : Says.SHORTENING_DECLINED,
                request.signal(),
                request.trainId()));
    }

    private static boolean canStopAt(DrivingContext cab, SignalId marker) {
        Heading stand = cab.update.layout().signal(marker).heading();
        List<Heading> way = Stream.concat(Stream.of(cab.body.front()), cab.beyond(cab.body.front()))
                .takeWhile(heading -> !heading.equals(stand))
                .toList();
        double metres = cab.graph.metres(way) + cab.graph.track(stand).metres() - cab.body.frontMetres();
        return cab.mayPass.contains(marker) && metres >= cab.speed * cab.speed / (2 * cab.stock.braking()) + cab.speed;
    }

    private static Train endingAt(Train train, Contact contact, SignalId marker) {
        return train.with(train.cab().authority().endingAt(marker), new Contact(contact.known(), contact.at(), null));
    }

    /** No authority goes beyond a marker whose route has been closed. */
    static void routeClosed(WorldUpdate update, SignalId marker) {
        for (Train train : update.state().trainsInTouch()) {
            Authority held = train.cab().authority();
            if (held.mayPass().contains(marker) || marker.equals(held.toldToPass())) {
                update.change(update.state()
                        .withTrain(train.with(held.endingAt(marker), train.cab().contact())));
            }
        }
    }

    private static void tell(
            WorldUpdate update, Headcode known, @Nullable Integer trainId, BiFunction<Train, Contact, Train> change) {
        for (Train train : update.state().trainsInTouch()) {
            if (isKnownAs(train, known, trainId)) {
                update.change(update.state()
                        .withTrain(
                                change.apply(train, requireNonNull(train.cab().contact()))));
            }
        }
    }

    private static boolean isKnownAs(Train train, Headcode known, @Nullable Integer trainId) {
        return train.cab().contact() != null
                && train.cab().contact().known().equals(known)
                && (trainId == null || trainId == train.id());
    }
}
