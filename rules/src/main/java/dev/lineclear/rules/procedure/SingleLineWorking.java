package dev.lineclear.rules.procedure;

import dev.lineclear.model.Copies;
import dev.lineclear.model.PointsId;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.event.ProcedureEvent.PermitStage;
import dev.lineclear.model.incident.IncidentKind;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.procedure.internal.assistance.WayOut;
import dev.lineclear.rules.procedure.internal.common.PermitRecords;
import dev.lineclear.rules.procedure.internal.common.SectionEnds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The procedure in which one line of a double line carries the trains of both, under a pilot. */
public final class SingleLineWorking extends PilotWorking {
    private static final int BEYOND_SIGNAL_METRES = 183;
    private static final int BEYOND_TRAILING_CROSSOVER_METRES = 400;

    SingleLineWorking() {}

    @NotOffered
    public static boolean hasGroundFrame(Frame frame, Route route) {
        return route.points().keySet().stream()
                .anyMatch(points -> frame.layout().points(points).groundFrame());
    }

    /** The routes by which trains come on to the single line or leave it at this box. */
    private static Stream<Route> routesAtEnd(Case incident) {
        Frame frame = incident.frame();
        return Stream.concat(
                SectionEnds.entries(frame, incident.section()).stream(),
                frame.layout().routesFrom(incident.section().first().home()).stream()
                        .filter(route -> route.box().equals(frame.box())));
    }

    public static List<PointsId> groundFrames(Case incident) {
        return routesAtEnd(incident)
                .flatMap(route -> route.points().keySet().stream())
                .distinct()
                .filter(points -> incident.frame().layout().points(points).groundFrame()
                        && incident.frame().layout().points(points).ends().size() > 1)
                .toList();
    }

    public static Guards allowsLocking(Frame frame, PointsId points) {
        return Guards.MET.andEach(
                Case.all(frame),
                incident -> incident.require(
                        incident.kind() != IncidentKind.SINGLE_LINE_WORKING
                                || !groundFrames(incident).contains(points),
                        Clause.GROUND_FRAME,
                        () -> points + " stays released during single line working"));
    }

    @Override
    public Clause clause(Case incident) {
        return Clause.RIGHT_DIRECTION;
    }

    @Override
    protected Guards suits(Case incident) {
        Section section = incident.section();
        return incident.require(
                        !section.isSingle() && section.method().allowsSingleLineWorking(),
                        Clause.RIGHT_DIRECTION,
                        () -> "single line working is for a double line under track circuit block")
                .and(() -> isNamedAndHere(incident));
    }

    @Override
    protected boolean goesWith(Case incident, Case other) {
        return other.kind() == IncidentKind.BELL_WORKING;
    }

    @Override
    public Guards allowsTrains(Case incident) {
        return incident.refuse(
                Clause.RIGHT_DIRECTION,
                incident.section().id()
                        + " is being worked as a single line, so a train needs a permit and the pilot's instructions");
    }

    @Override
    public Guards allowsSignal(Case incident, Route route) {
        return incident.require(
                Collections.disjoint(groundFrames(incident), route.points().keySet()),
                Clause.GROUND_FRAME,
                () -> route.entry() + " protects a released ground frame, so each train is authorised past it");
    }

    @Override
    public Guards canTake(Case incident, TakeStep step) {
        return super.canTake(incident, step)
                .andEach(
                        step.step() == Step.AGREE ? groundFrames(incident) : List.<PointsId>of(),
                        points -> incident.require(
                                incident.frame().state().points(points).released(),
                                Clause.GROUND_FRAME,
                                () -> "release the ground frame for " + points + " first"));
    }

    @Override
    protected List<Step> stepsInForce(Case incident) {
        boolean farEnd = incident.section().first().rear().equals(incident.box());
        return farEnd && !incident.took(Step.HANDSIGNALLER)
                ? Copies.plus(super.stepsInForce(incident), Step.HANDSIGNALLER)
                : super.stepsInForce(incident);
    }

