package dev.lineclear.gateway.view;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.RailwayTime;
import dev.lineclear.model.SectionId;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.node.LogRecord;
import dev.lineclear.model.node.LogRecord.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Since when each section has had a train in it. One that was occupied before the gateway started has no time. */
final class Occupations {

    private final Layout layout;
    private final Map<SectionId, Boolean> occupied = new HashMap<>();
    private final Map<SectionId, RailwayTime> since = new ConcurrentHashMap<>();

    Occupations(Layout layout) {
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
            if (record instanceof Entry entry) {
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
