package dev.lineclear.gateway.rest;

import dev.lineclear.model.BadInput;
import dev.lineclear.model.RailwayTime;

/** A railway time in a query. */
final class QueryTimes {
    private static final int LAST_YEAR = 9999;

    private QueryTimes() {}

    static RailwayTime parse(String text) {
        RailwayTime time = new RailwayTime(text);
        if (time.dateTime().getYear() < 0 || time.dateTime().getYear() > LAST_YEAR) {
            throw new BadInput(BadInput.quote(text) + " is out of range: a year is from 0 to " + LAST_YEAR);
        }
        return time;
    }

    static void checkSpan(RailwayTime from, RailwayTime to) {
        long seconds = to.secondsSince(from);
        if (seconds <= 0 || seconds > RailwayTime.SECONDS_PER_DAY) {
            throw new BadInput("to must be after from, by up to a day");
        }
    }
}
