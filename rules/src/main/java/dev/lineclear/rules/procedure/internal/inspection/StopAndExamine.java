package dev.lineclear.rules.procedure.internal.inspection;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something has been seen to be wrong with a train, which the next box is to stop. */
public final class StopAndExamine implements Procedure {
    @Override
    public Clause clause(Case incident) {
        return Clause.STOP_AND_EXAMINE;
    }

    @Override
    public Guards canOpen(Case incident) {
        return SuspectTrains.isNamed(incident, Clause.STOP_AND_EXAMINE);
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.STOP_AND_EXAMINE,
                incident.section().id() + " is protected until " + incident.trainWords() + " is found in order");
    }

    @Override
    public Guards allowsRoute(Case incident, Route route) {
        return incident.require(
                SuspectTrains.isChecked(incident) || !SuspectTrains.wouldTakeItOn(incident, route),
                Clause.STOP_AND_EXAMINE,
                () -> incident.trainWords() + " is to be stopped here and examined");
    }

    @Override
    public Guards admits(Case incident, Permit permit) {
        return permit.terms().purpose() == Purpose.THROUGH ? allowsTrains(incident) : Guards.MET;
    }

    @Override
    public List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return SuspectTrains.isChecked(incident)
                ? List.of()
                : SuspectTrains.passOn(incident, route, train, IncidentKind.STOP_AND_EXAMINE, Clause.STOP_AND_EXAMINE);
    }

    @Override
    public List<Instruct> instructions(Case incident) {
        return SuspectTrains.instructions(incident, false);
    }

    @Override
    public List<Effect> consequences(Case incident) {
        if (!incident.isAtReceiver() || !incident.found(Finding.COMPLETE, Finding.INCOMPLETE)) {
            return List.of();
        }
        List<Effect> divided = incident.found(Finding.INCOMPLETE)
                ? IncidentRecords.raise(
                        incident.frame(),
                        incident.opened().section(),
                        IncidentKind.TRAIN_DIVIDED,
                        incident.particulars())
                : List.of();
        return divided.isEmpty() ? IncidentRecords.close(incident, Clause.STOP_AND_EXAMINE) : divided;
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                incident.found(Finding.UNABLE),
                Clause.STOP_AND_EXAMINE,
                () -> incident.trainWords() + " has not been examined");
    }
}
