package dev.lineclear.gateway.internal;

import dev.lineclear.model.BadInput;
import dev.lineclear.runtime.json.Vocabulary;
import java.util.List;

/** The types of entry that a client asks for. */
public final class EntryTypes {
    private EntryTypes() {}

    /** Refuses any that there is not. */
    public static List<String> checked(List<String> listed) {
        List<String> types = listed.stream().map(String::strip).distinct().toList();
        for (String type : types) {
            if (!Vocabulary.EVENTS.containsKey(type)) {
                throw BadInput.unknown("type of entry", type, Vocabulary.EVENTS.keySet());
            }
        }
        return types;
    }
}
