package dev.lineclear.gateway.view;

import dev.lineclear.gateway.internal.view.SectionOccupancy;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.event.InterlockingEvent.AspectChanged;
import dev.lineclear.model.event.InterlockingEvent.Described;
import dev.lineclear.model.event.InterlockingEvent.DescriptionCleared;
import dev.lineclear.model.event.InterlockingEvent.FringeChanged;
import dev.lineclear.model.event.InterlockingEvent.OverlapFreed;
import dev.lineclear.model.event.InterlockingEvent.OverlapLocked;
import dev.lineclear.model.event.InterlockingEvent.RouteEntered;
import dev.lineclear.model.event.InterlockingEvent.RouteFreed;
import dev.lineclear.model.event.InterlockingEvent.RouteLocked;
import dev.lineclear.model.event.InterlockingEvent.RouteReleased;
import dev.lineclear.model.event.InterlockingEvent.RouteTimingOut;
import dev.lineclear.model.event.InterlockingEvent.SignalOff;
import dev.lineclear.model.event.InterlockingEvent.SignalOn;
import dev.lineclear.model.event.InterlockingEvent.SignalProvedOn;
import dev.lineclear.model.event.InterlockingEvent.TrackClearing;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Since when each section has had a train in it, and for how long in all. One that was occupied before the gateway started
 * has no time.
 */
final class OccupancyTimes {

    /** The commonest entries of those that can neither put a train in a section nor take one out. */
    private static final Set<Class<?>> UNRELATED = Set.of(
            Described.class,
            DescriptionCleared.class,
            RouteLocked.class,
            RouteEntered.class,
            RouteReleased.class,
            RouteFreed.class,
            RouteTimingOut.class,
            OverlapLocked.class,
            OverlapFreed.class,
            SignalOff.class,
            SignalOn.class,
            SignalProvedOn.class,
            AspectChanged.class,
            FringeChanged.class,
            TrackClearing.class);

    private record Use(long trains, long seconds) {
        static final Use NONE = new Use(0, 0);

        Use plus(Use more) {
            return new Use(trains + more.trains, seconds + more.seconds);
        }
    }

    private final Layout layout;
    private final Map<SectionId, Boolean> occupied = new HashMap<>();
    private final Map<SectionId, RailwayTime> since = new ConcurrentHashMap<>();

    private final Map<SectionId, Use> used = new HashMap<>();
    private RailwayTime began = RailwayTime.START;

    OccupancyTimes(Layout layout) {
        this.layout = layout;
    }

    @Nullable
    RailwayTime since(SectionId section) {
        return since.get(section);
    }

    synchronized List<SectionOccupancy> totals(RailwayTime now) {
        RailwayTime from = occupied.isEmpty() ? now : began;
        return layout.sections().stream()
                .map(Section::id)
                .map(section -> {
                    Use use = used.getOrDefault(section, Use.NONE)
                            .plus(
                                    occupied.getOrDefault(section, false)
                                            ? new Use(1, secondsSoFar(section, now))
                                            : Use.NONE);
                    return new SectionOccupancy(section.text(), from.text(), use.trains(), use.seconds(), (int)
                            Math.round(100.0 * use.seconds() / Math.max(1, now.secondsSince(from))));
                })
                .toList();
    }

    private long secondsSoFar(SectionId section, RailwayTime now) {
        return Math.max(0, now.secondsSince(since.getOrDefault(section, began)));
    }

    synchronized void followed(List<LogRecord> records, Picture now) {
        // A new railway has no time until its clock has been set.
        if (began.equals(RailwayTime.START)) {
            began = now.time();
        }
        if (occupied.isEmpty()) {
            layout.sections()
                    .forEach(section ->
                            occupied.put(section.id(), now.report(section).holdsTrain()));
            return;
        }
        Map<BoxId, RailwayTime> changed = new HashMap<>();
        records.forEach(record -> {
            if (record instanceof Entry entry
                    && !UNRELATED.contains(entry.event().getClass())) {
                changed.put(entry.node().box(), entry.time());
            }
        });
        changed.forEach((box, time) -> layout.sectionsAt(box).forEach(section -> {
            boolean holdsTrain = now.report(section).holdsTrain();
            if (!holdsTrain) {
                if (occupied.getOrDefault(section.id(), false)) {
                    used.merge(section.id(), new Use(1, secondsSoFar(section.id(), time)), Use::plus);
                }
                since.remove(section.id());
            }
            if (Boolean.FALSE.equals(occupied.put(section.id(), holdsTrain)) && holdsTrain) {
                since.put(section.id(), time);
            }
        }));
    }
}
