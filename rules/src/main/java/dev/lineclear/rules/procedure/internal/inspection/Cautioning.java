package dev.lineclear.rules.procedure.internal.inspection;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.DriverOrders;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** No signal clears into the section until the driver has been told to go through it at caution. */
public final class Cautioning implements Procedure {
    /** On ERTMS and one-train lines the next driver is always told of a runaway or a divided train. */
    public static List<Effect> after(Case incident, boolean anyMethod) {
        Method method = incident.section().method();
        return anyMethod || method.hasCabSignalling() || method.isOutAndBack()
                ? nextTrain(incident, Clause.NEXT_DRIVER)
                : List.of();
    }

    /** The text names the incident that it follows. */
    public static List<Effect> nextTrain(Case incident, Clause clause) {
        return IncidentRecords.raise(
                incident.frame(),
                incident.opened().section(),
                IncidentKind.CAUTION_NEXT_TRAIN,
                new Particulars(
                        null,
                        "after " + incident.kind().words(),
                        null,
                        null,
                        null,
                        clause == Clause.AFTER_ASSISTANCE ? Particulars.Reason.FAILURE : null),
                clause);
    }

    @Override
    public Clause clause(Case incident) {
        return incident.kind() == IncidentKind.CAUTION_IN_TUNNEL
                ? Clause.ASSISTANCE
                : incident.particulars().reason() == Particulars.Reason.FAILURE
                        ? Clause.AFTER_ASSISTANCE
                        : Clause.NEXT_DRIVER;
    }

    @Override
    public Guards allowsSignal(Case incident, Route route) {
        return isCautioned(incident, route, clause(incident));
    }

    public static Guards isCautioned(Case incident, Route route, Clause clause) {
        return incident.require(
                !incident.opened().section().equals(route.section())
                        || isCautioned(incident, SectionEnds.describedAt(incident.frame(), route.entry())),
                clause,
                () -> "the driver at " + route.entry() + " has not been cautioned for " + route.section());
    }

    public static boolean isCautioned(Case incident, @Nullable Headcode train) {
        return incident.frame()
                .reminders()
                .any(
                        DriverInstructed.class,
                        told -> told.instruction() == Instruction.CAUTION
                                && incident.opened().section().equals(told.section())
                                && told.train().equals(train));
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return forWaitingTrains(incident);
    }

    public static List<Instruct> forWaitingTrains(Case incident) {
        return SectionEnds.entries(incident.frame(), incident.section()).stream()
                .flatMap(route -> SectionEnds.trainAt(incident.frame(), route.entry()).stream())
                .distinct()
                .filter(train -> !isCautioned(incident, train))
                .map(train -> new Instruct(
                        train, Instruction.CAUTION, null, incident.opened().section()))
                .toList();
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return incident.kind() == IncidentKind.CAUTION_NEXT_TRAIN
                        && incident.opened().section().equals(route.section())
                ? IncidentRecords.close(incident, clause(incident))
                : List.of();
    }

    /** No signal is left to hold a train that is already on its way through the tunnel, so its driver is told at once. */
    @Override
    public List<Effect> consequences(Case incident) {
        Frame frame = incident.frame();
        SectionId section = incident.opened().section();
        Headcode train = incident.kind() == IncidentKind.CAUTION_IN_TUNNEL && incident.isAtReceiver()
                ? SectionEnds.describedAt(frame, incident.section().first().home())
                : null;
        if (train == null
                || incident.findings().stream()
                        .anyMatch(noted -> noted.finding() == Finding.ENTERED && train.equals(noted.train()))) {
            return List.of();
        }
        // He has nothing more to do at the signal into the section, so the box keeps no note of it.
        return List.of(
                incident.note(Finding.ENTERED, train, null),
                DriverOrders.tell(frame, train, Instruction.CAUTION, section, incident.rule(Clause.ASSISTANCE)),
                Effect.log(DriverOrders.instruction(frame, train, Instruction.CANCELLED, section, null, null)));
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_EITHER;
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                incident.kind() == IncidentKind.CAUTION_IN_TUNNEL,
                clause(incident),
                () -> "it ends when the next train has been cautioned and has gone in");
    }
}
