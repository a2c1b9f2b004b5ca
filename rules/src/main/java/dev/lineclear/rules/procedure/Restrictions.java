package dev.lineclear.rules.procedure;

import static dev.lineclear.rules.InterlockingRules.IL_ASPECTS;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Passage;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.Signal;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the open incidents forbid the interlocking to do. With none open, it forbids nothing. */
public final class Restrictions {
    private Restrictions() {}

    /** Whether trains may be accepted for a section, or signalled into it, in the ordinary way. */
    public static Guards ofSection(Frame frame, SectionId section) {
        return Guards.MET.andEach(
                Case.in(frame, section), incident -> incident.procedure().allowsTrains(incident));
    }

    static Guards ofSectionBeyond(Frame frame, Route route) {
        return route.section() == null ? Guards.MET : ofSection(frame, route.section());
    }

    /** Whether a clearing point or a slot may be given. */
    public static Guards ofAccepting(Frame frame, SectionId id) {
        if (frame.reminders().isEmpty()) {
            return Guards.MET;
        }
        Section section = frame.layout().section(id);
        Guards open = ofSection(frame, id);
        boolean emergency =
                Case.in(frame, id).stream().anyMatch(incident -> incident.procedure() instanceof Obstruction);
        return (emergency && section.needsSlot() ? open.under(Clause.RELEASES_TO_NORMAL.in(section)) : open)
                .and(() -> Closure.allowsTrains(frame, Clause.CLOSING.in(section)))
                .and(() -> ofOverlap(frame, frame.passage(id)));
    }

    public static Guards ofOverlap(Frame frame, Passage passage) {
        return Guards.MET.andEach(
                Case.all(frame),
                incident -> Obstruction.leavesOverlapClear(
                        incident,
                        passage.home(),
                        passage.clearingPoints().get(0).metres()));
    }

    /** Whether any train may take a route, leaving aside the section that it leads into. */
    static Guards ofWay(Frame frame, Route route) {
        return Guards.MET
                .andEach(Case.all(frame), incident -> incident.procedure().allowsRoute(incident, route))
                .and(() -> Overruns.leaveClear(
                        frame,
                        Stream.concat(route.circuits().stream(), route.protection().overlap().circuits().stream())
                                .toList()))
                .and(() -> Permissive.allowsLeaving(frame, route));
    }

    /** Whether a route's signal may clear, or stay clear. */
    public static Guards ofSignal(Frame frame, Route route) {
        if (frame.reminders().isEmpty()) {
            return Guards.MET;
        }
        Signal entry = frame.layout().signal(route.entry());
        Guards section = signalledPermit(frame, route)
                .map(permit -> Permits.mayEnter(frame, permit))
                .orElseGet(() -> ofSectionBeyond(frame, route));
        return (entry.working() == Signal.Working.REPLACEABLE && entry.form().isMarker()
                        ? section.also(Clause.KEPT_CLOSED.in(Method.ERTMS_LEVEL_2))
                        : section)
                .and(() -> ofWay(frame, route))
                .andEach(Case.all(frame), incident -> incident.procedure().allowsSignal(incident, route))
                .and(() -> Closure.allowsTrains(frame, Clause.CLOSING.at(frame.layout(), route.entry())))
                .and(
                        !EquipmentFailure.hasFailed(frame, route.entry()),
                        IL_ASPECTS,
                        () -> route.entry() + " has failed, and cannot be cleared");
    }

    /** A replacement switch cannot be restored while its route must be kept closed. */
    public static Guards ofRestoring(Frame frame, Signal signal) {
        return ofSectionBeyond(frame, frame.layout().routesFrom(signal.id()).get(0))
                .under(Clause.KEPT_CLOSED.at(frame.layout(), signal.id()));
    }

    /** Where the track circuits are working, a permit clears the signal in place of a slot. */
    public static Optional<Permit> signalledPermit(Frame frame, Route route) {
        if (frame.reminders().isEmpty() || route.section() == null) {
            return Optional.empty();
        }
        return Permits.held(
                        frame, route.section(), route.last().direction(), SectionEnds.describedAt(frame, route.entry()))
                .filter(permit -> {
                    Case host = Permits.host(frame, permit);
                    return permit.stage() != PermitStage.ENTERED
                            && host.section().method().isDetectedThroughout()
                            && Case.of(frame, permit.section(), IncidentKind.EQUIPMENT_FAILED)
                                    .isEmpty()
                            && (host.kind() == IncidentKind.SINGLE_LINE_WORKING
                                    || (host.kind() == IncidentKind.BELL_WORKING && !BellWorking.isForFailure(host)));
                });
    }

    /** Whether a driver's authority to pass a signal at danger still stands. */
    static Guards ofAuthority(Frame frame, Route route) {
        Headcode train = SectionEnds.describedAt(frame, route.entry());
        if (route.section() == null) {
            return Overruns.leaveClear(frame, route.circuits());
        }
        boolean shunting = train != null
                && Case.in(frame, route.section()).stream()
                        .allMatch(incident -> !incident.closesSection()
                                || incident.procedure().letsIn(incident, train));
        return shunting
                ? Guards.MET
                : Permits.held(frame, route.section(), route.last().direction(), train)
                        .map(permit -> Permits.mayEnter(frame, permit))
                        .orElseGet(() -> ofSectionBeyond(frame, route));
    }

    public static Guards ofArrival(Frame frame, SectionId section) {
        return Guards.MET.andEach(
                Case.in(frame, section), incident -> incident.procedure().allowsArrival(incident));
    }

    /** A driver with a pilot or a ticket is to be ready to stop at the home signal, whatever it shows. */
    public static Guards ofDistant(Frame frame, Signal distant) {
        if (frame.reminders().isEmpty()) {
            return Guards.MET;
        }
        return Guards.MET.andEach(
                frame.layout()
                        .sectionOver(distant.heading().track())
                        .map(section -> Case.in(frame, section.id()))
                        .orElse(List.of()),
                incident -> incident.require(
                        incident.procedure() instanceof BellWorking
                                || !(incident.procedure() instanceof SpecialWorking),
                        Clause.DISTANT_AT_CAUTION,
                        () -> distant.id() + " is kept at caution during "
                                + incident.kind().words()));
    }

    /** No ground frame is released on to a line that is obstructed. */
    public static Guards ofReleasing(Frame frame, PointsId points) {
        return Guards.MET.andEach(
                Case.all(frame),
                incident -> incident.require(
                        !(incident.procedure() instanceof Obstruction)
                                || SectionEnds.entries(frame, incident.section()).stream()
                                        .noneMatch(route -> route.points().containsKey(points)),
                        Clause.RELEASES_TO_NORMAL,
                        () -> "the release for " + points + " is kept normal until "
                                + incident.section().id() + " is clear"));
    }
}
