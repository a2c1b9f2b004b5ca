package dev.lineclear.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.lineclear.gateway.view.Display;
import dev.lineclear.gateway.view.Picture;
import dev.lineclear.gateway.view.Views.BoxDetail;
import dev.lineclear.gateway.view.Views.Clock;
import dev.lineclear.gateway.view.Views.SectionView;
import dev.lineclear.gateway.view.Views.TrainView;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import dev.lineclear.runtime.json.Entries;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.kafka.LogFollower;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.springframework.web.socket.TextMessage;

/** Tells every watcher what has changed. A newcomer's snapshot is what the rest have been told, so none has a gap. */
@Component
final class Broadcast {
    private static final Duration CLOCK_AT_MOST_EVERY = Duration.ofMillis(200);

    /** The clock is sent this often even when it is stopped, so that a client can tell a quiet line from a dead one. */
    private static final Duration RENEWAL = Duration.ofSeconds(1);

    private final Layout layout;
    private final Display display;
    private final Set<Watcher> watchers = new LinkedHashSet<>();
    private final Map<BoxId, BoxDetail> boxes = new LinkedHashMap<>();
    private final Map<SectionId, SectionView> sections = new LinkedHashMap<>();
    private List<TrainView> trains = List.of();
    private Clock clock;
    private long clockSentNanos = System.nanoTime();
    private long renewedNanos = System.nanoTime();

    Broadcast(Layout layout, Display display, LogFollower logs, MeterRegistry meters) {
        this.layout = layout;
        this.display = display;
        clock = display.clock();
        logs.listen(this::followed);
        meters.gaugeCollectionSize("lineclear.watchers", List.of(), watchers);
    }

    synchronized void join(Watcher watcher) {
        if (watchers.isEmpty()) {
            // With nobody to tell, nothing was kept up to date.
            Picture now = display.now();
            layout.boxes().forEach(box -> boxes.put(box.id(), now.detail(box)));
            layout.sections().forEach(section -> sections.put(section.id(), now.section(section)));
            trains = display.trains();
            clock = display.clock();
        }
        watcher.send(Watcher.message(
                "snapshot",
                Map.of("clock", clock, "boxes", boxes.values(), "sections", sections.values(), "trains", trains)));
        watchers.add(watcher);
    }

    synchronized void leave(Watcher watcher) {
        watchers.remove(watcher);
    }

    private synchronized void followed(List<LogRecord> records) {
        if (watchers.isEmpty()) {
            return;
        }
        long nanos = System.nanoTime();
        boolean renew = nanos - renewedNanos >= RENEWAL.toNanos();
        Set<BoxId> changed = new LinkedHashSet<>();
        for (LogRecord record : records) {
            if (record instanceof Entry entry) {
                changed.add(entry.node().box());
                tell("event", "entry", Entries.published(Json.MAPPER.valueToTree(entry)));
            }
        }
        for (Box box : layout.boxes()) {
            if (renew
                    || changed.contains(box.id())
                    || requireNonNull(boxes.get(box.id())).online() != display.isOnline(box.id())) {
                show(box);
            }
        }
        showTrainsAndClock(nanos, renew);
        if (renew) {
            renewedNanos = nanos;
        }
    }

    private void show(Box box) {
        Picture now = display.now();
        BoxDetail detail = now.detail(box);
        if (!detail.equals(boxes.put(box.id(), detail))) {
            tell("box", "box", detail);
        }
        for (Section section : layout.sectionsAt(box.id())) {
            SectionView shown = now.section(section);
            if (!shown.equals(sections.put(section.id(), shown))) {
                tell("section", "section", shown);
            }
        }
        for (Watcher watcher : watchers) {
            if (watcher.holder().role() == Role.LINESIDE && watcher.holder().covers(box.id())) {
                watcher.send(Watcher.message("lineside", Map.of("lineside", now.aspects(box.id()))));
            }
        }
    }

    private void showTrainsAndClock(long nanos, boolean renew) {
        List<TrainView> seen = display.trains();
        if (!seen.equals(trains)) {
            trains = seen;
            tell("trains", "trains", seen);
        }
        Clock now = display.clock();
        if (renew || (!now.equals(clock) && nanos - clockSentNanos >= CLOCK_AT_MOST_EVERY.toNanos())) {
            clock = now;
            clockSentNanos = nanos;
            tell("clock", "clock", now);
        }
    }

    private void tell(String type, String field, Object value) {
        TextMessage message = Watcher.message(type, Map.of(field, value));
        watchers.forEach(watcher -> watcher.send(message));
    }
}
