package dev.lineclear.proof.search;

import dev.lineclear.model.event.InterlockingEvent.RouteOpened;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.MovementEvent;
import dev.lineclear.model.node.Event;
import dev.lineclear.rules.interlocking.InterlockingState;

/**
 * The limits that make a search finite.
 *
 * @param inFlight a command is given, or a train moves, only while at most this many messages are on their way
 * @param movements the most grants for one section, cancelled ones included
 * @param clearances the most times that one signal clears
 * @param papers the most incidents, permits and instructions to drivers that one box issues
 */
public record Bounds(int inFlight, int movements, int clearances, int papers) {
    boolean admitState(Object state) {
        return !(state instanceof InterlockingState box) || box.reminders().numbered() <= papers;
    }

    boolean admit(Event event) {
        if (event instanceof MovementEvent about) {
            return about.movement().number() <= movements;
        }
        if (event instanceof SignalOff off) {
            return off.identity() <= clearances;
        }
        return !(event instanceof RouteOpened opened) || opened.identity() <= clearances;
    }
}
