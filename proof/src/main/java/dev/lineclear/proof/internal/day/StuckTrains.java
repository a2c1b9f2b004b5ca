package dev.lineclear.proof.internal.day;

import dev.lineclear.model.RailwayTime;
import dev.lineclear.simulator.internal.ways.Wait;
import dev.lineclear.simulator.plan.DayPlan;
import dev.lineclear.simulator.plan.Waypoint;
import dev.lineclear.simulator.world.Train;
import dev.lineclear.simulator.world.WorldState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a day's trains, and at its end says of each that did not finish where it stopped and why. */
public final class StuckTrains {
    private final DayPlan plan;
    private final Set<String> completed = new HashSet<>();
    private final Map<Integer, String> lastSeen = new HashMap<>();
    private long[] lastMoved = new long[0];
    private List<Train> before = List.of();
    private final Map<Integer, RailwayTime> takenOff = new HashMap<>();

    public StuckTrains(DayPlan plan) {
        this.plan = plan;
    }

    public void completed(String uid) {
        completed.add(uid);
    }

    /** To be told each second. */
    public void follow(WorldState world, RailwayTime now) {
        if (lastMoved.length <= world.placed().trains()) {
            lastMoved = Arrays.copyOf(lastMoved, 2 * world.placed().trains() + 1);
        }
        int index = 0;
        for (Train train : world.trains()) {
            if (train.speed() > 0 || lastMoved[train.id()] == 0) {
                lastMoved[train.id()] = now.seconds();
            }
            // Both lists are in order of id, so any that is passed over has gone.
            for (; index < before.size() && before.get(index).id() <= train.id(); index++) {
                if (before.get(index).id() < train.id()) {
                    noteGone(before.get(index), now);
                }
            }
        }
        before.subList(index, before.size()).forEach(gone -> noteGone(gone, now));
        before = world.trains();
    }

    private void noteGone(Train train, RailwayTime now) {
        if (train.roster() != null) {
            takenOff.put(train.roster(), now);
            lastSeen.put(train.roster(), train.body().front().track().text());
        }
    }

    /**
     * The first to stick first.
     *
     * @param waits of each train by its id, and of each roster that is not on yet by -1 less its number
     */
    public List<StuckTrain> at(WorldState world, Map<Integer, Wait> waits) {
        Map<Integer, String> uids = new HashMap<>();
        Map<Integer, Train> byRoster = new HashMap<>();
        for (Train train : world.trains()) {
            if (train.roster() != null) {
                byRoster.putIfAbsent(train.roster(), train);
                unfinished(train.roster()).stream()
                        .findFirst()
                        .filter(working -> train.equals(byRoster.get(train.roster())))
                        .ifPresent(working ->
                                uids.put(train.id(), working.working().uid()));
            }
        }
        List<StuckTrain> stuck = new ArrayList<>();
        for (int roster = 0; roster < plan.rosters().size(); roster++) {
            StuckTrain former = null;
            for (Waypoint start : unfinished(roster)) {
                Waypoint.Working working = start.working();
                former = former == null
                        ? first(working, roster, byRoster.get(roster), waits, uids)
                        : new StuckTrain(
                                working.headcode(),
                                working.uid(),
                                start.depart().latest(former.since()),
                                "its stock",
                                former.headcode().text(),
                                former.uid());
                stuck.add(former);
            }
        }
        stuck.sort(Comparator.comparing(StuckTrain::since));
        return stuck;
    }

    private StuckTrain first(
            Waypoint.Working working,
            int roster,
            @Nullable Train train,
            Map<Integer, Wait> waits,
            Map<Integer, String> uids) {
        Wait wait = throughUnbooked(waits.get(train == null ? -1 - roster : train.id()), waits, uids);
        RailwayTime due = plan.rosters().get(roster).first().depart();
        if (wait == null) {
            return new StuckTrain(
                    working.headcode(),
                    working.uid(),
                    takenOff.getOrDefault(roster, due),
                    "to finish its journey",
                    "nothing: its stock left the layout from " + lastSeen.getOrDefault(roster, "elsewhere") + " first",
                    null);
        }
        RailwayTime since = train == null
                ? due
                : new RailwayTime(lastMoved[train.id()]).latest(train.cab().waitUntil());
        return new StuckTrain(
                working.headcode(),
                working.uid(),
                since,
                wait.wants(),
                wait.heldBy(),
                wait.holder() == null ? null : uids.get(wait.holder()));
    }

    /** A train that the timetable does not have, such as a locomotive running round, gets no line of its own. */
    private static @Nullable Wait throughUnbooked(
            @Nullable Wait wait, Map<Integer, Wait> waits, Map<Integer, String> uids) {
        Wait theirs = wait == null || wait.holder() == null || uids.containsKey(wait.holder())
                ? null
                : waits.get(wait.holder());
        return wait == null || theirs == null
                ? wait
                : new Wait(
                        wait.wants(),
                        wait.heldBy() + ", which wants " + theirs.wants() + ", held by " + theirs.heldBy(),
                        theirs.holder());
    }

    /** The first waypoint of each of a roster's trains that did not complete. */
    private List<Waypoint> unfinished(int roster) {
        List<Waypoint> waypoints = plan.waypoints(roster);
        return waypoints.stream()
                .filter(end ->
                        end.completes() && !completed.contains(end.working().uid()))
                .map(end -> waypoints.stream()
                        .filter(start -> start.working().equals(end.working()))
                        .findFirst()
                        .orElse(end))
                .toList();
    }
}
