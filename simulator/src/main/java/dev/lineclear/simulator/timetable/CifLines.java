package dev.lineclear.simulator.timetable;

import dev.lineclear.model.BadInput;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Splits a CIF stream into numbered records of full width, within limits on the size of a line and of the whole. */
final class CifLines {
    private static final int WIDTH = 80;
    private static final int MAX_LINE_LENGTH = 1000;
    private static final long MAX_CHARACTERS = 4L << 30;

    private final String file;
    private final Reader in;
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder line = new StringBuilder();
    private int filled;
    private int next;
    private long characters;
    private long number;
    private boolean afterReturn;

    CifLines(String file, Reader in) {
        this.file = file;
        this.in = in;
    }

    /** The next record, padded because editors trim trailing spaces, or nothing at the end. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        number++;
        while (next < filled || fill()) {
            char character = buffer[next++];
            boolean secondHalf = afterReturn && character == '\n';
            afterReturn = character == '\r';
            if (secondHalf || character == '\ufeff') {
                continue;
            }
            if (character == '\n' || character == '\r') {
                return padded();
            }
            if (line.append(character).length() > MAX_LINE_LENGTH) {
                throw mistake(
                        "this line is over " + MAX_LINE_LENGTH + " characters long, and a CIF record has " + WIDTH);
            }
        }
        return line.isEmpty() ? null : padded();
    }

    private String padded() {
        return line.append(" ".repeat(Math.max(0, WIDTH - line.length()))).toString();
    }

    private boolean fill() throws IOException {
        next = 0;
        filled = in.read(buffer);
        characters += filled;
        if (characters > MAX_CHARACTERS) {
            throw mistake("the timetable is over the limit of " + (MAX_CHARACTERS >> 30) + " GB unpacked");
        }
        return filled > 0;
    }

    long number() {
        return number;
    }

    BadInput mistake(String cause) {
        return new BadInput(file + ":" + number + ": " + cause);
    }
}
