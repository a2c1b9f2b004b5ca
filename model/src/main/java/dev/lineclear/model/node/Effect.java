package dev.lineclear.model.node;

import dev.lineclear.model.Copies;
import dev.lineclear.model.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event to be logged, with the rules behind it.
 *
 * @param to the node that must hear of it, if it is a message
 */
public record Effect(
        Event event, List<Rule> rules, @Nullable NodeId to) {
    public static Effect log(Event event, Rule... rules) {
        return new Effect(event, List.of(rules), null);
    }

    public static Effect send(NodeId to, Event event, Rule... rules) {
        return new Effect(event, List.of(rules), to);
    }

    public Effect citing(Rule rule) {
        return new Effect(event, Copies.plus(rules, rule), to);
    }

    public Effect citingIf(boolean applies, Rule rule) {
        return applies ? citing(rule) : this;
    }
}
