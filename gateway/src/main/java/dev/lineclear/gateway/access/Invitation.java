package dev.lineclear.gateway.access;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import java.time.Instant;
import java.util.List;

/**
 * A token that the host has handed out, and can take back. It is kept on Kafka under its {@code id}.
 *
 * @param expires an instant of real time
 */
public record Invitation(String id, String name, Role role, List<BoxId> boxes, Instant expires, boolean revoked) {
    public Holder holder() {
        return new Holder(name, role, boxes);
    }

    boolean isLive() {
        return !revoked && Instant.now().isBefore(expires);
    }
}
