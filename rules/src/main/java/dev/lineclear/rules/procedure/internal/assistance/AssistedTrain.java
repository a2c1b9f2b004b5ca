package dev.lineclear.rules.procedure.internal.assistance;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.lineclear.model.Direction;
import dev.lineclear.model.Words;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.TrainAssisted;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Particulars;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import dev.lineclear.rules.procedure.internal.inspection.SuspectTrains;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The next box is told that a train has another coupled to it, and looks for the tail lamp of both. */
public final class AssistedTrain implements Procedure {
    @Override
    public Clause clause(Case incident) {
        return Clause.ASSISTED_ONWARD;
    }

    @Override
    public Guards canOpen(Case incident) {
        return SuspectTrains.isNamed(incident, Clause.ASSISTED_ONWARD)
                .and(
                        incident.particulars().text() != null,
                        incident.rule(Clause.ASSISTED_ONWARD),
                        () -> "say how it is being assisted, as the text");
    }

    /** The advice goes as soon as the way is set for a train that has been assisted to this box. */
    public static List<Effect> advise(Frame frame) {
        for (TrainAssisted assisted : frame.reminders().all(TrainAssisted.class)) {
            for (Route route : frame.lockedRoutes()) {
                if (route.section() != null
                        && frame.layout().section(route.section()).joinsTwoBoxes()
                        && RouteSetting.isSet(frame, route)
                        && assisted.train().equals(SectionEnds.describedAt(frame, route.entry()))) {
                    return IncidentRecords.raise(
                            frame,
                            route.section(),
                            IncidentKind.ASSISTED_TRAIN,
                            new Particulars(
                                    assisted.train(),
                                    requireNonNullElse(assisted.how(), "the assisting train is coupled to it"),
                                    route.last().direction(),
                                    null,
                                    null,
                                    null));
                }
            }
        }
        return List.of();
    }

    /** The box that an assisted train is to be brought to remembers it, once. */
    public static List<Effect> remember(Frame frame, FindingNoted noted) {
        boolean comesHere = noted.finding() == Finding.COUPLED
                && frame.layout()
                        .section(noted.section())
                        .receiver(requireNonNull(noted.direction()))
                        .equals(frame.box());
        return comesHere
                ? List.of(Effect.log(new TrainAssisted(requireNonNull(noted.train()), how(frame, noted))))
                : List.of();
    }

    /** The words name a direction, so they stay true if the train turns back. */
    private static @Nullable String how(Frame frame, FindingNoted coupled) {
        return frame.reminders()
                .first(
                        Permit.class,
                        permit -> permit.incident().equals(coupled.incident())
                                && permit.terms().purpose().isAssistance())
                .map(permit -> {
                    Direction out = requireNonNull(coupled.direction());
                    boolean propels = permit.terms().direction() == out;
                    return (permit.train().equals(coupled.train())
                                    ? "vehicles are coupled at the " + (propels ? "front" : "rear")
                                    : permit.train() + " is coupled at the " + (propels ? "rear" : "front"))
                            + " going " + Words.of(out);
                })
                .orElse(null);
    }

    @Override
    public boolean endsWithArrival(Case incident) {
        return true;
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return incident.section().method().isDetectedThroughout() && incident.isAtReceiver() && incident.cameIn() > 0
                ? IncidentRecords.close(incident, Clause.ASSISTED_ONWARD)
                : List.of();
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }
}
