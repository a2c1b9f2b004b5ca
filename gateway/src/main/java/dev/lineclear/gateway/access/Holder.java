package dev.lineclear.gateway.access;

import static java.util.stream.Collectors.joining;

import dev.lineclear.gateway.Problem;
import dev.lineclear.model.BadInput;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.model.Words;
import dev.lineclear.model.node.Command;
import dev.lineclear.model.node.Order;
import dev.lineclear.runtime.json.Vocabulary;
import java.util.List;
import org.springframework.http.HttpStatus;

/**
 * Whoever holds a token.
 *
 * @param name what the register calls them
 * @param boxes those that a signaller may work, or that a lineside client is limited to
 */
public record Holder(String name, Role role, List<BoxId> boxes) {
    public static final int MAX_NAME_LENGTH = 60;

    public Holder {
        if (name.isBlank() || name.length() > MAX_NAME_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInput("a name must be 1 to " + MAX_NAME_LENGTH + " printable characters");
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

    public boolean covers(BoxId box) {
        return boxes.isEmpty() || boxes.contains(box);
    }
}
