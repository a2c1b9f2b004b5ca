package dev.lineclear.launcher.data;

import org.jspecify.annotations.Nullable;

/**
 * What a railway was started with, and must be resumed with.
 *
 * @param railway begins the names of its topics
 * @param trains whether it runs a timetable
 * @param kafka an outside Kafka; absent if it is embedded, and likewise the {@code database}
 */
public record StoredRailway(
        int format,
        String railway,
        int shards,
        String date,
        @Nullable String start,
        boolean trains,
        @Nullable String kafka,
        @Nullable String database,
        @Nullable String databaseUser) {
    public static final int FORMAT = 1;
}
