package dev.lineclear.proof.search;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.TrackId;
import dev.lineclear.model.event.BlockEvent.StaffLent;
import dev.lineclear.model.event.BlockEvent.StaffTaken;
import dev.lineclear.model.event.ProcedureEvent.CalledOn;
import dev.lineclear.model.event.ProcedureEvent.IncidentClosed;
import dev.lineclear.model.event.ProcedureEvent.IncidentOpened;
import dev.lineclear.model.event.ProcedureEvent.LineUnshared;
import dev.lineclear.model.event.ProcedureEvent.OfIncident;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.proof.safety.GroundInvariants;
import dev.lineclear.proof.safety.Violation;
import dev.lineclear.proof.safety.Violation.Invariant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The entries that say where two trains may be together, and where none may be. They are read from the logs alone. */
record Permissions(Set<Entered> entries) {
    static final Permissions NONE = new Permissions(Set.of());

    /** An entry that still stands in one node's log. */
    record Entered(NodeId node, Event event) {}

    static boolean concern(Event event) {
        return Stream.of(CalledOn.class, LineUnshared.class, StaffLent.class, StaffTaken.class, IncidentClosed.class)
                        .anyMatch(type -> type.isInstance(event))
                || (event instanceof IncidentOpened opened && opened.train() != null)
                || (event instanceof Permit permit && permit.terms().purpose().isAssistance());
    }

    Permissions after(NodeId node, Event event) {
        if (!concern(event)) {
            return this;
        }
        Set<Entered> next = new HashSet<>(entries);
        next.removeIf(old -> old.node().equals(node) && ends(event, old.event()));
        if (event instanceof CalledOn
                || event instanceof StaffLent
                || event instanceof IncidentOpened
                || (event instanceof Permit permit
                        && permit.stage() != PermitStage.ASKED
                        && !permit.stage().isFinished())) {
            next.add(new Entered(node, event));
        }
        return new Permissions(Set.copyOf(next));
    }

    private static boolean ends(Event later, Event earlier) {
        return (later instanceof LineUnshared line
                        && earlier instanceof CalledOn called
                        && line.trackCircuit().equals(called.trackCircuit()))
                || (later instanceof StaffTaken taken
                        && earlier instanceof StaffLent lent
                        && taken.section().equals(lent.section()))
                || (later instanceof Permit permit
                        && earlier instanceof Permit old
                        && permit.permit().equals(old.permit()))
                || (later instanceof IncidentClosed closed
                        && earlier instanceof OfIncident entry
                        && closed.incident().equals(entry.incident()));
    }

    private <T> Stream<T> standing(Class<T> type) {
        return entries.stream().map(Entered::event).filter(type::isInstance).map(type::cast);
    }

    Stream<SectionId> staffsLent() {
        return standing(StaffLent.class).map(StaffLent::section);
    }

    Optional<Violation> check(Layout layout, AbstractWorld table) {
        return staffsLent()
                .flatMap(section -> table.trains().stream()
                        .filter(isIn(layout.section(section)))
                        .map(train -> new Violation(
                                Invariant.NOT_SENT_WHILE_THE_STAFF_IS_LENT,
                                train.headcode() + " is in " + section + ", whose staff is lent")))
                .findFirst()
                .or(() -> table.trains().size() < 2
                        ? Optional.empty()
                        : checkPair(
                                layout, table.trains().get(0), table.trains().get(1)))
                .or(() -> checkLineAhead(layout, table));
    }

    /** The rails from one of a named pair may lead to the other, so each is then looked at alone. A collision is still one. */
    private Optional<Violation> checkLineAhead(Layout layout, AbstractWorld table) {
        boolean named = standing(CalledOn.class).findAny().isPresent()
                || standing(Permit.class).findAny().isPresent();
        return (named ? table.trains().stream().map(List::of) : Stream.of(table.trains()))
                .flatMap(trains ->
                        GroundInvariants.check(new AbstractWorld(trains, table.off(), table.reversed()).ground(layout))
                                .stream())
                .findFirst();
    }

    private Optional<Violation> checkPair(Layout layout, AbstractTrain one, AbstractTrain other) {
        Stream<String> sections = layout.sections().stream()
                .filter(section ->
                        isIn(section).test(one) && isIn(section).test(other) && !isAssisting(one, other, section.id()))
                .map(section -> "in " + section.id());
        Stream<String> tracks = one.path().stream()
                .map(Heading::track)
                .filter(track -> other.isOn(track)
                        && layout.sectionOver(track).isEmpty()
                        && !mayShare(layout, one, other, track))
                .map(track -> "on " + track);
        return Stream.concat(sections, tracks)
                .findFirst()
                .map(place -> new Violation(
                        Invariant.ONE_TRAIN_IN_A_SECTION,
                        one.headcode() + " and " + other.headcode() + " are both " + place
                                + ", and no permit or call-on names them"));
    }

    private static Predicate<AbstractTrain> isIn(Section section) {
        return train -> section.tracks().stream().anyMatch(train::isOn);
    }

    /** A call-on names the second train and the line, and assistance may have to go on to where a train has failed. */
    private boolean mayShare(Layout layout, AbstractTrain one, AbstractTrain other, TrackId track) {
        CircuitId circuit = layout.graph().track(track).circuit();
        return standing(CalledOn.class)
                        .anyMatch(called -> called.trackCircuit().equals(circuit)
                                && (called.train().equals(one.headcode())
                                        || called.train().equals(other.headcode())))
                || standing(IncidentOpened.class)
                        .anyMatch(opened -> opened.particulars().trackCircuit() != null
                                && isAssisting(one, other, opened.section())
                                && layout.section(opened.section()).passages().stream()
                                        .flatMap(passage -> layout.routesFrom(passage.home()).stream())
                                        .anyMatch(route -> route.circuits().contains(circuit)));
    }

    /** A permit names one of them, and its incident the other. */
    private boolean isAssisting(AbstractTrain one, AbstractTrain other, SectionId section) {
        List<Headcode> pair = List.of(one.headcode(), other.headcode());
        return standing(Permit.class)
                .anyMatch(permit -> permit.section().equals(section)
                        && pair.contains(permit.train())
                        && standing(IncidentOpened.class)
                                .anyMatch(opened -> opened.incident().equals(permit.incident())
                                        && !permit.train().equals(opened.train())
                                        && pair.contains(opened.train())));
    }
}
