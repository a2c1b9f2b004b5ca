package dev.lineclear.model.node;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node makes of one input: the events to log, and how the command behind it now stands. */
public record Decision(
        Outcome outcome, List<Effect> effects, @Nullable Refusal refusal) {
    public static final Decision NOTHING = done();

    public static Decision done(Effect... effects) {
        return done(List.of(effects));
    }

    public static Decision done(List<Effect> effects) {
        return new Decision(Outcome.DONE, effects, null);
    }

    public static Decision waitingOn(Effect question) {
        return new Decision(Outcome.WAITING, List.of(question), null);
    }

    public static Decision expired(List<Effect> tidyingUp) {
        return new Decision(Outcome.EXPIRED, tidyingUp, null);
    }

    public static Decision refused(Refusal refusal) {
        return new Decision(Outcome.REFUSED, List.of(), refusal);
    }

    public static Decision refused(@Nullable Rule rule, String detail) {
        return refused(new Refusal(rule, detail));
    }

    /** Logs other events first, unless this is a refusal. */
    public Decision preceded(List<Effect> earlier) {
        return outcome == Outcome.REFUSED ? this : after(earlier);
    }

    /** Logs other events afterwards. */
    public Decision followedBy(List<Effect> later) {
        return new Decision(outcome, Copies.joined(effects, later), refusal);
    }

    /** Logs other events first, whatever the outcome. */
    public Decision after(List<Effect> earlier) {
        return new Decision(outcome, Copies.joined(earlier, effects), refusal);
    }
}
