package dev.lineclear.gateway.internal.names;

import dev.lineclear.gateway.diagram.Diagram;
import dev.lineclear.gateway.diagram.Draughtsman;
import dev.lineclear.model.BoxId;
import dev.lineclear.model.layout.Layout;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** Each box's diagram, drawn when it is first wanted. */
@Component
public final class Diagrams {
    private final Layout layout;
    private final Map<BoxId, Diagram> drawn = new ConcurrentHashMap<>();

    public Diagrams(Layout layout) {
        this.layout = layout;
    }

    public Diagram of(BoxId box) {
        return drawn.computeIfAbsent(box, id -> Draughtsman.of(layout, id));
    }
}
