package dev.lineclear.launcher.generate;

import dev.lineclear.model.layout.Method;
import java.util.List;
import java.util.Locale;

/**
 * The shape of an invented railway: one double main line, in stages of ten boxes from one interchange to the next.
 * Every second stage has a junction for a single-line branch. Places are numbered along the main line from 0.
 */
record Network(int boxes) {
    static final int STAGE_LINKS = 9;
    static final int JUNCTION_AT = 5;
    static final int BRANCH_BOXES = 4;
    static final int CHAINS_APART = 240;
    static final int MAIN_MPH = 75;
    static final int BRANCH_MPH = 50;
    static final int LEAST_BOXES = STAGE_LINKS + 1 + BRANCH_BOXES;

    /** From each place of a stage to the next. Trains follow closest at interchanges and junctions. */
    private static final List<Method> WORKING = List.of(
            Method.TRACK_CIRCUIT_BLOCK,
            Method.ABSOLUTE_BLOCK,
            Method.ABSOLUTE_BLOCK,
            Method.ABSOLUTE_BLOCK,
            Method.TRACK_CIRCUIT_BLOCK,
            Method.TRACK_CIRCUIT_BLOCK,
            Method.ERTMS_LEVEL_2,
            Method.ERTMS_LEVEL_2,
            Method.TRACK_CIRCUIT_BLOCK);

    int junctions() {
        return Math.max(1, (boxes - 1) / (2 * STAGE_LINKS + BRANCH_BOXES));
    }

    int lastPlace() {
        return boxes - 1 - BRANCH_BOXES * junctions();
    }

    int stages() {
        return lastPlace() / STAGE_LINKS;
    }

    int start(int stage) {
        return stage * STAGE_LINKS;
    }

    /** The last stage takes the boxes that are left over. */
    int end(int stage) {
        return stage == stages() - 1 ? lastPlace() : start(stage + 1);
    }

    boolean hasJunction(int stage) {
        return stage % 2 == 0 && stage / 2 < junctions();
    }

    int junction(int number) {
        return start(2 * number) + JUNCTION_AT;
    }

    Method onwardFrom(int place) {
        return place < start(stages()) ? WORKING.get(place % STAGE_LINKS) : Method.TRACK_CIRCUIT_BLOCK;
    }

    static String main(int place) {
        return "m" + (place + 1);
    }

    /** Counted from 1, out from the junction. The one after the last box is the terminus. */
    static String branch(int junction, int place) {
        return "b" + (junction + 1) + (char) ('a' + place - 1);
    }

    static String tiploc(String place) {
        return place.toUpperCase(Locale.ROOT);
    }
}
