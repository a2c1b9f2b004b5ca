package dev.lineclear.gateway.access;

import static java.util.stream.Collectors.joining;

import dev.lineclear.gateway.Problem;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Order;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.runtime.json.Vocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * The identity and role that a bearer token gives to whoever presents it.
 *
 * @param name what the register calls them
 * @param boxes those that a signaller may work, or that a lineside client is limited to
 * @param id with the name, says who they are: that of their invitation, one for their issuer and subject, or {@link #HOST}
 * @param keysByName their idempotency keys are kept under their name alone, as the first release kept everyone's
 */
public record Holder(String name, Role role, List<BoxId> boxes, String id, boolean keysByName) {
    public static final int MAX_NAME_LENGTH = 60;

    /** The id of every token that was made with the railway's secret. Whoever has that chooses their names. */
    public static final String HOST = "host";

    static final String OUTSIDE = "oidc:";

    /** OpenID Connect lets a subject be this long. */
    private static final int MAX_OUTSIDE_NAME_LENGTH = 255;

    public Holder(String name, Role role, List<BoxId> boxes) {
        this(name, role, boxes, HOST, true);
    }

    public Holder {
        int most = id.startsWith(OUTSIDE) ? MAX_OUTSIDE_NAME_LENGTH : MAX_NAME_LENGTH;
        if (name.isBlank() || name.length() > most || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInput("a name must be 1 to " + most + " printable characters");
        }
        if (name.equals(Order.AUTOMATIC)) {
            throw new BadInput("the name " + name + " is kept for the automatic signaller");
        }
        if (role == Role.SIGNALLER && boxes.isEmpty()) {
            throw new BadInput("a signaller's token needs the box that they work");
        }
        if ((role == Role.VIEWER || role == Role.CONTROLLER) && !boxes.isEmpty()) {
            throw new BadInput("a " + Words.of(role) + "'s token is for the whole railway, and takes no box");
        }
    }

    /** Throws 403 unless they may give this command at this box. */
    public void checkMayGive(Command command, BoxId box) {
        if (role != command.role() && !(role == Role.CONTROLLER && command.role() == Role.SIGNALLER)) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    Vocabulary.nameOf(command) + " needs the " + Words.of(command.role())
                            + " role, and this token's is " + Words.of(role));
        }
        if (!covers(box)) {
            throw new Problem(
                    HttpStatus.FORBIDDEN,
                    "this token works " + boxes.stream().map(BoxId::text).collect(joining(" and ")) + ", not " + box);
        }
    }

    /** The same for all of one person's tokens, and for nobody else's. */
    public String identity() {
        return identity(name, id);
    }

    /** With no {@code id} it is the name, which is all that the first release knew. */
    public static String identity(String name, @Nullable String id) {
        return id == null ? name : id + "\t" + name;
    }

    /** A duty that the first release stored has only a name. A guest who has one of the host's names cannot claim it. */
    public boolean isOnDutyAt(BlockState box) {
        return box.isOnDuty(name, id)
                && (box.signallerId() != null || id.equals(HOST) || !InvitationNames.isReserved(name));
    }

    public boolean covers(BoxId box) {
        return boxes.isEmpty() || boxes.contains(box);
    }
}
