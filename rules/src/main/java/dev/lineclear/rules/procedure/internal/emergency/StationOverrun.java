package dev.lineclear.rules.procedure.internal.emergency;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Words;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.procedure.Case;
import dev.lineclear.rules.procedure.Clause;
import dev.lineclear.rules.procedure.Procedure;
import dev.lineclear.rules.procedure.internal.incident.IncidentRecords;
import java.util.List;

/** A train has passed a signal at danger and is still within station limits, so no other box need do anything. */
public final class StationOverrun implements Procedure {
    private static final List<Step> CHECKLIST = List.of(Step.RADIO, Step.LEVEL_CROSSINGS);

    @Override
    public Clause clause(Case incident) {
        return Clause.WITHOUT_AUTHORITY;
    }

    @Override
    public Guards canOpen(Case incident) {
        return incident.refuse(
                Clause.WITHOUT_AUTHORITY,
                "an overrun is opened when a train is seen to pass a signal; declare without-authority instead");
    }

    @Override
    public List<Step> steps(Case incident) {
        return incident.isOurs() ? Copies.minus(CHECKLIST, incident::took) : List.of();
    }

    @Override
    public Guards allowsMoving(Case incident, Headcode train) {
        return Guards.MET.andEach(
                train.equals(incident.train()) ? steps(incident) : List.<Step>of(),
                step -> incident.refuse(
                        Clause.FRESH_AUTHORITY, "the checklist is not complete: confirm " + Words.of(step)));
    }

    @Override
    public Ending ending(Case incident) {
        return Ending.BY_OPENER;
    }

    @Override
    public Guards canEnd(Case incident) {
        Headcode train = requireNonNull(incident.train());
        return allowsMoving(incident, train)
                .and(
                        OverrunProtection.of(incident.frame(), train).isEmpty(),
                        incident.rule(Clause.MAKING_SURE),
                        () -> train + " is still beyond the signal that it passed");
    }

    @Override
    public List<Effect> consequences(Case incident) {
        return incident.isOurs() && canEnd(incident).met()
                ? IncidentRecords.close(incident, Clause.MAKING_SURE)
                : List.of();
    }
}
