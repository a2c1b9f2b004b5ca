package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import java.util.List;

/** Keeps each incident's note of which trains are staying still true to what their drivers have said. */
final class StandingTrains {
    private StandingTrains() {}

    static List<Effect> consequences(Frame frame) {
        for (Case incident : Case.all(frame)) {
            for (DriverReported report : frame.reminders()
                    .all(
                            DriverReported.class,
                            each -> each.finding() == Finding.STANDING
                                    && incident.opened().section().equals(each.section()))) {
                if (incident.findings().stream()
                        .noneMatch(noted ->
                                isOurWord(incident, noted) && report.train().equals(noted.train()))) {
                    return List.of(incident.note(Finding.STANDING, report.train(), report.direction()));
                }
            }
            for (FindingNoted noted : incident.findings()) {
                List<Effect> next = isOurWord(incident, noted) ? follow(incident, noted) : List.of();
                if (!next.isEmpty()) {
                    return next;
                }
            }
        }
        return List.of();
    }

    private static boolean isOurWord(Case incident, FindingNoted noted) {
        return noted.finding() == Finding.STANDING && noted.from().equals(incident.box());
    }

    /** When the other box sends a train on, this one lets it go too, unless it knows a reason why not. */
    private static List<Effect> follow(Case incident, FindingNoted ours) {
        Frame frame = incident.frame();
        Headcode train = requireNonNull(ours.train());
        if (Drivers.standing(frame, train).isEmpty()) {
            return List.of(incident.note(Finding.MOVING_AGAIN, train, null));
        }
        boolean sentOn = incident.findings().stream()
                .dropWhile(noted -> !noted.equals(ours))
                .anyMatch(noted -> noted.finding() == Finding.MOVING_AGAIN && train.equals(noted.train()));
        return sentOn && Drivers.mayMove(frame, train).met() ? Drivers.releasing(frame, train) : List.of();
    }
}
