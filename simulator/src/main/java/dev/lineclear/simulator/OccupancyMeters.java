package dev.lineclear.simulator;

import dev.lineclear.model.Words;
import dev.lineclear.model.layout.Layout;
import dev.lineclear.model.layout.Section;
import dev.lineclear.model.node.NodeId;
import dev.lineclear.rules.SectionReport;
import dev.lineclear.rules.block.BlockState;
import dev.lineclear.rules.interlocking.Frame;
import dev.lineclear.rules.interlocking.InterlockingState;
import dev.lineclear.runtime.host.RailwayView;
import dev.lineclear.runtime.kafka.Connection;
import io.micrometer.core.instrument.Gauge;
import org.springframework.stereotype.Component;

/** Each section's occupancy as a metric: 1 with a train in it, 0 without, and -1 while one of its boxes is silent. */
@Component
final class OccupancyMeters {
    private final Layout layout;
    private final RailwayView view;

    OccupancyMeters(Connection kafka, RailwayView view) {
        this.view = view;
        layout = kafka.layout();
        for (Section section : layout.sections()) {
            Gauge.builder("lineclear.section.occupied", () -> occupancy(section))
                    .tags("section", section.id().text(), "method", Words.of(section.method()))
                    .register(kafka.meters());
        }
    }

    private int occupancy(Section section) {
        if (!view.isOnline(section.first().rear())
                || !view.isOnline(section.first().advance())) {
            return -1;
        }
        return SectionReport.of(
                                section,
                                box -> view.state(NodeId.block(box), BlockState.class),
                                box -> new Frame(
                                        layout,
                                        box,
                                        view.state(NodeId.interlocking(box), InterlockingState.class),
                                        view.time()))
                        .holdsTrain()
                ? 1
                : 0;
    }
}
