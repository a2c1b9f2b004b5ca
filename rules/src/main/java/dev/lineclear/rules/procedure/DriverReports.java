package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.rules.interlocking.Frame;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a box does when a driver speaks to it, or when something is seen of his train. */
final class DriverReports {
    private DriverReports() {}

    static Decision heard(Frame frame, DriverReported report) {
        Optional<DriverInstructed> answered =
                frame.reminders().first(DriverInstructed.class, told -> told.number() == report.number());
        List<Effect> next = switch (report.finding()) {
            case FAILED -> raise(frame, report, IncidentKind.TRAIN_FAILED);
            case PORTION_LEFT -> raise(frame, report, IncidentKind.PORTION_LEFT);
            case LAMP_MISSING ->
                isKnownDivided(frame, report) ? List.of() : raise(frame, report, IncidentKind.TAIL_LAMP_MISSING);
            case LAMP_OUT -> raise(frame, report, IncidentKind.TAIL_LAMP_OUT);
            case WITHOUT_AUTHORITY -> Overruns.reported(frame, report);
            case HALTED -> List.of(Drivers.stop(frame, report.train(), null));
            case UNDERSTOOD ->
                answered.map(told -> SettingBack.begun(frame, told)).orElse(List.of());
            case MOVE_DONE ->
                answered.map(told -> told.instruction() == Instruction.CALL_ON
                                ? Permissive.stopped(frame, told)
                                : SettingBack.done(frame, told, report))
                        .orElse(List.of());
            case COUPLED ->
                Stream.concat(
                                Assistance.coupled(frame, report).stream()
                                        .flatMap(effect -> withReminder(frame, effect)),
                                Permissive.coupled(frame, report).stream())
                        .toList();
            case LINE_CLEAR, LINE_OBSTRUCTED ->
                Case.in(frame, requireNonNull(report.section())).stream()
                        .map(incident -> incident.note(
                                report.finding(),
                                report.train(),
                                null,
                                incident.procedure().endClause(incident)))
                        .toList();
            case UNABLE -> answered.map(told -> unable(frame, told, report)).orElse(List.of());
            case STANDING, AT_SIGNAL -> List.of();
            default -> noteOnItsIncidents(frame, report);
        };
        return Decision.done(next).after(List.of(Effect.log(report)));
    }

    private static Stream<Effect> withReminder(Frame frame, Effect effect) {
        return Stream.concat(
                Stream.of(effect),
                effect.event() instanceof FindingNoted noted
                        ? AssistedTrain.remember(frame, noted).stream()
                        : Stream.empty());
    }

    private static boolean isKnownDivided(Frame frame, DriverReported report) {
        return Case.all(frame).stream()
                .anyMatch(incident -> incident.opened().section().equals(report.section())
                        && report.train().equals(incident.train())
                        && (incident.kind() == IncidentKind.TRAIN_DIVIDED
                                || incident.kind() == IncidentKind.PORTION_LEFT));
    }

    private static List<Effect> raise(Frame frame, DriverReported report, IncidentKind kind) {
        return report.section() == null
                ? List.of()
                : Incidents.raise(
                        frame,
                        report.section(),
                        kind,
                        new Particulars(
                                report.train(), report.text(), report.direction(), report.trackCircuit(), null, null));
    }

    private static List<Effect> noteOnItsIncidents(Frame frame, DriverReported report) {
        return Case.all(frame).stream()
                .filter(incident -> report.train().equals(incident.train()))
                .map(incident -> incident.note(
                        report.finding(),
                        report.finding() == Finding.STAFF_PASSED
                                ? Clause.STAFF_AT_GROUND_FRAME
                                : incident.procedure() instanceof TailLamp
                                                && incident.kind() == IncidentKind.TAIL_LAMP_MISSING
                                                && incident.isOurs()
                                        ? Clause.LAMP_CHECKED
                                        : incident.procedure().clause(incident)))
                .toList();
    }

    private static List<Effect> unable(Frame frame, DriverInstructed told, DriverReported report) {
        return switch (told.instruction()) {
            case CALL_ON -> Permissive.abandoned(frame, told);
            case STAY, CHECK_TRAIN, PLACE_LAMP, SHOW_STAFF, GIVE_UP_STAFF -> noteOnItsIncidents(frame, report);
            default -> List.of();
        };
    }
}
