package dev.lineclear.rules.procedure;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.SignalId;
import dev.lineclear.model.event.BlockEvent.TrainEntering;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.ProcedureEvent.OfIncident;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;
import java.util.Optional;

/**
 * The procedure for a train that has come with no description while the describer is failed. It is stopped until it has
 * one.
 */
public final class UnknownTrain implements Procedure {
    UnknownTrain() {}

    public static List<Effect> flag(Frame frame, TrainEntering entering) {
        Passage passage = frame.passage(entering.section());
        return entering.movement().train() == null
                        && Case.of(frame, entering.section(), IncidentKind.DESCRIBER_FAILED)
                                .isPresent()
                ? IncidentRecords.raise(
                        frame,
                        entering.section(),
                        IncidentKind.UNKNOWN_TRAIN,
                        new Particulars(null, null, passage.direction(), null, null, null))
                : List.of();
    }

    /** A description that is telephoned after the train has entered goes straight into its berth. */
    static List<Effect> described(Frame frame, OfIncident entry) {
        if (!(entry instanceof StepTaken step) || step.step() != Step.DESCRIBE) {
            return List.of();
        }
        return Case.of(frame, step.section(), IncidentKind.UNKNOWN_TRAIN)
                .flatMap(UnknownTrain::home)
                .map(home -> List.of(Effect.log(new Described(
                        requireNonNull(step.train()), frame.layout().berthOf(home), null))))
                .orElse(List.of());
    }

    private static Optional<SignalId> home(Case incident) {
        return incident.section()
                .passage(incident.direction())
                .filter(passage -> passage.advance().equals(incident.box()))
                .map(Passage::home);
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.DESCRIBER;
    }

    @Override
    public Guards canOpen(Case incident) {
        return incident.require(
                home(incident).isPresent(),
                Clause.DESCRIBER,
                () -> "it is flagged by the box that the train is coming to");
    }

    @Override
    public Guards allowsSignal(Case incident, Route route) {
        return incident.require(
                !home(incident).equals(Optional.of(route.entry())),
                Clause.DESCRIBER,
                () -> "the train coming to " + route.entry()
                        + " is unknown; find out what it is, and interpose its headcode");
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return home(incident)
                .filter(home -> SectionEnds.describedAt(incident.frame(), home) != null)
                .map(home -> IncidentRecords.close(incident, Clause.DESCRIBER))
                .orElse(List.of());
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        return incident.require(
                SectionEnds.trainComing(incident.frame(), incident.section()).isEmpty(),
                Clause.DESCRIBER,
                () -> "the train has not been identified");
    }
}
