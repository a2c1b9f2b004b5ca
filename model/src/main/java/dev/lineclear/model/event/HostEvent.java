package dev.lineclear.model.event;

import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Event;
import dev.lineclear.model.node.Named;
import dev.lineclear.model.node.Refusal;

/** Events that a host logs for any node. */
public sealed interface HostEvent extends Event {
    @Named("refused")
    record Refused(Command command, Refusal refusal) implements HostEvent {}

    /** A command arrived, or was answered, after its deadline. Nothing was done. */
    @Named("expired")
    record Expired(Command command) implements HostEvent {}

    /** A record on the node's command partition could not be read, and was passed over. */
    @Named("unreadable")
    record Unreadable(String place, String detail) implements HostEvent {}
}
