package dev.lineclear.model.layout.file;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import java.util.List;

/** Thrown with every mistake that was found in a layout file. */
public final class LayoutMistakes extends BadInput {
    private static final long serialVersionUID = 1L;

    public record Mistake(int line, String cause) {}

    private final transient List<Mistake> mistakes;

    LayoutMistakes(String file, List<Mistake> mistakes) {
        super(mistakes.stream()
                .map(mistake -> file + ":" + mistake.line() + ": " + mistake.cause())
                .collect(joining("\n")));
        this.mistakes = List.copyOf(mistakes);
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
