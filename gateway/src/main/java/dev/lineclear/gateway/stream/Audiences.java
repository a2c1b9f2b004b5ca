package dev.lineclear.gateway.stream;

import static java.util.Objects.requireNonNull;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Subjects;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.web.socket.TextMessage;

/** The watchers, grouped by what they want to hear. A message is written once, and only if somebody wants it. */
final class Audiences {
    /** Watchers with the same interest, and what they have yet to be given. */
    static final class Audience {
        private final Interest interest;
        private final Set<Watcher> watchers = new LinkedHashSet<>();
        private final Set<Watcher> lineside = new LinkedHashSet<>();
        private final List<TextMessage> news = new ArrayList<>();

        private Audience(Interest interest) {
            this.interest = interest;
        }

        Interest interest() {
            return interest;
        }

        /** Those of them that show signals on the ground. */
        Set<Watcher> lineside() {
            return lineside;
        }
    }

    private final Map<Interest, Audience> all = new LinkedHashMap<>();
    private final Map<String, List<Audience>> byBox = new HashMap<>();
    private final Map<String, List<Audience>> bySection = new HashMap<>();
    private final List<Audience> told = new ArrayList<>();
    private int namingSections;
    private int watchers;

    void add(Watcher watcher) {
        Interest interest = watcher.interest();
        if (!all.containsKey(interest)) {
            regroup(Copies.plus(List.copyOf(all.values()), new Audience(interest)));
        }
        Audience audience = requireNonNull(all.get(interest));
        watchers += audience.watchers.add(watcher) ? 1 : 0;
        if (watcher.holder().role() == Role.LINESIDE) {
            audience.lineside.add(watcher);
        }
    }

    void remove(Watcher watcher) {
        Audience audience = all.get(watcher.interest());
        if (audience != null && audience.watchers.remove(watcher)) {
            watchers--;
            audience.lineside.remove(watcher);
            if (audience.watchers.isEmpty()) {
                regroup(Copies.minus(List.copyOf(all.values()), audience::equals));
            }
        }
    }

    private void regroup(List<Audience> audiences) {
        all.clear();
        byBox.clear();
        bySection.clear();
        namingSections = 0;
        for (Audience audience : audiences) {
            all.put(audience.interest, audience);
            audience.interest
                    .boxes()
                    .forEach(box -> byBox.computeIfAbsent(box, unseen -> new ArrayList<>())
                            .add(audience));
            audience.interest
                    .shown()
                    .forEach(section -> bySection
                            .computeIfAbsent(section, unseen -> new ArrayList<>())
                            .add(audience));
            namingSections += audience.interest.sections().size();
        }
    }

    int watchers() {
        return watchers;
    }

    Collection<Audience> all() {
        return all.values();
    }

    List<Audience> of(BoxId box) {
        return withEveryone(byBox.getOrDefault(box.text(), List.of()));
    }

    List<Audience> of(SectionId section) {
        return withEveryone(bySection.getOrDefault(section.text(), List.of()));
    }

    /** An entry is for those who watch its box, and for those who have asked for its section by name. */
    List<Audience> of(LogRecord.Entry entry) {
        BoxId box = entry.node().box();
        String section = namingSections == 0
                ? null
                : Subjects.of(Json.MAPPER.valueToTree(entry.event())).section();
        return section == null
                ? of(box)
                : Copies.joined(
                        of(box),
                        Copies.minus(
                                bySection.getOrDefault(section, List.of()),
                                audience -> audience.interest.inBox(box.text())
                                        || !audience.interest.sections().contains(section)));
    }

    private List<Audience> withEveryone(List<Audience> particular) {
        Audience everyone = all.get(Interest.ALL);
        return everyone == null ? particular : Copies.plus(particular, everyone);
    }

    void tell(Collection<Audience> audiences, Message message) {
        TextMessage text = message.text();
        for (Audience audience : audiences) {
            if (audience.news.isEmpty()) {
                told.add(audience);
            }
            audience.news.add(text);
        }
    }

    /** Puts all that has been told into the watchers' queues, and hands over each watcher that must now be woken. */
    void deliver(java.util.function.Consumer<Watcher> toWake) {
        for (Audience audience : told) {
            Watcher.Batch news = new Watcher.Batch(List.copyOf(audience.news));
            audience.news.clear();
            for (Watcher watcher : audience.watchers) {
                watcher.queue(news);
                toWake.accept(watcher);
            }
        }
        told.clear();
    }
}
