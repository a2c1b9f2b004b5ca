package dev.lineclear.launcher.data;

import org.jspecify.annotations.Nullable;

/**
 * What a railway was started with, and must be resumed with.
 *
 * @param railway begins the names of its topics
 * @param trains whether it runs a timetable
 * @param kafka an outside Kafka; absent if it is embedded, and likewise the {@code database}
 * @param asRequired whether it runs the paths that run only when required; absent if the first release started it, which ran them all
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
        @Nullable String databaseUser,
        @Nullable Boolean asRequired) {
    public static final int FORMAT = 1;

    public StoredRailway(
            int format,
            String railway,
            int shards,
            String date,
            @Nullable String start,
            boolean trains,
            @Nullable String kafka,
            @Nullable String database,
            @Nullable String databaseUser) {
        this(format, railway, shards, date, start, trains, kafka, database, databaseUser, null);
    }
}
