package dev.lineclear.gateway.view;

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
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Since when each section has had a train in it. One that was occupied before the gateway started has no time. */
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

    private final Layout layout;
    private final Map<SectionId, Boolean> occupied = new HashMap<>();
    private final Map<SectionId, RailwayTime> since = new ConcurrentHashMap<>();

    OccupancyTimes(Layout layout) {
        this.layout = layout;
    }

    @Nullable
    RailwayTime since(SectionId section) {
        return since.get(section);
    }

    void followed(List<LogRecord> records, Picture now) {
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
                since.remove(section.id());
            }
            if (Boolean.FALSE.equals(occupied.put(section.id(), holdsTrain)) && holdsTrain) {
                since.put(section.id(), time);
            }
        }));
    }
}
