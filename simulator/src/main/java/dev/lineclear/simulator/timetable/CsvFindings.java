package dev.lineclear.simulator.timetable;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Gathers the mistakes and warnings of a CSV timetable, so that its author sees them all at once. */
final class CsvFindings {
    private static final int MAX_MISTAKES = 100;
    private static final int MAX_WARNINGS = 100;

    private record Mistake(CsvCell at, String cause) {}

    private final String file;
    private final Set<Mistake> mistakes = new LinkedHashSet<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> kindsWarnedOf = new HashSet<>();

    CsvFindings(String file) {
        this.file = file;
    }

    /** What a cell means, or nothing if that is a mistake, which is noted. */
    <T> Optional<T> read(CsvCell cell, Function<String, T> meaning) {
        try {
            return Optional.of(meaning.apply(cell.text()));
        } catch (LimitExceeded e) {
            throw stop(cell, e.reason());
        } catch (BadInput e) {
            mistake(cell, e.reason());
            return Optional.empty();
        }
    }

    void mistake(CsvCell at, String cause) {
        if (mistakes.size() == MAX_MISTAKES) {
            throw new BadInput(listed() + "\n" + file + ": there are more mistakes than these " + MAX_MISTAKES);
        }
        mistakes.add(new Mistake(at, cause));
    }

    /** For a mistake after which nothing more can be read. */
    BadInput stop(CsvCell at, String cause) {
        mistakes.add(new Mistake(at, cause));
        return new BadInput(listed());
    }

    void refuseIfMistaken() {
        if (!mistakes.isEmpty()) {
            throw new BadInput(listed());
        }
    }

    private String listed() {
        return mistakes.stream()
                .sorted(Comparator.<Mistake>comparingLong(
                                mistake -> mistake.at().line())
                        .thenComparingInt(mistake -> mistake.at().column()))
                .map(mistake -> placed(mistake.at(), mistake.cause()))
                .collect(joining("\n"));
    }

    private String placed(CsvCell at, String words) {
        return file + (at.line() == 0 ? "" : ":" + at.line()) + ": " + words
                + (at.column() == 0 ? "" : " (column " + at.column() + ")");
    }

    void warn(CsvCell at, String words) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(placed(at, words));
        } else if (warnings.size() == MAX_WARNINGS) {
            warnings.add(file + ": there are more warnings than these " + MAX_WARNINGS);
        }
    }

    /** Only the first of each kind is worth the reader's time. */
    void warnOnce(String kind, CsvCell at, String words) {
        if (kindsWarnedOf.add(kind)) {
            warn(at, words);
        }
    }

    List<String> warnings() {
        return warnings;
    }
}
