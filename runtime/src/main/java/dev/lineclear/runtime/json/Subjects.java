package dev.lineclear.runtime.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds the train and the section that an event is about, which the register files it under. */
public record Subjects(@Nullable String train, @Nullable String section) {
    /** Reads the event as JSON, so that it serves for any type. A refusal is about whatever its command was. */
    public static Subjects of(JsonNode event) {
        JsonNode about =
                event.has("command") ? event.path("command") : event.has("relayed") ? event.path("relayed") : event;
        JsonNode train = about.has("movement") ? about.path("movement").path("train") : about.path("train");
        return new Subjects(train.stringValue(null), about.path("section").stringValue(null));
    }
}
