package dev.lineclear.proof;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import java.util.List;

/**
 * How a simulated day went.
 *
 * @param events every entry that the register would hold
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
        double meanDelaySeconds,
        long maxDelaySeconds,
        List<Run> runs,
        List<String> unfinished) {

    /** A train that completed. */
    public record Run(String uid, Headcode headcode, RailwayTime finished, long lateSeconds) {}

    public boolean isClean() {
        return completed == trains && collisions + derailments + signalsPassedAtDanger == 0 && unfinished.isEmpty();
    }
}
