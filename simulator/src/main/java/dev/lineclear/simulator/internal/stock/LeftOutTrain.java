package dev.lineclear.simulator.internal.stock;

import dev.lineclear.model.Headcode;

/** A train of the timetable that touches the layout, and cannot be run on it. */
public record LeftOutTrain(Headcode headcode, String uid, String reason) {
    public static final String ELSEWHERE = "fewer than two of its timing points are on the layout";
}
