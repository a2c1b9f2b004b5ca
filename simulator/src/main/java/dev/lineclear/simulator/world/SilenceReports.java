package dev.lineclear.simulator.world;

import dev.lineclear.model.BoxId;
import dev.lineclear.model.event.WorldEvent.BoxSilent;
import dev.lineclear.model.layout.Box;
import dev.lineclear.model.node.NodeId;
import java.util.List;
import java.util.Set;

/** Tells an interlocking when the box beyond one of its slots stops answering, and when it is heard again. */
final class SilenceReports {
    private SilenceReports() {}

    static void report(WorldUpdate update, Set<NodeId> silent) {
        List<BoxId> before = update.state().silent();
        if (silent.isEmpty() && before.isEmpty()) {
            return;
        }
        List<BoxId> now = update.layout().boxes().stream()
                .map(Box::id)
                .filter(box -> silent.contains(NodeId.block(box)) || silent.contains(NodeId.interlocking(box)))
                .toList();
        before.stream().filter(box -> !now.contains(box)).forEach(box -> tellRear(update, new BoxSilent(box, false)));
        now.stream().filter(box -> !before.contains(box)).forEach(box -> tellRear(update, new BoxSilent(box, true)));
        update.change(update.state().withSilent(now));
    }

    private static void tellRear(WorldUpdate update, BoxSilent news) {
        update.layout().sectionsAt(news.box()).stream()
                .filter(section ->
                        section.needsSlot() && section.towards(news.box()).isPresent())
                .map(section -> section.across(news.box()))
                .distinct()
                .forEach(rear -> update.tell(rear, news));
    }
}
