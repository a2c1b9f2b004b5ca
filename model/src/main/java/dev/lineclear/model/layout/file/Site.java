package dev.lineclear.model.layout.file;

import static java.util.stream.Collectors.joining;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Direction;
import dev.lineclear.model.Words;
import java.util.stream.Stream;

/**
 * Where a station of the short form is on one of its lines, and what its equipment there is named after.
 *
 * @param qualifier tells apart the lines at one end of a station, such as slow in b-up-slow-home; it may be empty
 * @param along how far it is along the line
 */
record Site(String id, String qualifier, BoxId box, Mileposts mileposts, double along, int fileLine) {
    /** What the things for one direction are named after, such as b-up. */
    String stem(Direction direction) {
        return joined(id, Words.of(direction), qualifier);
    }

    String name(Direction direction, String part) {
        return joined(stem(direction), part);
    }

    Site qualified(String more) {
        return new Site(id, joined(qualifier, more), box, mileposts, along, fileLine);
    }

    static String joined(String... words) {
        return Stream.of(words).filter(word -> !word.isEmpty()).collect(joining("-"));
    }
}
