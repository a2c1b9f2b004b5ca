package dev.lineclear.proof;

import dev.lineclear.model.Headcode;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.proof.internal.day.StuckTrain;
import dev.lineclear.simulator.internal.stock.LeftOutTrain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of one simulated day.
 *
 * @param trains those that completed, were left out, or stuck
 * @param events every entry that the register would hold
 * @param failures the breakdowns and equipment failures
 * @param assisted the trains that were brought out by another
 * @param meanDelaySeconds over the trains that completed, at each one's last timing point; early counts as none
 * @param unfinished the trains that were still on the layout, or had yet to get on to it, when all had come to a stand
 * @param signalsWaived of those passed at danger, the ones that a failure had put back
 * @param stuck every timetabled train that was run and did not complete, the first to stick first
 * @param bookedPlatformPercent of the calls with a booked platform, those made at it; absent if there were none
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
        List<String> unfinished,
        int signalsWaived,
        List<LeftOutTrain> leftOut,
        List<StuckTrain> stuck,
        @Nullable Double bookedPlatformPercent) {

    public DayReport(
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
        this(
                trains,
                completed,
                collisions,
                derailments,
                signalsPassedAtDanger,
                events,
                refusals,
                failures,
                assisted,
                meanDelaySeconds,
                maxDelaySeconds,
                runs,
                unfinished,
                failures > 0 ? signalsPassedAtDanger : 0,
                List.of(),
                List.of(),
                null);
    }

    /** A train that completed. */
    public record Run(String uid, Headcode headcode, RailwayTime finished, long lateSeconds) {}

    /** Every train that was run completed, with no accident. An overrun is no fault of the signalling if a failure put the signal back. */
    public boolean isClean() {
        return completed + leftOut.size() == trains
                && collisions + derailments == 0
                && signalsPassedAtDanger == signalsWaived
                && unfinished.isEmpty();
    }
}
