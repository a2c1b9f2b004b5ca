package dev.lineclear.rules.procedure;

import static dev.lineclear.model.node.Guards.require;
import static java.util.Objects.requireNonNull;

import dev.lineclear.model.CircuitId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Headcode;
import dev.lineclear.model.Rule;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.Words;
import dev.lineclear.model.command.ProcedureCommand.SetBack;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.RouteCancelled;
import dev.lineclear.model.event.ProcedureEvent.DriverInstructed;
import dev.lineclear.model.event.ProcedureEvent.DriverReported;
import dev.lineclear.model.event.ProcedureEvent.Overrun;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.event.ProcedureEvent.WayBack;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Instruction;
import dev.lineclear.model.layout.ClearingPoint;
import dev.lineclear.model.layout.Heading;
import dev.lineclear.model.layout.Method;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.layout.TrackGraph;
import dev.lineclear.model.node.Decision;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.RouteSetting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A wrong-direction movement is a route taken backwards, at caution. Its track and points are kept until the driver says
 * that he has finished with them.
 */
final class SettingBack {
    private final Frame frame;
    private final Headcode train;
    private final Route route;
    private final CircuitId berth;
    private final Direction direction;
    private final @Nullable Section into;
    private final boolean overran;

    private SettingBack(Frame frame, Headcode train, Route route) {
        this.frame = frame;
        this.train = train;
        this.route = route;
        Heading stand = frame.layout().signal(route.entry()).heading();
        berth = frame.layout().berthOf(route.entry());
        direction = stand.direction().opposite();
        into = frame.layout().sectionOver(stand.track()).orElse(null);
        overran = Overruns.of(frame, train).contains(new Overrun(train, route.entry()));
    }

    static Decision authorise(Frame frame, SetBack order) {
        return new SettingBack(
                        frame,
                        order.train(),
                        RouteSetting.asPointsLie(frame, order.signal())
                                .orElse(frame.layout()
                                        .routesFrom(order.signal())
                                        .get(0)))
                .authorise();
    }