    @Override
    protected Guards allows(Case incident, Permit permit) {
        boolean announced = incident.section().isWorked(permit.terms().direction())
                || !incident.section().joinsTwoBoxes()
                || PermitRecords.isBellWorking(incident.frame(), permit.section());
        return incident.require(
                        announced,
                        Clause.BETWEEN_BOXES,
                        () ->
                                "wrong-direction trains are signalled by bell or telephone, and that has not been started")
                .and(() -> incident.section().isWorked(permit.terms().direction())
                        ? Guards.MET
                        : canSeeWhereToStop(incident, permit));
    }

    private static Guards canSeeWhereToStop(Case incident, Permit permit) {
        return incident.require(
                approaching(incident, WayOut.of(incident, permit)) != Clause.TO_CROSSOVER
                        || !incident.frame().weather().fog(),
                Clause.TO_CROSSOVER,
                () -> "in poor visibility a wrong-direction train needs a signal or a handsignaller to stop at");
    }

    @Override
    public Reception receives(Case incident, Permit permit) {
        Frame frame = incident.frame();
        if (incident.section().isWorked(permit.terms().direction())) {
            return Reception.toClearingPoint(incident, permit, Clause.RIGHT_DIRECTION)
                    .provided(frame.requireClear(
                            incident.section().first().approach(), incident.rule(Clause.RIGHT_DIRECTION), ""));
        }
        WayOut way = WayOut.of(incident, permit);
        Clause clause = approaching(incident, way);
        return Reception.keeping(
                        incident,
                        permit,
                        way.route().entry(),
                        clause == Clause.TO_CROSSOVER
                                ? way.beyondCrossover(BEYOND_TRAILING_CROSSOVER_METRES)
                                : way.clearFor(BEYOND_SIGNAL_METRES),
                        clause)
                .provided(incident.require(
                        clause != Clause.TWO_HALVES || incident.took(Step.HANDSIGNALLER),
                        clause,
                        () -> "there is no handsignaller where the single line is divided"));
    }

    /** What a wrong-direction train is to stop at decides how far the line must be clear. */
    private static Clause approaching(Case incident, WayOut way) {
        if (way.isIntermediate()) {
            return Clause.TWO_HALVES;
        }
        return way.mainSignal() != null
                ? Clause.TO_MAIN_SIGNAL
                : incident.took(Step.HANDSIGNALLER) ? Clause.TO_HANDSIGNALLER : Clause.TO_CROSSOVER;
    }

    /** A train goes through a facing crossover only with the line clear to the next overlap. */
    @NotOffered
    public static Guards allowsLeaving(Case incident, Permit permit) {
        WayOut way = WayOut.of(incident, permit);
        return way.isFacing()
                ? incident.frame()
                        .requireClear(
                                way.beyondCrossover(0).circuits(),
                                incident.rule(leaving(incident, permit)),
                                ", and the line must be clear through the next overlap")
                : Guards.MET;
    }

    @NotOffered
    public static Clause leaving(Case incident, Permit permit) {
        return WayOut.of(incident, permit).isIntermediate()
                ? Clause.TWO_HALVES
                : incident.took(Step.HANDSIGNALLER) ? Clause.PAST_HANDSIGNALLER : Clause.BACK_TO_PROPER_LINE;
    }

    @Override
    public List<Clause> permitClauses(Case incident, Permit permit) {
        List<Clause> clauses = new ArrayList<>();
        if (incident.section().isWorked(permit.terms().direction())) {
            clauses.add(Clause.RIGHT_DIRECTION);
        } else {
            clauses.add(approaching(incident, WayOut.of(incident, permit)));
            if (incident.section().joinsTwoBoxes()) {
                clauses.add(Clause.BETWEEN_BOXES);
            }
        }
        if (permit.stage() == PermitStage.ENTERED || permit.stage() == PermitStage.OUT) {
            clauses.add(Clause.SINGLE_LINE_TIMES);
        }
        return clauses;
    }
}
