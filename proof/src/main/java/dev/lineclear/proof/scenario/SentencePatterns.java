package dev.lineclear.proof.scenario;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sentence patterns, and what each means. A capitalised word in a pattern stands for one word of the sentence, WORDS
 * for the rest of it, and a part in square brackets may be left out.
 */
final class SentencePatterns<T> {
    private record Phrase<T>(String form, Pattern pattern, Function<Sentence, T> meaning) {}

    private final List<Phrase<T>> phrases = new ArrayList<>();

    SentencePatterns<T> say(String form, Function<Sentence, T> meaning) {
        String regex = form.replace(" [", "(?: ")
                .replace("]", ")?")
                .replaceAll("\\b([A-Z]+)\\b", "(?<$1>[^ ]+)")
                .replace("(?<WORDS>[^ ]+)", "(?<WORDS>.+)");
        phrases.add(new Phrase<>(form, Pattern.compile(regex), meaning));
        return this;
    }

    List<String> forms() {
        return phrases.stream().map(Phrase::form).toList();
    }

    Optional<T> read(String text, Layout layout) {
        for (Phrase<T> phrase : phrases) {
            Matcher match = phrase.pattern().matcher(text);
            if (match.matches()) {
                return Optional.of(phrase.meaning().apply(new Sentence(match, layout)));
            }
        }
        return Optional.empty();
    }

    /** Says that a sentence means nothing, with the patterns that it comes nearest to. */
    BadInput puzzled(String text) {
        List<String> words = List.of(text.split(" ", -1));
        ToLongFunction<String> shared = form -> Arrays.stream(form.split("[ \\[\\]]+", -1))
                .filter(words::contains)
                .count();
        long best = phrases.stream().map(Phrase::form).mapToLong(shared).max().orElse(0);
        String nearest = phrases.stream()
                .map(Phrase::form)
                .filter(form -> shared.applyAsLong(form) == best)
                .limit(3)
                .collect(joining("', or '"));
        return new BadInput(
                BadInput.quote(text) + " is not understood" + (best == 0 ? "" : "; the nearest is '" + nearest + "'"));
    }
}
