package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits a stream into numbered records, one to a line, and counts those that belong to nothing. */
final class RecordLines {
    private final String file;
    private final Reader in;
    private final int maxLength;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder line = new StringBuilder();
    private int filled;
    private int next;
    private long number;
    private boolean afterReturn;
    private long strays;
    private long firstStray;

    RecordLines(String file, Reader in, int maxLength) {
        this.file = file;
        this.in = in;
        this.maxLength = maxLength;
    }

    /** Hands over each line that is not empty, and puts the file and the line before any complaint about it. */
    void forEach(Consumer<String> reader) throws IOException {
        for (String record = next(); record != null; record = next()) {
            try {
                if (!record.isBlank()) {
                    reader.accept(record);
                }
            } catch (BadInput e) {
                throw mistake(e.reason());
            }
        }
    }

    private @Nullable String next() throws IOException {
        line.setLength(0);
        number++;
        while (next < filled || fill()) {
            char character = buffer[next++];
            boolean secondHalf = afterReturn && character == '\n';
            afterReturn = character == '\r';
            if (secondHalf || character == '\ufeff' || character == '\u001a') {
                continue;
            }
            if (character == '\n' || character == '\r') {
                return line.toString();
            }
            if (line.append(character).length() > maxLength) {
                throw mistake(
                        "this line is over " + maxLength + " characters long; each record needs a line of its own");
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean fill() throws IOException {
        next = 0;
        filled = in.read(buffer);
        return filled > 0;
    }

    /** Does one record's work. A mistake in it is handed over with its place, and the file is read on. */
    void attempt(Runnable work, Consumer<String> spoilt) {
        try {
            work.run();
        } catch (LimitExceeded e) {
            throw e;
        } catch (BadInput e) {
            spoilt.accept(mistake(e.reason()).reason());
        }
    }

    long number() {
        return number;
    }

    void passOver() {
        if (strays++ == 0) {
            firstStray = number;
        }
    }

    Optional<String> warning() {
        return strays == 0
                ? Optional.empty()
                : Optional.of(file + ": passed over " + strays
                        + " stray records that belong to no schedule, the first at line " + firstStray);
    }

    private BadInput mistake(String cause) {
        return new BadInput(file + ":" + number + ": " + cause);
    }
}
