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
import dev.lineclear.runtime.kafka.Connection;
import dev.lineclear.runtime.kafka.Cursor;
import dev.lineclear.runtime.kafka.LogFollower;
import dev.lineclear.runtime.kafka.LoggedEntry;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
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

    private Cursor cursor;
    private boolean following;

    Broadcast(Layout layout, Display display, LogFollower logs, Connection kafka) {
        cursor = new Cursor(Collections.nCopies(kafka.topics().shards(), 0L));
        logs.track(this::entered);
        this.layout = layout;
        this.display = display;
        clock = display.clock();
        logs.listen(this::changed);
        kafka.meters().gaugeCollectionSize("lineclear.watchers", List.of(), watchers);
    }

    synchronized Cursor cursor() {
        return cursor;
    }

    /** Waits until the logs are being followed, and have been read as far as this. */
    synchronized boolean reaches(Cursor wanted, Duration patience) throws InterruptedException {
        long giveUpNanos = System.nanoTime() + patience.toNanos();
        while (!following || cursor.behind(wanted) > 0) {
            if (giveUpNanos - System.nanoTime() <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, giveUpNanos - System.nanoTime());
        }
        return true;
    }

    /** Gives the cursor from which the watcher will hear of every entry. */
    synchronized Cursor join(Watcher watcher) {
        if (watchers.isEmpty()) {
            // With nobody to tell, nothing was kept up to date.
            Picture now = display.now();
            layout.boxes().forEach(box -> boxes.put(box.id(), now.detail(box)));
            layout.sections().forEach(section -> sections.put(section.id(), now.section(section)));
            trains = display.trains();
            clock = display.clock();
        }
        Interest interest = watcher.interest();
        watcher.send(new Message.Whole(
                        clock,
                        boxes.values().stream()
                                .filter(box -> interest.inBox(box.id()))
                                .toList(),
                        sections.values().stream()
                                .filter(section -> interest.inSection(section.id()))
                                .toList(),
                        interest.among(trains),
                        cursor.text())
                .text());
        watchers.add(watcher);
        return cursor;
    }

    synchronized void leave(Watcher watcher) {
        watchers.remove(watcher);
    }

    private synchronized void entered(List<LoggedEntry> entries, Cursor reached) {
        for (LoggedEntry logged : watchers.isEmpty() ? List.<LoggedEntry>of() : entries) {
            cursor = cursor.after(logged);
            Message.Entered message = Message.Entered.of(logged, cursor);
            tell(message, interest -> interest.inEntry(message.entry()));
        }
        cursor = reached;
        following = true;
        notifyAll();
    }

    private synchronized void changed(List<LogRecord> records) {
        if (watchers.isEmpty()) {
            return;
        }
        long nanos = System.nanoTime();
        boolean renew = nanos - renewedNanos >= RENEWAL.toNanos();
        Set<BoxId> changed = new LinkedHashSet<>();
        for (LogRecord record : records) {
            if (record instanceof Entry entry) {
                changed.add(entry.node().box());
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
            tell(new Message.BoxChanged(detail), interest -> interest.inBox(detail.id()));
        }
        for (Section section : layout.sectionsAt(box.id())) {
            SectionView shown = now.section(section);
            if (!shown.equals(sections.put(section.id(), shown))) {
                tell(new Message.SectionChanged(shown), interest -> interest.inSection(shown.id()));
            }
        }
        for (Watcher watcher : watchers) {
            if (watcher.holder().role() == Role.LINESIDE
                    && watcher.holder().covers(box.id())
                    && watcher.interest().inBox(box.id().text())) {
                watcher.send(new Message.ToShow(now.aspects(box.id())).text());
            }
        }
    }

    private void showTrainsAndClock(long nanos, boolean renew) {
        List<TrainView> seen = display.trains();
        if (!seen.equals(trains)) {
            Map<Interest, Optional<TextMessage>> messages = new HashMap<>();
            for (Watcher watcher : watchers) {
                messages.computeIfAbsent(
                                watcher.interest(),
                                interest -> Optional.of(interest.among(seen))
                                        .filter(moved -> !moved.equals(interest.among(trains)))
                                        .map(moved -> new Message.TrainsMoved(moved).text()))
                        .ifPresent(watcher::send);
            }
            trains = seen;
        }
        Clock now = display.clock();
        if (renew || (!now.equals(clock) && nanos - clockSentNanos >= CLOCK_AT_MOST_EVERY.toNanos())) {
            clock = now;
            clockSentNanos = nanos;
            tell(new Message.Ticked(now, cursor.text()), interest -> true);
        }
    }

    private void tell(Message message, Predicate<Interest> wanted) {
        TextMessage text = message.text();
        watchers.stream().filter(watcher -> wanted.test(watcher.interest())).forEach(watcher -> watcher.send(text));
    }
}
