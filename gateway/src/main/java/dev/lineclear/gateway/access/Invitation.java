package dev.lineclear.gateway.access;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A token that the host has handed out, and can take back. It is kept on Kafka under its {@code id}.
 *
 * @param expires an instant of real time
 * @param ownKeys its idempotency keys are kept apart from its name; absent if the first release issued it
 */
public record Invitation(
        String id,
        String name,
        Role role,
        List<BoxId> boxes,
        Instant expires,
        boolean revoked,
        @Nullable Boolean ownKeys) {
    public Invitation(String id, String name, Role role, List<BoxId> boxes, Instant expires, boolean revoked) {
        this(id, name, role, boxes, expires, revoked, null);
    }

    public Holder holder() {
        return new Holder(name, role, boxes, id, ownKeys == null && !InvitationNames.isReserved(name));
    }

    boolean isLive() {
        return !revoked && Instant.now().isBefore(expires);
    }
}
