package dev.lineclear.simulator.signaller;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.TrackId;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Waypoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each platform is booked for a train, so that one which is sent elsewhere does not take another's. */
final class PlatformDiary {
    private static final int MARGIN_SECONDS = 90;

    private record Stay(int roster, long from, long until) {}

    private final DayPlan plan;
    private @Nullable Map<TrackId, List<Stay>> stays;

    PlatformDiary(DayPlan plan) {
        this.plan = plan;
    }

    /** How many other trains are planned to be there at some time between two on the railway's clock. */
    int booked(TrackId platform, int roster, double from, double until) {
        int rosters = plan.rosters().size();
        long day = (long) (roster / rosters) * RailwayTime.SECONDS_PER_DAY;
        int booked = 0;
        for (Stay stay : stays().getOrDefault(platform, List.of())) {
            booked += stay.roster() != roster % rosters
                            && stay.from() + day < until + MARGIN_SECONDS
                            && from < stay.until() + day
                    ? 1
                    : 0;
        }
        return booked;
    }

    private Map<TrackId, List<Stay>> stays() {
        if (stays == null) {
            stays = new HashMap<>();
            for (int roster = 0; roster < plan.rosters().size(); roster++) {
                List<Waypoint> waypoints = plan.waypoints(roster);
                long from = plan.rosters().get(roster).placeAt().seconds();
                for (int index = 0; index < waypoints.size(); index++) {
                    Waypoint here = waypoints.get(index);
                    from = index == 0 || here.booking().sameStand()
                            ? from
                            : here.arrive().seconds();
                    if (index + 1 == waypoints.size()
                            || !waypoints.get(index + 1).booking().sameStand()) {
                        stays.computeIfAbsent(here.planned().heading().track(), none -> new ArrayList<>())
                                .add(new Stay(roster, from, here.depart().seconds()));
                    }
                }
            }
        }
        return stays;
    }
}
