package dev.lineclear.proof.internal.judge;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.proof.internal.judge.StandingEntries.Incident;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.safety.Violation.Invariant;
import dev.lineclear.simulator.world.Train;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What has been entered that a train must not be sent to. It binds only the part of a run that can still be withheld:
 * what lies beyond a signal, or all of it if the train has been told to move and has not started. A train that is
 * running towards an obstructed track circuit must have been told to stop.
 */
final class Hazards {
    private static final Set<IncidentKind> OBSTRUCTING = EnumSet.of(
            IncidentKind.OBSTRUCTION,
            IncidentKind.EMERGENCY_ALARM,
            IncidentKind.ADJACENT_LINE,
            IncidentKind.TRAIN_FAILED,
            IncidentKind.PORTION_LEFT,
            IncidentKind.TRAIN_DIVIDED);
    private static final Set<IncidentKind> PILOTED =
            EnumSet.of(IncidentKind.PILOT_WORKING, IncidentKind.SINGLE_LINE_WORKING);

    private final Layout layout;
    private final StandingEntries records;

    Hazards(Layout layout, StandingEntries records) {
        this.layout = layout;
        this.records = records;
    }

    /** To be asked only when no message is on its way. */
    Optional<Violation> check(Run run, boolean sent) {
        Section last = null;
        for (Run.Leg leg : run.legs) {
            Section section = layout.sectionOver(leg.heading().track()).orElse(null);
            boolean withheld = leg.past() != null || sent;
            if (withheld || !run.train.isHeld(layout)) {
                Optional<Violation> found = obstructed(
                                run, layout.graph().track(leg.heading()).circuit())
                        .map(why -> broken(Invariant.NOT_SENT_TO_AN_OBSTRUCTION, run, leg.past(), why));
                if (found.isEmpty()
                        && withheld
                        && section != null
                        && (last == null || !section.id().equals(last.id()))
                        && !Places.isIn(run.train, section)) {
                    found = entering(run, leg, section);
                }
                if (found.isPresent()) {
                    return found;
                }
            }
            last = section;
        }
        return records.incidents().isEmpty() || (run.lastPassed == null && !sent)
                ? Optional.empty()
                : run.overlap().stream()
                        .flatMap(circuit -> obstructed(run, circuit).stream())
                        .findFirst()
                        .map(why -> broken(Invariant.OVERLAP_IS_CLEAR, run, run.lastPassed, why));
    }

    private static Violation broken(Invariant invariant, Run run, @Nullable Signal past, String why) {
        return new Violation(invariant, run.words(past) + ", and " + why);
    }

    private Optional<String> obstructed(Run run, @Nullable CircuitId circuit) {
        for (Incident incident : records.incidents()) {
            IncidentOpened opened = incident.opened;
            if (opened.kind() == IncidentKind.OBSTRUCTION
                    && circuit != null
                    && !incident.trackIsCleared
                    && circuit.equals(opened.particulars().trackCircuit())
                    && !Places.isOn(layout, run.train, circuit)
                    && !isSentToDealWith(run.train, opened.section())) {
                return Optional.of(circuit + " is obstructed");
            }
        }
        return Optional.empty();
    }

    private boolean isSentToDealWith(Train train, SectionId section) {
        return hasPermit(train, section, purpose -> purpose != Purpose.THROUGH);
    }

    private boolean hasPermit(Train train, SectionId section, Predicate<Purpose> purpose) {
        return records.permitsFor(train)
                .anyMatch(permit -> permit.section().equals(section)
                        && purpose.test(permit.terms().purpose()));
    }

    private Optional<Violation> entering(Run run, Run.Leg leg, Section section) {
        Train train = run.train;
        SectionId id = section.id();
        Direction direction = leg.heading().direction();
        for (Incident incident : records.incidents()) {
            IncidentOpened opened = incident.opened;
            if (incident.isOn(id, OBSTRUCTING)
                    && opened.particulars().trackCircuit() == null
                    && (opened.kind() == IncidentKind.OBSTRUCTION
                            || !train.headcode().equals(opened.train()))
                    && !isSentToDealWith(train, id)) {
                return Optional.of(broken(
                        Invariant.NOT_SENT_TO_AN_OBSTRUCTION,
                        run,
                        leg.past(),
                        opened.kind().words() + " is open on " + id));
            }
            if (incident.isOn(id, PILOTED) && isPilotElsewhere(incident, section, train, direction)) {
                return Optional.of(broken(
                        Invariant.NOT_SENT_WITHOUT_THE_PILOT, run, leg.past(), "the pilot of " + id + " is elsewhere"));
            }
        }
        if (records.isStaffLent(id) && !hasPermit(train, id, Purpose::isAssistance)) {
            return Optional.of(broken(
                    Invariant.NOT_SENT_WHILE_THE_STAFF_IS_LENT, run, leg.past(), "the staff for " + id + " is lent"));
        }
        BoxId ahead = section.receiver(direction);
        return records.isClosed(ahead) && !canSwitchOut(ahead)
                ? Optional.of(broken(Invariant.NOT_SENT_TO_A_CLOSED_BOX, run, leg.past(), ahead + " is closed"))
                : Optional.empty();
    }

    /** He is at the other end or on another train, and has not given his word for this one. */
    private boolean isPilotElsewhere(Incident working, Section section, Train train, Direction direction) {
        boolean inForce = working.agreed.containsAll(
                List.of(section.first().rear(), section.first().advance()));
        boolean riding = records.permits()
                .anyMatch(permit -> permit.incident().equals(working.opened.incident())
                        && permit.stage() == PermitStage.ENTERED
                        && permit.terms().pilotRides()
                        && !permit.train().equals(train.headcode()));
        return inForce
                && (riding || working.pilotLeaves != direction)
                && !(working.pilotHasPermitted && isSentToDealWith(train, section.id()));
    }

    /** Every line that comes to it goes on, all under absolute block. */
    private boolean canSwitchOut(BoxId box) {
        List<Section> sections = layout.sectionsAt(box);
        return sections.stream()
                .allMatch(section -> section.method().hasBlockInstruments()
                        && sections.stream()
                                .anyMatch(other -> other.first().direction()
                                                == section.first().direction()
                                        && other.towards(box).isPresent()
                                                != section.towards(box).isPresent()));
    }
}
