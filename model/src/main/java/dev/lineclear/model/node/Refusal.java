package dev.lineclear.model.node;

import dev.lineclear.model.Rule;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a command was not carried out, in words a signaller would understand.
 *
 * @param rule absent only where no regulation is at stake, as when somebody else is signed on
 * @param also other rules that say the same, such as a method's own statement of a principle of interlocking
 */
public record Refusal(@Nullable Rule rule, String detail, List<Rule> also) {
    public Refusal(@Nullable Rule rule, String detail) {
        this(rule, detail, List.of());
    }

    public List<Rule> rules() {
        return Stream.concat(Stream.ofNullable(rule), also.stream()).distinct().toList();
    }
}
