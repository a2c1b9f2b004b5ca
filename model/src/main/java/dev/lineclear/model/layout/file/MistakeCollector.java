package dev.lineclear.model.layout.file;

import dev.lineclear.model.layout.file.LayoutMistakes.Mistake;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Gathers mistakes, so that one reading reports them all. */
final class MistakeCollector {
    private static final int MAX_REPORTED = 100;
    private static final int MAX_GATHERED = 1000;

    private final String file;
    private final Set<Mistake> mistakes = new LinkedHashSet<>();

    MistakeCollector(String file) {
        this.file = file;
    }

    void add(int line, String cause) {
        // A file that is all mistakes would otherwise take minutes to read.
        if (mistakes.size() == MAX_GATHERED) {
            throw failure();
        }
        mistakes.add(new Mistake(line, cause));
    }

    int count() {
        return mistakes.size();
    }

    /** Ends a stage whose mistakes would only breed more in the next. */
    void stopIfAny() {
        if (!mistakes.isEmpty()) {
            throw failure();
        }
    }

    LayoutMistakes failure() {
        return new LayoutMistakes(
                file,
                mistakes.stream()
                        .sorted(Comparator.comparingInt(Mistake::line))
                        .limit(MAX_REPORTED)
                        .toList());
    }
}
