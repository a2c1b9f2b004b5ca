package dev.lineclear.rules.procedure.internal.driver;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Reservation;
import dev.lineclear.rules.procedure.internal.assistance.AssistingTrains;
import dev.lineclear.rules.procedure.internal.common.Addressee;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.Namesakes;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.common.SentTrains;
import dev.lineclear.rules.procedure.internal.movement.Proceeding;
import java.util.ArrayList;
import java.util.List;

/** Keeps each incident's note of which trains are staying still true to what their drivers have said. */
public final class StandingTrains {
    private StandingTrains() {}

    public static List<Effect> consequences(Frame frame) {
        for (Case incident : Case.all(frame)) {
            for (DriverReported report : standingIn(incident)) {
                if (incident.findings().stream()
                        .noneMatch(noted -> DriverOrders.isOurWord(incident, noted)
                                && report.train().equals(noted.train()))) {
                    return List.of(incident.note(Finding.STANDING, report.train(), report.direction()));
                }
            }
            for (FindingNoted noted : incident.findings()) {
                List<Effect> next = DriverOrders.isOurWord(incident, noted) ? follow(incident, noted) : List.of();
                if (!next.isEmpty()) {
                    return next;
                }
            }
        }
        return List.of();
    }

    /** If a runaway has no name, or has gone, the incident is about whatever has stopped on the way in. */
    private static List<DriverReported> standingIn(Case incident) {
        return incident.frame()
                .reminders()
                .all(
                        DriverReported.class,
                        report -> report.finding() == Finding.STANDING
                                && (incident.opened().section().equals(report.section())
                                        || ((incident.train() == null
                                                        || incident.found(Finding.UNABLE, Finding.REMOVED))
                                                && AssistingTrains.isShortOfSection(incident, report))));
    }

    /** When the other box sends a train on, this one lets it go too, unless it knows a reason why not. */
    private static List<Effect> follow(Case incident, FindingNoted ours) {
        Frame frame = incident.frame();
        Headcode train = requireNonNull(ours.train());
        DriverReported report = standingIn(incident).stream()
                .filter(each -> each.train().equals(train))
                .findFirst()
                .orElse(null);
        if (report == null) { // With no direction, this only takes back the box's word, and sends the train nowhere.
            return List.of(incident.note(Finding.MOVING_AGAIN, train, null));
        }
        boolean sentOn = incident.findings().stream()
                .dropWhile(noted -> !noted.equals(ours))
                .anyMatch(noted -> noted.finding() == Finding.MOVING_AGAIN
                        && train.equals(noted.train())
                        && noted.direction() == report.direction());
        return sentOn && Proceeding.allows(frame, Addressee.of(report), null).met()
                ? DriverOrders.releasing(frame, Addressee.of(report), report.direction())
                : List.of();
    }

    /** Only this box knows whether its own clearing point is free, so it holds any train that could be sent towards it. */
    public static List<Effect> heard(Frame frame, FindingNoted noted) {
        Headcode train = noted.train();
        if (train == null
                || frame.layout().section(noted.section()).towards(frame.box()).isEmpty()) {
            return List.of();
        }
        Addressee addressee = Namesakes.in(frame, train, noted.section());
        if (noted.finding() != Finding.STANDING) {
            return isTurnedTowardsHold(frame, noted, addressee)
                    ? List.of(DriverOrders.stop(frame, addressee, null))
                    : List.of();
        }
        boolean letGo = Case.of(frame, noted).stream()
                .allMatch(incident -> incident.findings().stream()
                        .anyMatch(ours -> ours.from().equals(frame.box())
                                && ours.finding() == Finding.MOVING_AGAIN
                                && train.equals(ours.train())
                                && !ours.at().isBefore(noted.at())));
        return letGo || DriverOrders.isHeld(frame, addressee)
                ? List.of()
                : List.of(DriverOrders.stop(frame, addressee, null));
    }

    /** The other box may turn a train just after this one has let it go the other way. */
    private static boolean isTurnedTowardsHold(Frame frame, FindingNoted noted, Addressee train) {
        return noted.finding() == Finding.MOVING_AGAIN
                && noted.direction() == frame.passage(noted.section()).direction()
                && !DriverOrders.isHeld(frame, train)
                && Case.of(frame, noted)
                        .flatMap(incident -> incident.facing(train.headcode()))
                        .filter(facing -> facing != noted.direction())
                        .isPresent()
                && !Proceeding.allows(frame, train, noted.direction()).met();
    }

    /** A train that is sent on towards this box needs the clearing point, though the instruments may hold none for it. */
    public static List<Reservation> reservations(Frame frame) {
        List<Reservation> kept = new ArrayList<>();
        for (Case incident : Case.all(frame)) {
            Section section = incident.section();
            FindingNoted sent = SentTrains.here(incident).orElse(null);
            if (sent != null && SectionEnds.trainComing(frame, section).isEmpty()) {
                Passage passage = frame.passage(section.id());
                kept.add(SectionEnds.keepBeyondHome(incident, passage, String.valueOf(sent.train())));
            }
        }
        return kept;
    }
}
