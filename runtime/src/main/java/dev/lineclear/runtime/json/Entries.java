package dev.lineclear.runtime.json;

import dev.lineclear.model.node.NodeId;
import tools.jackson.databind.node.ObjectNode;

/** A log entry as clients see it, in the register and on the stream. */
public final class Entries {
    private Entries() {}

    /** The entry, with what it is filed under brought to the top. */
    public static ObjectNode published(ObjectNode logged) {
        ObjectNode entry = Json.MAPPER
                .createObjectNode()
                .put("box", new NodeId(logged.path("node").asString()).box().text())
                .put("type", logged.path("event").path("type").asString());
        Subjects subjects = Subjects.of(logged.path("event"));
        entry.setAll((ObjectNode) Json.MAPPER.valueToTree(subjects));
        return entry.setAll(logged).without("kind");
    }
}