    private Decision authorise() {
        Permit leaving = route.section() == null
                ? null
                : Permits.in(frame, route.section()).stream()
                        .filter(permit -> permit.train().equals(train) && permit.stage() == PermitStage.ENTERED)
                        .findFirst()
                        .orElse(null);
        Permit entering = into == null
                ? null
                : Permits.held(frame, into.id(), direction, train).orElse(null);
        Rule rule = rule(leaving, entering);
        Rule signalsOn = leaving != null && Permits.host(frame, leaving).kind() == IncidentKind.SINGLE_LINE_WORKING
                ? rule
                : Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry());
        return require(
                        !Drivers.isWaitingFor(frame, train, Instruction.SET_BACK),
                        rule,
                        () -> train + " is already setting back")
                .and(() -> Drivers.mayMove(frame, train))
                .and(() -> mayLeave(leaving, rule))
                .and(() -> mayEnter(entering))
                .and(() -> frame.requireDetected(route.points(), rule))
                .and(() -> Claims.areNone(
                        frame,
                        train,
                        route,
                        circuits(frame, route),
                        agreed(entering),
                        signalsOn,
                        Clause.FOULING_OVERLAP.at(frame.layout(), route.entry())))
                .and(() -> entering != null || train.equals(SectionEnds.describedAt(frame, route.entry()))
                        ? Guards.MET
                        : frame.requireClear(List.of(berth), rule, ", so there is no room for " + train))
                .then(() -> Decision.done(effects(entering, rule)));
    }

    private Rule rule(@Nullable Permit leaving, @Nullable Permit entering) {
        if (leaving != null && !Permits.joinsTrain(frame, leaving)) {
            Case host = Permits.host(frame, leaving);
            if (host.kind() == IncidentKind.SINGLE_LINE_WORKING) {
                return host.rule(SingleLineWorking.leaving(host, leaving));
            }
            if (host.kind() == IncidentKind.WRONG_DIRECTION) {
                return host.rule(WayOut.of(host, leaving).crossover());
            }
        }
        if (entering != null) {
            return Permits.ruleOf(Permits.host(frame, entering), entering);
        }
        return overran
                ? Clause.FRESH_AUTHORITY.at(frame.layout(), route.entry())
                : Drivers.allowingReturn(frame, train)
                        .or(this::shuntingInto)
                        .map(incident -> incident.rule(incident.procedure().clause(incident)))
                        .orElse(Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry()));
    }

    private Optional<Case> shuntingInto() {
        return into == null
                ? Optional.empty()
                : Case.in(frame, into.id()).stream()
                        .filter(incident -> incident.procedure().letsIn(incident, train))
                        .findFirst();
    }

    private Guards mayLeave(@Nullable Permit leaving, Rule rule) {
        if (route.section() == null) {
            return Guards.MET;
        }
        SectionId section = route.section();
        Direction agreed = Drivers.agreedWay(frame, train).orElse(direction);
        boolean allowed = overran
                || leaving != null
                || Drivers.allowingReturn(frame, train)
                        .filter(incident -> incident.opened().section().equals(section))
                        .isPresent()
                || Case.in(frame, section).stream()
                        .anyMatch(incident -> incident.procedure().letsIn(incident, train));
        return require(
                        allowed,
                        Clause.WRONG_DIRECTION.at(frame.layout(), route.entry()),
                        () -> train + " is not standing in " + section + " under an incident that lets it come back")
                .and(
                        agreed == direction,
                        Clause.ASSISTANCE.at(frame.layout(), route.entry()),
                        () -> "it was agreed that " + train + " is taken out in the " + Words.of(agreed) + " direction")
                .and(() -> leaving == null
                        ? Guards.MET
                        : require(
                                leaving.terms().exit() == null
                                        || route.entry().equals(leaving.terms().exit()),
                                rule,
                                () -> "the way out that was agreed is over the route from "
                                        + leaving.terms().exit()))
                .and(() -> leaving != null && Permits.host(frame, leaving).kind() == IncidentKind.SINGLE_LINE_WORKING
                        ? SingleLineWorking.allowsLeaving(Permits.host(frame, leaving), leaving)
                        : Guards.MET);
    }

    private boolean isStillInBerth() {
        return overran && !frame.state().isClear(berth);
    }

    private Guards mayEnter(@Nullable Permit entering) {
        if (into == null || isStillInBerth() || shuntingInto().isPresent()) {
            return Guards.MET;
        }
        if (entering != null) {
            return Permits.mayEnter(frame, entering);
        }
        SectionId section = into.id();
        return Restrictions.ofSection(frame, section)
                .and(
                        false,
                        (into.method() == Method.ABSOLUTE_BLOCK ? Clause.BLOCKING_BACK : Clause.WRONG_DIRECTION)
                                .in(into),
                        () -> train + " would be in " + section + ", and the other end has not agreed to that");
    }

    private Set<SectionId> agreed(@Nullable Permit entering) {
        Set<SectionId> agreed = new HashSet<>();
        if (route.section() != null) {
            agreed.add(route.section());
        }
        if (into != null && (entering != null || isStillInBerth())) {
            agreed.add(into.id());
        }
        return agreed;
    }

    private List<Effect> effects(@Nullable Permit entering, Rule rule) {
        List<Heading> path = new ArrayList<>(Heading.backOver(route.path()));
        path.addAll(into == null ? berthTracks() : frame.layout().through(into, direction));
        List<Effect> effects = new ArrayList<>(Drivers.movingAgain(frame, train));
        if (RouteSetting.isSet(frame, route)) {
            effects.add(Effect.log(new RouteCancelled(route.id())));
        }
        frame.state().descriptions().forEach((circuit, described) -> {
            if (described.equals(train) && !circuit.equals(berth)) {
                effects.add(Effect.log(new DescriptionCleared(train, circuit)));
            }
        });
        effects.add(Effect.send(
                NodeId.WORLD,
                new DriverInstructed(
                        frame.box(),
                        frame.reminders().numbered() + 1,
                        train,
                        Instruction.SET_BACK,
                        entering == null ? null : entering.section(),
                        route.entry(),
                        direction,
                        new WayBack(route.id(), List.copyOf(path), entering != null),
                        null,
                        null),
                rule));
        return effects;
    }

    private List<Heading> berthTracks() {
        TrackGraph graph = frame.layout().graph();
        List<Heading> tracks = new ArrayList<>();
        for (Heading at = frame.layout().signal(route.entry()).heading().reversed();
                berth.equals(graph.track(at).circuit()) && !tracks.contains(at);
                at = graph.beyond(at).size() == 1 ? graph.beyond(at).get(0).to() : at) {
            tracks.add(at);
        }
        return tracks;
    }

    private static List<CircuitId> circuits(Frame frame, Route route) {
        return Copies.plus(route.circuits(), frame.layout().berthOf(route.entry()));
    }

    static List<DriverInstructed> inProgress(Frame frame) {
        return Drivers.told(frame, Instruction.SET_BACK);
    }

    private static Route routeOf(Frame frame, DriverInstructed move) {
        return frame.layout().route(requireNonNull(move.way()).route());
    }

    static boolean touches(Frame frame, DriverInstructed move, Section section) {
        Route route = routeOf(frame, move);
        return section.id().equals(route.section())
                || section.tracks()
                        .contains(frame.layout().signal(route.entry()).heading().track());
    }

    static List<Reservation> reservations(Frame frame) {
        return inProgress(frame).stream()
                .map(move -> {
                    Route route = routeOf(frame, move);
                    return new Reservation(
                            new ClearingPoint(route.points(), circuits(frame, route), 0),
                            move.train(),
                            null,
                            null,
                            Clause.SIGNAL_ON_FIRST.at(frame.layout(), route.entry()),
                            move.train() + " is setting back behind " + route.entry());
                })
                .toList();
    }

    /** The driver has taken the authority, so a train with a permit counts as having entered. */
    static List<Effect> begun(Frame frame, DriverInstructed move) {
        return move.section() == null || move.direction() == null
                ? List.of()
                : Permits.held(frame, move.section(), move.direction(), move.train()).stream()
                        .filter(permit -> permit.stage() == PermitStage.BRIEFED)
                        .map(permit -> Permits.at(Permits.host(frame, permit), permit, PermitStage.ENTERED))
                        .toList();
    }

    /** The report names the signal only if the train has got behind it. */
    static List<Effect> done(Frame frame, DriverInstructed move, DriverReported report) {
        if (move.instruction() != Instruction.SET_BACK || report.signal() == null) {
            return List.of();
        }
        Route route = routeOf(frame, move);
        List<Effect> effects = new ArrayList<>(
                route.section() == null
                        ? List.of()
                        : Entering.cameIn(frame, route.section(), requireNonNull(move.direction())));
        if (!requireNonNull(move.way()).wholePath()) {
            effects.add(Effect.log(new Described(move.train(), frame.layout().berthOf(route.entry()), null)));
        }
        return effects;
    }
}
