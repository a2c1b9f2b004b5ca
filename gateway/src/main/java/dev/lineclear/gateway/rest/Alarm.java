package dev.lineclear.gateway.rest;

import dev.lineclear.model.BoxId;
import dev.lineclear.runtime.json.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Something that a controller should look at.
 *
 * @param id is the same for as long as the alarm stands
 * @param time when it began
 * @param place in words
 * @param box whose diagram shows it
 * @param text all of it, as a sentence
 */
record Alarm(
        String id,
        String kind,
        String time,
        @Nullable String train,
        String place,
        @Nullable String box,
        String text,
        @Nullable String acknowledgedBy,
        @Nullable String acknowledgedAt) {
    private static final int ID_LENGTH = 16;

    /** The {@code subject} tells it from others of its kind that began at the same time. */
    static Alarm of(
            String kind,
            Object subject,
            String time,
            @Nullable String train,
            String place,
            @Nullable BoxId box,
            String text) {
        return new Alarm(
                Digest.of(kind + " " + subject + " " + time).substring(0, ID_LENGTH),
                kind,
                time,
                train,
                place,
                box == null ? null : box.text(),
                Character.toUpperCase(text.charAt(0)) + text.substring(1),
                null,
                null);
    }

    Alarm acknowledged(String by, String at) {
        return new Alarm(id, kind, time, train, place, box, text, by, at);
    }
}
