package dev.lineclear.rules.procedure.internal.inspection;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stopping a train that something may be wrong with, and telling the next box if it cannot be stopped. */
public final class SuspectTrains {
    private static final Set<Finding> SHARED =
            EnumSet.of(Finding.COMPLETE, Finding.INCOMPLETE, Finding.LAMP_PLACED, Finding.UNABLE);

    private SuspectTrains() {}

    public static Guards isNamed(Case incident, Clause clause) {
        return incident.require(incident.train() != null, clause, () -> "say which train it is");
    }

    public static boolean isChecked(Case incident) {
        return incident.found(Finding.COMPLETE, Finding.INCOMPLETE, Finding.UNABLE);
    }

    /** Whether a route would take the train on from the box that it is coming to. */
    public static boolean wouldTakeItOn(Case incident, Route route) {
        Frame frame = incident.frame();
        Headcode there = SectionEnds.describedAt(frame, route.entry());
        return !incident.found(Finding.PASSED_ON)
                && (there == null || incident.train() == null || there.equals(incident.train()))
                && incident.section().passage(incident.direction()).stream()
                        .flatMap(passage -> frame.layout().routesFrom(passage.home()).stream())
                        .anyMatch(inward -> inward.section() != null
                                ? inward.entry().equals(route.entry())
                                : route.entry().equals(inward.exit()));
    }

    public static List<Effect> passOn(
            Case incident, Route route, @Nullable Headcode train, IncidentKind as, Clause clause) {
        if (route.section() == null
                || route.section().equals(incident.opened().section())
                || train == null
                || !train.equals(incident.train())
                || !incident.isAtReceiver()
                || incident.found(Finding.PASSED_ON, Finding.LAMP_PLACED)
                || (as == IncidentKind.TAIL_LAMP_MISSING && isChecked(incident))) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(incident.note(Finding.PASSED_ON, clause)),
                        IncidentRecords.raise(
                                incident.frame(),
                                route.section(),
                                as,
                                new Particulars(train, null, route.last().direction(), null, null, null),
                                clause)
                                .stream())
                .toList();
    }

    public static List<Instruct> instructions(Case incident, boolean needsLamp) {
        Headcode train = incident.train();
        if (train == null || !incident.isAtReceiver() || incident.found(Finding.PASSED_ON, Finding.UNABLE)) {
            return List.of();
        }
        return Stream.of(Instruction.CHECK_TRAIN, Instruction.PLACE_LAMP)
                .filter(needed -> needed == Instruction.CHECK_TRAIN
                        ? !isChecked(incident)
                        : needsLamp && isChecked(incident) && !incident.found(Finding.LAMP_PLACED))
                .map(needed -> Instruct.of(train, needed))
                .toList();
    }

    /** What is found out about a train goes to every incident about it, and so back along the line. */
    public static List<Effect> shareFindings(Frame frame) {
        for (FindingNoted noted : frame.reminders().all(FindingNoted.class, each -> SHARED.contains(each.finding()))) {
            for (Case incident : Case.all(frame)) {
                if (noted.train() != null
                        && noted.train().equals(incident.train())
                        && !incident.found(noted.finding())
                        && !noted.at().isBefore(incident.opened().at())) {
                    return List.of(incident.note(
                            noted.finding(),
                            incident.found(Finding.PASSED_ON)
                                    ? Clause.LAMP_RUNS_ON
                                    : incident.procedure().clause(incident)));
                }
            }
        }
        return List.of();
    }
}
