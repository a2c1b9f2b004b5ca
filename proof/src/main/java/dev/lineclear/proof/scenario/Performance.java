package dev.lineclear.proof.scenario;

import dev.lineclear.model.Rule;
import dev.lineclear.model.event.HostEvent.Refused;
import dev.lineclear.model.node.LogRecord.Entry;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The result of playing one scenario. The rules are those that the engine itself cited, and not those that the file
 * names.
 *
 * @param allowed the rules cited by things that were done
 * @param refused the rules cited by refusals
 */
public record Performance(
        String file,
        boolean passed,
        Set<String> rules,
        Set<String> allowed,
        Set<String> refused,
        @Nullable Failure failure) {
    public record Failure(int line, String text, String found) {}

    static Performance of(String file, List<Entry> entries, @Nullable Failure failure) {
        return new Performance(
                file,
                failure == null,
                cited(entries, entry -> true),
                cited(entries, entry -> !(entry.event() instanceof Refused)),
                cited(entries, entry -> entry.event() instanceof Refused),
                failure);
    }

    private static Set<String> cited(List<Entry> entries, Predicate<Entry> kind) {
        return entries.stream()
                .filter(kind)
                .flatMap(entry -> entry.rules().stream())
                .map(Rule::text)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
