package dev.lineclear.runtime.json;

import dev.lineclear.model.node.NodeId;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Converts a log entry to the JSON that clients see, in the register and on the stream. */
public final class Entries {
    private Entries() {}

    /** The entry, with what it is filed under brought to the top. */
    public static ObjectNode published(ObjectNode logged) {
        ObjectNode entry = Json.MAPPER
                .createObjectNode()
                .put("box", new NodeId(logged.path("node").asString()).box().text())
                .put("type", logged.path("event").path("type").asString());
        Subjects subjects = Subjects.of(logged.path("event"));
        Optional.ofNullable(subjects.train()).ifPresent(train -> entry.put("train", train));
        Optional.ofNullable(subjects.section()).ifPresent(section -> entry.put("section", section));
        return entry.setAll(logged).without("kind");
    }
}
