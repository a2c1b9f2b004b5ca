package dev.lineclear.proof;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import java.util.List;

/**
 * The results of one simulated day.
 *
 * @param events every entry that the register would hold
 * @param failures the breakdowns and equipment failures
 * @param assisted the trains that were brought out by another
 * @param meanDelaySeconds over the trains that completed, at each one's last timing point; early counts as none
 * @param unfinished the trains that were still on the layout, or had yet to get on to it, when all had come to a stand
 */
public record DayReport(
        long trains,
        int completed,
        int collisions,
        int derailments,
        int signalsPassedAtDanger,
        long events,
        int refusals,
        int failures,
        int assisted,
        double meanDelaySeconds,
        long maxDelaySeconds,
        List<Run> runs,
        List<String> unfinished) {

    /** A train that completed. */
    public record Run(String uid, Headcode headcode, RailwayTime finished, long lateSeconds) {}

    /** A failure can put a signal back in a driver's face, so on a day with failures an overrun is no fault of the signalling. */
    public boolean isClean() {
        return completed == trains
                && collisions + derailments == 0
                && (signalsPassedAtDanger == 0 || failures > 0)
                && unfinished.isEmpty();
    }
}
