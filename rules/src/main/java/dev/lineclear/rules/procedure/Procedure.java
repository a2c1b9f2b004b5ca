package dev.lineclear.rules.procedure;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.command.ProcedureCommand.Instruct;
import dev.lineclear.model.command.ProcedureCommand.TakeStep;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.incident.Purpose;
import dev.lineclear.model.incident.Step;
import dev.lineclear.model.layout.Route;
import dev.lineclear.model.node.Effect;
import dev.lineclear.model.node.Guards;
import dev.lineclear.rules.internal.NotOffered;
import dev.lineclear.rules.internal.hold.Hold;
import dev.lineclear.rules.internal.hold.Move;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one kind of incident forbids and requires. Whatever it leaves out, it allows. */
@NotOffered
public interface Procedure {
    enum Ending {
        /** Both boxes state that the section is clear, and the instruments go back to normal. */
        SECTION_CLEAR,
        /** The box that opened it says so. */
        BY_OPENER,
        BY_EITHER
    }

    /** The rule that it is opened and entered under, at this box. */
    Clause clause(Case incident);

    /** Whether it is announced by the emergency alarm. */
    default boolean isEmergency() {
        return false;
    }

    /** Whether it is a way of passing trains on permits, in place of the usual equipment. */
    default boolean isSpecialWorking() {
        return false;
    }

    default Guards canOpen(Case incident) {
        return Guards.MET;
    }

    /** What else the box that opens it does at once. */
    default List<Effect> onOpening(Case incident) {
        return List.of();
    }

    /** Refuses if trains may not be signalled into the section as usual. Both boxes must find the same. */
    default Guards allowsTrains(Case incident) {
        return Guards.MET;
    }

    /** What it holds that a movement would need, whichever section that is in and however the train is to be moved. */
    default List<Hold> holdsOn(Case incident, Move move) {
        return List.of();
    }

    /** Refuses any other route that no train may take, on a signal or on the signaller's word. */
    default Guards allowsRoute(Case incident, Route route) {
        return Guards.MET;
    }

    /** Refuses a route that a train may take only on the signaller's word. */
    default Guards allowsSignal(Case incident, Route route) {
        return Guards.MET;
    }

    default Guards allowsArrival(Case incident) {
        return Guards.MET;
    }

    /** Whether it is over once the instruments have cleared the train. */
    default boolean endsWithArrival(Case incident) {
        return false;
    }

    /** The rule under which this box clears a train that its instruments do not show coming, if it may. */
    default Optional<Clause> clearsHere(Case incident) {
        return Optional.empty();
    }

    /** Whether a train that has stopped in the section may be sent back the way that it came. */
    default boolean allowsReturn(Case incident) {
        return incident.closesSection();
    }

    /** Whether this train may go in from this box with no permit, to shunt. */
    default boolean letsIn(Case incident, Headcode train) {
        return false;
    }

    /** Whether a train that has been told to stay may be told to move. */
    default Guards allowsMoving(Case incident, Headcode train) {
        return Guards.MET;
    }

    /** What permits it can give. */
    default Set<Purpose> purposes(Case incident) {
        return Set.of();
    }

    /** Whether a train may enter on a permit, whichever of the section's incidents gave it. A train can fail during any. */
    default Guards admits(Case incident, Permit permit) {
        return permit.terms().purpose().isAssistance() ? Guards.MET : allowsTrains(incident);
    }

    /** What the box at the far end must find, and then keep, for one of its permits. */
    default Reception receives(Case incident, Permit permit) {
        return Reception.unconditional(permit);
    }

    /** The rules that its permits are entered under. */
    default List<Clause> permitClauses(Case incident, Permit permit) {
        return List.of(clause(incident));
    }

    /** The steps that this box can take, besides ending it. */
    default List<Step> steps(Case incident) {
        return List.of();
    }

    default Guards canTake(Case incident, TakeStep step) {
        return Guards.MET;
    }

    default List<Effect> onStep(Case incident, TakeStep step) {
        return List.of();
    }

    /** What this box is expected to tell drivers. */
    default List<Instruct> instructions(Case incident) {
        return List.of();
    }

    default List<Reservation> reservations(Case incident) {
        return List.of();
    }

    /** A train has passed a signal of this box, on any route. */
    default List<Effect> onEntering(Case incident, Route route, @Nullable Headcode train) {
        return List.of();
    }

    default List<Effect> consequences(Case incident) {
        return List.of();
    }

    default Ending ending(Case incident) {
        return Ending.SECTION_CLEAR;
    }

    default Clause endClause(Case incident) {
        return clause(incident);
    }

    default Guards canEnd(Case incident) {
        return Guards.MET;
    }

    /** What the box that closes it does next. */
    default List<Effect> onClosing(Case incident) {
        return List.of();
    }
}
