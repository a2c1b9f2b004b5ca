package dev.lineclear.proof.internal.judge;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Name;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.BlockEvent.BoxClosed;
import dev.lineclear.model.event.BlockEvent.StaffLent;
import dev.lineclear.model.event.BlockEvent.StaffTaken;
import dev.lineclear.model.event.InterlockingEvent.AuthorisedPast;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.Dividing;
import dev.lineclear.model.event.ProcedureEvent.FindingNoted;
import dev.lineclear.model.event.ProcedureEvent.IncidentClosed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.LineUnshared;
import dev.lineclear.model.event.ProcedureEvent.OfIncident;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.StaffReplaced;
import dev.lineclear.model.event.ProcedureEvent.StepTaken;
import dev.lineclear.model.incident.Finding;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.simulator.world.Train;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries that still stand: incidents, permits, call-ons, lent staffs and closed boxes. */
final class StandingEntries {
    /** An open incident, with what has been entered against it. */
    static final class Incident {
        final IncidentOpened opened;
        final Set<BoxId> agreed = new HashSet<>();
        final Set<Headcode> named = new HashSet<>();
        boolean pilotHasPermitted;
        boolean trackIsCleared;

        /** The way that a train would go from the end where the pilot is. */
        @Nullable
        Direction pilotLeaves;

        Incident(IncidentOpened opened) {
            this.opened = opened;
            pilotLeaves = opened.particulars().direction();
            Optional.ofNullable(opened.train()).ifPresent(named::add);
        }

        boolean isOn(SectionId section, Set<IncidentKind> kinds) {
            return kinds.contains(opened.kind()) && opened.section().equals(section);
        }
    }

    private final Map<String, Incident> incidents = new LinkedHashMap<>();
    private final Map<String, Permit> permits = new LinkedHashMap<>();
    private final List<CalledOn> callOns = new ArrayList<>();
    private final Map<Name, Set<Headcode>> divisions = new HashMap<>();
    private final Set<Name> unshared = new HashSet<>();
    private final Map<Headcode, AuthorisedPast> authorities = new HashMap<>();
    private final Set<SectionId> staffsLent = new HashSet<>();
    private final Set<BoxId> closed = new HashSet<>();

    void read(Entry entry) {
        Event event = entry.event();
        // The other box's copy may be entered long afterwards, and says nothing new.
        if (event instanceof OfIncident about
                && about.from().equals(entry.node().box())) {
            read(about);
        } else if (event instanceof CalledOn called) {
            callOns.add(called);
        } else if (event instanceof Dividing parted) {
            unshared.remove(parted.trackCircuit());
            divisions.put(parted.trackCircuit(), Set.of(parted.train(), parted.portion()));
        } else if (event instanceof LineUnshared line) {
            unshared.add(line.trackCircuit());
            callOns.removeIf(called -> called.trackCircuit().equals(line.trackCircuit()));
        } else if (event instanceof AuthorisedPast past) {
            authorities.put(past.train(), past);
        } else if (event instanceof StaffLent lent) {
            staffsLent.add(lent.section());
        } else if (event instanceof StaffTaken taken) {
            staffsLent.remove(taken.section());
        } else if (event instanceof StaffReplaced replaced) {
            staffsLent.remove(replaced.section());
        } else if (event instanceof BoxClosed change && entry.node().equals(NodeId.block(change.box()))) {
            closed.remove(change.box());
            if (change.closed()) {
                closed.add(change.box());
            }
        }
    }

    private void read(OfIncident event) {
        if (event instanceof IncidentOpened opened) {
            incidents.put(opened.incident(), new Incident(opened));
        }
        Incident incident = incidents.get(event.incident());
        if (incident == null) {
            return;
        }
        if (event instanceof IncidentClosed) {
            incidents.remove(event.incident());
            permits.values().removeIf(permit -> permit.incident().equals(event.incident()));
        } else if (event instanceof Permit permit) {
            read(permit);
        } else if (event instanceof StepTaken taken) {
            incident.pilotHasPermitted |= taken.step() == Step.PILOT_PERMISSION;
            incident.trackIsCleared |= taken.step() == Step.TRACK_CLEARED;
            if (taken.step() == Step.AGREE) {
                incident.agreed.add(taken.from());
            }
        } else if (event instanceof FindingNoted noted && noted.finding() == Finding.PILOT_READY) {
            incident.pilotLeaves = noted.direction();
        } else if (event instanceof FindingNoted noted
                && (noted.finding() == Finding.STANDING || noted.finding() == Finding.COUPLED)) {
            Optional.ofNullable(noted.train()).ifPresent(incident.named::add);
        }
    }

    private void read(Permit permit) {
        if (permit.stage().isFinished()) {
            permits.remove(permit.permit());
        } else if (permit.stage() != PermitStage.ASKED) {
            permits.put(permit.permit(), permit);
        }
    }

    /** A division that a box has ordered may still be on its way to the driver, so it stands until every message has arrived. */
    void forgetEndedDivisions() {
        divisions.keySet().removeAll(unshared);
        unshared.clear();
    }

    Collection<Incident> incidents() {
        return incidents.values();
    }

    /** Those that have been given, and are not finished with. */
    Stream<Permit> permits() {
        return permits.values().stream();
    }

    Stream<Permit> permitsFor(Train train) {
        return permits().filter(permit -> permit.train().equals(train.headcode()));
    }

    /** The trains that the incident behind a permit is about. */
    Set<Headcode> namedBy(Permit permit) {
        return requireNonNull(incidents.get(permit.incident())).named;
    }

    /** With two portions entered in one section, a train that is sent to remove either comes to whichever is nearer. */
    boolean isForPortionOf(Permit permit, Train whole) {
        return permit.terms().purpose() == Purpose.REMOVE_PORTION
                && incidents.values().stream()
                        .anyMatch(incident -> incident.isOn(
                                        permit.section(), Set.of(IncidentKind.PORTION_LEFT, IncidentKind.TRAIN_DIVIDED))
                                && whole.headcode().equals(incident.opened.train()));
    }

    Stream<CalledOn> callOnsFor(Train train) {
        return callOns.stream().filter(called -> called.train().equals(train.headcode()));
    }

    /** Whether these are the two parts of a train that a box has had divided at this place. */
    boolean areDividedAt(Name place, Train train, Train other) {
        return Set.copyOf(List.of(train.headcode(), other.headcode())).equals(divisions.get(place));
    }

    /** The entry under which its driver is to pass the signal or marker ahead of him. */
    Optional<AuthorisedPast> authorityOf(Train train) {
        return Optional.ofNullable(authorities.get(train.headcode()))
                .filter(past -> past.signal().equals(train.cab().authority().toldToPass()));
    }

    boolean isStaffLent(SectionId section) {
        return staffsLent.contains(section);
    }

    boolean isClosed(BoxId box) {
        return closed.contains(box);
    }
}
