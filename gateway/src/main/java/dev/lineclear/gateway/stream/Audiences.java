package dev.lineclear.gateway.stream;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.Copies;
import dev.lineclear.model.Role;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.runtime.json.Json;
import dev.lineclear.runtime.json.Subjects;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The watchers, grouped by what they want to hear. */
final class Audiences {
    /** Those that want one kind of news. */
    private static final class Index {
        private final List<Audience> ofEverything = new ArrayList<>();
        private final Map<String, List<Audience>> byBox = new HashMap<>();
        private final Map<String, List<Audience>> bySection = new HashMap<>();
        private boolean namesSections;

        void add(Audience audience) {
            Interest interest = audience.interest();
            if (interest.isEverywhere()) {
                ofEverything.add(audience);
            }
            interest.boxes()
                    .forEach(box -> byBox.computeIfAbsent(box, unseen -> new ArrayList<>())
                            .add(audience));
            interest.shown()
                    .forEach(section -> bySection
                            .computeIfAbsent(section, unseen -> new ArrayList<>())
                            .add(audience));
            namesSections |= !interest.sections().isEmpty();
        }

        List<Audience> at(BoxId box) {
            return Copies.joined(byBox.getOrDefault(box.text(), List.of()), ofEverything);
        }
    }

    private final Map<Interest, Audience> all = new LinkedHashMap<>();
    private final Map<News, Index> indexes = new EnumMap<>(News.class);
    private final Set<Watcher> lineside = new LinkedHashSet<>();
    private final Set<Audience> told = new LinkedHashSet<>();
    private int watchers;

    /** A newcomer hears nothing of what the others were told before it came. */
    void add(Watcher watcher) {
        Audience audience = all.computeIfAbsent(watcher.interest(), interest -> filed(new Audience(interest)));
        audience.handOut();
        watchers += audience.watchers().add(watcher) ? 1 : 0;
        if (watcher.holder().role() == Role.LINESIDE) {
            lineside.add(watcher);
        }
    }

    void remove(Watcher watcher) {
        Audience audience = all.get(watcher.interest());
        if (audience != null && audience.watchers().remove(watcher)) {
            watchers--;
            lineside.remove(watcher);
            if (audience.watchers().isEmpty()) {
                all.remove(watcher.interest());
                indexes.clear();
                all.values().forEach(this::filed);
            }
        }
    }

    private Audience filed(Audience audience) {
        audience.interest().news().forEach(kind -> index(kind).add(audience));
        return audience;
    }

    private Index index(News kind) {
        return indexes.computeIfAbsent(kind, unseen -> new Index());
    }

    int watchers() {
        return watchers;
    }

    Collection<Audience> all() {
        return all.values();
    }

    /** The watchers that show signals on the ground. */
    Set<Watcher> lineside() {
        return lineside;
    }

    List<Audience> of(BoxId box) {
        return index(News.BOX).at(box);
    }

    List<Audience> of(SectionId section) {
        Index index = index(News.SECTION);
        return Copies.joined(index.bySection.getOrDefault(section.text(), List.of()), index.ofEverything);
    }

    /** An entry is for those who watch its box, and for those who have asked for its section by name. */
    List<Audience> of(LogRecord.Entry entry) {
        Index index = index(News.EVENT);
        BoxId box = entry.node().box();
        String section = index.namesSections
                ? Subjects.of(Json.MAPPER.valueToTree(entry.event())).section()
                : null;
        return section == null
                ? index.at(box)
                : Copies.joined(
                        index.at(box),
                        Copies.minus(
                                index.bySection.getOrDefault(section, List.of()),
                                audience -> audience.interest().inBox(box.text())
                                        || !audience.interest().sections().contains(section)));
    }

    void tell(Collection<Audience> audiences, Message message) {
        Audience.Written written = new Audience.Written(message);
        for (Audience audience : audiences) {
            audience.tell(written);
            told.add(audience);
        }
    }

    boolean haveNews() {
        return !told.isEmpty();
    }

    /** Puts all that has been told in the watchers' queues, and says whose. */
    List<Watcher> handOut() {
        List<Watcher> given = new ArrayList<>();
        for (Audience audience : told) {
            audience.handOut();
            given.addAll(audience.watchers());
        }
        told.clear();
        return given;
    }

    /** Lets one watcher have its news ahead of the round. */
    void handOutTo(Watcher watcher) {
        Audience audience = all.get(watcher.interest());
        if (audience != null) {
            audience.handOut();
        }
    }
}
