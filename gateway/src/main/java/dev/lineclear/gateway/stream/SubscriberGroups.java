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

/** The subscribers, grouped by their filters. */
final class SubscriberGroups {
    /** Those that want one kind of news. */
    private static final class Index {
        private final List<SubscriberGroup> ofEverything = new ArrayList<>();
        private final Map<String, List<SubscriberGroup>> byBox = new HashMap<>();
        private final Map<String, List<SubscriberGroup>> bySection = new HashMap<>();
        private boolean namesSections;

        void add(SubscriberGroup group) {
            StreamFilter filter = group.interest();
            if (filter.isEverywhere()) {
                ofEverything.add(group);
            }
            filter.boxes()
                    .forEach(box -> byBox.computeIfAbsent(box, unseen -> new ArrayList<>())
                            .add(group));
            filter.shown()
                    .forEach(section -> bySection
                            .computeIfAbsent(section, unseen -> new ArrayList<>())
                            .add(group));
            namesSections |= !filter.sections().isEmpty();
        }

        List<SubscriberGroup> at(BoxId box) {
            return Copies.joined(byBox.getOrDefault(box.text(), List.of()), ofEverything);
        }
    }

    private final Map<StreamFilter, SubscriberGroup> all = new LinkedHashMap<>();
    private final Map<OptionalMessage, Index> indexes = new EnumMap<>(OptionalMessage.class);
    private final Set<Subscriber> lineside = new LinkedHashSet<>();
    private final Set<SubscriberGroup> told = new LinkedHashSet<>();
    private int subscribers;

    /** A newcomer hears nothing of what the others were told before it came. */
    void add(Subscriber subscriber) {
        SubscriberGroup group =
                all.computeIfAbsent(subscriber.interest(), filter -> filed(new SubscriberGroup(filter)));
        group.handOut();
        subscribers += group.subscribers().add(subscriber) ? 1 : 0;
        if (subscriber.holder().role() == Role.LINESIDE) {
            lineside.add(subscriber);
        }
    }

    void remove(Subscriber subscriber) {
        SubscriberGroup group = all.get(subscriber.interest());
        if (group != null && group.subscribers().remove(subscriber)) {
            subscribers--;
            lineside.remove(subscriber);
            if (group.subscribers().isEmpty()) {
                all.remove(subscriber.interest());
                indexes.clear();
                all.values().forEach(this::filed);
            }
        }
    }

    private SubscriberGroup filed(SubscriberGroup group) {
        group.interest().news().forEach(kind -> index(kind).add(group));
        return group;
    }

    private Index index(OptionalMessage kind) {
        return indexes.computeIfAbsent(kind, unseen -> new Index());
    }

    int subscribers() {
        return subscribers;
    }

    Collection<SubscriberGroup> all() {
        return all.values();
    }

    /** The subscribers that show signals on the ground. */
    Set<Subscriber> lineside() {
        return lineside;
    }

    List<SubscriberGroup> of(BoxId box) {
        return index(OptionalMessage.BOX).at(box);
    }

    List<SubscriberGroup> of(SectionId section) {
        Index index = index(OptionalMessage.SECTION);
        return Copies.joined(index.bySection.getOrDefault(section.text(), List.of()), index.ofEverything);
    }

    /** An entry is for those who watch its box, and for those who have asked for its section by name. */
    List<SubscriberGroup> of(LogRecord.Entry entry) {
        Index index = index(OptionalMessage.EVENT);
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
                                group -> group.interest().inBox(box.text())
                                        || !group.interest().sections().contains(section)));
    }

    void tell(Collection<SubscriberGroup> audiences, Message message) {
        SubscriberGroup.Written written = new SubscriberGroup.Written(message);
        for (SubscriberGroup group : audiences) {
            group.tell(written);
            told.add(group);
        }
    }

    boolean haveNews() {
        return !told.isEmpty();
    }

    /** Puts all that has been told in the subscribers' queues, and says whose. */
    List<Subscriber> handOut() {
        List<Subscriber> given = new ArrayList<>();
        for (SubscriberGroup group : told) {
            group.handOut();
            given.addAll(group.subscribers());
        }
        told.clear();
        return given;
    }

    /** Lets one subscriber have its news ahead of the round. */
    void handOutTo(Subscriber subscriber) {
        SubscriberGroup group = all.get(subscriber.interest());
        if (group != null) {
            group.handOut();
        }
    }
}
