package dev.lineclear.rules.internal.hold;

import dev.lineclear.model.Copies;
import dev.lineclear.model.event.ProcedureEvent.Permit;
import dev.lineclear.model.node.Guards;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Why a movement may be made. Grounds waive the holds that they name and no others, so a new kind of hold binds
 * every movement until a regulation says otherwise.
 *
 * @param permit that it enters a closed section on
 * @param citing gives a hold's refusal under the rules of this way of moving
 */
public record Grounds(@Nullable Permit permit, List<Waiver> waivers, Function<Hold, Guards> citing) {
    public static final Grounds NONE = new Grounds(null, List.of(), Hold::refusal);

    public record Waiver(Hold.Kind kind, Predicate<Hold> named) {}

    public Grounds waiving(Hold.Kind kind, Predicate<Hold> named) {
        return new Grounds(permit, Copies.plus(waivers, new Waiver(kind, named)), citing);
    }

    public Grounds waiving(Hold.Kind kind) {
        return waiving(kind, any -> true);
    }

    public Grounds with(Permit given) {
        return new Grounds(given, waivers, citing);
    }

    public Grounds citing(Function<Hold, Guards> rules) {
        return new Grounds(permit, waivers, rules);
    }

    public boolean waives(Hold hold) {
        for (Waiver waiver : waivers) {
            if (waiver.kind() == hold.kind() && waiver.named().test(hold)) {
                return true;
            }
        }
        return false;
    }
}
